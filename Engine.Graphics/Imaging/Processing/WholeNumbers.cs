using System.Runtime.InteropServices;

namespace Engine.Graphics.Imaging.Processing;

/// <summary>
/// Pixels of the integer, signed and 10-bit formats, one at a time. They pass through doubles, which hold any 32-bit
/// number exactly.
/// </summary>
internal static class WholeNumbers
{
    private static ReadOnlySpan<int> PackedMaxima => [1023, 1023, 1023, 3];

    /// <summary>Between two integer formats, clamping what does not fit.</summary>
    public static void Convert(FormatTraits from, ReadOnlySpan<byte> source, FormatTraits to, Span<byte> target)
    {
        Span<double> channels = stackalloc double[4];
        for (var i = 0; i < source.Length / from.BlockBytes; i++)
        {
            Read(from, source[(i * from.BlockBytes)..], channels);
            Write(to, channels, target[(i * to.BlockBytes)..]);
        }
    }

    public static void Unpack(FormatTraits format, ReadOnlySpan<byte> source, Span<Vector4> pixels)
    {
        Span<double> channels = stackalloc double[4];
        for (var i = 0; i < pixels.Length; i++)
        {
            Read(format, source[(i * format.BlockBytes)..], channels);
            pixels[i] = new((float)channels[0], (float)channels[1], (float)channels[2], (float)channels[3]);
        }
    }

    public static void Pack(FormatTraits format, ReadOnlySpan<Vector4> pixels, Span<byte> target)
    {
        for (var i = 0; i < pixels.Length; i++)
        {
            var pixel = pixels[i];
            Write(format, [pixel.X, pixel.Y, pixel.Z, pixel.W], target[(i * format.BlockBytes)..]);
        }
    }

    private static void Read(FormatTraits format, ReadOnlySpan<byte> pixel, Span<double> channels)
    {
        channels.Clear();
        channels[3] = 1;
        for (var i = 0; i < format.Channels; i++)
        {
            channels[i] = format.Type switch
            {
                ChannelType.SNorm8 => Math.Max(-1, (sbyte)pixel[i] / 127.0),
                ChannelType.Int8 => (sbyte)pixel[i],
                ChannelType.UInt8 => pixel[i],
                ChannelType.Int16 => MemoryMarshal.Read<short>(pixel[(2 * i)..]),
                ChannelType.UInt16 => MemoryMarshal.Read<ushort>(pixel[(2 * i)..]),
                ChannelType.Int32 => MemoryMarshal.Read<int>(pixel[(4 * i)..]),
                ChannelType.UInt32 => MemoryMarshal.Read<uint>(pixel[(4 * i)..]),
                ChannelType.Rgb10A2UInt => PackedField(pixel, i),
                _ => (double)PackedField(pixel, i) / PackedMaxima[i],
            };
        }
    }

    private static long PackedField(ReadOnlySpan<byte> pixel, int channel) =>
        (MemoryMarshal.Read<uint>(pixel) >> (10 * channel)) & PackedMaxima[channel];

    private static void Write(FormatTraits format, ReadOnlySpan<double> channels, Span<byte> pixel)
    {
        if (format.Type is ChannelType.Rgb10A2 or ChannelType.Rgb10A2UInt)
        {
            var word = 0u;
            for (var i = 0; i < 4; i++)
            {
                var scale = format.Type == ChannelType.Rgb10A2 ? PackedMaxima[i] : 1;
                word |= (uint)Fit(channels[i] * scale, 0, PackedMaxima[i]) << (10 * i);
            }

            MemoryMarshal.Write(pixel, word);
            return;
        }

        var size = format.BlockBytes / format.Channels;
        var values = 1L << (8 * size);
        var least = format.Numbers == NumberKind.Int ? -values / 2 : 0;
        for (var i = 0; i < format.Channels; i++)
        {
            var number = format.Type == ChannelType.SNorm8
                ? Fit(channels[i] * 127, -127, 127)
                : Fit(channels[i], least, least + values - 1);
            for (var at = 0; at < size; at++)
            {
                pixel[(i * size) + at] = (byte)(number >> (8 * at));
            }
        }
    }

    private static long Fit(double value, long least, long most) =>
        double.IsNaN(value) ? 0 : (long)Math.Round(Math.Clamp(value, least, most), MidpointRounding.AwayFromZero);
}
