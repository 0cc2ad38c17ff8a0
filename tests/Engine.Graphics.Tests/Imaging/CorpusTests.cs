using System.Globalization;
using System.Text.RegularExpressions;
using Engine.Graphics.Imaging;
using StbImageSharp;

namespace Engine.Graphics.Tests.Imaging;

public class CorpusTests
{
    [Theory]
    [InlineData("png", "*.png", 0)]
    [InlineData("ninepatch", "*.png", 0)]
    [InlineData("psd", "*.psd", 1)]
    [InlineData("bmp", "*.bmp", 1)]
    [InlineData("hdr", "*.hdr", 1)]
    public void LosslessFilesMatchImageMagick(string folder, string pattern, int levels)
    {
        var paths = Files(folder, pattern);
        foreach (var (path, expected) in paths.Zip(OtherDecoders.Magick(paths)))
        {
            Pictures.AssertClose(expected, Image.Load(path).Convert(PixelFormat.Rgba16), levels, path);
        }
    }

    [Fact]
    public void JpegFilesMatchImageMagick()
    {
        var paths =
            Files("jpeg", "*.jpg").Where(path => !path.Contains("Landscape", StringComparison.Ordinal)).ToArray();
        foreach (var (path, expected) in paths.Zip(OtherDecoders.Magick(paths, "-colorspace", "sRGB")))
        {
            Pictures.AssertClose(expected, Image.Load(path), 3, path);
        }
    }

    [Fact]
    public void EveryExifOrientationComesOutUpright()
    {
        var paths = Files("jpeg/exif", "*.jpg");
        foreach (var (path, expected) in paths.Zip(
            OtherDecoders.Magick(paths, "-auto-orient", "+repage", "-crop", "300x200+700+500", "+repage")))
        {
            var image = Image.Load(path);
            Assert.Equal((1800, 1200), (image.Width, image.Height));
            Pictures.AssertClose(expected, image.Crop(new(700, 500, 300, 200)), 3, path);
        }
    }

    [Theory]
    [InlineData("png/expected", "*.png", @"expected[/\\]", "", 0)]
    [InlineData("tga", "*.tga", @"_[bt]l_r..\.tga$", ".png", 0)]
    [InlineData("pic", "*.pic", @"(-uncompressed)?\.pic$", ".png", 0)]
    [InlineData("compressed/dds", "*.dds", @"\.dds$", ".png", 1)]
    public void FilesMatchTheirExpectedPictures(
        string folder, string pattern, string part, string replacement, int levels)
    {
        foreach (var path in Files(folder, pattern))
        {
            var twin = Regex.Replace(path, part, replacement);
            var (file, expected) = folder == "png/expected" ? (twin, path) : (path, twin);
            Pictures.AssertClose(OtherDecoders.Stb(File.ReadAllBytes(expected)), Image.Load(file), levels, file);
        }
    }

    [Fact]
    public void GifFramesAndDelaysMatchTheirDescriptions()
    {
        foreach (var path in Files("gif", "*.conf"))
        {
            var text = File.ReadAllText(path);
            string[] Values(string key) =>
            [
                .. Regex.Matches(text, $@"^{key} = (\S+)", RegexOptions.Multiline)
                    .Select(match => match.Groups[1].Value),
            ];
            var file = ImageFile.Load(Path.ChangeExtension(path, "gif"));
            Assert.Equal(
                Values("pixels").Select(name => File.ReadAllBytes(Path.Combine(Path.GetDirectoryName(path), name))),
                file.Layers.Select(frame => frame.Pixels.ToArray()));
            Assert.Equal(
                Values("delay")
                    .DefaultIfEmpty("0")
                    .Select(delay => TimeSpan.FromMilliseconds(10 * int.Parse(delay, CultureInfo.InvariantCulture))),
                file.FrameDelays);
            Assert.Equal(Values("loop-count")[0] == "infinite" ? int.MaxValue : 0, file.RepeatCount);
        }
    }

    [Theory]
    [InlineData("image1.hdr")]
    [InlineData("scale.hdr")]
    public void HdrFilesMatchStbAsFloats(string name)
    {
        var file = File.ReadAllBytes(TestData.Find("corpus/images/hdr/" + name));
        Assert.Equal(
            ImageResultFloat.FromMemory(file, ColorComponents.RedGreenBlue).Data,
            Image.Decode(file, name).Data.Read<float>());
    }

    [Theory]
    [InlineData("BC1", PixelFormat.Dxt1, 43)]
    [InlineData("BC3", PixelFormat.Dxt5, 43)]
    [InlineData("ETC1_RGB", PixelFormat.Etc1, 40)]
    [InlineData("PVRTCI_2bpp_RGB", PixelFormat.Pvrtc2Bpp, 42)]
    [InlineData("PVRTCI_2bpp_RGBA", PixelFormat.Pvrtc2Bpp, 41)]
    [InlineData("PVRTCI_4bpp_RGBA", PixelFormat.Pvrtc4Bpp, 45)]
    public void Ktx2FilesShowTheirSourcePicture(string name, PixelFormat format, double decibels)
    {
        var source =
            OtherDecoders.Stb(File.ReadAllBytes(TestData.Find("corpus/images/compressed/ktx2/ferris_512.png")));
        var image = Image.Load(TestData.Find($"corpus/images/compressed/ktx2/{name}.ktx2"));
        Assert.Equal(format, image.Format);

        // The tool that made all but the ETC1 file stored linear light.
        source = format == PixelFormat.Etc1 ? source : source.SrgbToLinear();

        // The tools disagree on the colour of what is clear, so only what is opaque counts.
        var shown = image.Convert(PixelFormat.Rgba8);
        for (var at = 0; at < source.Pixels.Length; at += 4)
        {
            if (source.Pixels[at + 3] < 255)
            {
                source.Pixels.Slice(at, 4).CopyTo(shown.Data.Write<byte>(at, 4));
            }
        }

        Pictures.AssertPsnr(source, shown, decibels, name);
    }

    [Fact]
    public void PvrFilesHoldWholeMipChains()
    {
        foreach (var path in Files("compressed/pvr-pkm", "*.pvr"))
        {
            var levels = ImageFile.Load(path).Levels;
            Assert.Equal(
                Enumerable.Range(0, 11).Select(level => (1024 >> level, Math.Max(1, 512 >> level))),
                levels.Select(level => (level[0].Width, level[0].Height)));
            Pictures.AssertPsnr(levels[0][0].Convert(PixelFormat.Rgba8).Halve(), levels[1][0], 27, path);
        }
    }

    private static string[] Files(string folder, string pattern)
    {
        var paths = Directory.GetFiles(TestData.Find("corpus/images/" + folder), pattern, SearchOption.AllDirectories);
        Assert.NotEmpty(paths);
        return [.. paths.Order(StringComparer.Ordinal)];
    }
}
