using System.Buffers.Binary;
using System.IO.Compression;
using static Engine.Text.Tests.TestFonts;

namespace Engine.Text.Tests;

public class WebFontTests
{
    private static readonly byte[] Small = Write(BoxGlyphs().Where(pair => pair.Key < '$').ToDictionary());

    public static TheoryData<string> Formats => ["woff", "woff2"];

    [Theory]
    [InlineData("DejaVu Sans Mono")]
    [InlineData("text/fonts/TestCFFThree.otf")]
    public void Woff2ByTheReferenceEncoderHasEveryGlyphOfItsSource(string source)
    {
        var path = source.Contains('/')
            ? TestData.Find($"corpus/{source}")
            : Installed(source, "fonts-dejavu-core").ToString();
        var file = File.ReadAllBytes(path);
        AssertSameGlyphs(Font.Decode(file, "plain"), Font.Decode(Woff2Compress(file), "web"));
    }

    [Fact]
    public void Woff2KeepsTheLongestStepsAndTheFontsOfACollection()
    {
        var wide = Write(
            new() { ['a'] = [[(-16000, -16000), (-15000, -12500), (16000, 16000), (15500, 15400), (15490, 15380)]] },
            "Wide");
        var file = Woff2Compress(Collection([.. Small], [.. wide]));
        AssertSameGlyphs(Font.Decode(Small, "plain"), Font.Decode(file, "web"));
        AssertSameGlyphs(Font.Decode(wide, "plain"), Font.Decode(file, "web", 1));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void AWebFontEqualsItsSourceAndEveryTruncationIsNamed(string format)
    {
        var file = format == "woff" ? Woff(Small) : Woff2(Woff2Tables());
        AssertSameGlyphs(Font.Decode(Small, "plain"), Font.Decode(file, "web"));
        for (var length = 0; length < file.Length; length++)
        {
            Assert.Contains(
                "'cut'", Assert.Throws<InvalidDataException>(() => Font.Decode(file.AsSpan(0, length), "cut")).Message);
        }
    }

    [Theory]
    [InlineData(300 << 20, "limit")]
    [InlineData(200 << 20, "does not unpack")]
    public void AHugeClaimIsRefusedBeforeAllocating(int length, string cause)
    {
        var file = Woff(Small);
        BinaryPrimitives.WriteInt32BigEndian(file.AsSpan(44 + 12), length);
        void Refuse() =>
            Assert.Contains(cause, Assert.Throws<InvalidDataException>(() => Font.Decode(file, "bomb")).Message);
        Assert.InRange(Allocations.Measure(Refuse, runs: 1), 0, 100_000);
    }

    [Theory, Fuzzed]
    [MemberData(nameof(Formats))]
    public void DamagedWebFontsAreRefusedOrDrawn(string format)
    {
        var drawn = 0;
        for (var seed = 0; seed < Fuzzing.Runs(600); seed++)
        {
            // Damage to compressed bytes rarely gets past the decompressor, so WOFF2's tables are also damaged before
            // it.
            var random = new Random(seed);
            var tables = Woff2Tables();
            void Damage(byte[] bytes) => bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            Damage(tables[random.GetItems(["glyf", "glyf", "hmtx", "hhea"], 1)[0]]);
            var file = format == "woff" ? Woff(Small) : Woff2(tables);
            if (format == "woff" || seed % 2 == 0)
            {
                Damage(file);
            }

            var error = Record.Exception(
                () => GlyphAtlas.CreateStatic(Font.Decode(file, "mutant"), "!\"#", new() { PageSize = 64 }));
            Assert.True(
                error is null
                    || (error is InvalidDataException && error.Message.Contains("'mutant'", StringComparison.Ordinal)),
                    $"{seed}: {error}");
            drawn += error is null ? 1 : 0;
        }

        Assert.InRange(drawn, 30, Fuzzing.Runs(600) - 30);
    }

    private static void AssertSameGlyphs(Font expected, Font actual)
    {
        Assert.Equal(expected.GetCharacters(), actual.GetCharacters());
        var text = string.Concat(expected.GetCharacters());
        var glyphs = new TextLayout(text, expected).Glyphs.ToArray();
        Assert.Equal(glyphs, new TextLayout(text, actual).Glyphs.ToArray());
        Assert.All(
            glyphs.Where(glyph => glyph.Id >= 0), glyph =>
                Assert.True(Trace(expected, glyph.Id).SequenceEqual(Trace(actual, glyph.Id))));
    }

    private static Span<Edge> Trace(Font font, int glyph)
    {
        var outline = new Outline();
        outline.Reset(Vector2.Zero, 8);
        font.Primary.Trace(glyph, outline);
        return outline.Edges;
    }

    private static byte[] Woff2Compress(byte[] file)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["font.ttf"], file);
        Tool.Run("woff2_compress", folder["font.ttf"]);
        return File.ReadAllBytes(folder["font.woff2"]);
    }

    private static Dictionary<string, byte[]> TablesOf(byte[] font) =>
        FontFile.Check(font, "source", 0).ToDictionary(table => table.Key, table => font[table.Value.Contents]);

    private static byte[] Tag(string name) => System.Text.Encoding.ASCII.GetBytes(name);

    private static byte[] Compress(byte[] bytes, Func<Stream, Stream> compressor)
    {
        using var packed = new MemoryStream();
        using (var stream = compressor(packed))
        {
            stream.Write(bytes);
        }

        return packed.ToArray();
    }

    private static byte[] Woff(byte[] font)
    {
        var tables = TablesOf(font);
        List<byte> directory = [.. "wOFF"u8, .. Words(1, 0, 0, 0, tables.Count), .. new byte[30]], data = [];
        foreach (var (tag, table) in tables)
        {
            var packed = Compress(table, stream => new ZLibStream(stream, CompressionLevel.Optimal));
            var stored = packed.Length < table.Length ? packed : table;
            directory.AddRange(
                [
                    .. Tag(tag),
                    .. Words(0, 44 + (20 * tables.Count) + data.Count, 0, stored.Length, 0, table.Length, 0, 0),
                ]);
            data.AddRange(stored);
        }

        return [.. directory, .. data];
    }

    /// <summary>
    /// The tables of <see cref="Small"/>, with its outlines and metrics transformed. The reference encoder leaves
    /// metrics alone.
    /// </summary>
    private static Dictionary<string, byte[]> Woff2Tables()
    {
        // Every step has 16 bits for each of x and y, and the code holds the signs.
        static byte[] Steps(int x0, int x1, int y1) => [.. Words(x0, 0, 0, y1, x1 - x0, 0, 0, y1), 0];
        byte[][] streams =
        [
            Words(1, 0, 1, 1, 1),
            [4, 4, 4, 4],
            [.. Enumerable.Repeat<byte[]>([127, 127, 127, 125], 4).SelectMany(flags => flags)],
            [.. Steps(50, 550, 600), .. Steps(100, 500, 700), .. Steps(100, 500, 700), .. Steps(100, 500, 700)],
            [],
            new byte[4],
            [],
        ];
        var tables = TablesOf(Small);
        tables["glyf"] =
            [
                .. Words(0, 0, 5, 1),
                .. streams.SelectMany(stream => Words(0, stream.Length)),
                .. streams.SelectMany(stream => stream),
            ];
        tables["loca"] = [];
        tables["hmtx"] = [3, .. Words(600, 600, 600, 600, 600)];
        return tables;
    }

    private static byte[] Woff2(Dictionary<string, byte[]> tables)
    {
        var packed = Compress(
            [.. tables.Values.SelectMany(table => table)], stream =>
                new BrotliStream(stream, CompressionLevel.Fastest));
        List<byte> file = [.. "wOF2"u8, .. Words(1, 0, 0, 0, tables.Count, 0, 0, 0, 0, packed.Length), .. new byte[24]];
        foreach (var (tag, table) in tables)
        {
            byte[] length = table.Length < 128
                ? [(byte)table.Length]
                : [(byte)(128 | (table.Length >> 7)), (byte)(table.Length & 127)];
            file.AddRange(
                [
                    (byte)(tag == "hmtx" ? 127 : 63),
                    .. Tag(tag),
                    .. length,
                    .. tag is "glyf" or "loca" or "hmtx" ? length : [],
                ]);
        }

        return [.. file, .. packed];
    }
}
