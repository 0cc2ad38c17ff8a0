namespace Engine.Graphics.Imaging.Processing;

/// <summary>Changes to the colour of a row of float pixels.</summary>
internal static class ColorRows
{
    // Fine enough that every 8-bit sRGB value survives the trip to linear light and back.
    private const int EncodeSteps = 16383;

    private static readonly float[] Decoded = [.. Enumerable.Range(0, 256).Select(value => ToLinear(value / 255f))];
    private static readonly float[] Encoded =
    [
        .. Enumerable.Range(0, EncodeSteps + 1).Select(step => ToSrgb(step / (float)EncodeSteps)),
    ];

    public static void Read(Image image, int y, Span<Vector4> row, bool decodeSrgb)
    {
        PixelRows.Unpack(image.Format, image.Row(y), row);
        if (decodeSrgb && image.Format.Traits.Type == ChannelType.UNorm8)
        {
            LookUp(row, Decoded);
        }
        else if (decodeSrgb)
        {
            SrgbToLinear(row);
        }
    }

    public static void Write(Image image, int y, Span<Vector4> row, bool encodeSrgb)
    {
        if (encodeSrgb && image.Format.Traits.Type == ChannelType.UNorm8)
        {
            LookUp(row, Encoded);
        }
        else if (encodeSrgb)
        {
            LinearToSrgb(row);
        }

        PixelRows.Pack(image.Format, row, image.Row(y));
    }

    public static void Premultiply(Span<Vector4> row)
    {
        foreach (ref var pixel in row)
        {
            pixel = (pixel * pixel.W) with { W = pixel.W };
        }
    }

    public static void Unpremultiply(Span<Vector4> row)
    {
        foreach (ref var pixel in row)
        {
            pixel = pixel.W == 0 ? pixel : (pixel / pixel.W) with { W = pixel.W };
        }
    }

    public static void SrgbToLinear(Span<Vector4> row)
    {
        foreach (ref var pixel in row)
        {
            pixel = new(ToLinear(pixel.X), ToLinear(pixel.Y), ToLinear(pixel.Z), pixel.W);
        }
    }

    public static void LinearToSrgb(Span<Vector4> row)
    {
        foreach (ref var pixel in row)
        {
            pixel = new(ToSrgb(pixel.X), ToSrgb(pixel.Y), ToSrgb(pixel.Z), pixel.W);
        }
    }

    private static float ToLinear(float value) =>
        value <= 0.04045f ? value / 12.92f : MathF.Pow((value + 0.055f) / 1.055f, 2.4f);

    private static float ToSrgb(float value) =>
        value <= 0.0031308f ? value * 12.92f : (1.055f * MathF.Pow(value, 1 / 2.4f)) - 0.055f;

    private static void LookUp(Span<Vector4> row, float[] table)
    {
        foreach (ref var pixel in row)
        {
            var at = (Vector4.Clamp(pixel, Vector4.Zero, Vector4.One) * (table.Length - 1)) + new Vector4(0.5f);
            pixel = new(table[(int)at.X], table[(int)at.Y], table[(int)at.Z], pixel.W);
        }
    }
}
