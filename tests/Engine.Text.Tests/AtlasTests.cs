using Engine.Core.Diagnostics;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;
using static Engine.Text.Tests.TestFonts;

namespace Engine.Text.Tests;

public class AtlasTests
{
    private static readonly string Ascii = string.Concat(Enumerable.Range(' ', 95).Select(c => (char)c));

    [Fact]
    public void AFullAtlasAddsPagesAndEarlierGlyphsStayRight()
    {
        var atlas = new GlyphAtlas(new() { PageSize = 128 });
        foreach (var character in Ascii)
        {
            atlas.Add(DejaVu, [character]);
        }

        // The static atlas is painted in one go, on several threads.
        var whole = GlyphAtlas.CreateStatic(DejaVu, Ascii);
        Assert.True(atlas.Pages.Count > 10);
        Assert.Equal(atlas.Pages.Count * 128 * 128, atlas.ByteCount);
        Assert.All(
            Enumerable.Range(0, atlas.GlyphCount),
            i => Assert.Equal(Pixels(whole, whole.Reserve(atlas[i].Face, atlas[i].Id)), Pixels(atlas, i)));
    }

    [Fact]
    public void AGlyphLargerThanAPageIsKeptAtLowerResolution()
    {
        var atlas = new GlyphAtlas(new() { PageSize = 64 });
        atlas.Add(OneGlyph('a', Box(-15000, 0, 15000, 9000)), "a");
        var glyph = atlas[0];
        Assert.True(glyph.Plane.Contains(new(-15, 0)) && glyph.Plane.Contains(new(15, 9)));
        Assert.InRange(atlas.Pages[0].GetPixel(glyph.Cell.Width / 2, glyph.Cell.Height / 2).R, 0.8f, 1);
        Assert.InRange(atlas.Pages[0].GetPixel(0, glyph.Cell.Height / 2).R, 0, 0.1f);
    }

    [Fact]
    public void AStaticAtlasHoldsLigaturesIsCutToFitAndReportsWhatItLacks()
    {
        var font = Font.Decode(Write(BoxGlyphs(), extra: LigatureTable('f', 'i', '#')), "static.ttf");
        var atlas = GlyphAtlas.CreateStatic(font, "i f");
        Assert.Equal(4, atlas.GlyphCount);
        Assert.Equal(GlyphOf('#'), atlas[atlas.Reserve(font.Primary, GlyphOf('#'))].Id);
        Assert.Equal(64, Assert.Single(atlas.Pages).Height);
        var messages = Listen(
            "static.ttf",
            () => Assert.All([1, 2], _ => Assert.Equal(0, atlas[atlas.Reserve(font.Primary, GlyphOf('x'))].Id)));
        Assert.Contains("CreateStatic", Assert.Single(messages));
        Assert.Throws<InvalidOperationException>(() => atlas.Add(font, "x"));
    }

    [Fact]
    public void ColourGlyphsGetAPremultipliedPageOfTheirOwn()
    {
        var picture = new Image(10, 10);
        for (var i = 0; i < 100; i++)
        {
            picture.SetPixel(i % 10, i / 10, i < 50 ? Color.Red : Color.Blue with { A = 0.4f });
        }

        var atlas = new GlyphAtlas();
        atlas.Add(Boxes.WithFallback(Emoji(picture.Encode())), "😀");
        atlas.Add(Boxes, "a");
        Assert.Equal([PixelFormat.Rgba8, PixelFormat.R8], atlas.Pages.Select(page => page.Format));
        Assert.Equal(Color.Red, atlas.Pages[0].GetPixel(30, 10));
        Assert.Equal(Color.FromBytes(0, 0, 102, 102), atlas.Pages[0].GetPixel(30, 55));
    }

    [Fact]
    public void ABrokenColourGlyphIsReportedAndLeftBlank()
    {
        var atlas = new GlyphAtlas();
        Assert.Single(Listen("emoji.ttf", () => atlas.Add(Emoji(new Image(10, 10).Encode()[..40]), "😀")));
        Assert.False(atlas.Pages[0].Pixels.ContainsAnyExcept((byte)0));
    }

    [Fact]
    public void BadSizesAreRefusedByName()
    {
        Assert.Contains(
            "Padding must be from 1 to 64",
            Assert.Throws<ArgumentOutOfRangeException>(() => new AtlasOptions { Padding = 0 }).Message);
        Assert.Throws<ArgumentException>(() => new GlyphAtlas(new() { PageSize = 64, Padding = 32 }));
    }

    internal static Font Emoji(byte[] png) =>
        Font.Decode(Write(new() { [0x1F600] = [] }, extra: BitmapTable(png)), "emoji.ttf");

    internal static List<string> Listen(string word, Action action)
    {
        var messages = new List<string>();
        void Note(LogLevel level, string message)
        {
            if (message.Contains(word, StringComparison.Ordinal))
            {
                messages.Add(message);
            }
        }

        Log.Written += Note;
        try
        {
            action();
        }
        finally
        {
            Log.Written -= Note;
        }

        return messages;
    }

    private static byte[] Pixels(GlyphAtlas atlas, int index) =>
        atlas.GetPage(atlas[index].Page).Image.Crop(atlas[index].Cell).Pixels.ToArray();
}
