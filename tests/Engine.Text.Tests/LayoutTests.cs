using static Engine.Text.Tests.TestFonts;

namespace Engine.Text.Tests;

public class LayoutTests
{
    private static readonly Font Ligatures =
        Font.Decode(Write(BoxGlyphs(), extra: LigatureTable('f', 'i', '#')), "ligatures.ttf");

    [Theory]
    [InlineData(true, false, 500)]
    [InlineData(false, true, 530)]
    [InlineData(true, true, 530)]
    public void KerningAppliesExactlyOnce(bool kern, bool gpos, float expected)
    {
        (string, byte[])[] tables = [KernTable('A', 'V', -100), PairTable('A', 'V', -70)];
        var font =
            Font.Decode(Write(BoxGlyphs(), extra: [.. tables.Where((_, i) => i == 0 ? kern : gpos)]), "kerned.ttf");
        Assert.Equal(expected + 600, new TextLayout("AV", font, Em).Bounds.Size.X, 0.01);
        Assert.Equal(1200, new TextLayout("AV", font, Em, new() { Features = "-kern" }).Bounds.Size.X, 0.01);
    }

    // DejaVu Sans has both tables. The values are the advances and kern pairs stored in the file.
    [Theory]
    [InlineData("AV", 1401 - 131)]
    [InlineData("Te", 1251 - 348)]
    public void DejaVuKernsByItsKnownValues(string pair, float advance) =>
        Assert.Equal(advance, new TextLayout(pair, DejaVu, 2048).Glyphs[1].Position.X, 0.01);

    [Fact]
    public void AdvanceCountsTrailingSpacesAndInkDoesNot()
    {
        var layout = new TextLayout("ab  ", Boxes, 10);
        Near(new(0, -2), layout.Bounds.Min);
        Near(new(24, 8), layout.Bounds.Max);
        Near(new(1, 0), layout.InkBounds.Min);
        Near(new(11, 7), layout.InkBounds.Max);
        Assert.Equal(default, new TextLayout(" ", Boxes).InkBounds.Size);
    }

    [Fact]
    public void SurrogatesGiveOneGlyphAndControlsNone()
    {
        var font = Font.Decode(Write(BoxGlyphs(0x1D11E)), "clef.ttf");
        var layout = new TextLayout("𝄞😀\uD800a\uDC00\0\u001B\u007F\u200B\uFEFFb", font);
        Assert.Equal(
            [(96, 0), (0, 2), (0, 4), (GlyphOf('a'), 5), (0, 6), (GlyphOf('b'), 12)],
            layout.Glyphs.ToArray().Select(glyph => (glyph.Id, glyph.TextIndex)));
        Assert.Equal(3.6, layout.Bounds.Size.X, 0.001);
    }

    [Fact]
    public void EveryKindOfLineEndCountsOnceAndEmptyLinesStay()
    {
        const string text = "a\r\n\r\nb\rc\u2028d\n";
        var layout = new TextLayout(text, Boxes, 10, new() { LineSpacing = 2 });
        Assert.Equal(["a", "", "b", "c", "d", ""], Lines(text, layout));
        Near(new(0, -48), layout.Glyphs[1].Position);
        Assert.Equal(1, new TextLayout("", Boxes).Bounds.Size.Y, 0.001);
    }

    [Fact]
    public void TabsMoveToTheNextStop() =>
        Assert.Equal(
            [0, 6, 30, 60, 66],
            new TextLayout("a\t\tbc", Boxes, 10, new() { TabWidth = 3 }).Glyphs
                .ToArray()
                .Select(glyph => Math.Round(glyph.Position.X)));

    [Theory]
    [InlineData("one two three", 7, "one two|three")]
    [InlineData("one   two", 4, "one|two")]
    [InlineData("well-known", 7, "well-|known")]
    [InlineData("a unbreakable", 5, "a|unbre|akabl|e")]
    [InlineData("a b\u00A0c", 3, "a|b\u00A0c")]
    [InlineData("日本語の、文", 4, "日本語|の、文")]
    [InlineData("ab\tcd ef", 6, "ab\tcd|ef")]
    [InlineData("a b", 0.5f, "a|b")]
    [InlineData("q\u0331q\u0331", 1, "q\u0331|q\u0331")]
    public void WrapsWhereUnicodeAllows(string text, float columns, string expected) =>
        Assert.Equal(
            expected.Split('|'), Lines(text, new TextLayout(text, Boxes, 10, new() { WrapWidth = 6 * columns })));

