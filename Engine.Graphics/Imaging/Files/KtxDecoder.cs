using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Files;

/// <summary>Khronos texture files of both versions.</summary>
internal static class KtxDecoder
{
    public static ImageFile Decode(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        var reader = new ByteReader(bytes);
        return reader.Take(12)[4..] switch
        {
            [(byte)' ', (byte)'1', (byte)'1', 0xBB, 0x0D, 0x0A, 0x1A, 0x0A] => ReadVersion1(reader, limits),
            [(byte)' ', (byte)'2', (byte)'0', 0xBB, 0x0D, 0x0A, 0x1A, 0x0A] => ReadVersion2(reader, limits),
            _ => throw BadFile.Damaged("its KTX signature is that of neither version"),
        };
    }

    private static ImageFile ReadVersion1(ByteReader reader, ImageLimits limits)
    {
        reader.BigEndian = reader.UInt32() switch
        {
            0x04030201 => false,
            0x01020304 => true,
            _ => throw BadFile.Damaged("its KTX byte-order mark is wrong"),
        };
        var (type, wordSize, layout, compressed, _) =
            (reader.UInt32(), reader.UInt32(), reader.UInt32(), reader.UInt32(), reader.UInt32());
        var levels = ReadShape(
            ref reader,
            type == 0 ? FormatCodes.FromCompressedGl(compressed) : FormatCodes.FromGl(layout, type),
            limits);
        var change = ReadOrientation(reader.Take(reader.UInt32()), reader.BigEndian);
        for (var level = 0; level < levels.Count; level++)
        {
            // Writers disagree on what the stated size of a level covers, and the shape gives it anyway.
            reader.Skip(4);
            levels.ReadLevel(ref reader, level, rowAlignment: 4, reader.BigEndian ? (int)wordSize : 1);
        }

        return levels.Finish(change);
    }

    private static ImageFile ReadVersion2(ByteReader reader, ImageLimits limits)
    {
        var (code, _) = (reader.UInt32(), reader.UInt32());
        var file = reader;
        file.Seek(44);
        var scheme = Supercompression.RequireKnown(file.UInt32());
        var levels = ReadShape(ref reader, FormatCodes.FromVulkan(code), limits);
        reader.Seek(56);
        file.Seek(reader.UInt32());
        var change = ReadOrientation(file.Take(reader.UInt32()), bigEndian: false);
        reader.Seek(80);
        for (var level = 0; level < levels.Count; level++)
        {
            file.Seek(reader.Int64());
            var stored = file.Take(reader.Int64());
            var data = new ByteReader(Supercompression.Undo(scheme, stored, levels.StoredBytes(level)));
            reader.Skip(8);
            levels.ReadLevel(ref data, level);
        }

        return levels.Finish(change);
    }

    private static TextureLevels ReadShape(ref ByteReader reader, StoredFormat stored, ImageLimits limits) => new(
        stored, limits, width: reader.UInt32(), height: Math.Max(1, reader.UInt32()), depth: reader.UInt32(),
        layers: reader.UInt32(),
        faces: reader.UInt32(), levels: reader.UInt32());

    /// <summary>
    /// The value is like <c>S=r,T=u</c> in version 1 and <c>ru</c> in version 2: right or left, then down or up.
    /// </summary>
    private static Reorientation ReadOrientation(ReadOnlySpan<byte> pairs, bool bigEndian)
    {
        var key = "KTXorientation\0"u8;
        for (var reader = new ByteReader(pairs, bigEndian); reader.Remaining >= 4;)
        {
            var pair = reader.Take(reader.UInt32());
            reader.Skip(Math.Min(reader.Remaining, -pair.Length & 3));
            if (pair.Length > key.Length && System.Text.Ascii.EqualsIgnoreCase(pair[..key.Length], key))
            {
                return Reorienter.Flips(
                    x: pair[key.Length..].Contains((byte)'l'), y: pair[key.Length..].Contains((byte)'u'));
            }
        }

        return Reorientation.None;
    }
}
