using Engine.Graphics.Streaming;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Resources;

public class TextureTests
{
    [Theory, BothBackends]
    public void EveryUncompressedFormatSamplesAsItsImageReads(Backend backend) => WithCamera(backend, scene =>
    {
        var entity = scene.Show(new(Solid(Color.Black)));
        foreach (var format in Enum.GetValues<PixelFormat>().Where(format => format < PixelFormat.Depth16))
        {
            var image = Solid(new(0.2f, 0.6f, 0.8f, 0.6f), 4, format);
            entity.Get<Uniforms>().Set("uTexture", new Texture(image));
            scene.Draw().Shows(
                (format.IsSrgb ? image.Convert(PixelFormat.Rgba32Float).SrgbToLinear() : image).GetPixel(0, 0),
                tolerance: 1.5f);
        }
    });

    [Theory, BothBackends]
    public void OddWidthsRoundTripTightlyPackedAtEveryPixelSize(Backend backend) => Gpu.Run(backend, scene =>
    {
        PixelFormat[] formats =
        [
            PixelFormat.R8, PixelFormat.Rg8, PixelFormat.Rgb565, PixelFormat.Rgba4444, PixelFormat.Rgb8,
            PixelFormat.Bgra8, PixelFormat.Rgba16, PixelFormat.Depth16,
        ];
        foreach (var (format, width) in formats.SelectMany(
            _ => new[] { 1, 3, 257 }, (format, width) => (format, width)))
        {
            var image = new Image(width, 3, format);
            new Random(width).NextBytes(image.Data.Write<byte>());
            Assert.Equal(image.Pixels.ToArray(), scene.Renderer.Read(new Texture(image)).Pixels.ToArray());
        }
    });

    [Theory, BothBackends]
    public void SamplersFilterAndWrap(Backend backend) => WithCamera(backend, scene =>
    {
        var texture = new Texture(new Image(2, 1, PixelFormat.R8, [0, 255]));
        var uniforms = new Uniforms().Set("uTexture", texture);
        scene.World.Create(
            Full,
            new Material(Showing("uniform sampler2D uTexture; uniform float uAt;", "texture(uTexture, vec2(uAt))")),
            uniforms);
        foreach (var (sampler, at, red) in new (Sampler, float, float)[]
        {
            (default, 0.375f, 0.25f),
            (Sampler.NearestClamp, 0.375f, 0),
            (default, 1.25f, 0),
            (Sampler.LinearClamp, 1.75f, 1),
            (default(Sampler).WithWrap(Wrap.Mirror), 1.75f, 0),
            (default(Sampler).WithWrap(Wrap.Mirror), 1.25f, 1),
        })
        {
            (texture.Sampler, _) = (sampler, uniforms.Set("uAt", at));
            scene.Draw().Shows(new(red, 0, 0));
        }
    });

    /// <summary>Which texels an anisotropic filter mixes is up to the driver, so here they are all alike.</summary>
    [Theory, BothBackends]
    public void MoreAnisotropyThanTheDriverHasIsCutToFit(Backend backend) => WithCamera(backend, scene =>
    {
        var sampler = Sampler.LinearClamp with { MaxAnisotropy = 64 };
        scene.Show(new Texture(Solid(Color.Red, 128), sampler, mipmaps: true));
        scene.Draw().Shows(Color.Red, tolerance: 2);
    });

    [Theory, BothBackends]
    public void MipmapsAreGivenOrGeneratedAndFollowUpdates(Backend backend) => WithCamera(backend, scene =>
    {
        var given =
            new Texture(TextureKind.Flat, [[Solid(Color.Red, 128)], [Solid(Color.Green, 64)], [Solid(Color.Blue, 32)]]);
        var uniforms = scene.Show(given).Read<Uniforms>();
        scene.Draw().Shows(Color.Green, tolerance: 2);
        given.Sampler = new() { MinLod = 2 };
        scene.Draw().Shows(Color.Blue);
        var generated = new Texture(Solid(Color.Black, 4), new() { MinLod = 2 }, mipmaps: true);
        uniforms.Set("uTexture", generated);
        scene.Draw().Shows(Color.Black);
        generated.Update(2, 2, Solid(Color.White, 2));
        scene.Draw().Shows(new(0.25f, 0.25f, 0.25f));
        scene.Renderer.Read(generated).Shows(1, 1, Color.Black).Shows(3, 3, Color.White);
    });

