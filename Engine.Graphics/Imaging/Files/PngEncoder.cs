using System.Buffers.Binary;
using System.IO.Compression;

namespace Engine.Graphics.Imaging.Files;

internal static class PngEncoder
{
    private const int MostBytesInAChunk = 1 << 20;

    public static void Write(Image source, Stream stream)
    {
        var deep = source.Format.Traits.IsDeep;
        var (format, colorType) = source.Format switch
        {
            PixelFormat.Luminance8 => (PixelFormat.Luminance8, 0),
            PixelFormat.LuminanceAlpha8 or PixelFormat.Alpha8 => (PixelFormat.LuminanceAlpha8, 4),
            _ when source.Format.HasAlpha => (deep ? PixelFormat.Rgba16 : PixelFormat.Rgba8, 6),
            _ => (deep ? PixelFormat.Rgb16 : PixelFormat.Rgb8, 2),
        };
        var image = source.As(format);
        Span<byte> header = [0, 0, 0, 0, 0, 0, 0, 0, (byte)(deep ? 16 : 8), (byte)colorType, 0, 0, 0];
        BinaryPrimitives.WriteInt32BigEndian(header, image.Width);
        BinaryPrimitives.WriteInt32BigEndian(header[4..], image.Height);
        stream.Write(PngDecoder.Signature);
        WriteChunk(stream, "IHDR"u8, header);

        using var packed = new MemoryStream();
        using (var deflater = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            int length = image.RowBytes, step = format.BlockBytes;
            byte[] Buffer() => new byte[step + length + PngFilters.Slack];
            byte[] row = Buffer(), above = Buffer(), trial = Buffer(), best = Buffer();
            for (var y = 0; y < image.Height; y++, (row, above) = (above, row))
            {
                image.Row(y).CopyTo(row.AsSpan(step));
                ByteOrder.Swap(row.AsSpan(step, length), deep ? 2 : 1);
                var least = long.MaxValue;
                for (byte filter = 0; filter < 5; filter++)
                {
                    trial[0] = filter;
                    if (PngFilters.Apply(filter, row, above, trial.AsSpan(1), length, step) is var cost && cost < least)
                    {
                        (least, best, trial) = (cost, trial, best);
                    }
                }

                deflater.Write(best, 0, 1 + length);
                if (packed.Length >= MostBytesInAChunk)
                {
                    Drain(packed, stream);
                }
            }
        }

        Drain(packed, stream);
        WriteChunk(stream, "IEND"u8, []);
    }

    private static void Drain(MemoryStream packed, Stream stream)
    {
        WriteChunk(stream, "IDAT"u8, packed.GetBuffer().AsSpan(0, (int)packed.Length));
        packed.SetLength(0);
    }

    private static void WriteChunk(Stream stream, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        Span<byte> word = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(word, data.Length);
        stream.Write(word);
        stream.Write(type);
        stream.Write(data);
        BinaryPrimitives.WriteUInt32BigEndian(word, PngCrc.Of(type, data));
        stream.Write(word);
    }
}