    [Fact]
    public void SoftHyphenShowsOnlyAtABreak()
    {
        Assert.Equal("abcd", Shown(new("ab\u00ADcd", Boxes)));
        Assert.Equal("ab-cd", Shown(new("ab\u00ADcd", Boxes, 10, new() { WrapWidth = 18 })));
    }

    [Theory]
    [InlineData(HorizontalAlignment.Left, VerticalAlignment.Baseline, false, 0, 0)]
    [InlineData(HorizontalAlignment.Center, VerticalAlignment.Top, false, -6, -8)]
    [InlineData(HorizontalAlignment.Right, VerticalAlignment.Center, false, -12, 3)]
    [InlineData(HorizontalAlignment.Left, VerticalAlignment.Bottom, false, 0, 14)]
    [InlineData(HorizontalAlignment.Center, VerticalAlignment.Top, true, -5.5f, -7)]
    [InlineData(HorizontalAlignment.Right, VerticalAlignment.Center, true, -11, 2.5f)]
    [InlineData(HorizontalAlignment.Left, VerticalAlignment.Bottom, true, 0, 12)]
    public void AlignsToTheTargetPoint(HorizontalAlignment across, VerticalAlignment down, bool ink, float x, float y)
    {
        var options = new LayoutOptions
        {
            TargetPoint = new(100, 200),
            HorizontalAlignment = across,
            VerticalAlignment = down,
            AlignInk = ink,
        };
        Near(new(100 + x, 200 + y), new TextLayout("ab\nlonger", Boxes, 10, options).Glyphs[0].Position);
    }

    [Theory]
    [InlineData(0, 5, 2, 2)]
    [InlineData(9, 0, 5, 5)]
    [InlineData(9, 5, 5, 2)]
    public void ScalesToTheTargetSize(float width, float height, float emWidth, float emHeight) =>
        Near(
            new(emWidth, emHeight),
            new TextLayout("a\nabc", Boxes, 77, new() { TargetSize = new(width, height), LineSpacing = 1.5f }).EmSize);

    [Fact]
    public void GuideSceneHasIonsScaleAndBaselines()
    {
        var font = Font.Load(TestData.Find("ion/guide/bear.ttf"));
        var layout = new TextLayout("Hello,\nWorld!", font, 1, new()
        {
            TargetSize = new(0, 2),
            LineSpacing = 1.5f,
            HorizontalAlignment = HorizontalAlignment.Center,
            VerticalAlignment = VerticalAlignment.Center,
            AlignInk = true,
        });

        // Ion's metrics are hinted to whole pixels of 0.0125.
        Near(new(64 * 0.0125f), layout.EmSize);
        Assert.Equal(0.375, layout.Lines[0].Origin.Y, 0.0125);
        Assert.Equal(0.375 - 1.5 * 72 * 0.0125, layout.Lines[1].Origin.Y, 0.0125);
    }

    [Fact]
    public void GlyphSpacingGoesBetweenCharactersAndUndoesLigatures()
    {
        Assert.Equal("#x", Shown(new("fix", Ligatures)));
        var spaced = new TextLayout("fix", Ligatures, 10, new() { GlyphSpacing = 0.1f });
        Assert.Equal("fix", Shown(spaced));
        Assert.Equal(20, spaced.Bounds.Size.X, 0.001);
    }

    [Fact]
    public void MixedDirectionTextIsReorderedLineByLineWithMirroredBrackets()
    {
        Assert.Equal([0, 1, 6, 7, 5, 4, 3, 2], Order(new("a אבג 12", Boxes)));
        Assert.Equal([3, 4, 2, 1, 0], Order(new("אב ab", Boxes)));
        Assert.Equal([2, 0, 1], Order(new("ab!", Boxes, 1, new() { Direction = TextDirection.RightToLeft })));
        Assert.Equal([1, 0, 4, 3], Order(new("אב גד", Boxes, 1, new() { WrapWidth = 1.5f })));
        Assert.Equal(GlyphOf('('), new TextLayout("א(ב)", Boxes).Glyphs[0].Id);
    }

