using Engine.Graphics.Tests.Imaging;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Resources;

public class FormatTests
{
    private static readonly PixelFormat[] _all = Enum.GetValues<PixelFormat>();

    [Theory, BothBackends]
    public void SignedAndPackedFormatsSampleAsTheirImagesRead(Backend backend) => Gpu.Run(backend, scene =>
    {
        PixelFormat[] packed = [PixelFormat.Rgb10A2, PixelFormat.Rg11B10Float, PixelFormat.Rgb9E5];
        foreach (var format in _all.Where(format => format.Traits.Type == ChannelType.SNorm8).Concat(packed))
        {
            var image = Spread(format.IsFloat ? 3000 : 1).Convert(format);
            using var texture = new Texture(image, Sampler.NearestClamp);
            AssertNear(image, scene.Renderer.RenderToImage(texture, 8, 8), 0.001f, format);
            Assert.Equal(image.Pixels.ToArray(), scene.Renderer.Read(texture).Pixels.ToArray());
        }
    });

    [Theory, BothBackends]
    public void TheDriverPacksFloatsAsTheEngineDoes(Backend backend) => WithCamera(backend, scene =>
    {
        var camera = Camera.Orthographic(2, -1, 1);
        scene.World.Create(camera);
        var source = Spread(4);
        scene.Show(new(source, Sampler.NearestClamp));
        foreach (var (format, tolerance) in new[]
        {
            (PixelFormat.Rgb10A2, 0f),
            (PixelFormat.Rg11B10Float, 0.035f),
            (PixelFormat.Rgb9E5, 0.02f),
        })
        {
            camera.Target = new(8, 8, format);
            scene.Draw();

            // A driver may round to either neighbour: one step in each of three channels.
            var steps = format.IsFloat ? 0 : 1.74f / 1023;
            AssertNear(source.Convert(format), scene.Renderer.Read(camera.Target.Texture), tolerance, format, steps);
        }
    });

