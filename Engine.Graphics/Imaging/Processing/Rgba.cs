namespace Engine.Graphics.Imaging.Processing;

/// <summary>One <see cref="PixelFormat.Rgba8"/> pixel.</summary>
internal record struct Rgba(byte R, byte G, byte B, byte A)
{
    public static Rgba Clamped(int r, int g, int b, int a = 255) => new(Clamp(r), Clamp(g), Clamp(b), Clamp(a));

    public static byte Clamp(int value) => (byte)Math.Clamp(value, 0, 255);

    /// <summary>Widens a channel of 4 to 8 bits by repeating its top bits, as GPUs do.</summary>
    public static byte Widen(int value, int bits) => (byte)((value << (8 - bits)) | (value >> ((2 * bits) - 8)));

    /// <summary>The channels, in 0..255.</summary>
    public readonly Vector4 ToVector4() => new(R, G, B, A);

    /// <summary>The colour channels, in 0..255.</summary>
    public readonly Vector3 ToVector3() => new(R, G, B);
}
