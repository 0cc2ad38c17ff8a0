using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Tests.Imaging;

public class NinePatchTests
{
    private static readonly NinePatch TwoRuns = new(Draw(
        "..#.##..",
        ".abcdef.",
        "#ghijkl#",
        ".mnopqr.",
        "..#.#..."));

    [Fact]
    public void RunsStretchInProportion() =>
        Pictures.AssertSame(Draw("abbcddeef", "ghhijjkkl", "ghhijjkkl", "mnnoppqqr"), TwoRuns.BuildImage(9, 4));

    [Fact]
    public void MinimumSizeDropsTheRuns()
    {
        Assert.Equal(new Int2(3, 2), TwoRuns.MinimumSize);
        Pictures.AssertSame(Draw("acf", "mor"), TwoRuns.BuildImage(3, 2));
    }

    [Fact]
    public void BelowTheMinimumTheRestShrinks() => Pictures.AssertSame(Draw("af", "mr"), TwoRuns.BuildImage(2, 2));

    [Fact]
    public void ContentBoxKeepsItsMargins()
    {
        Assert.Equal(new PixelRect(1, 1, 17, 8), TwoRuns.GetContentBox(20, 10));
        Assert.Equal(new Int2(20, 10), TwoRuns.GetSizeToFit(17, 8));
        Assert.Equal(TwoRuns.MinimumSize, TwoRuns.GetSizeToFit(0, 0));
    }

    [Fact]
    public void DirectionWithNoRunIsPaddedClear()
    {
        var patch = new NinePatch(Draw("..#.", ".ab.", "...."));
        Pictures.AssertSame(Draw("abb", "..."), patch.BuildImage(3, 2));
        Assert.Equal(new PixelRect(0, 0, 3, 2), patch.GetContentBox(3, 2));
    }

    [Fact]
    public void CentreCanBeGivenWithoutMarks() =>
        Pictures.AssertSame(
            Draw("abbc", "deef", "deef"), new NinePatch(Draw("abc", "def"), new(1, 1, 1, 1)).BuildImage(4, 3));

    [Fact]
    public void TooSmallAPictureIsRefused() =>
        Assert.Contains("3x3", Assert.Throws<ArgumentException>(() => new NinePatch(new Image(2, 5))).Message);

    [Fact]
    public void TooltipMatchesIonsPicture() => Pictures.AssertClose(
        OtherDecoders.Stb(File.ReadAllBytes(TestData.Find("corpus/images/ninepatch/ion/tooltip_120x48.png"))),
        NinePatch.Load(TestData.Find("corpus/images/ninepatch/ion/tooltip.9.png")).BuildImage(120, 48), 0);

    [Fact]
    public void AndroidPatchesKeepTheirPictureAtNaturalSize() => Assert.All(Directory.GetFiles(
        TestData.Find("corpus/images/ninepatch/android"), "*.png"), path =>
    {
        var marked = OtherDecoders.Stb(File.ReadAllBytes(path));
        var patch = NinePatch.Load(path);
        var width = marked.Width - 2;
        var height = marked.Height - 2;
        Assert.True(patch.MinimumSize.X < width && patch.MinimumSize.Y < height);
        Pictures.AssertClose(marked.Crop(new(1, 1, width, height)), patch.BuildImage(width, height), 0);
    });

    /// <summary>A dot is clear, a hash is a mark, and each letter is a colour.</summary>
    private static Image Draw(params string[] rows) => Pictures.Rgba(rows[0].Length, [.. string.Concat(rows).SelectMany(letter =>
        new byte[] { (byte)(char.IsLetter(letter) ? letter : 0), 0, 0, (byte)(letter == '.' ? 0 : 255) })]);
}
