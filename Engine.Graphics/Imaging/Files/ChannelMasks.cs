namespace Engine.Graphics.Imaging.Files;

/// <summary>
/// Pixels stored as little-endian words of 1 to 4 bytes, with a bit mask for each channel. A mask may be 0.
/// </summary>
internal readonly record struct ChannelMasks(int Bytes, uint Red, uint Green, uint Blue, uint Alpha)
{
    /// <summary>The format that holds them without loss.</summary>
    public PixelFormat Format => (IsDeep, Alpha != 0) switch
    {
        (true, true) => PixelFormat.Rgba16,
        (true, false) => PixelFormat.Rgb16,
        (false, true) => PixelFormat.Rgba8,
        (false, false) => PixelFormat.Rgb8,
    };

    private bool IsDeep =>
        Math.Max(Math.Max(Largest(Red), Largest(Green)), Math.Max(Largest(Blue), Largest(Alpha))) > byte.MaxValue;

    /// <summary>Fills <paramref name="target"/> with pixels in <see cref="Format"/>.</summary>
    public void Unpack(ReadOnlySpan<byte> source, Span<byte> target)
    {
        ReadOnlySpan<uint> masks = Alpha != 0 ? [Red, Green, Blue, Alpha] : [Red, Green, Blue];
        int depth = IsDeep ? 2 : 1, size = masks.Length * depth, step = Bytes;
        for (var channel = 0; channel < masks.Length; channel++)
        {
            var mask = masks[channel];
            var shift = BitOperations.TrailingZeroCount(masks[channel]);
            if (depth == 1 && Largest(mask) == byte.MaxValue && shift % 8 == 0 && shift / 8 < step)
            {
                for (int from = shift / 8, to = channel; to < target.Length; from += step, to += size)
                {
                    target[to] = source[from];
                }

                continue;
            }

            var scale = (depth == 1 ? 255.0 : 65535.0) / Math.Max(1, Largest(mask));
            for (int from = 0, to = channel * depth; to < target.Length; from += step, to += size)
            {
                var word = 0u;
                for (var i = 0; i < step; i++)
                {
                    word |= (uint)source[from + i] << (8 * i);
                }

                var value = (int)((((word & mask) >> shift) * scale) + 0.5);
                target[to + depth - 1] = (byte)(value >> 8);
                target[to] = (byte)value;
            }
        }
    }

    /// <summary>
    /// Many writers leave a fourth byte at zero and mean nothing by it. Such a picture is opaque, not invisible.
    /// </summary>
    public static Image DropUnusedAlpha(Image image)
    {
        if (image.Format != PixelFormat.Rgba8)
        {
            return image;
        }

        foreach (var pixel in image.Data.Read<Processing.Rgba>())
        {
            if (pixel.A != 0)
            {
                return image;
            }
        }

        return image.Convert(PixelFormat.Rgb8);
    }

    private static uint Largest(uint mask) => mask >> BitOperations.TrailingZeroCount(mask);
}