    [Theory, BothBackends]
    public void GeneratedMipmapsOfAnOblongReachOnePixel(Backend backend) => Gpu.Run(backend, scene =>
    {
        foreach (var (width, height) in new[] { (8, 2), (1, 8) })
        {
            Image Filled(Color color) => Solid(color).Resize(width, height);
            var texture = new Texture(TextureKind.Array, [Filled(Color.Red), Filled(Color.Green)], mipmaps: true);
            scene.Renderer.Read(texture, layer: 0, level: 3).Shows(0, 0, Color.Red);
            scene.Renderer.Read(texture, layer: 1, level: 3).Shows(0, 0, Color.Green);
        }
    });

    [Theory, BothBackends]
    public void ArraysVolumesAndCubesAreSampledByLayer(Backend backend) => WithCamera(backend, scene =>
    {
        Image[] layers = [.. Enumerable.Range(0, 6).Select(i => Solid(new(i / 5f, 0, 0)))];
        var program = Showing(
            "uniform sampler2DArray uArray; uniform sampler3D uVolume; uniform samplerCube uCube;",
            "vec4(texture(uArray, vec3(vAt, 1)).r, texture(uVolume, vec3(vAt, 2.5 / 6.0)).r, texture(uCube, vec3(0, " +
            "-1, 0)).r, 1)");
        var array = new Texture(TextureKind.Array, layers, mipmaps: true);
        scene.World.Create(
            Full,
            new Material(program),
            new Uniforms()
                .Set("uArray", array)
                .Set("uVolume", new Texture(TextureKind.Volume, layers, mipmaps: true))
                .Set("uCube", new Texture(TextureKind.Cube, layers)));
        scene.Draw().Shows(new(0.2f, 0.4f, 0.6f));
        array.Update(0, 0, Solid(Color.Red), layer: 1);
        scene.Draw().Shows(new(1, 0.4f, 0.6f));
    });

    [Theory, BothBackends]
    public void AVolumeHasItsSmallerLevelsWhereTheDeviceSaysSo(Backend backend) => WithCamera(backend, scene =>
    {
        var volume = new Texture(
            TextureKind.Volume,
            [Solid(Color.Red), Solid(Color.Blue)],
            new Sampler { MipFilter = Filter.Nearest },
            mipmaps: true);
        scene.World.Create(
            Full,
            new Material(Showing("uniform sampler3D uVolume;", "textureLod(uVolume, vec3(vAt, 0.25), 1.0)")),
            new Uniforms().Set("uVolume", volume));
        if (scene.Renderer.Capabilities.HasVolumeMipmaps)
        {
            scene.Draw().Shows(new(0.5f, 0, 0.5f));
            return;
        }

        scene.Draw().Shows(Color.Red);
        Assert.Contains(
            "HasVolumeMipmaps",
            Assert.Throws<NotSupportedException>(() => scene.Renderer.Read(volume, level: 1)).Message);
    });

