namespace Engine.Graphics.Imaging.Processing;

internal static class PixelConverter
{
    /// <summary>How many pixels go through a buffer on the stack at a time.</summary>
    public const int Run = 512;

    /// <summary>Converts pixels between two uncompressed formats, allocating nothing.</summary>
    public static void Convert(PixelFormat from, ReadOnlySpan<byte> source, PixelFormat to, Span<byte> target)
    {
        if (ByteShuffle.CanConvert(from, to))
        {
            ByteShuffle.Convert(from, source, to, target);
            return;
        }

        if (from.IsInteger && to.IsInteger)
        {
            WholeNumbers.Convert(from.Traits, source, to.Traits, target);
            return;
        }

        Span<Vector4> buffer = stackalloc Vector4[Run];
        int fromSize = from.BlockBytes, toSize = to.BlockBytes, total = source.Length / fromSize;
        for (int at = 0, count; at < total; at += count)
        {
            count = Math.Min(Run, total - at);
            PixelRows.Unpack(from, source.Slice(at * fromSize, count * fromSize), buffer[..count]);
            PixelRows.Pack(to, buffer[..count], target.Slice(at * toSize, count * toSize));
        }
    }
}
