using System.Text;
using Engine.Core.Data;
using FontStashSharp.Rasterizers.StbTrueTypeSharp;
using static Engine.Text.Tests.TestFonts;

namespace Engine.Text.Tests;

public class FontTests
{
    [Fact]
    public void LoadsFromAccentedPathsAndAssetSources()
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["é字.ttf"], Write(BoxGlyphs()));
        using var assets = AssetSource.Folder(folder.Root);
        Assert.All([Font.Load(folder["é字.ttf"]), Font.Load(assets, "é字.ttf")], font =>
        {
            Assert.Equal("Boxes", font.Family);
            Assert.Equal(
                [0.8, 0.2, 1.2],
                new[] { font.Ascent, font.Descent, font.LineHeight }.Select(value => Math.Round(value, 5)));
            Assert.Equal(Enumerable.Range(' ', 95), font.GetCharacters().Select(rune => rune.Value));
        });
    }

    [Fact]
    public void PicksAFontFromACollection()
    {
        var file = Collection(Write(BoxGlyphs(), "First"), Write(BoxGlyphs(), "Second"));
        Assert.Equal("Second", Font.Decode(file, "two.ttc", 1).Family);
        Assert.Contains(
            "'two.ttc' has no font number 2",
            Assert.Throws<ArgumentOutOfRangeException>(() => Font.Decode(file, "two.ttc", 2)).Message);
    }

    [Theory]
    [InlineData("%!PS-AdobeFont-1.0", "Type 1")]
    [InlineData("STARTFONT 2.1", "BDF")]
    [InlineData("version https://git-lfs.github.com/spec/v1", "Git LFS")]
    [InlineData("<!DOCTYPE html>", "unknown format")]
    [InlineData("", "empty")]
    public void OtherFormatsAreNamed(string contents, string format)
    {
        var error =
            Assert.Throws<InvalidDataException>(() => Font.Decode(Encoding.Latin1.GetBytes(contents), "title.ttf"));
        Assert.Contains("'title.ttf'", error.Message);
        Assert.Contains(format, error.Message);
    }

    [Fact]
    public void EveryTruncationIsAnErrorThatNamesTheFile()
    {
        foreach (var file in new[] { Write(new() { ['a'] = [Box(0, 0, 9, 9)] }), Collection(Write([])) })
        {
            for (var length = 0; length < file.Length; length++)
            {
                Assert.Contains(
                    "'cut.ttf'",
                    Assert.Throws<InvalidDataException>(() => Font.Decode(file.AsSpan(0, length), "cut.ttf")).Message);
            }
        }
    }

    [Fact, Fuzzed]
    public void DamagedFontsAreRefusedOrDrawn()
    {
        var original = Write(
            BoxGlyphs().Where(pair => pair.Key < '&').ToDictionary(),
            extra: [PairTable('!', '#', -50), LigatureTable('#', '$', '%')]);
        var random = new Random(1);
        var drawn = 0;
        for (var round = 0; round < Fuzzing.Runs(2000); round++)
        {
            var file = original.ToArray();
            for (var i = 0; i < 6; i++)
            {
                file[random.Next(file.Length)] = (byte)random.Next(256);
            }

            var error = Record.Exception(() =>
                GlyphAtlas.CreateStatic(Font.Decode(file, "damaged.ttf"), "!#$ %é", new() { PageSize = 128 }));
            Assert.True(
                error is null ||
                (error is InvalidDataException && error.Message.Contains("'damaged.ttf'", StringComparison.Ordinal)),
                error?.ToString());
            drawn += error is null ? 1 : 0;
        }

        Assert.InRange(drawn, Fuzzing.Runs(100), Fuzzing.Runs(1900));
    }

    [Fact]
    public void FindsInstalledFamiliesByNameAndWeightPastBrokenFiles()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["déep"]);
        File.WriteAllBytes(folder["a.ttf"], [1, 2, 3]);
        File.WriteAllBytes(folder["b.ttf"], Write(BoxGlyphs(), "Plain", 700));
        File.WriteAllBytes(folder["déep/c.TTF"], Write(BoxGlyphs(), "Plain"));
        File.WriteAllBytes(
            folder["d.ttc"], Collection(Write([], "Empty"), Write(new() { ['字'] = [Box(0, 0, 9, 9)] }, "Han")));
        var installed = new InstalledFonts(folder.Root, folder["absent"]);
        Assert.EndsWith("b.ttf", installed.Find("plain", 800, italic: false).Name);
        Assert.EndsWith("c.TTF", installed.Find("Plain", 400, italic: true).Name);
        Assert.EndsWith("c.TTF", installed.FindDefault().Name);
        Assert.Equal("Han", installed.FindFallback('字', color: false).Family);
        Assert.Null(installed.FindFallback('é', color: false));
        Assert.Matches(
            "'Plane'.*Plain",
            Assert.Throws<FileNotFoundException>(() => installed.Find("Plane", 400, italic: false)).Message);
        Assert.Contains(
            "Font.Load",
            Assert.Throws<FileNotFoundException>(() => new InstalledFonts(folder["absent"]).FindDefault()).Message);
    }

    [Fact]
    public void DefaultFontBorrowsScriptsAndColourEmojiFromTheSystem()
    {
        _ = (
            DejaVu,
            Installed("Noto Sans CJK JP", "fonts-noto-cjk"),
            Installed("Noto Color Emoji", "fonts-noto-color-emoji"),
            Installed("Noto Sans Devanagari", "fonts-noto-core"));
        var layout = new TextLayout("a字क😀☺☺\uFE0F", Font.Default);
        Assert.Equal(
            [
                "DejaVu Sans", "Noto Sans CJK JP", "Noto Sans Devanagari", "Noto Color Emoji", "DejaVu Sans",
                "Noto Color Emoji",
            ],
            layout.Glyphs.ToArray().Select(glyph => layout.FaceOf(glyph).Family));
    }

    [Fact]
    public void FallbacksFillGapsAndKeepMarksWithTheirLetter()
    {
        var other = Font.Decode(Write(BoxGlyphs('字', '\u0331'), "Other"), "other.ttf");
        var font = Boxes.WithFallback(other);
        var layout = new TextLayout("a字q\u0331ж", font);
        Assert.Equal(
            ["Boxes", "Other", "Other", "Other", "Boxes"],
            layout.Glyphs.ToArray().Select(glyph => layout.FaceOf(glyph).Family));
        Assert.True(font.Contains(new('字')));
        Assert.False(Boxes.Contains(new('字')));
    }

    [Fact]
    public void VariationsChangeInkAndAreChecked()
    {
        var font = Installed("Inter", "fonts-inter-variable");
        var thin = new TextLayout("l", font.WithVariation("wght", 100)).InkBounds.Size.X;
        Assert.True(new TextLayout("l", font.WithVariation("wght", 900)).InkBounds.Size.X > 3 * thin);
        Assert.Equal(thin, new TextLayout("l", Font.FromSystem("Inter", weight: 100)).InkBounds.Size.X);
        Assert.Contains("wght", Assert.Throws<ArgumentException>(() => font.WithVariation("bold", 1)).Message);
        Assert.Contains(
            "100 to 900", Assert.Throws<ArgumentOutOfRangeException>(() => font.WithVariation("wght", 2000)).Message);
        Assert.Contains(
            "not a variable font", Assert.Throws<ArgumentException>(() => Boxes.WithVariation("wght", 400)).Message);
    }

    [Fact]
    public void AnAxisTagMayBeShorterThanFourLetters()
    {
        (string, byte[]) axes =
            ("fvar", [.. Words(1, 0, 16, 2, 1, 20, 0, 8), .. "M1  "u8, .. Words(0, 0, 0, 0, 1, 0, 0, 256)]);

        // One region, at the axis's end, where it adds 100 to the first of the metrics: the ascent.
        (string, byte[]) metrics = ("MVAR",
            [
                .. Words(1, 0, 0, 8, 1, 20),
                .. "hasc"u8,
                .. Words(0, 0, 1, 0, 12, 1, 0, 22, 1, 1, 0, 0x4000, 0x4000, 1, 1, 1, 0, 100),
            ]);
        var font = Font.Decode(Write(BoxGlyphs(), extra: [axes, metrics]), "short.ttf");
        Assert.Equal(0.9f, font.WithVariation("M1", 1).Ascent, 3);
        Assert.Equal(0.85f, font.WithVariation(font.Axes[0].Tag, 0.5f).Ascent, 3);
        Assert.Contains("axes are M1.", Assert.Throws<ArgumentException>(() => font.WithVariation("M", 1)).Message);
    }

    [Theory]
    [InlineData("LastResort", false)]
    [InlineData("Last Resort High-Efficiency", false)]
    [InlineData(".SF Hidden", false)]
    [InlineData("Everything", true)]
    public void FallbackPassesOverLastResortsAndHiddenFamilies(string family, bool isFlagged)
    {
        const int BengaliKa = 0x995, TamilKa = 0xB95;
        using var folder = new TempFolder();
        var widest = Write(BoxGlyphs([.. Enumerable.Range(0x980, 128), TamilKa]), family);
        widest[FontFile.Check(widest, family, 0)["head"].Contents.Start.Value + 16] = (byte)(isFlagged ? 0x40 : 0);
        File.WriteAllBytes(folder["a.ttf"], widest);
        File.WriteAllBytes(folder["b.ttf"], Write(BoxGlyphs(BengaliKa), "Bangla"));
        var installed = new InstalledFonts(folder.Root);
        Assert.Equal("Bangla", installed.FindFallback(BengaliKa, color: false).Family);
        Assert.Equal("Bangla", installed.FindDefault().Family);
        Assert.Null(installed.FindFallback(TamilKa, color: false));
    }

    [Fact]
    public void FontStashSharpSourceIsKernedAndHasAMissingSign()
    {
        using var source = new StbTrueTypeSharpLoader(new()).Load(Write(BoxGlyphs(), extra: KernTable('A', 'V', -100)));
        var font = Font.FromSource(source, "stb");
        var layout = new TextLayout("AV\u200Dж", font, 1000);
        Assert.Equal(3, layout.Glyphs.Length);
        Assert.Equal(500, layout.Glyphs[1].Position.X, tolerance: 8.0);
        Assert.Equal(700, layout.Glyphs[0].Ink.Max.Y, tolerance: 8.0);
        Assert.Equal(3, GlyphAtlas.CreateStatic(font, "AVж").GlyphCount);
    }
}