    [Fact]
    public void ArabicLettersJoin()
    {
        // Unicode's presentation forms name the final, medial and initial shapes.
        int[] Ids(string text) => [.. new TextLayout(text, DejaVu).Glyphs.ToArray().Select(glyph => glyph.Id)];
        Assert.Equal(Ids("\uFE91\uFEF4\uFE96"), Ids("بيت"));
        Assert.NotEqual(Ids("ب")[0], Ids("بيت")[^1]);
    }

    [Fact]
    public void IndicVowelsMoveAndConjunctsForm()
    {
        var font = Installed("Noto Sans Devanagari", "fonts-noto-core");
        Assert.Equal(new TextLayout("क", font).Glyphs[0].Id, new TextLayout("कि", font).Glyphs[1].Id);
        Assert.Equal(1, new TextLayout("क्ष", font).Glyphs.Length);
    }

    [Theory]
    [InlineData("👩‍👩‍👧")]
    [InlineData("👍🏽")]
    [InlineData("🇯🇵")]
    [InlineData("1\uFE0F\u20E3")]
    public void JoinedEmojiAreOneColourGlyph(string emoji)
    {
        var layout =
            new TextLayout(emoji, DejaVu.WithFallback(Installed("Noto Color Emoji", "fonts-noto-color-emoji")));
        Assert.True(layout.FaceOf(Assert.Single(layout.Glyphs.ToArray())).IsPicture(layout.Glyphs[0].Id));
    }

    [Fact]
    public void CaretsAndHitsAgreeAcrossLigaturesLinesAndDirections()
    {
        const string text = "afi\n\nאב\n😀q\u0331";
        var layout = new TextLayout(text, Ligatures, 10);
        (int Index, float X, int Line)[] carets =
        [
            (0, 0, 0), (1, 6, 0), (2, 9, 0), (3, 12, 0), (4, 0, 1), (5, 12, 2), (6, 6, 2), (7, 0, 2), (8, 0, 3),
            (10, 6, 3), (12, 12, 3),
        ];
        Assert.All(carets, caret =>
        {
            Near(new(caret.X, -12 * caret.Line), layout.GetCaret(caret.Index));
            Assert.Equal(caret.Index, layout.HitTest(layout.GetCaret(caret.Index) + new Vector2(1, 7)));
            Assert.Equal(caret.Index, layout.HitTest(layout.GetCaret(caret.Index) - Vector2.One));
        });
        Assert.Equal((0, 12), (layout.HitTest(new(-99, 99)), layout.HitTest(new(99, -99))));
        Assert.Throws<ArgumentOutOfRangeException>(() => layout.GetCaret(13));
    }

    [Fact]
    public void GlyphsStandOnACurve()
    {
        var glyph = new TextLayout("a", Boxes, 10).Glyphs[0];
        Assert.Equal(
            new(new(2, 1, 0), new(2, 5, 0), new(-5, 5, 0), new(-5, 1, 0)),
            Round(GlyphQuad.Along(x => new(2, x, 0))(glyph)));
        Assert.Equal(
            new(new(1, 0, 0), new(5, 0, 0), new(5, 0, -7), new(1, 0, -7)),
            Round(GlyphQuad.Map(glyph.Ink, point => new(point.X, 0, -point.Y))));

        static GlyphQuad Round(GlyphQuad quad) =>
            new(
                Vector3.Round(quad.BottomLeft),
                Vector3.Round(quad.BottomRight),
                Vector3.Round(quad.TopRight),
                Vector3.Round(quad.TopLeft));
    }

    [Theory]
    [InlineData("word after word ", 20)]
    [InlineData("unbroken", 20)]
    [InlineData("line\n", 0)]
    [InlineData("אב (ab [12%]) ", 20)]
    [InlineData("()א$\u2068 \t", 20)]
    [InlineData("\u202B$ ", 0)]
    [InlineData("字。", 0.1f)]
    public void AMegabyteTakesLinearWork(string piece, float wrapWidth)
    {
        double StepsPerCharacter(int length)
        {
            var text = string.Concat(Enumerable.Repeat(piece, length / piece.Length));
            return (double)new TextLayout(text, Boxes, 1, new() { WrapWidth = wrapWidth }).Steps / text.Length;
        }

        var small = StepsPerCharacter(1 << 12);
        Assert.InRange(small, 0.5, 12);
        Assert.InRange(StepsPerCharacter(1 << 20), 0.5, small * 1.1);
    }

