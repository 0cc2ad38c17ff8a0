using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Tests.Imaging;

public class ConversionTests
{
    private static readonly PixelFormat[] Plain = [.. Enum.GetValues<PixelFormat>().Where(format => !format.IsCompressed && format != PixelFormat.Depth24Stencil8)];

    [Theory]
    [InlineData(PixelFormat.R8, "FF")]
    [InlineData(PixelFormat.Rg8, "FF66")]
    [InlineData(PixelFormat.Rgb8, "FF6600")]
    [InlineData(PixelFormat.Bgra8, "0066FFCC")]
    [InlineData(PixelFormat.Alpha8, "CC")]
    [InlineData(PixelFormat.Luminance8, "7F")]
    [InlineData(PixelFormat.LuminanceAlpha8, "7FCC")]
    [InlineData(PixelFormat.Srgba8, "FF6600CC")]
    [InlineData(PixelFormat.Rgb565, "20FB")]
    [InlineData(PixelFormat.Rgba4444, "0CF6")]
    [InlineData(PixelFormat.Rgba5551, "01FB")]
    [InlineData(PixelFormat.Rgba16, "FFFF66660000CCCC")]
    [InlineData(PixelFormat.Rg16Float, "003C6636")]
    [InlineData(PixelFormat.Rg32Float, "0000803FCDCCCC3E")]
    public void EachFormatHasItsStatedLayout(PixelFormat format, string hex)
    {
        var orange = Pictures.Draw(21, 1, (_, _) => Color.FromBytes(255, 102, 0, 204));
        Assert.Equal(string.Concat(Enumerable.Repeat(hex, 21)), Convert.ToHexString(orange.Convert(format).Pixels));
    }

    [Fact]
    public void EveryPairConvertsAsSinglePixelsDo()
    {
        foreach (var from in Plain)
        {
            var source = Pictures.Noise(23, 2, PixelFormat.Rgba16).Convert(from);
            foreach (var to in Plain)
            {
                Assert.True(Pictures.Draw(23, 2, source.GetPixel, to).Pixels.SequenceEqual(source.Convert(to).Pixels), $"{from} to {to}");
            }
        }
    }

    [Fact]
    public void MissingChannelsAreFilledIn()
    {
        Assert.Equal(new Color(1, 0, 0), new Image(1, 1, PixelFormat.R8, [255]).GetPixel(0, 0));
        Assert.Equal(new Color(0, 0, 0, 0.2f), new Image(1, 1, PixelFormat.Alpha8, [51]).GetPixel(0, 0));
        Assert.Equal(new Color(0.2f, 0.2f, 0.2f, 0.4f), new Image(1, 1, PixelFormat.LuminanceAlpha8, [51, 102]).GetPixel(0, 0));
        Assert.Equal(Color.Blue, new Image(1, 1, PixelFormat.Rgb565, [31, 0]).GetPixel(0, 0));
    }

    [Fact]
    public void FloatsAreKeptOrClamped()
    {
        var image = Pictures.Draw(1, 1, (_, _) => new(-2, 300, float.NaN, 0.5f), PixelFormat.Rgba32Float);
        Assert.Equal(new Color(-2, 300, float.NaN, 0.5f), image.Convert(PixelFormat.Rgba16Float).GetPixel(0, 0));
        Assert.Equal([0, 255, 0, 128], image.Convert(PixelFormat.Rgba8).Pixels.ToArray());
    }

    // Rows that are no multiple of four bytes are easily sheared.
    [Theory]
    [InlineData(PixelFormat.Luminance8)]
    [InlineData(PixelFormat.Alpha8)]
    [InlineData(PixelFormat.Rgb565)]
    [InlineData(PixelFormat.LuminanceAlpha8)]
    [InlineData(PixelFormat.Rgb8)]
    public void UnalignedWidthsRoundTripExactly(PixelFormat format)
    {
        foreach (var width in new[] { 1, 3, 257 })
        {
            var image = Pictures.Noise(width, 5, format);
            Image[] trips =
            [
                image.Convert(PixelFormat.Rgba32Float),
                image.Convert(PixelFormat.Rgba8),
                Image.Decode(image.Encode(), "png"),
                Image.Decode(image.Encode(ImageFileFormat.IonRaw), "raw"),
                Magick.Decode(image.Encode(), "png"),
            ];
            Assert.All(trips, trip => Assert.Equal(image.Pixels, trip.Convert(format).Pixels));
        }
    }

    [Fact]
    public void LargeImagesConvertOnSeveralThreads()
    {
        var image = Pictures.Noise(1001, 613, PixelFormat.Rgb8);
        Assert.Equal(image.Pixels, image.Convert(PixelFormat.Bgra8).Convert(PixelFormat.Rgb16).Convert(PixelFormat.Rgb8).Pixels);
        Assert.Throws<NotSupportedException>(() => image.Convert(PixelFormat.Depth24Stencil8));
    }

    [Fact]
    public void APixelOutsideIsRefused() =>
        Assert.Contains("(2, 0) is outside a 2x3", Assert.Throws<ArgumentOutOfRangeException>(() => new Image(2, 3).GetPixel(2, 0)).Message);
}
