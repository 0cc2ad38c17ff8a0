using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using static Engine.Text.Tests.ColorTables;
using static Engine.Text.Tests.TestFonts;

namespace Engine.Text.Tests;

public class ColorFontTests
{
    private const int Square = 1, LeftHalf = 2, Band = 3, FirstPainted = 4;

    [Theory, BothBackends]
    public void BothVersionsDrawInColourThoughThePlainGlyphIsEmpty(Backend backend) => LabelStage.Run(backend, stage =>
    {
        var layers = Layers(FirstPainted, (Square, Red), (LeftHalf, Blue));
        var paints = Paints(FirstPainted, Composite(3, Clipped(LeftHalf, Solid(Green)), Clipped(Square, Solid(Blue))));
        foreach (var (row, table) in new[] { layers, paints }.Index())
        {
            var label = new Label(
                "A")
            { Font = Font.Decode(WriteFont(table), "colour.ttf"), Size = 50, Layout = LayoutOptions.Default };
            stage.World.Create(label, Core.Hierarchy.Transform.At(10, 5 + (60 * row), 0));
        }

        LabelStage.Expect(
            stage.Draw(), (13, 30, Color.Blue), (57, 30, Color.Red), (13, 90, Color.Green), (57, 90, Color.Blue),
            (63, 30, Color.Black));
    });

    [Fact]
    public void GradientsTransformsAndEveryCompositeModeMatchChromium()
    {
        byte[][] paints =
        [
            .. new byte[] { 0, 1, 2 }.SelectMany(extend => new[]
            {
                Linear(extend, 300, 300, 700, 400, 200, 700),
                Radial(extend, 400, 400, 50, 500, 500, 400),
                Radial(extend, 100, 400, 100, 900, 500, 250),
                Sweep(extend, 500, 500, 90, 270),
                Turned(30, 500, 500, Linear(extend, 200, 0, 800, 0, 200, 500)),
            }).Select(paint => Clipped(Square, paint)),
            .. Enumerable.Range(0, 28).Select(mode => Composite(
                3, Composite((byte)mode, Clipped(Band, Solid(Orange, 0.8f)), Clipped(LeftHalf, Solid(Slate))),
                Clipped(Square, Solid(Red)))),
        ];
        var file = WriteFont(Paints(FirstPainted, paints), paints.Length);
        var face = Font.Decode(file, "paints.ttf").Primary;
        var expected = DrawInChromium(file, paints.Length);
        for (var i = 0; i < paints.Length; i++)
        {
            var difference = MeanDifference(
                expected.Crop(new(40 * (i % 12), 40 * (i / 12), 40, 40)), face.PaintPicture(FirstPainted + i, 40, 40));
            Assert.True(difference < 1, $"Paint {i} differs by {difference} levels on average.");
        }
    }

    [Theory]
    [InlineData("BungeeColor-Regular_colr_Windows.ttf", "S", "BungeeColor.expected.png", 0, 29)]
    [InlineData("twemoji_smiley-glyf_colr_1.ttf", "😅", "twemoji_smiley.expected.png", 245, 60)]
    [InlineData("twemoji_smiley-glyf_colr_1.ttf", "😈", "twemoji_smiley.expected.png", 490, 60)]
    public void CorpusGlyphsLookLikeTheirReferences(string font, string text, string picture, int left, int width)
    {
        var reference = Image.Load(TestData.Find($"corpus/misread/fonts/{picture}"));
        var expected = Trim(reference.Crop(new(left, 0, width, reference.Height)));
        var layout = new TextLayout(text, Font.Load(TestData.Find($"corpus/misread/fonts/{font}")));
        var painted = Trim(layout.FaceOf(layout.Glyphs[0]).PaintPicture(layout.Glyphs[0].Id, 256, 256));

        // The references are of unknown size and place, so both are compared coarsely.
        Assert.InRange(MeanDifference(expected.Resize(6, 6), painted.Resize(6, 6)), 0, 12);
    }

    [Theory]
    [InlineData("SVG ", "SVG documents")]
    [InlineData("COLR", "damaged")]
    [InlineData("sbix", "not PNG")]
    public void AFontThatCannotBeColouredWarnsAndDrawsItsOutlines(string table, string cause)
    {
        var name = $"uncoloured-{table.Trim()}.ttf";
        using var log = new LogRecord(name);
        var font = Font.Decode(Write(BoxGlyphs(), extra: (table, new byte[12])), name);
        Assert.Equal(PixelFormat.R8, Assert.Single(GlyphAtlas.CreateStatic(font, "a").Pages).Format);
        Assert.Contains(cause, Assert.Single(log.Messages));
    }

