using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Tests.Imaging;

[HotLoops]
public class DecodingTests
{
    public static TheoryData<string> LosslessFormats => [.. SampleFiles.Lossless.Keys];

    [Theory]
    [MemberData(nameof(LosslessFormats))]
    public void ContentDecidesTheFormat(string format) =>
        Pictures.AssertClose(SampleFiles.Picture, Image.Decode(SampleFiles.Lossless[format], "misnamed.jpg"), 0);

    [Theory]
    [InlineData("png", "-interlace PNG")]
    [InlineData("png", "-colors 16 -interlace PNG")]
    [InlineData("png", "-colorspace Gray")]
    [InlineData("bmp", "-define bmp:format=bmp4")]
    [InlineData("bmp", "-alpha off -colors 200 -compress RLE")]
    [InlineData("tga", "-compress RLE -orient TopLeft")]
    [InlineData("psd", "-alpha off -compress RLE")]
    [InlineData("psd", "-alpha off -depth 16")]
    [InlineData("psb", "-alpha off -compress RLE")]
    [InlineData("gif", "-interlace GIF")]
    [InlineData("dds", "-define dds:compression=none")]
    public void ReadsWhatImageMagickWrites(string extension, string options)
    {
        using var folder = new TempFolder();
        var path = WriteWithMagick(folder, Pictures.Scene(67, 45, PixelFormat.Rgba8), extension, options);
        Pictures.AssertClose(
            OtherDecoders.Magick([path])[0].Premultiply(),
            Image.Load(path).Convert(PixelFormat.Rgba16).Premultiply(),
            0);
    }

    [Theory]
    [InlineData(67, 45, "-sampling-factor 1x1")]
    [InlineData(67, 45, "-sampling-factor 2x1")]
    [InlineData(67, 45, "-sampling-factor 1x2")]
    [InlineData(67, 45, "-sampling-factor 2x2")]
    [InlineData(67, 45, "-sampling-factor 4x1")]
    [InlineData(1, 1, "-sampling-factor 2x2 -type TrueColor")]
    [InlineData(67, 45, "-sampling-factor 2x2 -interlace JPEG")]
    [InlineData(67, 45, "-sampling-factor 2x2 -colorspace Gray")]
    [InlineData(67, 45, "-quality 100 -interlace JPEG")]
    [InlineData(67, 45, "-quality 3")]
    [InlineData(700, 601, "-sampling-factor 2x2")]
    [InlineData(700, 601, "-sampling-factor 2x2 -interlace JPEG")]
    public void JpegMatchesLibjpeg(int width, int height, string options)
    {
        using var folder = new TempFolder();
        var path = WriteWithMagick(folder, Pictures.Scene(width, height), "jpg", options);
        Pictures.AssertClose(OtherDecoders.Magick([path])[0], Image.Load(path), 3);
    }

    [Fact]
    public void CmykJpegBecomesRgb()
    {
        using var folder = new TempFolder();
        var source = Pictures.Scene(67, 45);
        Pictures.AssertPsnr(
            source, Image.Load(WriteWithMagick(folder, source, "jpg", "-colorspace CMYK -quality 98")), 40);
    }

    [Fact]
    public void SixteenBitPngKeepsEveryBit()
    {
        using var folder = new TempFolder();
        var source = Pictures.Noise(33, 9, PixelFormat.Rgba16);
        File.WriteAllBytes(folder["pixels"], source.Pixels);
        OtherDecoders.RunMagick(
            "-size", "33x9", "-depth", "16", "-endian", "LSB", "rgba:" + folder["pixels"], folder["deep.png"]);
        Pictures.AssertSame(source, Image.Load(folder["deep.png"]));
    }

    [Theory]
    [InlineData(1, new byte[] { 0, 1, 0, 1 })]
    [InlineData(2, new byte[] { 1, 0, 1, 0 })]
    [InlineData(6, new byte[] { 0, 0, 1, 1 })]
    [InlineData(8, new byte[] { 1, 1, 0, 0 })]
    public void ExifOrientationIsApplied(byte orientation, byte[] brightCorners)
    {
        var plain = Pictures.Grey(2, 0, 255).Resize(32, 16, ResizeFilter.Nearest).Encode(ImageFileFormat.Jpeg);
        byte[] exif =
        [
            0xFF, 0xE1, 0, 34, .. "Exif\0\0MM\0*"u8, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation,
            .. new byte[6],
        ];
        var image = Image.Decode([.. plain[..2], .. exif, .. plain[2..]], "photo.jpg");
        Assert.Equal(orientation > 4 ? 16 : 32, image.Width);
        Assert.Equal(
            brightCorners,
            image.Convert(PixelFormat.R8).Resize(2, 2, ResizeFilter.Nearest).Pixels
                .ToArray()
                .Select(value => (byte)(value / 128)));
    }

