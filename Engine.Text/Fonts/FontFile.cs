using System.Buffers.Binary;

namespace Engine.Text.Fonts;

/// <summary>Where a table's directory record and its contents lie in a font file.</summary>
internal readonly record struct FontTable(int Record, Range Contents);

/// <summary>Checks a font file's container. HarfBuzz would take any bytes and give a font with no glyphs.</summary>
internal static class FontFile
{
    private const int HeaderSize = 12, RecordSize = 16;

    private static readonly string[] RequiredTables = ["cmap", "head", "maxp", "hhea", "hmtx"];

    /// <summary>How many fonts the file holds: more than one only in a collection.</summary>
    public static int CountFaces(ReadOnlySpan<byte> file, string name)
    {
        if (OtherFormat(file) is { } format)
        {
            throw new InvalidDataException(
                $"'{name}' is {format}, which cannot be read as a font. Use TrueType, OpenType, WOFF, " +
                "WOFF2 or BMFont.");
        }

        if (!file.StartsWith("ttcf"u8))
        {
            return 1;
        }

        var count = Read32(file, 8, name);
        _ = Read32(file, 8 + 4 * count, name);
        return count > 0 ? (int)count : throw new InvalidDataException($"The font collection '{name}' holds no fonts.");
    }

    /// <summary>Throws unless font number <paramref name="index"/> is whole and has something to draw.</summary>
    public static Dictionary<string, FontTable> Check(ReadOnlySpan<byte> file, string name, int index)
    {
        var faces = CountFaces(file, name);
        if ((uint)index >= faces)
        {
            throw new ArgumentOutOfRangeException(
                nameof(index), $"'{name}' has no font number {index}: its fonts are numbered 0 to {faces - 1}.");
        }

        var header = file.StartsWith("ttcf"u8) ? Read32(file, 12 + 4L * index, name) : 0;
        var count = Read32(file, header + 4, name) >> 16;
        var tables = new Dictionary<string, FontTable>();
        for (var record = header + HeaderSize; record < header + HeaderSize + count * RecordSize; record += RecordSize)
        {
            var start = Read32(file, record + 8, name);
            var end = start + Read32(file, record + 12, name);
            tables[HarfBuzz.TagName((uint)Read32(file, record, name))] = end <= file.Length
                ? new((int)record, (int)start..(int)end)
                : throw Truncated(name, file.Length, end);
        }

        if (Array.Find(RequiredTables, table => !tables.ContainsKey(table)) is { } missing)
        {
            throw new InvalidDataException($"The font '{name}' is damaged: it has no '{missing}' table.");
        }

        return (tables.ContainsKey("glyf") && tables.ContainsKey("loca")) ||
            tables.Keys.Any(table => table is "CFF " or "CFF2" or "CBDT" or "sbix")
            ? tables
            : throw new InvalidDataException(
                $"The font '{name}' has neither outlines (glyf, CFF, CFF2) nor colour bitmaps (CBDT, sbix).");
    }

    private static string? OtherFormat(ReadOnlySpan<byte> file) => file switch
    {
        [0, 1, 0, 0, ..] => null,
        _ when file.StartsWith("OTTO"u8) || file.StartsWith("true"u8) || file.StartsWith("ttcf"u8) => null,
        [] => "an empty file",
        _ when file is [0x80, 1, ..] || file.StartsWith("%!"u8) || file.StartsWith("typ1"u8) =>
            "a PostScript Type 1 font",
        _ when file.StartsWith("STARTFONT"u8) => "a BDF bitmap font",
        _ when file.StartsWith("\u0001fcp"u8) => "a PCF bitmap font",
        _ when file.StartsWith("{"u8) => "JSON",
        _ when file.StartsWith("version https://git-lfs"u8) => "a Git LFS pointer",
        _ when file.StartsWith("PK"u8) => "a zip archive",
        [0x1F, 0x8B, ..] => "a gzip archive",
        _ when file.Length > 36 && file[34..].StartsWith("LP"u8) => "an Embedded OpenType (EOT) font",
        _ => "a file of unknown format",
    };

    private static long Read32(ReadOnlySpan<byte> file, long offset, string name) =>
        offset + 4 <= file.Length
            ? BinaryPrimitives.ReadUInt32BigEndian(file[(int)offset..])
            : throw Truncated(name, file.Length, offset + 4);

    private static InvalidDataException Truncated(string name, int length, long needed) =>
        new(
            $"The font '{name}' is truncated or damaged: " +
            $"it has {length} bytes, and its contents need at least {needed}.");
}
