using Game.Sample.Viewers;

namespace EndToEnd.Tests;

public class TextTests
{
    [Theory, BothBackends]
    public void TheTextExampleCoversIonsPicture(Backend backend)
    {
        var reference = Image.Load(TestData.Find("ion/guide/text.png"));
        var ours = Samples.Example("text", backend, 800, options: new() { Font = TestData.Find("ion/guide/bear.ttf") });
        var pairs = Ink(reference).Zip(Ink(ours)).ToList();
        var overlap =
            (double)pairs.Count(pair => pair.First && pair.Second) / pairs.Count(pair => pair.First || pair.Second);
        TestContext.Current.TestOutputHelper.WriteLine($"Intersection over union: {overlap:F3}");
        Assert.InRange(overlap, 0.85, 1);
    }

    [Theory, BothBackends]
    public void TheFontViewerFramesItsSpecimen(Backend backend)
    {
        var path = Font.Default.ToString();
        var ink = Ink(Samples.Photograph(backend, 300, 400, 1, app => Viewer.For(path)(app, new()))).ToArray();
        var columns = Enumerable.Range(0, ink.Length).Where(i => ink[i]).Select(i => i % 300).ToList();
        Assert.InRange(columns.Min(), 1, 15);
        Assert.InRange(columns.Max(), 285, 298);
    }

    [Fact]
    public void ViewingAFontOfAnotherFormatNamesTheFileAndTheFormat()
    {
        using var folder = new TempFolder();
        var path = folder["web.bin"];
        File.WriteAllBytes(path, [.. "wOF2"u8, .. new byte[60]]);
        var outcome = Command.Sample("view", path, "--headless").Run();
        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches("web.bin.*WOFF2", outcome.Errors);
    }

    private static IEnumerable<bool> Ink(Image picture)
    {
        var background = picture.GetPixel(0, 0);
        return Enumerable.Range(0, picture.Width * picture.Height)
            .Select(i => picture.GetPixel(i % picture.Width, i / picture.Width) != background);
    }
}
