using BCnEncoder.Decoder;
using BCnEncoder.Shared;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Tests.Imaging;

public class EncodingTests
{
    public static MatrixTheoryData<int, PixelFormat> OddRows =>
        new([1, 3, 257], [PixelFormat.Luminance8, PixelFormat.LuminanceAlpha8, PixelFormat.Rgb8, PixelFormat.Rgba8]);

    [Theory]
    [MemberData(nameof(OddRows))]
    public void OddWidthsSurvivePngExactly(int width, PixelFormat format)
    {
        var source = Pictures.Noise(width, 5, format);
        var file = source.Encode();
        Pictures.AssertClose(source, OtherDecoders.Stb(file), 0);
        Pictures.AssertSame(source, Image.Decode(file, "odd"));
    }

    [Fact]
    public void LibpngReadsDeepAndLargeFiles()
    {
        using var folder = new TempFolder();
        Image[] sources =
        [
            Pictures.Noise(33, 9, PixelFormat.Rgb16),
            Pictures.Noise(600, 500, PixelFormat.Rgba8),
            Pictures.Scene(700, 601),
        ];
        for (var i = 0; i < sources.Length; i++)
        {
            sources[i].Save(folder[$"{i}.png"]);
            Pictures.AssertClose(sources[i], OtherDecoders.Magick([folder[$"{i}.png"]])[0], 0);
            Pictures.AssertSame(sources[i], Image.Load(folder[$"{i}.png"]));
        }
    }

    [Theory]
    [InlineData(50, 33)]
    [InlineData(90, 41)]
    [InlineData(100, 51)]
    public void LibjpegReadsJpegAtItsQuality(int quality, double decibels)
    {
        using var folder = new TempFolder();
        var source = Pictures.Scene(256, 256);
        source.Save(folder["scene.jpg"], quality);
        Pictures.AssertPsnr(source, OtherDecoders.Magick([folder["scene.jpg"]])[0], decibels, $"JPEG {quality}");
    }

    [Theory]
    [InlineData(PixelFormat.Dxt1, CompressionFormat.Bc1WithAlpha, PixelFormat.Rgb8, 37)]
    [InlineData(PixelFormat.Dxt3, CompressionFormat.Bc2, PixelFormat.Rgba8, 36)]
    [InlineData(PixelFormat.Dxt5, CompressionFormat.Bc3, PixelFormat.Rgba8, 38)]
    public void AnotherDecoderReadsDxtBlocks(
        PixelFormat format, CompressionFormat theirs, PixelFormat plain, double decibels)
    {
        var source = Pictures.Scene(253, 255, plain);
        var blocks = source.Convert(format);
        var decoded = Pictures.Rgba(
            253,
            [
                .. new BcDecoder()
                    .DecodeRaw(blocks.Pixels.ToArray(), 253, 255, theirs)
                    .SelectMany(pixel => new[] { pixel.r, pixel.g, pixel.b, pixel.a }),
            ]);
        Pictures.AssertPsnr(source, decoded, decibels, $"{format}");
        Pictures.AssertClose(decoded, blocks, 1);
    }

    [Theory]
    [InlineData(PixelFormat.Etc1, PixelFormat.Rgb8, 37)]
    [InlineData(PixelFormat.Pvrtc2Bpp, PixelFormat.Rgb8, 35)]
    [InlineData(PixelFormat.Pvrtc2Bpp, PixelFormat.Rgba8, 32)]
    [InlineData(PixelFormat.Pvrtc4Bpp, PixelFormat.Rgb8, 38)]
    [InlineData(PixelFormat.Pvrtc4Bpp, PixelFormat.Rgba8, 34)]
    public void BlocksDecodeCloseToTheirSource(PixelFormat format, PixelFormat plain, double decibels)
    {
        var source = Pictures.Scene(256, 256, plain);
        var blocks = source.Convert(format);
        Pictures.AssertPsnr(source, blocks, decibels, $"{format} of {plain}");
        Assert.Equal(blocks.Convert(PixelFormat.Rgba8).GetPixel(201, 54), blocks.GetPixel(201, 54));
    }

    [Fact]
    public void Dxt1KeepsCutOuts()
    {
        var blocks = Pictures.Rgba(2, 255, 0, 0, 255, 0, 255, 0, 0).Convert(PixelFormat.Dxt1);
        Assert.Equal((Color.Red, Color.Transparent), (blocks.GetPixel(0, 0), blocks.GetPixel(1, 0)));
    }

    [Theory]
    [InlineData(4, 4)]
    [InlineData(16, 8)]
    [InlineData(24, 24)]
    public void PvrtcSaysWhichSizesItTakes(int width, int height) =>
        Assert.Contains(
            "power-of-two square of 8",
            Assert.Throws<ArgumentException>(() => new Image(width, height).Convert(PixelFormat.Pvrtc2Bpp)).Message);

    [Fact]
    public void FailedSaveLeavesTheOldFileWhole()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["old.jpg"], "old");
        Assert.Throws<NotSupportedException>(() => new Image(70_000, 1).Save(folder["old.jpg"]));
        Assert.Equal([folder["old.jpg"]], Directory.GetFiles(folder.Root));
        Assert.Equal("old", File.ReadAllText(folder["old.jpg"]));
    }

    [Fact]
    public void SaveRefusesAnUnknownExtensionOrQuality()
    {
        Assert.Contains(
            ".png", Assert.Throws<ArgumentException>(() => SampleFiles.Picture.Save("picture.webp")).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => SampleFiles.Picture.Encode(ImageFileFormat.Jpeg, quality: 0));
    }
}
