using System.Buffers.Binary;
using System.Text;

namespace Engine.Text.Tests;

/// <summary>Installed fonts, and small TrueType files written here whose every measure is known.</summary>
internal static class TestFonts
{
    public const int Em = 1000;

    public static Font DejaVu => Installed("DejaVu Sans", "fonts-dejavu-core");

    /// <summary>
    /// Printable ASCII as boxes from x 100 to 500 and y 0 to 700, 600 apart; ascent 800, descent 200, gap 200.
    /// </summary>
    public static Font Boxes { get; } = Font.Decode(Write(BoxGlyphs()), "boxes.ttf");

    public static Font Installed(string family, string package)
    {
        try
        {
            return Font.FromSystem(family);
        }
        catch (FileNotFoundException)
        {
            Assert.Skip($"{family} is not installed (Debian: {package}).");
            throw;
        }
    }

    public static string UnicodeFile(string name)
    {
        var path = Path.Combine("/usr/share/unicode", name);
        Assert.SkipUnless(File.Exists(path), $"{path} is not installed (Debian: unicode-data).");
        return path;
    }

    public static (int X, int Y)[] Box(int x0, int y0, int x1, int y1) => [(x0, y0), (x0, y1), (x1, y1), (x1, y0)];

    public static Dictionary<int, (int X, int Y)[][]> BoxGlyphs(params int[] more) =>
        Enumerable.Range(' ', 95)
            .Concat(more)
            .ToDictionary(c => c, c => c == ' ' ? [] : new[] { Box(100, 0, 500, 700) });

    public static Font OneGlyph(int character, params (int X, int Y)[][] contours) =>
        Font.Decode(Write(new() { [character] = contours }), "one.ttf");

    /// <summary>Glyph 0 is a box; the others follow in the dictionary's order.</summary>
    public static byte[] Write(
        Dictionary<int, (int X, int Y)[][]> characters,
        string family = "Boxes",
        int weight = 400,
        params (string Tag, byte[] Data)[] extra)
    {
        (int X, int Y)[][][] glyphs = [[Box(50, 0, 550, 600)], .. characters.Values];
        var outlines = glyphs.Select(Outline).ToArray();
        var name = Encoding.BigEndianUnicode.GetBytes(family);
        var groups = characters.Keys.Select((c, i) => (c, i))
            .OrderBy(pair => pair.c)
            .SelectMany(pair => Longs(pair.c, pair.c, pair.i + 1))
            .ToArray();
        (string Tag, byte[] Data)[] tables =
        [
            ("OS/2", [.. Words(0, 600, weight, 5), .. new byte[70]]),
            ("cmap",
                [.. Words(0, 1, 3, 10, 0, 12, 12, 0), .. Longs(16 + groups.Length, 0, characters.Count), .. groups]),
            ("glyf", [.. outlines.SelectMany(bytes => bytes)]),
            ("head", [.. Longs(0x10000, 0, 0, 0x5F0F3CF5), .. Words(0, Em), .. new byte[30], .. Words(1, 0)]),
            ("hhea", [.. Words(1, 0, 800, -200, 200), .. new byte[24], .. Words(glyphs.Length)]),
            ("hmtx",
                [
                    .. glyphs.SelectMany(contours =>
                        Words(600, contours.SelectMany(points => points).DefaultIfEmpty().Min(point => point.X))),
                ]),
            ("loca",
                Longs(
                [
                    .. Enumerable.Range(0, glyphs.Length + 1).Select(i => outlines.Take(i).Sum(bytes => bytes.Length)),
                ])),
            ("maxp", Words(0, 0x5000, glyphs.Length)),
            ("name", [.. Words(0, 1, 18, 3, 1, 0x409, 1, name.Length, 0), .. name]),
            .. extra,
        ];
        List<byte> directory = [.. Words(1, 0, tables.Length, 0, 0, 0)], data = [];
        foreach (var (tag, bytes) in tables.OrderBy(table => table.Tag, StringComparer.Ordinal))
        {
            data.AddRange(new byte[-data.Count & 3]);
            directory.AddRange(
                [.. Encoding.ASCII.GetBytes(tag), .. Longs(0, 12 + 16 * tables.Length + data.Count, bytes.Length)]);
            data.AddRange(bytes);
        }

        return [.. directory, .. data];
    }

