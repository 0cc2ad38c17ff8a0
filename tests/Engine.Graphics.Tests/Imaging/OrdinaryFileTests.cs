using Engine.Graphics.Imaging;

namespace Engine.Graphics.Tests.Imaging;

/// <summary>Files as cameras, browsers and scripts really write them.</summary>
public sealed class OrdinaryFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory, Fuzzed]
    [InlineData("-q 70", PixelFormat.Rgb8)]
    [InlineData("-q 70", PixelFormat.Rgba8)]
    [InlineData("-lossless", PixelFormat.Rgb8)]
    [InlineData("-lossless", PixelFormat.Rgba8)]
    public void WebpEqualsDwebp(string options, PixelFormat format)
    {
        Pictures.Scene(67, 45, format).Save(_folder["in.png"]);
        Tool.Run("cwebp", [.. options.Split(' '), _folder["in.png"], "-o", _folder["a.webp"]]);
        var expected = OtherDecoders.Stb(Tool.Run("dwebp", _folder["a.webp"], "-o", "-"));
        Pictures.AssertSame(expected.Convert(format), Image.Load(_folder["a.webp"]));
        BadFileTests.Mutate(File.ReadAllBytes(_folder["a.webp"]), options, 200);
    }

    [Fact, Fuzzed]
    public void AnimatedWebpHasItsFramesDelaysAndRepeats()
    {
        var frames = SaveFrames(PixelFormat.Rgb8);
        Tool.Run(
            "img2webp", "-loop", "3", "-d", "40", _folder["0.png"], "-d", "70", _folder["1.png"], _folder["2.png"],
            "-o", _folder["a.webp"]);
        var file = ImageFile.Load(_folder["a.webp"]);
        Assert.Equal((ImageFileKind.Animation, 2), (file.Kind, file.RepeatCount));
        Assert.Equal([40, 70, 70], file.FrameDelays.Select(delay => delay.TotalMilliseconds));
        AssertFrames(frames, file);
        Pictures.AssertClose(frames[0], Image.Load(_folder["a.webp"]), 0);

        var bytes = File.ReadAllBytes(_folder["a.webp"]);
        var twoFrames = new ImageLimits { MaxBytes = 2 * 24 * 16 * 4 };
        Assert.Throws<ImageException>(() => ImageFile.Decode(bytes, "a", twoFrames)).Names("MaxBytes");
        BadFileTests.Mutate(bytes, "animation", 300);
    }

    [Theory]
    [InlineData("rgba", PixelFormat.Rgba8)]
    [InlineData("rgb48be", PixelFormat.Rgb8)]
    public void ApngByFfmpegHasItsFrames(string pixelFormat, PixelFormat format)
    {
        SaveFrames(format);
        Tool.Run(
            "ffmpeg", "-framerate", "8", "-i", _folder["%d.png"], "-pix_fmt", pixelFormat, "-plays", "0",
            _folder["a.apng"]);
        var file = ImageFile.Load(_folder["a.apng"]);
        var (raw, layout) = format == PixelFormat.Rgba8 ? ("rgba", PixelFormat.Rgba8) : ("rgb48le", PixelFormat.Rgb16);
        var expected = Tool.Run("ffmpeg", "-i", _folder["a.apng"], "-f", "rawvideo", "-pix_fmt", raw, "-");
        Assert.Equal(expected, file.Layers.SelectMany(frame => frame.Convert(layout).Pixels.ToArray()));
        Assert.Equal([125, 125, 125], file.FrameDelays.Select(delay => delay.TotalMilliseconds));
        Assert.Equal(int.MaxValue, file.RepeatCount);
    }

    [Fact]
    public void ApngFramesBlendAndAreDisposedOf()
    {
        var file = ImageFile.Decode(SampleFiles.Apng(hidesDefault: false), "a");
        byte[][] expected =
        [
            [255, 0, 0, 255, 255, 0, 0, 255],
            [204, 0, 51, 255, 255, 0, 0, 255],
            [255, 0, 0, 255, 0, 255, 0, 255],
            [255, 0, 0, 255, 0, 0, 0, 0],
        ];
        Assert.Equal(expected, file.Layers.Select(frame => frame.Pixels.ToArray()));
        Assert.Equal([50, 100, 200, 300], file.FrameDelays.Select(delay => delay.TotalMilliseconds));
        Assert.Equal((ImageFileKind.Animation, 2), (file.Kind, file.RepeatCount));
    }

    [Fact]
    public void ApngDefaultPictureNeedNotBeAFrame()
    {
        var bytes = SampleFiles.Apng(hidesDefault: true);
        var frames = ImageFile.Decode(bytes, "a").Layers;
        Assert.Equal(3, frames.Count);
        Assert.Equal([0, 0, 255, 51, 0, 0, 0, 0], frames[0].Pixels.ToArray());
        Assert.Equal(Color.Red, Image.Decode(bytes, "a").GetPixel(1, 0));
    }

    [Fact]
    public void GifPicturesWithoutDelaysAreFramesUnlessTheyAreTiles()
    {
        static byte[] Dot(byte x, int index) =>
            [0x2C, x, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, (byte)(0x44 | (index << 3)), 1, 0];
        byte[] header = [.. "GIF87a"u8, 2, 0, 1, 0, 0x80, 0, 0, 255, 0, 0, 0, 0, 255];

        var animation = ImageFile.Decode([.. header, .. Dot(0, 0), .. Dot(0, 1), .. Dot(1, 0), 0x3B], "a");
        Assert.Equal([Color.Red, Color.Blue, Color.Blue], animation.Layers.Select(frame => frame.GetPixel(0, 0)));
        Assert.Equal([TimeSpan.Zero, TimeSpan.Zero, TimeSpan.Zero], animation.FrameDelays);

        var still = Assert.Single(ImageFile.Decode([.. header, .. Dot(0, 0), .. Dot(1, 1), 0x3B], "a").Layers);
        Assert.Equal([255, 0, 0, 255, 0, 0, 255, 255], still.Pixels.ToArray());
    }

    [Theory]
    [InlineData("pillow_default")]
    [InlineData("no_trailer")]
    public void GifsOfTheCorpusHaveAllTheirFrames(string name)
    {
        var strip = Image.Load(TestData.Find($"corpus/misread/images/{name}.expected-frames.png"));
        var file = ImageFile.Load(TestData.Find($"corpus/misread/images/{name}.gif"));
        AssertFrames([.. Enumerable.Range(0, strip.Width / 32).Select(i => strip.Crop(new(32 * i, 0, 32, 32)))], file);
    }

    [Fact]
    public void JpegsOfTheCorpusMatchLibjpeg()
    {
        var expected = Image.Load(TestData.Find("corpus/misread/images/no_eoi.expected.png"));
        Pictures.AssertClose(expected, Image.Load(TestData.Find("corpus/misread/images/no_eoi.jpg")), 3);
        var frame = TestData.Find("corpus/misread/images/mjpeg.jpg");

        // The decoders round differently, which comes to 4 levels in 6 of this frame's two million samples.
        Pictures.AssertClose(OtherDecoders.Magick([frame])[0], Image.Load(frame), 4);
    }

    [Fact]
    public void JpegWithoutHuffmanTablesUsesTheStandardOnes()
    {
        // The encoder writes the standard tables, in one segment.
        var file = Pictures.Noise(64, 64, PixelFormat.Rgb8).Encode(ImageFileFormat.Jpeg, quality: 100);
        var start = file.AsSpan().IndexOf([(byte)0xFF, (byte)0xC4]);
        var end = start + 2 + ((file[start + 2] << 8) | file[start + 3]);
        Assert.Equal(0xDA, file[end + 1]);
        Pictures.AssertSame(Image.Decode(file, "a"), Image.Decode([.. file[..start], .. file[end..]], "b"));
    }

    [Fact]
    public void ProgressiveJpegWithoutItsEndMarkerMustHaveEveryScan()
    {
        var file = Magick.Encode(Pictures.Scene(32, 32), "-interlace JPEG jpg:-");
        Pictures.AssertSame(Image.Decode(file, "a"), Image.Decode(file.AsSpan(..^2), "b"));
        var lastScan = file.AsSpan().LastIndexOf([(byte)0xFF, (byte)0xDA]);
        Assert.Throws<ImageException>(() => Image.Decode(file.AsSpan(..lastScan), "c")).Names("truncated");
    }

    [Fact]
    public void Ktx2LevelsByZstdEqualThePlainOnes()
    {
        var levels = Pictures.Scene(16, 8, PixelFormat.Rgba8).BuildMipChain()[..2];
        var packed = Array.ConvertAll(levels, level =>
        {
            File.WriteAllBytes(_folder["level"], level.Pixels);
            return Tool.Run("zstd", "-19", "-c", _folder["level"]);
        });
        var file = ImageFile.Decode(SampleFiles.SupercompressedKtx2(2, 37, 16, 8, packed), "a");
        Assert.Equal(
            levels.Select(level => level.Pixels.ToArray()), file.Levels.Select(level => level[0].Pixels.ToArray()));

        var bomb = SampleFiles.SupercompressedKtx2(2, 37, 16_384, 16_384, packed[0]);
        Assert.InRange(
            Allocations.Measure(() => Assert.Throws<ImageException>(() => Image.Decode(bomb, "b")), runs: 1), 0,
            100_000);
    }

    [Theory, BothBackends]
    public void Ktx2OfSharedExponentsLoadsAndDraws(Backend backend) => Fixtures.WithCamera(backend, scene =>
    {
        // Mantissas of 256, 128 and 0 times 2^(16 - 24); then of 0, 0 and 256 times 2^(18 - 24).
        var image = Image.Decode(SampleFiles.All["rgb9e5.ktx2"], "a");
        Assert.Equal([1, 0.5f, 0, 0, 0, 4], image.Convert(PixelFormat.Rgb32Float).Data.Read<float>().ToArray());
        scene.Show(new Texture(image, Sampler.NearestClamp, mipmaps: true));
        scene.Draw().Shows(8, 32, new(1, 0.5f, 0)).Shows(56, 32, Color.Blue);
    });

    [Theory]
    [InlineData(null, false)]
    [InlineData(1, false)]
    [InlineData(-1, true)]
    public void PsdChannelIsTransparencyOnlyIfTheLayersSaySo(int? layerCount, bool isTransparency)
    {
        byte[] layers = layerCount is { } count ? [.. SampleFiles.BigWords(2), (byte)(count >> 8), (byte)count] : [];
        byte[] file =
        [
            .. "8BPS"u8, 0, 1, .. new byte[6], 0, 4, .. SampleFiles.BigWords(1, 2), 0, 8, 0, 3,
            .. SampleFiles.BigWords(0, 0, layers.Length), .. layers, 0, 0, 255, 255, 0, 255, 0, 255, 255, 0,
        ];
        var name = $"spare{layerCount}.psd";
        using var log = new LogRecord(name);
        var loaded = ImageFile.Decode(file, name);
        Assert.Equal(Color.Red, loaded.Layers[0].GetPixel(0, 0));
        Assert.Equal(isTransparency ? 0 : 1, loaded.Layers[0].GetPixel(1, 0).A);
        Assert.Equal(isTransparency ? 0 : 1, loaded.Warnings.Count);
        Assert.Equal(loaded.Warnings.Count, log.Messages.Count);
    }

    private static void AssertFrames(Image[] expected, ImageFile file)
    {
        Assert.Equal(expected.Length, file.Layers.Count);
        Assert.All(expected, (frame, i) => Pictures.AssertClose(frame, file.Layers[i], 0));
    }

    /// <summary>A dot that moves over a still scene, so that encoders store only parts of the later frames.</summary>
    private Image[] SaveFrames(PixelFormat format) =>
    [
        .. Enumerable.Range(0, 3).Select(i =>
        {
            var frame = Pictures.Scene(24, 16, format);
            frame.SetPixel(5 + (4 * i), 3 + i, Color.White);
            frame.Save(_folder[$"{i}.png"]);
            return frame;
        }),
    ];
}
