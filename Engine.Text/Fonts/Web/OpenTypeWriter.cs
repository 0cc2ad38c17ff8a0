using System.Buffers.Binary;

namespace Engine.Text.Fonts.Web;

/// <summary>A table on its way into an OpenType file. The fonts of a collection can share one.</summary>
internal sealed class OpenTypeTable(string tag)
{
    public string Tag => tag;

    public ReadOnlyMemory<byte> Data { get; set; }

    /// <summary>Whether its data is still in the form that WOFF2 stores.</summary>
    public bool IsTransformed { get; set; }
}

/// <summary>The tables of one font. Its flavor is the signature that says what kind of outlines it has.</summary>
internal sealed record OpenTypeDirectory(uint Flavor, OpenTypeTable[] Tables);

/// <summary>Lays tables out as a file for HarfBuzz, which reads neither checksums nor search hints.</summary>
internal static class OpenTypeWriter
{
    private const int HeaderBytes = 12, RecordBytes = 16;

    public static byte[] Write(OpenTypeDirectory[] fonts, bool isCollection)
    {
        var position = isCollection ? HeaderBytes + (4 * fonts.Length) : 0;
        var length = position + fonts.Sum(font => HeaderBytes + ((long)RecordBytes * font.Tables.Length));
        var offsets = new Dictionary<OpenTypeTable, long>();
        foreach (var table in fonts.SelectMany(font => font.Tables).Distinct())
        {
            offsets[table] = length;
            length += (table.Data.Length + 3L) & ~3;
        }

        WebFont.RequireWithinLimit(length);
        var file = new byte[length];
        void Put(int at, long value) => BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(at), (uint)value);
        if (isCollection)
        {
            Put(0, HarfBuzz.Tag("ttcf"));
            Put(4, 0x10000);
            Put(8, fonts.Length);
        }

        foreach (var (number, font) in fonts.Index())
        {
            if (isCollection)
            {
                Put(HeaderBytes + (4 * number), position);
            }

            Put(position, font.Flavor);
            Put(position + 4, font.Tables.Length << 16);
            position += HeaderBytes;
            foreach (var table in font.Tables.OrderBy(table => table.Tag, StringComparer.Ordinal))
            {
                Put(position, HarfBuzz.Tag(table.Tag));
                Put(position + 8, offsets[table]);
                Put(position + 12, table.Data.Length);
                position += RecordBytes;
            }
        }

        foreach (var (table, offset) in offsets)
        {
            table.Data.CopyTo(file.AsMemory((int)offset));
        }

        return file;
    }

    /// <summary>Appends 16-bit values, signed or not, in the byte order of fonts.</summary>
    public static void WriteWords(this Stream stream, params ReadOnlySpan<int> values)
    {
        foreach (var value in values)
        {
            stream.WriteByte((byte)(value >> 8));
            stream.WriteByte((byte)value);
        }
    }
}
