using System.Text;
using System.Text.RegularExpressions;
using Engine.Core.Data;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Assets;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Text.Tests;

/// <summary>
/// The font has 8 pixels to the em. Its L is 3 by 4 and stands on the baseline, a pixel from the pen; its space is a
/// blank pixel.
/// </summary>
public sealed class BitmapFontTests : IDisposable
{
    private const string Description = """
        info face="Tiny Sans" size=-8 bold=0 charset="" padding=0,0,0,0
        common lineHeight=10 base=7 scaleW=8 scaleH=4 pages=1 packed=0
        page id=0 file="pages/my page.png"
        chars count=2
        char id=76   x=1 y=0 width=3 height=4 xoffset=1 yoffset=3 xadvance=5 page=0 chnl=15
        char id=32   x=6 y=0 width=1 height=1 xoffset=0 yoffset=0 xadvance=3 page=0 chnl=15
        kernings count=1
        kerning first=76 second=32 amount=-1
        """;

    private readonly TempFolder _folder = new();

    public BitmapFontTests()
    {
        Directory.CreateDirectory(_folder["fonts/pages"]);
        SavePage(Color.White, Color.Transparent);
    }

    public static TheoryData<string> Forms => ["text", "utf-16", "xml", "binary"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void EveryFormGivesTheSameMeasures(string form)
    {
        var font = Load(Encode(form));
        Assert.Equal(("Tiny Sans", 7 / 8f, 3 / 8f, 10 / 8f), (font.Family, font.Ascent, font.Descent, font.LineHeight));
        var glyphs = new TextLayout("L Lж", font, 8).Glyphs.ToArray();
        Assert.Equal([0, 4, 7, 12], glyphs.Select(glyph => glyph.Position.X));
        Assert.Equal(new TextBounds(new(1, 0), new(4, 4)), glyphs[0].Ink);
        Assert.Equal([true, false, true, true], glyphs.Select(glyph => glyph.HasInk));
    }

    [Theory, BothBackends]
    public void PixelsAreExactAtTheFontsOwnSizeAndTakeTheLabelsColour(Backend backend) => LabelStage.Run(
        backend, stage =>
    {
        var label = new Label(
            "L")
        { Font = Load(Encode("text")), Size = 8, Color = Color.Red, Layout = LayoutOptions.Default };
        stage.World.Create(label, Transform.At(10, 10, 0));
        SavePage(Color.Green, Color.Transparent);
        stage.World.Create(
            label with { Font = Load(Encode("text")), Size = 64, Color = Color.White }, Transform.At(40, 40, 0));
        var picture = stage.Draw();
        Assert.Equal(6, LabelStage.Sum(picture), 0.1);
        LabelStage.Expect(picture, (11, 13, Color.Red), (13, 10, Color.Red), (12, 11, Color.Black));
        LabelStage.Expect(picture, (49, 70, Color.Green), (70, 41, Color.Green), (58, 50, Color.Black));
    });

    [Theory]
    [InlineData("white on black")]
    [InlineData("black on clear")]
    [InlineData("packed")]
    public void OtherKindsOfPageGiveTheSameShapes(string kind)
    {
        byte[] FieldOf(string description) =>
            GlyphAtlas.CreateStatic(Load(Encoding.UTF8.GetBytes(description)), "L").Pages[0].Pixels.ToArray();
        var expected = FieldOf(Description);
        var (ink, paper) = kind switch
        {
            "white on black" => (Color.White, Color.Black),
            "black on clear" => (Color.Black, Color.Transparent),
            _ => (Color.Green, Color.Red),
        };
        SavePage(ink, paper);
        Assert.Equal(
            expected,
            FieldOf(
                kind == "packed"
                    ? Description.Replace("packed=0", "packed=1").Replace("chnl=15", "chnl=2")
                    : Description));
    }

    [Fact]
    public void FaintStrokesOfASmoothedFontSurvive()
    {
        SavePage(Color.White with { A = 0.4f }, Color.Transparent);
        var atlas = new GlyphAtlas(new() { GlyphSize = 256, PageSize = 256 });
        atlas.Add(Load(Encode("text")), "L");
        var area = atlas.Pages[0].Pixels.ToArray().Count(texel => texel > 127) / (32.0 * 32);
        Assert.Equal(6 * 0.4, area, 0.3);
    }

    [Theory]
    [InlineData("my page", "absent", "page 'pages/absent.png' cannot be read")]
    [InlineData("pages/", "../", "outside")]
    [InlineData("x=1 ", "x=6 ", "does not fit its 8x4 page")]
    [InlineData("page id=0", "page id=1", "does not list")]
    [InlineData("xadvance=5", "xadvance=wide", "line 5, xadvance")]
    [InlineData("count=2", "count=90", "truncated")]
    [InlineData("kernings", "distanceField", "not supported")]
    public void ABadDescriptionIsNamedWithItsCause(string good, string bad, string cause)
    {
        var error = Assert.Throws<InvalidDataException>(
            () => Load(Encoding.UTF8.GetBytes(Description.Replace(good, bad))));
        Assert.Contains("tiny.fnt'", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void ALibraryLoadsItByNameButBytesAloneCannot()
    {
        Load(Encode("text"));
        using var world = new Core.Ecs.World().UseText();
        world.Assets.Source = AssetSource.Folder(_folder.Root);
        Assert.Equal("Tiny Sans", world.Assets.Load<Font>("fonts/tiny.fnt").Family);
        Assert.Contains(
            "Font.Load", Assert.Throws<InvalidDataException>(() => Font.Decode(Encode("text"), "tiny.fnt")).Message);
    }

    [Theory, Fuzzed]
    [MemberData(nameof(Forms))]
    public void DamagedDescriptionsAreRefusedOrDrawn(string form)
    {
        var drawn = 0;
        for (var seed = 0; seed < Fuzzing.Runs(300); seed++)
        {
            var random = new Random(seed);
            var file = Encode(form);
            file[random.Next(file.Length)] = random.Next(2) == 0
                ? (byte)random.Next(256)
                : random.GetItems("-09e. \0"u8, 1)[0];
            var length = seed % 5 == 0 ? random.Next(file.Length) : file.Length;
            var error = Record.Exception(
                () => GlyphAtlas.CreateStatic(Load(file[..length]), "L ж", new() { PageSize = 64 }));
            Assert.True(
                error is null
                    || (error is InvalidDataException && error.Message.Contains("tiny.fnt'", StringComparison.Ordinal)),
                    $"{seed}: {error}");
            drawn += error is null ? 1 : 0;
        }

        Assert.InRange(drawn, 30, Fuzzing.Runs(300) - 30);
    }

    private static byte[] Encode(string form) => form switch
    {
        "text" => Encoding.UTF8.GetBytes(Description),
        "utf-16" => Encoding.Unicode.GetBytes($"\uFEFF{Description.ReplaceLineEndings("\r\n")}"),
        "xml" => Encoding.UTF8.GetBytes(AsXml()),
        _ =>
        [
            .. "BMF\u0003"u8,
            .. Block(1, [.. Shorts(-8), .. new byte[12], .. "Tiny Sans\0"u8]),
            .. Block(2, [.. Shorts(10, 7, 8, 4, 1), .. new byte[5]]),
            .. Block(3, [.. "pages/my page.png\0"u8]),
            .. Block(4, [.. Shorts(76, 0, 1, 0, 3, 4, 1, 3, 5), 0, 15, .. Shorts(32, 0, 6, 0, 1, 1, 0, 0, 3), 0, 15]),
            .. Block(5, Shorts(76, 0, 32, 0, -1)),
        ],
    };

    private static string AsXml()
    {
        var elements = Regex.Replace(Description, "=([^\"\\s]+)", "=\"$1\"").Split('\n').Select(line => $"<{line}/>");
        return $"<?xml version='1.0'?>\n<font>{string.Join('\n', elements)}</font>";
    }

    private static byte[] Shorts(params short[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Block(byte type, byte[] data) => [type, .. BitConverter.GetBytes(data.Length), .. data];

    private Font Load(byte[] description)
    {
        File.WriteAllBytes(_folder["fonts/tiny.fnt"], description);
        return Font.Load(_folder["fonts/tiny.fnt"]);
    }

    private void SavePage(Color ink, Color paper)
    {
        var page = new Image(8, 4);
        for (var i = 0; i < 32; i++)
        {
            var (y, x) = Math.DivRem(i, 8);
            page.SetPixel(x, y, x == 1 || (y == 3 && x is 2 or 3) ? ink : paper);
        }

        page.Save(_folder["fonts/pages/my page.png"]);
    }
}
