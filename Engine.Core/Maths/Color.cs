namespace Engine.Core.Maths;

/// <summary>
/// A colour with straight alpha, each channel normally in 0..1. As a component it sets <c>uBaseColor</c> for its
/// entity's subtree.
/// </summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
/// <param name="A">Opacity.</param>
/// <example><code>
/// world.Create(Shape.Box(), Color.FromHex(0x87CEEB));
/// var faint = Color.Orange with { A = 0.25f };
/// </code></example>
public record struct Color(float R, float G, float B, float A = 1)
{
    /// <summary>Zero in every channel.</summary>
    public static Color Transparent => default;

    /// <summary>(0, 0, 0).</summary>
    public static Color Black => new(0, 0, 0);

    /// <summary>(1, 1, 1).</summary>
    public static Color White => new(1, 1, 1);

    /// <summary>(0.5, 0.5, 0.5).</summary>
    public static Color Gray => new(0.5f, 0.5f, 0.5f);

    /// <summary>(1, 0, 0).</summary>
    public static Color Red => new(1, 0, 0);

    /// <summary>(0, 1, 0).</summary>
    public static Color Green => new(0, 1, 0);

    /// <summary>(0, 0, 1).</summary>
    public static Color Blue => new(0, 0, 1);

    /// <summary>(1, 1, 0).</summary>
    public static Color Yellow => new(1, 1, 0);

    /// <summary>(0, 1, 1).</summary>
    public static Color Cyan => new(0, 1, 1);

    /// <summary>(1, 0, 1).</summary>
    public static Color Magenta => new(1, 0, 1);

    /// <summary>(1, 0.6, 0.1).</summary>
    public static Color Orange => new(1, 0.6f, 0.1f);

    /// <summary>A colour from channels in 0..255.</summary>
    public static Color FromBytes(byte r, byte g, byte b, byte a = 255) => new(r / 255f, g / 255f, b / 255f, a / 255f);

    /// <summary>An opaque colour from <c>0xRRGGBB</c>.</summary>
    public static Color FromHex(int rgb)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)rgb, 0xFFFFFFu, nameof(rgb));
        return FromBytes((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);
    }

    /// <summary>A colour from (R, G, B, A).</summary>
    public static Color FromVector4(Vector4 rgba) => new(rgba.X, rgba.Y, rgba.Z, rgba.W);

    /// <summary>The colour <paramref name="amount"/> of the way from one to the other, channel by channel.</summary>
    public static Color Lerp(Color from, Color to, float amount) =>
        FromVector4(Vector4.Lerp(from.ToVector4(), to.ToVector4(), amount));

    /// <summary>(R, G, B, A).</summary>
    public readonly Vector4 ToVector4() => new(R, G, B, A);
}
