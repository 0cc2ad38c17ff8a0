using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Tests.Imaging;

public class GpuImageTests
{
    [Theory, BothBackends]
    public void TextureRendersAtAnySize(Backend backend) => Gpu.Run(backend, scene =>
    {
        var source = Pictures.Noise(12, 8, PixelFormat.Rgba8);
        using var texture = new Texture(source, Sampler.NearestClamp);
        Pictures.AssertSame(
            source.Resize(36, 200, ResizeFilter.Nearest), scene.Renderer.RenderToImage(texture, 36, 200));
        texture.Sampler = Sampler.LinearClamp;
        Pictures.AssertClose(
            source.Resize(31, 17, weightByAlpha: false), scene.Renderer.RenderToImage(texture, 31, 17), 2);
    });

    [Theory, BothBackends]
    public void EachFaceLayerAndSliceRendersAsItWasGiven(Backend backend) => Gpu.Run(backend, scene =>
    {
        var strip = Pictures.Noise(4, 24, PixelFormat.Rgba8);
        Image[] layers = [.. Enumerable.Range(0, 6).Select(layer => strip.Crop(new(0, 4 * layer, 4, 4)))];
        foreach (var kind in (TextureKind[])[TextureKind.Cube, TextureKind.Array, TextureKind.Volume])
        {
            using var texture = new Texture(kind, layers, Sampler.NearestClamp);
            for (var layer = 0; layer < 6; layer++)
            {
                Pictures.AssertSame(
                    layers[layer].Resize(8, 12, ResizeFilter.Nearest),
                    scene.Renderer.RenderToImage(texture, 8, 12, layer));
            }
        }
    });

    [Theory, BothBackends]
    public void SrgbAndFloatValuesSurviveRendering(Backend backend) => Gpu.Run(backend, scene =>
    {
        var bright = new Image(1, 1, PixelFormat.Rgb32Float);
        bright.SetPixel(0, 0, new(40, 0.001f, 2));
        foreach (var source in (Image[])[
            bright,
            Pictures.Noise(16, 16, PixelFormat.Srgba8),
            Pictures.Noise(2, 2, PixelFormat.Depth16),
        ])
        {
            using var texture = new Texture(source, Sampler.NearestClamp);
            Pictures.AssertClose(
                source, scene.Renderer.RenderToImage(texture, source.Width, source.Height), 0, $"{source.Format}");
        }
    });