    [Theory]
    [InlineData(0, PixelFormat.Rgba8, 4)]
    [InlineData(1, PixelFormat.Rgb565, 2)]
    [InlineData(2, PixelFormat.Rgba4444, 2)]
    [InlineData(3, PixelFormat.Alpha8, 1)]
    public void IonRawReadsBothByteOrders(byte code, PixelFormat format, int pixelBytes)
    {
        var source = Pictures.Noise(3, 2, format);
        byte[] little = [0x89, .. "RAW"u8, 1, 0, code, 0, .. SampleFiles.Words(3, 2), .. source.Pixels];
        byte[] big =
        [
            0x89, .. "RAW"u8, 0, 1, 0, code, .. SampleFiles.BigWords(3, 2),
            .. source.Pixels.ToArray().Chunk(pixelBytes).SelectMany(Enumerable.Reverse),
        ];
        Pictures.AssertSame(source, Image.Decode(little, "little"));
        Pictures.AssertSame(source, Image.Decode(big, "big"));
        Assert.Equal(little, source.Encode(ImageFileFormat.IonRaw));
    }

    [Fact]
    public void HdrKeepsValuesAboveOne() =>
        Assert.Equal(new Color(4, 2, 3 / 32f), Image.Decode(SampleFiles.All["hdr"], "sky").GetPixel(3, 0));

    [Fact]
    public void GifFramesAreWholePicturesWithDelays()
    {
        var file = ImageFile.Decode(SampleFiles.All["gif"], "dots");
        Assert.Equal(ImageFileKind.Animation, file.Kind);
        Assert.Equal([50, 200], file.FrameDelays.Select(delay => delay.TotalMilliseconds));
        Pictures.AssertSame(Pictures.Rgba(2, 255, 0, 0, 255, 0, 0, 0, 0), file.Layers[0]);
        Pictures.AssertSame(Pictures.Rgba(2, 255, 0, 0, 255, 0, 0, 255, 255), file.Layers[1]);
    }

    [Fact]
    public void DdsCubeGivesEachFaceItsMipLevels()
    {
        byte[] faces =
        [
            .. Enumerable.Range(0, 6).SelectMany(face => Enumerable.Repeat((byte)face, 4).Append((byte)(10 + face))),
        ];
        var file = ImageFile.Decode(SampleFiles.Dds(61, 2, 2, faces, levels: 2, cube: true), "sky");
        Assert.Equal(ImageFileKind.Cube, file.Kind);
        Assert.Equal(
            [0, 1, 2, 3, 4, 5, 10, 11, 12, 13, 14, 15],
            file.Levels.SelectMany(level => level).Select(face => (int)face.Pixels[^1]));
    }

    [Fact]
    public void KtxDropsRowPaddingAndTurnsUpright()
    {
        var file = ImageFile.Decode(
            SampleFiles.Ktx(0x1401, 0x1909, 3, 2, "S=r,T=u", [1, 2, 3, 0, 4, 5, 6, 0], [7, 0, 0, 0]), "padded");
        Pictures.AssertSame(Pictures.Grey(3, 4, 5, 6, 1, 2, 3), file.Levels[0][0]);
        Pictures.AssertSame(Pictures.Grey(1, 7), file.Levels[1][0]);
    }

    [Fact]
    public void Ktx2LevelsComeLargestFirst() =>
        Assert.Equal(
            [[1, 2, 3, 4], [5]],
            ImageFile.Decode(SampleFiles.Ktx2(9, 2, 2, [1, 2, 3, 4], [5]), "mips").Levels
                .Select(level => level[0].Pixels.ToArray()));

    [Fact]
    public void PvrVolumeHalvesItsSlices()
    {
        var file = ImageFile.Decode(
            SampleFiles.Pvr([.. "l\0\0\0"u8, 8, 0, 0, 0], 2, 1, [1, 2, 3, 4, 5], depth: 2, levels: 2), "fog");
        Assert.Equal(ImageFileKind.Volume, file.Kind);
        Assert.Equal(
            [[1, 2], [3, 4], [5]], file.Levels.SelectMany(level => level).Select(slice => slice.Pixels.ToArray()));
    }

    [Fact]
    public void PkmKeepsItsBlocksAndUnpaddedSize() =>
        Pictures.AssertSame(
            new(11, 7, PixelFormat.Etc1, SampleFiles.All["pkm"].AsSpan(16)),
            Image.Decode(SampleFiles.All["pkm"], "tile"));

    [Fact]
    public void AccentedAndCjkPathsWork()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["café 画像"]);
        SampleFiles.Picture.Save(folder["café 画像/ñ 猫.png"]);
        using var assets = AssetSource.Folder(folder.Root);
        Pictures.AssertSame(SampleFiles.Picture, Image.Load(folder["café 画像/ñ 猫.png"]));
        Pictures.AssertSame(SampleFiles.Picture, Image.Load(assets, "café 画像/ñ 猫.png"));
    }

    private static string WriteWithMagick(TempFolder folder, Image source, string extension, string options)
    {
        source.Save(folder["source.png"]);
        OtherDecoders.RunMagick([folder["source.png"], .. options.Split(' '), folder["out." + extension]]);
        return folder["out." + extension];
    }
}