    // Within the paragraph, the first letter of the second line shares a cluster with marks on the line before.
    [Fact]
    public void ALineThatGrowsWhenItIsShapedByItselfIsBrokenEarlier()
    {
        const string Text = "\uFE0Fab\u202E bb\u202E\u064B\u00ADbaa\u0628\t \u3002😀-bfi\u5B57";
        var layout = new TextLayout();
        foreach (var direction in Enum.GetValues<TextDirection>())
        {
            layout.Set(Text, Ligatures, 1, new() { WrapWidth = 6, Direction = direction, TabWidth = 0 });
            Assert.All(layout.Lines.ToArray(), line => Assert.InRange(line.Advance, 0, 6.01));
        }
    }

    [Fact, Fuzzed]
    public void RandomTextNeverThrowsAndEveryLineFits()
    {
        string[] pieces =
        [
            .. "ab  -\t\n\rאبً字。(\u00AD\u200D\u202E\u2067\u2069\u0301\uD83D\uFE0F\0".Select(c => $"{c}"),
            "😀",
            "fi",
        ];
        var random = new Random(3);
        var layout = new TextLayout();
        for (var round = 0; round < Fuzzing.Runs(3000); round++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(30)));
            layout.Set(
                text, Ligatures, 1, new() { WrapWidth = 6, Direction = (TextDirection)(round % 3), TabWidth = 0 });

            // Spaces may hang past the edge, and so may the tabs among them, which have no width here.
            bool EndsInSpace(TextLine line) =>
                text.Substring(line.TextStart, line.TextLength).TrimEnd('\t').EndsWith(' ');
            Assert.All(layout.Lines.ToArray(), line => Assert.True(line.Advance <= 6.01 || EndsInSpace(line), text));
            Assert.All(
                Enumerable.Range(0, text.Length + 1),
                index => Assert.InRange(layout.HitTest(layout.GetCaret(index)), 0, text.Length));
        }
    }

    [Theory]
    [InlineData("Score: 1234 of 5678")]
    [InlineData("wrapped אב 12\tcafé 字 and so on")]
    public void LayingOutAgainAllocatesNothing(string text)
    {
        var layout = new TextLayout();
        var options = new LayoutOptions { WrapWidth = 8, Features = "tnum", Language = "en" };
        Assert.Equal(0, Allocations.Measure(() => layout.Set(text, Boxes, 1, options)));
    }

    [Fact]
    public void BadOptionsAreRefusedByName()
    {
        Assert.Contains(
            "WrapWidth",
            Assert.Throws<ArgumentOutOfRangeException>(() => new LayoutOptions { WrapWidth = -1 }).Message);
        Assert.Contains(
            "TargetPoint",
            Assert.Throws<ArgumentOutOfRangeException>(
                () => new LayoutOptions { TargetPoint = new(float.NaN) }).Message);
        Assert.Contains(
            "'no!'", Assert.Throws<ArgumentException>(() => new LayoutOptions { Features = "kern no!" }).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => new TextLayout("a", Boxes, 0));
        Assert.Equal(new LayoutOptions { Features = "tnum" }, new LayoutOptions { Features = "tnum" });
    }

    private static void Near(Vector2 expected, Vector2 actual) =>
        Assert.True(Vector2.Distance(expected, actual) < 1e-3, $"{actual} is not {expected}.");

    private static IEnumerable<string> Lines(string text, TextLayout layout) =>
        layout.Lines.ToArray().Select(line => text.Substring(line.TextStart, line.TextLength));

    private static IEnumerable<int> Order(TextLayout layout) =>
        layout.Glyphs.ToArray().Select(glyph => glyph.TextIndex);

    private static string Shown(TextLayout layout) =>
        string.Concat(layout.Glyphs.ToArray().Select(glyph => (char)(glyph.Id - 1 + ' ')));
}
