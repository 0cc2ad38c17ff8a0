using Engine.Graphics.Imaging;

namespace Engine.Graphics.Tests.Imaging;

[HotLoops]
public class OperationTests
{
    private static readonly Image Six = Pictures.Grey(3, 1, 2, 3, 4, 5, 6);

    [Fact]
    public void FlipsTurnsAndCropsMovePixels()
    {
        Pictures.AssertSame(Pictures.Grey(3, 4, 5, 6, 1, 2, 3), Six.FlipVertically());
        Pictures.AssertSame(Pictures.Grey(3, 3, 2, 1, 6, 5, 4), Six.FlipHorizontally());
        Pictures.AssertSame(Pictures.Grey(2, 4, 1, 5, 2, 6, 3), Six.RotateClockwise());
        Pictures.AssertSame(Pictures.Grey(3, 6, 5, 4, 3, 2, 1), Six.RotateClockwise(2));
        Pictures.AssertSame(Pictures.Grey(2, 3, 6, 2, 5, 1, 4), Six.RotateClockwise(-1));
        Pictures.AssertSame(Six, Six.RotateClockwise(4));
        Pictures.AssertSame(Pictures.Grey(2, 5, 6), Six.Crop(new(1, 1, 2, 1)));
    }

    [Theory]
    [InlineData(PixelFormat.Rgb565)]
    [InlineData(PixelFormat.Rgb8)]
    [InlineData(PixelFormat.Rgb16)]
    [InlineData(PixelFormat.Rgb32Float)]
    [InlineData(PixelFormat.Rgba32Float)]
    public void TurningKeepsWholePixels(PixelFormat format)
    {
        var source = Pictures.Scene(70, 37, format);
        var turned = source.RotateClockwise();
        Assert.All(
            Enumerable.Range(0, 70 * 37),
            i => Assert.Equal(source.GetPixel(i % 70, i / 70), turned.GetPixel(36 - (i / 70), i % 70)));
    }

    [Theory]
    [InlineData(ResizeFilter.Linear, "Triangle", 41, 150)]
    [InlineData(ResizeFilter.Cubic, "Catrom", 150, 41)]
    [InlineData(ResizeFilter.Box, "Box", 30, 20)]
    [InlineData(ResizeFilter.Nearest, "Point", 270, 180)]
    public void ResizeMatchesImageMagick(ResizeFilter filter, string theirs, int width, int height)
    {
        using var folder = new TempFolder();
        var source = Pictures.Scene(90, 60);
        source.Save(folder["source.png"]);
        var expected =
            OtherDecoders.Magick([folder["source.png"]], "-filter", theirs, "-resize", $"{width}x{height}!")[0];
        Pictures.AssertClose(expected, source.Resize(width, height, filter), 1);
    }

    [Fact]
    public void HalvingAnOddSizeCountsEveryPixel() =>
        Pictures.AssertSame(Pictures.Grey(1, 30), Pictures.Grey(3, 0, 0, 90).Halve());

    [Fact]
    public void SrgbIsMixedInLinearLight()
    {
        var stripes = Pictures.Grey(2, 0, 255);
        Assert.Equal(128, stripes.Halve().Pixels[0]);
        Assert.Equal(188, stripes.BuildMipChain(srgb: true)[1].Pixels[0]);
        Assert.Equal(188, stripes.Convert(PixelFormat.Srgb8).Halve().Pixels[0]);
    }

    [Fact]
    public void HiddenColoursLeaveNoFringe()
    {
        var edge = Pictures.Rgba(2, 255, 0, 0, 255, 0, 255, 0, 0);
        Pictures.AssertSame(Pictures.Rgba(1, 255, 0, 0, 128), edge.BuildMipChain()[1]);
        Pictures.AssertSame(Pictures.Rgba(1, 128, 128, 0, 128), edge.Halve(weightByAlpha: false));
    }

    [Theory]
    [InlineData(PixelFormat.Rgb8, 20, 5)]
    [InlineData(PixelFormat.Dxt1, 20, 5)]
    [InlineData(PixelFormat.Dxt5, 20, 5)]
    [InlineData(PixelFormat.Etc1, 20, 5)]
    [InlineData(PixelFormat.Pvrtc2Bpp, 16, 16)]
    public void MipChainKeepsItsFormatDownToOnePixel(PixelFormat format, int width, int height)
    {
        var source = Pictures.Scene(width, height);
        var chain = source.Convert(format).BuildMipChain();
        Assert.Equal(
            Enumerable.Range(0, 5).Select(level => (width >> level, Math.Max(1, height >> level), format)),
            chain.Select(level => (level.Width, level.Height, level.Format)));
        Pictures.AssertPsnr(source.Halve(), chain[0].Halve(), 24);
        Pictures.AssertClose(source.Resize(1, 1, ResizeFilter.Box), chain[^1], 8);
    }

    [Fact]
    public void PremultiplyHasAnInverse()
    {
        var straight = Pictures.Rgba(2, 255, 100, 0, 51, 9, 9, 9, 255);
        Pictures.AssertSame(Pictures.Rgba(2, 51, 20, 0, 51, 9, 9, 9, 255), straight.Premultiply());
        Pictures.AssertSame(straight, straight.Premultiply().Unpremultiply());
        Pictures.AssertSame(Pictures.Rgba(1, 5, 6, 7, 0), Pictures.Rgba(1, 5, 6, 7, 0).Unpremultiply());
    }

    [Fact]
    public void SrgbCurveGoesBothWays()
    {
        Pictures.AssertSame(Pictures.Grey(3, 0, 188, 255), Pictures.Grey(3, 0, 128, 255).LinearToSrgb());
        Pictures.AssertSame(Pictures.Grey(3, 0, 128, 255), Pictures.Grey(3, 0, 188, 255).SrgbToLinear());
    }
}