    [Theory, BothBackends]
    public void RenderingToAnImageLeavesTheScreenAndHoldsNothing(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera().Background = Color.Blue;
        using var texture = new Texture(SampleFiles.Picture);
        scene.Renderer.RenderToImage(texture, 5, 5);
        scene.Draw();
        var resources = scene.Renderer.ResourceCount;
        for (var i = 0; i < 10; i++)
        {
            scene.Renderer.RenderToImage(texture, 5, 5);
        }

        Assert.InRange(scene.Renderer.ResourceCount, 1, resources);
        scene.Renderer.ReadScreen().Shows(Color.Blue);
        scene.Draw().Shows(Color.Blue);
    });

    [Theory, BothBackends]
    public void RenderingRefusesAMissingLayerOrSize(Backend backend) => Gpu.Run(backend, scene =>
    {
        using var texture = new Texture(SampleFiles.Picture);
        Assert.Contains(
            "no layer 1",
            Assert.Throws<ArgumentOutOfRangeException>(
                () => scene.Renderer.RenderToImage(texture, 4, 4, layer: 1)).Message);
        Assert.Contains(
            "0x4", Assert.Throws<ArgumentException>(() => scene.Renderer.RenderToImage(texture, 0, 4)).Message);
    });

    [Theory, BothBackends]
    public void OddWidthsAreNotSheared(Backend backend) => Gpu.Run(backend, scene =>
    {
        foreach (var format in (PixelFormat[])[PixelFormat.R8, PixelFormat.Rg8, PixelFormat.Rgb565, PixelFormat.Rgb8])
        {
            foreach (var width in (int[])[1, 3, 257])
            {
                var source = Pictures.Noise(width, 5, format);
                using var texture = new Texture(source, Sampler.NearestClamp);
                Pictures.AssertSame(source, scene.Renderer.Read(texture));
                Pictures.AssertSame(source, scene.Renderer.RenderToImage(texture, width, 5).Convert(format));
            }
        }
    });

    /// <summary>
    /// Random DXT blocks reach every mode. Random bits are not all ETC1, so those come from the encoder.
    /// </summary>
    [Theory, BothBackends]
    public void DriverSamplesBlocksAsTheEngineDecodesThem(Backend backend) => Gpu.Run(backend, scene =>
    {
        foreach (var format in Enum.GetValues<PixelFormat>()
            .Where(format => format is { IsCompressed: true, IsAstc: false, IsFloat: false }))
        {
            var blocks = format == PixelFormat.Etc1
                ? Pictures.Noise(64, 32, PixelFormat.Rgb8).Convert(format)
                : Pictures.Noise(64, 32, format);
            for (var at = 0; format.Linear == PixelFormat.Bc7 && at < blocks.Data.Length; at += 16)
            {
                // A first byte of zero is a reserved mode.
                blocks.Data.Write<byte>()[at] |= 128;
            }

            var (sampled, stayedCompressed) = Sample(scene, blocks);
            var isEtc = format.ToString().StartsWith("Etc", StringComparison.Ordinal);
            Assert.Equal(isEtc ? backend == Backend.OpenGL : !format.IsPvrtc, stayedCompressed);

            // The BC formats leave the rounding of mixed colours to the driver.
            Pictures.AssertClose(blocks, sampled, stayedCompressed && !isEtc ? 2 : 0, $"{format}");
        }
    });

    [Theory]
    [InlineData(PixelFormat.Dxt1, PixelFormat.Rgb8, 37)]
    [InlineData(PixelFormat.Dxt5, PixelFormat.Rgba8, 38)]
    [InlineData(PixelFormat.Etc1, PixelFormat.Rgb8, 37)]
    public void DriverShowsEncodedBlocksCloseToTheirSource(PixelFormat format, PixelFormat plain, double decibels)
    {
        Image source = Pictures.Scene(256, 256, plain), sampled = null;
        Gpu.Run(Backend.OpenGL, scene => sampled = Sample(scene, source.Convert(format)).Pixels);
        Pictures.AssertPsnr(source, sampled, decibels, $"{format} on OpenGL");
    }

    [Theory, BothBackends]
    public void CompressedMipLevelsOfOddSizesUpload(Backend backend) => Gpu.Run(backend, scene =>
    {
        foreach (var format in (PixelFormat[])[PixelFormat.Dxt1, PixelFormat.Dxt5, PixelFormat.Etc1])
        {
            var chain = Pictures.Scene(22, 13).Convert(format).BuildMipChain();
            using var texture =
                new Texture(TextureKind.Flat, [.. chain.Select(level => (IReadOnlyList<Image>)[level])]);
            for (var level = 0; level < chain.Length; level++)
            {
                texture.Sampler = Sampler.NearestClamp with { MinLod = level, MaxLod = level };
                Pictures.AssertClose(
                    chain[level],
                    scene.Renderer.RenderToImage(texture, chain[level].Width, chain[level].Height),
                    2,
                    $"{format} level {level}");
            }
        }
    });

    [Fact]
    public void CorpusEtcFilesDecodeAsTheDriverSamplesThem()
    {
        var paths = Directory.GetFiles(
            TestData.Find("corpus/images/compressed"),
            "etc1*",
            new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive });
        Assert.NotEmpty(paths);
        Gpu.Run(
            Backend.OpenGL,
            scene => Assert.All(
                paths.Select(Image.Load),
                blocks => Pictures.AssertSame(Sample(scene, blocks).Pixels, blocks.Convert(PixelFormat.Rgba8))));
    }

    /// <summary>The driver takes Etc1 blocks as ETC2, so it can check the decoder of those files too.</summary>
    [Fact]
    public void Etc2DecodesAsTheDriverSamplesIt() => Gpu.Run(Backend.OpenGL, scene =>
    {
        var blocks = Pictures.Noise(128, 128, PixelFormat.Etc1);
        Pictures.AssertClose(
            Sample(scene, blocks).Pixels,
            Image.Decode(SampleFiles.Ktx2(147, 128, 128, blocks.Pixels.ToArray()), "etc2"),
            0);
    });

    private static (Image Pixels, bool StayedCompressed) Sample(TestScene scene, Image blocks)
    {
        using var texture = new Texture(blocks, Sampler.NearestClamp);
        return (
            scene.Renderer.RenderToImage(texture, blocks.Width, blocks.Height),
            TextureMirror.Sync(texture, scene.Renderer.Cache).Texture.Description.Format.IsCompressed);
    }
}
