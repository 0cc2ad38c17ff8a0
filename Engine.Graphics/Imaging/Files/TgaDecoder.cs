using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files;

internal static class TgaDecoder
{
    private const int Mapped = 1, TrueColor = 2, Grey = 3, RunLength = 8, LongestRun = 128;

    /// <summary>TGA has no signature, so a file counts as one when its header makes sense.</summary>
    public static bool Recognizes(ReadOnlySpan<byte> bytes) => bytes.Length >= 18 && (
        bytes[1], bytes[2] & ~RunLength, bytes[7], bytes[16]) is
        (1, Mapped, 15 or 16 or 24 or 32, 8 or 16) or (0 or 1, TrueColor, _, 15 or 16 or 24 or 32) or
        (0 or 1, Grey, _, 8 or 16);

    public static Image Decode(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        var reader = new ByteReader(bytes);
        var idLength = reader.Byte();
        var hasMap = reader.Byte() == 1;
        var type = reader.Byte();
        var (firstEntry, entries, entryBits, _) = (reader.UInt16(), reader.UInt16(), reader.Byte(), reader.UInt32());
        var width = reader.UInt16();
        var height = reader.UInt16();
        var bits = reader.Byte();
        var descriptor = reader.Byte();
        reader.Skip(idLength);
        var map = reader.Take(hasMap ? entries * ((entryBits + 7) / 8) : 0);

        int kind = type & ~RunLength, size = (bits + 7) / 8;
        var masks = (kind == Mapped ? entryBits : bits) switch
        {
            24 => new ChannelMasks(3, 0xFF0000, 0xFF00, 0xFF, 0),
            32 => new(4, 0xFF0000, 0xFF00, 0xFF, 0xFF000000),
            var other => new(2, 0x7C00, 0x3E0, 0x1F, other == 16 && (descriptor & 15) > 0 ? 0x8000u : 0),
        };
        var greyFormat = size == 1 ? PixelFormat.Luminance8 : PixelFormat.LuminanceAlpha8;
        var format = kind == Grey ? greyFormat : masks.Format;
        limits.Check(width, height, format);
        var stored = type == kind
            ? reader.Take((long)width * height * size)
            : ExpandRuns(ref reader, width * height, size);
        var image = new Image(width, height, format);
        if (kind == Grey)
        {
            stored.CopyTo(image.Data.Bytes);
        }
        else if (kind == TrueColor)
        {
            masks.Unpack(stored, image.Data.Bytes);
        }
        else
        {
            var palette = new byte[entries * format.BlockBytes];
            masks.Unpack(map, palette);
            LookUp(stored, size, firstEntry, palette, image);
        }

        image = Reorienter.Upright(image, Reorienter.Flips(x: (descriptor & 0x10) != 0, y: (descriptor & 0x20) == 0));
        return (descriptor & 15) == 0 || masks.Bytes == 2 ? ChannelMasks.DropUnusedAlpha(image) : image;
    }

    private static void LookUp(
        ReadOnlySpan<byte> indices, int indexBytes, int firstEntry, ReadOnlySpan<byte> palette, Image image)
    {
        var pixels = image.Data.Bytes;
        int size = image.Format.BlockBytes, entries = palette.Length / size;
        for (int from = 0, to = 0; to < pixels.Length; from += indexBytes, to += size)
        {
            var index = indices[from] + (indexBytes == 2 ? indices[from + 1] << 8 : 0) - firstEntry;
            palette.Slice((uint)index < entries ? index * size : throw PaletteRows.BadIndex(index, entries), size)
                .CopyTo(pixels[to..]);
        }
    }

    private static byte[] ExpandRuns(ref ByteReader reader, int pixels, int size)
    {
        var result = (long)pixels / LongestRun * (1 + size) <= reader.Remaining
            ? new byte[pixels * size]
            : throw BadFile.Truncated();
        for (var rest = result.AsSpan(); !rest.IsEmpty;)
        {
            var header = reader.Byte();
            var run = rest[..Math.Min(rest.Length, ((header & 127) + 1) * size)];
            reader.Fill(run, header >= 128 ? size : run.Length);
            rest = rest[run.Length..];
        }

        return result;
    }
}