    [Fact]
    public void ALayerInTheTextsColourIsWhiteAndIsReported()
    {
        using var log = new LogRecord("foreground.ttf");
        var face = Font.Decode(WriteFont(Layers(FirstPainted, (Square, TextColor))), "foreground.ttf").Primary;
        Assert.Empty(log.Messages);
        Assert.All(
            [4, 8], side => Assert.Equal(Color.White, face.PaintPicture(FirstPainted, side, side).GetPixel(1, 1)));
        Assert.Contains("white", Assert.Single(log.Messages));
    }

    [Fact, Fuzzed]
    public void DamagedColourTablesAreDrawnOrReported()
    {
        using var log = new LogRecord("mutant-colour.ttf");
        var paint = Composite(
            23, Turned(30, 500, 500, Clipped(Band, Radial(1, 100, 400, 100, 900, 500, 250))),
            Clipped(Square, Sweep(2, 9, 9, 0, 90)));
        var coloured = 0;
        for (var seed = 0; seed < Fuzzing.Runs(400); seed++)
        {
            var random = new Random(seed);
            var (tag, table) = seed % 4 == 0
                ? Layers(FirstPainted, (Square, Red), (Band, Blue))
                : Paints(FirstPainted, paint);
            table[random.Next(table.Length)] = (byte)random.Next(random.Next(2) == 0 ? 36 : 256);
            var font = Font.Decode(WriteFont((tag, table)), "mutant-colour.ttf");
            var atlas = GlyphAtlas.CreateStatic(font, "A", new() { GlyphSize = 16, PageSize = 128 });
            coloured += atlas.Pages.Count(page => page.Format == PixelFormat.Rgba8);
        }

        Assert.True(coloured > 200 && !log.Messages.IsEmpty);
    }

    /// <summary>Three shapes, and then empty glyphs for the characters from A on.</summary>
    private static byte[] WriteFont((string, byte[]) colors, int count = 1)
    {
        Dictionary<int, (int X, int Y)[][]> glyphs = new()
        {
            ['1'] = [Box(0, 0, 1000, 1000)],
            ['2'] = [Box(0, 0, 500, 1000)],
            ['3'] = [Box(250, 250, 1000, 750)],
        };
        for (var i = 0; i < count; i++)
        {
            glyphs['A' + i] = [];
        }

        // A browser takes no font without the last.
        return Write(glyphs, extra: [colors, Palette, ("post", [0, 3, .. new byte[30]])]);
    }

    /// <summary>Each glyph in a cell of 40 pixels, 12 to a row, on black.</summary>
    private static Image DrawInChromium(byte[] font, int count)
    {
        using var folder = new TempFolder();
        var calls = Enumerable.Range(0, count).Select(
            i => $"pen.fillText(String.fromCharCode({'A' + i}), {40 * (i % 12)}, {40 * ((i / 12) + 1)});");
        File.WriteAllText(folder["page.html"], $$"""
            <body style="margin: 0; background: black"><canvas width=480 height=160></canvas><script>
            document.fonts.add(new FontFace('tested', Uint8Array.from(atob('{{Convert.ToBase64String(font)}}'), c => c.charCodeAt(0))));
            const pen = document.querySelector('canvas').getContext('2d');
            pen.font = '40px tested';
            {{string.Concat(calls)}}
            </script>
            """);
        Tool.Run(
            "chromium", "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
            $"--user-data-dir={folder["profile"]}",
            $"--screenshot={folder["shot.png"]}", folder["page.html"]);
        return Image.Load(folder["shot.png"]);
    }

    /// <summary>In levels of 255, without alpha: a premultiplied picture is the same as one on black.</summary>
    private static double MeanDifference(Image expected, Image actual) =>
        expected.Convert(PixelFormat.Rgb8).Pixels.ToArray()
            .Zip(actual.Convert(PixelFormat.Rgb8).Pixels.ToArray(), (a, b) => Math.Abs(a - b)).Average();

    private static Image Trim(Image image)
    {
        var inked = Enumerable.Range(0, image.Width * image.Height).Select(
            i => new Int2(i % image.Width, i / image.Width))
            .Where(point => image.GetPixel(point.X, point.Y).R > 0.3f).ToArray();
        var left = inked.Min(point => point.X);
        var area = new PixelRect(
            left, inked[0].Y, inked.Max(point => point.X) + 1 - left, inked[^1].Y + 1 - inked[0].Y);
        return image.Crop(area).Convert(PixelFormat.Rgb8);
    }
}