    public static byte[] Collection(params byte[][] fonts)
    {
        List<byte> header = [.. "ttcf"u8, .. Longs(0x10000, fonts.Length)], body = [];
        foreach (var font in fonts)
        {
            body.AddRange(new byte[-body.Count & 3]);
            var start = 12 + 4 * fonts.Length + body.Count;
            for (var table = 0; table < font[5]; table++)
            {
                var offset = font.AsSpan(20 + 16 * table);
                BinaryPrimitives.WriteInt32BigEndian(offset, BinaryPrimitives.ReadInt32BigEndian(offset) + start);
            }

            header.AddRange(Longs(start));
            body.AddRange(font);
        }

        return [.. header, .. body];
    }

    public static int GlyphOf(char ascii) => ascii - ' ' + 1;

    public static (string, byte[]) KernTable(char left, char right, int amount) =>
        ("kern", Words(0, 1, 0, 20, 1, 1, 6, 0, 0, GlyphOf(left), GlyphOf(right), amount));

    public static (string, byte[]) PairTable(char left, char right, int amount) =>
        ("GPOS", FeatureTable("kern", 2, Words(1, 12, 4, 0, 1, 18, 1, 1, GlyphOf(left), 1, GlyphOf(right), amount)));

    public static (string, byte[]) LigatureTable(char first, char second, char result) =>
        ("GSUB",
            FeatureTable(
                "liga", 4, Words(1, 8, 1, 14, 1, 1, GlyphOf(first), 1, 4, GlyphOf(result), 2, GlyphOf(second))));

    /// <summary>An sbix table with one picture, for glyph 1 of two, at 10 pixels per em.</summary>
    public static (string, byte[]) BitmapTable(byte[] png) =>
        ("sbix",
            [
                .. Words(1, 1), .. Longs(1, 12), .. Words(10, 72), .. Longs(16, 16, 24 + png.Length, 0), .. "png "u8,
                .. png,
            ]);

    public static byte[] Words(params int[] values) =>
        [.. values.SelectMany(value => new[] { (byte)(value >> 8), (byte)value })];

    // One default script with one feature of one lookup.
    private static byte[] FeatureTable(string feature, int lookupType, byte[] subtable) =>
    [
        .. Words(1, 0, 10, 30, 44, 1),
        .. "DFLT"u8,
        .. Words(8, 4, 0, 0, 0xFFFF, 1, 0, 1),
        .. Encoding.ASCII.GetBytes(feature),
        .. Words(8, 0, 1, 0, 1, 4, lookupType, 0, 1, 8), .. subtable,
    ];

    private static byte[] Longs(params int[] values) =>
        Words([.. values.SelectMany(value => new[] { value >> 16, value })]);

    private static byte[] Outline((int X, int Y)[][] contours)
    {
        var points = contours.SelectMany(contour => contour).ToArray();
        int[] xs = [.. points.Select(point => point.X)], ys = [.. points.Select(point => point.Y)];
        return points.Length == 0 ? [] :
        [
            .. Words(contours.Length, xs.Min(), ys.Min(), xs.Max(), ys.Max()),
            .. Words([.. contours.Select((_, i) => contours.Take(i + 1).Sum(contour => contour.Length) - 1), 0]),
            .. points.Select(_ => (byte)1), .. Deltas(xs), .. Deltas(ys),
        ];

        static byte[] Deltas(int[] values) =>
            Words([.. values.Select((value, i) => value - (i > 0 ? values[i - 1] : 0))]);
    }
}
