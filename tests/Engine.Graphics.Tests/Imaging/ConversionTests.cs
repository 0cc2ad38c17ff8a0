using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Tests.Imaging;

[HotLoops]
public class ConversionTests
{
    [Theory]
    [InlineData(PixelFormat.R8, "FF")]
    [InlineData(PixelFormat.Rg8, "FF33")]
    [InlineData(PixelFormat.Rgb8, "FF3300")]
    [InlineData(PixelFormat.Bgra8, "0033FF99")]
    [InlineData(PixelFormat.Srgba8, "FF330099")]
    [InlineData(PixelFormat.Alpha8, "99")]
    [InlineData(PixelFormat.LuminanceAlpha8, "5B99")]
    [InlineData(PixelFormat.Rgb565, "A0F9")]
    [InlineData(PixelFormat.Rgba4444, "09F3")]
    [InlineData(PixelFormat.Rgba5551, "81F9")]
    [InlineData(PixelFormat.Rgba16, "FFFF333300009999")]
    [InlineData(PixelFormat.Rg16Float, "003C6632")]
    [InlineData(PixelFormat.R32Float, "0000803F")]
    public void OnePixelHasTheStatedBytes(PixelFormat format, string bytes) =>
        Assert.Equal(bytes, Convert.ToHexString(Pictures.Rgba(1, 255, 51, 0, 153).Convert(format).Pixels));

    [Fact]
    public void EveryPairAgreesWithCopyingPixelByPixel()
    {
        var formats =
            Enum.GetValues<PixelFormat>().Where(format => !format.IsCompressed && !format.IsDeviceOnly).ToArray();
        foreach (var (from, to) in formats.SelectMany(from => formats.Select(to => (from, to))))
        {
            var source = Pictures.Noise(37, 2, PixelFormat.Rgba16).Convert(from);
            var expected = new Image(37, 2, to);
            for (var i = 0; i < 74; i++)
            {
                expected.SetPixel(i % 37, i / 37, source.GetPixel(i % 37, i / 37));
            }

            Pictures.AssertClose(expected, source.Convert(to), 0, $"{from} to {to}");
        }
    }

    [Fact]
    public void FloatsAreClampedToFit()
    {
        var image = new Image(1, 1, PixelFormat.Rgba32Float);
        image.SetPixel(0, 0, new(7, -1, float.NaN, 0.5f));
        Assert.Equal([255, 0, 0, 128], image.Convert(PixelFormat.Rgba8).Pixels.ToArray());
    }

    [Fact]
    public void RedIsExtractedFromBlocks() =>
        Assert.Equal(
            [255],
            Pictures.Rgba(1, 255, 0, 255, 255).Convert(PixelFormat.Dxt5).Convert(PixelFormat.R8).Pixels.ToArray());

    [Fact]
    public void MisuseNamesTheValue()
    {
        Assert.Contains("0x4", Assert.Throws<ArgumentOutOfRangeException>(() => new Image(0, 4)).Message);
        Assert.Contains(
            "16 bytes, but 3",
            Assert.Throws<ArgumentException>(() => new Image(2, 2, PixelFormat.Rgba8, new byte[3])).Message);
        Assert.Contains(
            "(2, 0)", Assert.Throws<ArgumentOutOfRangeException>(() => new Image(2, 2).GetPixel(2, 0)).Message);
        Assert.Contains(
            "Dxt1",
            Assert.Throws<InvalidOperationException>(() =>
                new Image(4, 4, PixelFormat.Dxt1).SetPixel(0, 0, Color.Red)).Message);
        Assert.Contains(
            "2x2", Assert.Throws<ArgumentOutOfRangeException>(() => new Image(2, 2).Crop(new(1, 1, 2, 1))).Message);
    }
}
