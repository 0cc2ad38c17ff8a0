namespace Engine.Graphics.Imaging.Files;

/// <summary>Windows and OS/2 bitmaps: palettes, both run-length codes and bit fields.</summary>
internal static class BmpDecoder
{
    private const int FileHeaderBytes = 14, CoreHeaderBytes = 12;
    private const uint Plain = 0, Runs8 = 1, Runs4 = 2, BitFields = 3, AlphaBitFields = 6;

    public static Image Decode(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        var reader = new ByteReader(bytes);
        reader.Skip(10);
        uint pixelsAt = reader.UInt32(), headerBytes = reader.UInt32();
        if (headerBytes is not (CoreHeaderBytes or 16 or 40 or 52 or 56 or 64 or 108 or 124))
        {
            throw BadFile.Damaged($"BMP has no header of {headerBytes} bytes");
        }

        var core = headerBytes == CoreHeaderBytes;
        long width = core ? reader.UInt16() : (int)reader.UInt32();
        long signedHeight = core ? reader.UInt16() : (int)reader.UInt32();
        var (_, bits, height) = (reader.UInt16(), reader.UInt16(), Math.Abs(signedHeight));
        uint compression = Plain, colors = 0;
        if (headerBytes >= 40)
        {
            compression = reader.UInt32();
            reader.Skip(12);
            (colors, _) = (reader.UInt32(), reader.UInt32());
        }

        ChannelMasks? masks = (compression, bits) switch
        {
            (Plain, 1 or 2 or 4 or 8) or (Runs8, 8) or (Runs4, 4) => null,
            (Plain, 16) => new(2, 0x7C00, 0x3E0, 0x1F, 0),
            (Plain, 24 or 32) => new(bits / 8, 0xFF0000, 0xFF00, 0xFF, bits == 32 ? 0xFF000000 : 0),
            (BitFields or AlphaBitFields, 16 or 32) =>
                new(
                    bits / 8,
                    reader.UInt32(),
                    reader.UInt32(),
                    reader.UInt32(),
                    headerBytes >= 56 || compression == AlphaBitFields ? reader.UInt32() : 0),
            _ => throw BadFile.Unsupported($"BMP of {bits} bits with compression {compression}"),
        };
        var palette = masks is null
            ? ReadPalette(
                bytes,
                FileHeaderBytes + (int)headerBytes,
                pixelsAt,
                core ? 3 : 4,
                colors is > 0 and < 256 ? (int)colors : 256)
            : [];
        reader.Seek(
            pixelsAt >= FileHeaderBytes + headerBytes
                ? pixelsAt
                : throw BadFile.Damaged("its BMP pixels start inside its header"));

        var format = masks?.Format ?? PixelFormat.Rgb8;
        limits.Check(width, height, format);
        long rowBytes = ((width * bits) + 7) / 8, stride = (rowBytes + 3) & ~3;
        var packed = compression is Runs8 or Runs4;
        var rows = packed
            ? ExpandRuns(ref reader, (int)width, (int)height, bits)
            : reader.Take((stride * (height - 1)) + rowBytes);
        var image = new Image((int)width, (int)height, format);
        for (var y = 0; y < height; y++)
        {
            var source = rows[(int)(y * (packed ? width : stride))..];
            var target = image.Row(signedHeight < 0 ? y : image.Height - 1 - y);
            if (masks is { } fields)
            {
                fields.Unpack(source, target);
            }
            else
            {
                PaletteRows.Expand(source, packed ? 8 : bits, palette, target, 3);
            }
        }

        return compression == Plain ? ChannelMasks.DropUnusedAlpha(image) : image;
    }

    private static byte[] ReadPalette(ReadOnlySpan<byte> bytes, int start, uint end, int entryBytes, int most)
    {
        var reader = new ByteReader(bytes);
        reader.Seek(start);
        var count = (int)Math.Clamp((end - start) / entryBytes, 0, most);
        var palette = new byte[count * 3];
        new ChannelMasks(entryBytes, 0xFF0000, 0xFF00, 0xFF, 0).Unpack(reader.Take(count * entryBytes), palette);
        return palette;
    }

    /// <summary>One index a byte. Pixels that the file skips take the first colour.</summary>
    private static byte[] ExpandRuns(ref ByteReader reader, int width, int height, int bits)
    {
        var indices = new byte[width * height];
        for (long x = 0, y = 0; y < height && !(y == height - 1 && x >= width && reader.Remaining == 0);)
        {
            int count = reader.Byte(), code = reader.Byte();
            switch (count, code)
            {
                case (0, 0):
                    x = 0;
                    y = y + 1;
                    break;
                case (0, 1):
                    return indices;
                case (0, 2):
                    (x, y) = (x + reader.Byte(), y + reader.Byte());
                    break;
                default:
                    var literal = count == 0 ? reader.Take(((code * bits) + 15) / 16 * 2) : default;
                    for (var i = 0; i < (count == 0 ? code : count) && x < width; i++, x++)
                    {
                        var value = count == 0 ? literal[i * bits / 8] : code;
                        var nibble = i % 2 == 0 ? value >> 4 : value & 15;
                        indices[(y * width) + x] = (byte)(bits == 8 ? value : nibble);
                    }

                    break;
            }
        }

        return indices;
    }
}