    [Theory, BothBackends]
    public void EveryIntegerFormatPassesThroughASamplerAndAnOutputExactly(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.AddCamera();
        var entity = scene.World.Create(Full, new Uniforms());
        var materials = new[] { "i", "u" }.Select(prefix => new Material(new ShaderProgram(
            "copy",
            Vertex,
            $"uniform {prefix}sampler2D uTexture; in vec2 vAt; out {prefix}vec4 color; " +
            $"void main() {{ color = texture(uTexture, vAt); }}")))
                .ToArray();
        foreach (var format in _all.Where(format => format.IsInteger))
        {
            var image = Pictures.Noise(8, 8, format);
            camera.Target = new(8, 8, format);
            entity.Set(materials[format.Traits.Numbers == NumberKind.Int ? 0 : 1])
                .Get<Uniforms>()
                .Set("uTexture", new Texture(image));
            scene.Draw();
            Assert.Equal(image.Pixels.ToArray(), scene.Renderer.Read(camera.Target.Texture).Pixels.ToArray());
        }
    });

    [Theory, BothBackends]
    public void AnIntegerTargetIsClearedToNumbersAndRefusesFloats(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.AddCamera();
        camera.Target = new(8, 8, PixelFormat.Rgba16Int);
        camera.Background = new(-7, 300, 100_000, 1);
        scene.Draw();
        Assert.Equal(new Color(-7, 300, short.MaxValue, 1), scene.Renderer.Read(camera.Target.Texture).GetPixel(3, 3));
        camera.Viewport = new(0, 0, 0.5f, 1);
        camera.Background = new(-1, 2, 3, 4);
        scene.Draw();
        var read = scene.Renderer.RenderToImage(camera.Target.Texture, 8, 8);
        Assert.Equal((new Color(-1, 2, 3, 4), -7), (read.GetPixel(3, 3), read.GetPixel(4, 3).R));
        scene.World.Create(Full);
        Assert.Throws<GraphicsException>(scene.Draw).Names("Rgba16Int", "ivec4");
    });

    [Theory, BothBackends]
    public void AFloatSamplerRefusesIntegers(Backend backend) => WithCamera(backend, scene =>
    {
        scene.Show(new(new Image(2, 2, PixelFormat.R8UInt)));
        Assert.Throws<GraphicsException>(scene.Draw).Names("R8UInt", "usampler2D");
    });

    [Theory, BothBackends]
    public void Bc6HUploadsAsItIsAndKeepsItsRange(Backend backend) => Gpu.Run(backend, scene =>
    {
        foreach (var format in new[] { PixelFormat.Bc6H, PixelFormat.Bc6HSigned })
        {
            var blocks =
                Solid(new(40, 2, format == PixelFormat.Bc6H ? 0.5f : -0.5f), 8, PixelFormat.Rgb32Float).Convert(format);
            using var texture = new Texture(blocks, Sampler.NearestClamp);
            AssertNear(blocks, scene.Renderer.RenderToImage(texture, 8, 8), 0.002f, format);
            Assert.InRange(blocks.GetPixel(5, 5).R, 38, 42);
            var hasBc6 = scene.Renderer.Device.Supports(new(TextureKind.Flat, format, 8, 8, 1, 1, TextureUses.Sampled));
            Assert.Equal(hasBc6 ? 64 : 512, texture.GpuBytes);
        }
    });

    [Theory, BothBackends]
    public void AstcIsSampledByADeviceThatHasItAndIsAClearErrorElsewhere(Backend backend) => Gpu.Run(backend, scene =>
    {
        // A block of one colour: a fixed header, then four 16-bit channels.
        byte[] block = [0xFC, 0xFD, 255, 255, 255, 255, 255, 255, 0x33, 0x33, 0x99, 0x99, 0xCC, 0xCC, 255, 255];
        foreach (var format in _all.Where(format => format.IsAstc))
        {
            var blocks = (int)format.ByteCount(25, 25) / 16;
            using var texture = new Texture(
                new Image(25, 25, format, [.. Enumerable.Repeat(block, blocks).SelectMany(bytes => bytes)]));
            scene.Renderer.Activate();
            if (scene.Renderer.Device.Supports(new(TextureKind.Flat, format, 25, 25, 1, 1, TextureUses.Sampled)))
            {
                scene.Renderer.RenderToImage(texture, 25, 25).Shows(24, 24, new(0.2f, 0.6f, 0.8f));
            }
            else
            {
                Assert.Throws<GraphicsException>(() => scene.Renderer.RenderToImage(texture, 4, 4))
                    .Names("ASTC", "BC7");
            }
        }

        var loaded = Image.Decode(SampleFiles.Ktx2(165, 6, 6, block), "astc");
        Assert.Equal(PixelFormat.Astc6x6, loaded.Format);
        Assert.Throws<NotSupportedException>(() => loaded.GetPixel(0, 0)).Names("ASTC");
    });

    [Theory, BothBackends]
    public void CompressedArraysStayCompressed(Backend backend) => Gpu.Run(backend, scene =>
    {
        using var texture = new Texture(
            TextureKind.Array,
            [Solid(Color.Red, 6).Convert(PixelFormat.Dxt1), Solid(Color.Blue, 6).Convert(PixelFormat.Dxt1)]);
        scene.Renderer.RenderToImage(texture, 4, 4, layer: 1).Shows(Color.Blue, tolerance: 5);
        Assert.Equal(64, texture.GpuBytes);
    });

    [Theory, BothBackends]
    public void DepthAndStencilFormatsTestWhatTheyHold(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.AddCamera();
        scene.Renderer.IsBatching = false;
        scene.Fill(new(1, 0, 0), z: 0.5f);
        scene.Fill(new(0, 1, 0), z: 0);
        scene.Fill(new(0, 0, 1), new() { Stencil = Stencil.Off with { Function = CompareFunction.Never } }, z: 0.75f);
        foreach (var (format, shown) in new (PixelFormat, Color)[]
        {
            (PixelFormat.Depth24, new(0, 0, 1)),
            (PixelFormat.Depth32FloatStencil8, new(1, 0, 0)),
            (PixelFormat.Stencil8, new(0, 1, 0)),
        })
        {
            ColorAttachment[] colors = [new(Texture.ForTarget(8, 8))];
            foreach (var target in new RenderTarget[]
            {
                new(colors, format, samples: 1),
                new(colors, Texture.ForTarget(8, 8, format)),
            })
            {
                camera.Target = target;
                scene.Draw();
                scene.Renderer.Read(target.Texture).Shows(shown);
            }
        }
    });

    [Theory]
    [InlineData(PixelFormat.Bc4, PixelFormat.R8)]
    [InlineData(PixelFormat.Bc5, PixelFormat.Rg8)]
    [InlineData(PixelFormat.Bc7Srgb, PixelFormat.Rgba8)]
    [InlineData(PixelFormat.Etc2Rgba, PixelFormat.Rgba8)]
    public void LaterBlockFormatsAreEncoded(PixelFormat format, PixelFormat plain)
    {
        var source = Pictures.Scene(256, 256, plain).Crop(new(100, 100, 30, 22));
        Pictures.AssertPsnr(source, source.Convert(format).Convert(plain), 30, $"{format}");
    }

    [Theory]
    [InlineData(PixelFormat.Rgb9E5, 1f, 0.5f, 0f, 0x80010100u)]
    [InlineData(PixelFormat.Rgb9E5, 1e9f, float.NaN, -1f, 0xF80001FFu)]
    [InlineData(PixelFormat.Rg11B10Float, 1f, 2f, 0.5f, 0x702003C0u)]
    [InlineData(PixelFormat.Rg11B10Float, 1e9f, float.NaN, -1f, 0x7BFu)]
    [InlineData(PixelFormat.Rgb10A2, 1f, 0f, 1f, 0xFFF003FFu)]
    [InlineData(PixelFormat.Rgba8Snorm, -2f, 0f, 0.5f, 0x7F400081u)]
    public void APackedPixelHasTheStatedBits(PixelFormat format, float red, float green, float blue, uint bits) =>
        Assert.Equal(bits, Solid(new(red, green, blue), 1, format).Data.Read<uint>()[0]);

    [Theory]
    [InlineData(14, PixelFormat.R8Int)]
    [InlineData(17, PixelFormat.Rg8Snorm)]
    [InlineData(95, PixelFormat.Rgba16UInt)]
    [InlineData(105, PixelFormat.Rgb32Int)]
    [InlineData(122, PixelFormat.Rg11B10Float)]
    [InlineData(123, PixelFormat.Rgb9E5)]
    [InlineData(141, PixelFormat.Bc5)]
    [InlineData(146, PixelFormat.Bc7)]
    [InlineData(149, PixelFormat.Etc2RgbA1)]
    [InlineData(184, PixelFormat.Astc12x12)]
    public void AFileKeepsItsBytes(int vulkanFormat, PixelFormat format)
    {
        var bytes = Pictures.Noise(13, 9, format).Pixels.ToArray();
        var loaded = Image.Decode(SampleFiles.Ktx2(vulkanFormat, 13, 9, bytes), "file");
        Assert.Equal(format, loaded.Format);
        Assert.Equal(bytes, loaded.Pixels.ToArray());
    }

    /// <summary>Values of both signs, up to <paramref name="reach"/>, over several powers of two.</summary>
    private static Image Spread(float reach)
    {
        var random = new Random(3);
        var image = new Image(8, 8, PixelFormat.Rgba32Float);
        foreach (ref var number in image.Data.Write<float>())
        {
            number = MathF.Pow((random.NextSingle() * 1.5f) - 0.5f, 3) * reach;
        }

        return image;
    }

    private static void AssertNear(Image expected, Image actual, float share, PixelFormat format, float steps = 0)
    {
        for (var i = 0; i < 64; i++)
        {
            var wanted = expected.GetPixel(i % 8, i / 8).ToVector4();
            var got = actual.GetPixel(i % 8, i / 8).ToVector4();
            Assert.True(
                Vector4.Distance(wanted, got) <= steps + (share * wanted.Length()),
                $"{format} pixel {i} is {got}, not {wanted}.");
        }
    }
}