    [Theory, BothBackends]
    public void TexturesSurviveTheDeviceCompactingItsMemory(Backend backend) => Gpu.Run(() =>
    {
        Gpu.RendererFor(backend);
        using var scene = new TestScene(new(8, 8, Gpu.Options(backend)));
        using var renderer = scene.Renderer;
        Image[] layers = [.. Enumerable.Range(0, 6).Select(i => Solid(new(i / 5f, 0, 1)).Resize(16, 16))];
        Texture[] kept =
        [
            .. new[] { TextureKind.Volume, TextureKind.Array, TextureKind.Cube }.Select(kind =>
                new Texture(kind, layers, mipmaps: true)),
        ];
        var target = new RenderTarget(16, 16, samples: 4);
        scene.World.Create(new Camera(_ => Matrix4x4.Identity) { Target = target, Background = Color.Green });
        scene.Draw();
        Array.ForEach(kept, texture => renderer.Read(texture));
        using var mapped = renderer.Pool.RentMapped(new(4, 4, FrameFormat.Rgba));
        var beingWritten = mapped.Write();

        // Holes, and then a texture that fits none of them.
        var fillers = new List<Texture>();
        for (var round = 0; round < 3; round++)
        {
            for (var i = 0; i < 16; i++)
            {
                fillers.Add(new(new Image(512, 256 << round)));
                renderer.Read(fillers[^1]);
            }

            Array.ForEach([.. fillers.Where((_, i) => i % 2 == 0)], filler => filler.Dispose());
            scene.Draw();
            scene.Draw();
        }

        beingWritten.Fill(77);
        Assert.Equal(64, renderer.Read(mapped.GetTexture()).Pixels.Count((byte)77));
        Assert.All(kept, texture => renderer.Read(texture, layer: 3).Shows(new(0.6f, 0, 1)));
        renderer.Read(kept[1], layer: 3, level: 2).Shows(new(0.6f, 0, 1));
        renderer.Read(target.Texture).Shows(Color.Green);
        GC.KeepAlive(fillers);
    });

    [Theory, BothBackends]
    public void ShadowSamplersCompareDepth(Backend backend) => WithCamera(backend, scene =>
    {
        var depth = new Texture(
            new Image(1, 1, PixelFormat.Depth32Float, BitConverter.GetBytes(0.5f)),
            Sampler.NearestClamp with { Compare = CompareFunction.Less });
        scene.World.Create(
            Full,
            new Material(
                Showing("uniform sampler2DShadow uDepth;", "vec4(texture(uDepth, vec3(0.5, 0.5, vAt.x)), 0, 0, 1)")),
            new Uniforms().Set("uDepth", depth));
        scene.Draw().Shows(16, 32, Color.Red).Shows(48, 32, Color.Black);
        depth.Sampler = default;
        Assert.Throws<GraphicsException>(scene.Draw).Names("uDepth", "Compare");
    });

    [Theory, BothBackends]
    public void DisposingStraightAfterADrawIsSafeAndLiveResourcesStayFlat(Backend backend) => WithCamera(backend, scene =>
    {
        var entity = scene.Show(new(Solid(Color.Red)));
        var counts = new List<int>();
        for (var frame = 0; frame < 1000; frame++)
        {
            using var texture = new Texture(Solid(Color.Green));
            using var shape = Shape.Rectangle();
            entity.Set(shape).Get<Uniforms>().Set("uTexture", texture);
            scene.Renderer.Draw(scene.World);
            counts.Add(scene.Renderer.ResourceCount);
        }

        scene.Renderer.ReadScreen().Shows(Color.Green);
        Assert.InRange(counts[^1], 1, counts[2]);
        Assert.Throws<GraphicsException>(scene.Draw).Names("disposed");
    });

    [Fact]
    public void TwoDevicesDrawTheSameWorldAndSeeEachEdit() => Gpu.Run(Backend.OpenGL, scene =>
    {
        scene.AddCamera();
        var texture = new Texture(Solid(Color.Red));
        var entity = scene.Show(texture);
        using var second = new Renderer(64, 64, Gpu.Options(Backend.OpenGL));
        var vulkan = Gpu.RendererFor(Backend.Vulkan);
        vulkan.Resize(64, 64);
        foreach (var (color, x) in new[] { (Color.Green, 1), (Color.Blue, -1) })
        {
            texture.Update(0, 0, Solid(color));
            entity.Set(Transform.At(x, 0));
            Assert.All(
                [scene.Renderer, vulkan, second],
                renderer => new TestView(renderer, scene.World)
                    .Draw()
                    .Shows(32 + (16 * x), 32, color)
                    .Shows(32 - (16 * x), 32, Color.Black));
        }
    });

    private sealed record TestView(Renderer Renderer, World World)
    {
        public Image Draw()
        {
            Renderer.Draw(World);
            return Renderer.ReadScreen();
        }
    }
}
