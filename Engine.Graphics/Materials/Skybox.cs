using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Materials.Environments;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials;

/// <summary>
/// A component that fills the background with a cube texture, infinitely far away. It turns with its entity.
/// </summary>
/// <param name="texture">
/// Faces in the order right, left, up, down, front, back, as seen by a camera that looks along -Z.
/// </param>
public sealed class Skybox(Texture texture) : IStartsPlugin
{
    /// <summary>Its cube texture. Float formats hold linear light, and others sRGB.</summary>
    public Texture Texture { get; } = Require.Kind(texture, TextureKind.Cube, nameof(texture));

    /// <summary>A sky that fades from one colour overhead to another at the horizon, over a third below.</summary>
    public static Skybox Gradient(Color zenith, Color horizon, Color ground) => Generate(
        128,
        direction => direction.Y > 0
            ? Color.Lerp(zenith, horizon, MathF.Pow(1 - direction.Y, 3))
            : Color.Lerp(ground, horizon, MathF.Pow(1 + direction.Y, 12)));

    /// <summary>
    /// A sky with faces of this size, from the sRGB colour in each unit direction. Channels may be over 1.
    /// </summary>
    public static Skybox Generate(int size, Func<Vector3, Color> colorTowards)
    {
        ArgumentNullException.ThrowIfNull(colorTowards);
        Require.Within(size, 1, 4096, nameof(size));
        return FromLight(size, direction => Srgb.ToLinear(colorTowards(direction)));
    }

    /// <summary>A sky from an equirectangular picture, whose middle is seen along -Z. It may be HDR.</summary>
    public static Skybox FromPanorama(Image panorama)
    {
        ArgumentNullException.ThrowIfNull(panorama);
        var source = panorama.Format.IsCompressed ? panorama.Convert(PixelFormat.Rgba8) : panorama;
        Color At(int x, int y) =>
            source.GetPixel((x + source.Width) % source.Width, Math.Clamp(y, 0, source.Height - 1));
        return FromLight(Math.Clamp(source.Width / 4, 1, 2048), direction =>
        {
            var u = ((0.5f + (float.Atan2Pi(direction.X, -direction.Z) / 2)) * source.Width) - 0.5f;
            var v = (float.AcosPi(Math.Clamp(direction.Y, -1, 1)) * source.Height) - 0.5f;
            var x = (int)MathF.Floor(u);
            var y = (int)MathF.Floor(v);
            var upper = Color.Lerp(At(x, y), At(x + 1, y), u - x);
            var lower = Color.Lerp(At(x, y + 1), At(x + 1, y + 1), u - x);
            var color = Color.Lerp(upper, lower, v - y);
            return source.Format.IsFloat ? new(color.R, color.G, color.B) : Srgb.ToLinear(color);
        });
    }

    void IStartsPlugin.StartPlugin(World world) => world.Use<SkyEmitter>();

    private static Skybox FromLight(int size, Func<Vector3, Vector3> lightTowards)
    {
        var faces = new Image[6];
        for (var face = 0; face < faces.Length; face++)
        {
            faces[face] = new(size, size, PixelFormat.Rgba16Float);
            var channels = faces[face].Data.Write<Half>(0, 4 * size * size);
            for (var i = 0; i < size * size; i++)
            {
                var s = (((2 * (i % size)) + 1f) / size) - 1;
                var t = (((2 * (i / size)) + 1f) / size) - 1;
                var direction = Vector3.Normalize(CubeFaces.Direction(face, s, t));
                var light = Vector3.Clamp(lightTowards(direction), Vector3.Zero, new((float)Half.MaxValue));
                channels[4 * i] = (Half)light.X;
                channels[(4 * i) + 1] = (Half)light.Y;
                channels[(4 * i) + 2] = (Half)light.Z;
                channels[(4 * i) + 3] = Half.One;
            }
        }

        return new(new(TextureKind.Cube, faces, Sampler.LinearClamp, mipmaps: true) { BuiltInLabel = "sky" });
    }
}
