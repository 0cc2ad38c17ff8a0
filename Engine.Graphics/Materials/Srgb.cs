using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Materials;

/// <summary>Between colours as they are shown and light as it adds up.</summary>
internal static class Srgb
{
    public static Vector3 ToLinear(Color color) => new(ToLinear(color.R), ToLinear(color.G), ToLinear(color.B));

    public static Color FromLinear(Vector3 light) => new(FromLinear(light.X), FromLinear(light.Y), FromLinear(light.Z));

    /// <summary>Whether sampling it gives sRGB values, which the shader must decode.</summary>
    public static bool NeedsDecoding(Texture? texture) => texture is { Format: { IsSrgb: false, IsFloat: false } };

    private static float ToLinear(float value) =>
        value <= 0.04045f ? value / 12.92f : MathF.Pow((value + 0.055f) / 1.055f, 2.4f);

    private static float FromLinear(float value) =>
        value <= 0.0031308f ? value * 12.92f : (1.055f * MathF.Pow(value, 1 / 2.4f)) - 0.055f;
}
