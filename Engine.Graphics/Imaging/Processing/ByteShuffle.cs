using System.Runtime.Intrinsics;

namespace Engine.Graphics.Imaging.Processing;

/// <summary>The conversions among 8-bit formats that only move bytes.</summary>
internal static class ByteShuffle
{
    private const byte Missing = 0x80;

    public static bool CanConvert(PixelFormat from, PixelFormat to) =>
        from.Traits.Type == ChannelType.UNorm8 && to.Traits.Type == ChannelType.UNorm8 &&
        (Channels(to)[0] != 'L' || Channels(from)[0] == 'L');

    public static void Convert(PixelFormat from, ReadOnlySpan<byte> source, PixelFormat to, Span<byte> target)
    {
        string have = Channels(from), want = Channels(to);
        Span<byte> picks = stackalloc byte[16], fills = stackalloc byte[16];
        for (var channel = 0; channel < want.Length; channel++)
        {
            var index = have.IndexOf(want[channel] != 'A' && have[0] == 'L' ? 'L' : want[channel]);
            for (var pixel = 0; pixel < 4; pixel++)
            {
                picks[(pixel * want.Length) + channel] = index < 0 ? Missing : (byte)((pixel * have.Length) + index);
                fills[(pixel * want.Length) + channel] = (byte)(index < 0 && want[channel] == 'A' ? 255 : 0);
            }
        }

        // Four pixels a step. Each store spills over into pixels that are written later.
        Vector128<byte> pick = Vector128.Create<byte>(picks), fill = Vector128.Create<byte>(fills);
        int read = 0, written = 0;
        for (;
            read <= source.Length - 16 && written <= target.Length - 16;
            read += 4 * have.Length, written += 4 * want.Length)
        {
            (Vector128.Shuffle(Vector128.Create(source.Slice(read, 16)), pick) | fill)
                .CopyTo(target.Slice(written, 16));
        }

        for (; read < source.Length; read += have.Length)
        {
            for (var channel = 0; channel < want.Length; channel++)
            {
                target[written++] = picks[channel] == Missing ? fills[channel] : source[read + picks[channel]];
            }
        }
    }

    private static string Channels(PixelFormat format) => format switch
    {
        PixelFormat.R8 => "R",
        PixelFormat.Rg8 => "RG",
        PixelFormat.Rgb8 or PixelFormat.Srgb8 => "RGB",
        PixelFormat.Bgra8 => "BGRA",
        PixelFormat.Alpha8 => "A",
        PixelFormat.Luminance8 => "L",
        PixelFormat.LuminanceAlpha8 => "LA",
        _ => "RGBA",
    };
}
