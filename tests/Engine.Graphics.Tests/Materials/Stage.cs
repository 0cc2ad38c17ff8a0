using Engine.Graphics.Materials;

namespace Engine.Graphics.Tests.Materials;

/// <summary>Props for scenes that are seen from the front, from -1 to 1.</summary>
internal static class Stage
{
    public static Color Shown(float light) => Shown(light, light, light);

    /// <summary>The sRGB colour of some linear light.</summary>
    public static Color Shown(float r, float g, float b) =>
        new(Encode(MathF.Min(r, 1)), Encode(MathF.Min(g, 1)), Encode(MathF.Min(b, 1)));

    public static float Encode(float light) =>
        light <= 0.0031308f ? light * 12.92f : (1.055f * MathF.Pow(light, 1 / 2.4f)) - 0.055f;

    public static Vector3 Decode(Color color)
    {
        static float Channel(float value) =>
            value <= 0.04045f ? value / 12.92f : MathF.Pow((value + 0.055f) / 1.055f, 2.4f);
        return new(Channel(color.R), Channel(color.G), Channel(color.B));
    }

    public static Vector3 LightAt(this Image picture, int x, int y) => Decode(picture.GetPixel(x, y));

    /// <summary>Checks a pixel in linear light.</summary>
    public static void HasLight(this Image picture, int x, int y, Vector3 expected, float tolerance)
    {
        if (!Vector3.LessThanOrEqualAll(Vector3.Abs(picture.LightAt(x, y) - expected), new(tolerance)))
        {
            Assert.Fail($"Pixel ({x}, {y}) has light {picture.LightAt(x, y)}, not {expected}.");
        }
    }

    /// <summary>A sun that lies in this direction.</summary>
    public static Entity AddSun(this TestScene scene, Vector3 towards, bool shadows = false) => scene.World.Create(
        new DirectionalLight(Color.White) { CastsShadows = shadows, ShadowMapSize = 256 },
        Transform.LookAt(towards, default, MathF.Abs(towards.Y) > 0 ? Vector3.UnitZ : Vector3.UnitY));

    /// <summary>A camera, and a rectangle that fills its view.</summary>
    public static Entity AddWall(this TestScene scene, Material material, float z = 0)
    {
        scene.AddCamera();
        return scene.World.Create(Shape.Rectangle(2, 2), material, Transform.At(0, 0, z));
    }

    public static Image Row(params Color[] colors)
    {
        var image = new Image(colors.Length, 1);
        for (var x = 0; x < colors.Length; x++)
        {
            image.SetPixel(x, 0, colors[x]);
        }

        return image;
    }

    public static Texture Stripes(params Color[] colors) => new(Row(colors), Sampler.NearestClamp);
}
