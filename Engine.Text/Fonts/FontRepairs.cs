using System.Buffers.Binary;
using System.Text;

namespace Engine.Text.Fonts;

/// <summary>Rewrites a copy of a font file where HarfBuzz would read it otherwise than OpenType says.</summary>
internal static class FontRepairs
{
    /// <summary>The repaired file, or the same one if it needs nothing.</summary>
    public static ReadOnlySpan<byte> Apply(ReadOnlySpan<byte> file, Dictionary<string, FontTable> tables)
    {
        // With both kinds of outline, the file's signature decides; HarfBuzz would always take glyf.
        if (file.StartsWith("OTTO"u8) &&
            tables.ContainsKey("CFF ") &&
            tables.TryGetValue("glyf", out var glyf) &&
            tables.TryGetValue("loca", out var loca))
        {
            var copy = file.ToArray();
            "glyg"u8.CopyTo(copy.AsSpan(glyf.Record));
            "locb"u8.CopyTo(copy.AsSpan(loca.Record));
            file = copy;
        }

        if (ToUnicodeMap(file[tables["cmap"].Contents]) is { Length: > 0 } map)
        {
            byte[] copy = [.. file, .. map];
            BinaryPrimitives.WriteInt64BigEndian(
                copy.AsSpan(tables["cmap"].Record + 8), (long)file.Length << 32 | (uint)map.Length);
            file = copy;
        }

        return file;
    }

    // HarfBuzz takes every one-byte Macintosh map for Mac Roman, though its language can select a variant.
    private static byte[] ToUnicodeMap(ReadOnlySpan<byte> cmap)
    {
        if (cmap is not [0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 12, 0, 0, _, _, 0, var language, .. { Length: >= 256 } glyphs] ||
            language switch
            {
                16 =>
                10079,
                18 => 10081,
                19 => 10082,
                38 => 10010,
                _ => 0
            } is not (> 0 and var codePage))
        {
            return [];
        }

        var characters = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!
            .GetChars([.. Enumerable.Range(0, 256).Select(code => (byte)code)]);
        var ids = glyphs[..256].ToArray();
        Array.Sort(characters, ids);

        // One subtable, for Windows and all of Unicode, in format 12.
        int[] words =
        [
            1, 0x3000A, 12, 12 << 16, 16 + 12 * 256, 0, 256,
            .. characters.SelectMany((character, i) => new int[] { character, character, ids[i] }),
        ];
        return
        [
            .. words.SelectMany(word =>
                new[] { (byte)(word >> 24), (byte)(word >> 16), (byte)(word >> 8), (byte)word }),
        ];
    }
}
