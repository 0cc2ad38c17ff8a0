namespace Engine.Graphics.Imaging.Files;

/// <summary>Softimage PIC. Each row holds one stretch of data for each group of channels.</summary>
internal static class PicDecoder
{
    private const int Plain = 0, Runs = 1, MixedRuns = 2, AlphaChannel = 0x10;

    public static Image Decode(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        var reader = new ByteReader(bytes, bigEndian: true);
        reader.Skip(88);
        if (!reader.Take(4).SequenceEqual("PICT"u8))
        {
            throw BadFile.Unsupported("a Softimage file that is not a picture");
        }

        var (width, height, _) = (reader.UInt16(), reader.UInt16(), reader.Int64());
        var groups = new List<(int Coding, int Channels)>();
        for (var more = true; more;)
        {
            (more, var bits, var coding, var channels) =
                (reader.Byte() != 0, reader.Byte(), reader.Byte(), reader.Byte() & 0xF0);
            groups.Add(bits == 8 && coding <= MixedRuns && channels != 0 && groups.Count < 4
                ? (coding, channels)
                : throw BadFile.Unsupported(
                    $"PIC channel group {groups.Count + 1}, of {bits} bits with coding {coding},"));
        }

        var format = groups.Any(group => (group.Channels & AlphaChannel) != 0) ? PixelFormat.Rgba8 : PixelFormat.Rgb8;
        var image = limits.Allocate(width, height, format, height * groups.Count, reader.Remaining);
        var buffer = new byte[width * 4];
        var pixelBytes = format.BlockBytes;
        for (var y = 0; y < height; y++)
        {
            var row = image.Row(y);
            foreach (var (coding, channels) in groups)
            {
                int size = BitOperations.PopCount((uint)channels), from = 0;
                ReadRow(ref reader, coding, buffer.AsSpan(0, width * size), size);
                for (var channel = 0; channel < 4; channel++)
                {
                    if ((channels & (0x80 >> channel)) != 0)
                    {
                        for (var x = 0; x < width; x++)
                        {
                            row[(x * pixelBytes) + channel] = buffer[(x * size) + from];
                        }

                        from++;
                    }
                }
            }
        }

        return image;
    }

    private static void ReadRow(ref ByteReader reader, int coding, Span<byte> row, int size)
    {
        while (!row.IsEmpty)
        {
            var (count, repeats) = (coding, coding == Plain ? 0 : reader.Byte()) switch
            {
                (Plain, _) => (row.Length / size, false),
                (Runs, var length) => (Math.Min(length, row.Length / size), true),
                (_, < 128 and var length) => (length + 1, false),
                (_, 128) => (reader.UInt16(), true),
                (_, var length) => (length - 127, true),
            };
            var run = count * size <= row.Length
                ? row[..(count * size)]
                : throw BadFile.Damaged("a PIC run passes the end of its row");
            reader.Fill(run, repeats ? size : run.Length);
            row = row[run.Length..];
        }
    }
}
