using Engine.Core.Data;
using Engine.Graphics.Backends.OpenGL;
using Engine.Graphics.Streaming;
using Engine.Graphics.Tests.Imaging;
using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Resources;

/// <summary>Editing, viewing and copying what only the GPU holds.</summary>
public class DeviceOnlyTests
{
    private static readonly VertexFormat _flat = new VertexFormat().Add<Vector2>("aVertex");
    private static readonly Vector2[] _left = [new(-1, -1), new(0, -1), new(0, 1), new(-1, 1)];
    private static readonly Vector2[] _right = [new(0, -1), new(1, -1), new(1, 1), new(0, 1)];

    [Theory, BothBackends]
    public void AWipedTextureTakesUpdatesInOrder(Backend backend) => WithCamera(backend, scene =>
    {
        var uniforms = scene.Show(new(Solid(Color.Black))).Read<Uniforms>();
        foreach (var format in new[] { PixelFormat.Rgba8, PixelFormat.Rgb8, PixelFormat.Dxt1, PixelFormat.Etc1 })
        {
            var image = Solid(Color.Black, 8).Convert(format).AsWipeable();
            var texture = new Texture(image, Sampler.NearestClamp, mipmaps: !format.IsCompressed);
            uniforms.Set("uTexture", texture);
            scene.Draw();
            Assert.True(image.Data.IsWiped);
            texture.Update(0, 0, Solid(new(0.5f, 0.5f, 0.5f), 8));
            texture.Update(0, 0, Solid(Color.Black, 8));
            texture.Update(4, 4, Solid(Color.White));
            scene.Draw().Shows(48, 48, Color.White, 3).Shows(16, 48, Color.Black, 3).Shows(48, 16, Color.Black, 3);
            if (format.IsCompressed)
            {
                Assert.Throws<ArgumentException>(() => texture.Update(2, 0, Solid(Color.White))).Names("4x4");
            }
            else
            {
                scene.Renderer.Read(texture, level: 3).Shows(new(0.25f, 0.25f, 0.25f));
            }
        }
    });

    [Theory, BothBackends]
    public void AnEditBetweenUploadAndWipeIsNotLost(Backend backend) => Gpu.Run(backend, scene =>
    {
        var texture = new Texture(Solid(Color.Black)).AsWipeable();
        scene.Renderer.Read(texture);
        texture.Update(0, 0, Solid(Color.White));
        scene.Draw();
        scene.Renderer.Read(texture).Shows(Color.White);
    });

    [Theory, BothBackends]
    public void ATargetsTextureIsUpdatedBeforeAndBetweenDraws(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.AddCamera();
        camera.Target = new(8, 8);
        camera.Background = null;
        var texture = camera.Target.Texture;
        scene.World.Create(Square, Color.White);
        texture.Update(0, 0, Solid(Color.Red));
        scene.Draw();
        texture.Update(4, 4, Solid(Color.Blue));
        scene.Draw();
        scene.Renderer.Read(texture)
            .Shows(0, 0, Color.Red)
            .Shows(7, 7, Color.Blue)
            .Shows(4, 4, Color.White)
            .Shows(7, 0, Color.Transparent);
    });

    [Theory, BothBackends]
    public void WipedBuffersTakeUpdatesAndKeepTheirChecks(Backend backend) => WithCamera(backend, scene =>
    {
        var vertices = new VertexBuffer(DataContainer.Copy<Vector2>(_left, wipeable: true), 8, _flat);
        var indices = new IndexBuffer(DataContainer.Copy<ushort>([0, 1, 2, 0, 0, 0], wipeable: true), 2);
        var shape = new Shape(vertices, indices);
        scene.World.Create(shape);
        scene.Draw().Shows(4, 16, Color.Black);
        Assert.True(vertices.Data.IsWiped && indices.Data.IsWiped);
        indices.Update<ushort>(4, [2, 3]);
        scene.Draw().Shows(4, 16, Color.White);
        vertices.CopyFrom(VertexBuffer.Create<Vector2>(_right, _flat), 0, 0, 32);
        scene.Draw().Shows(16, 32, Color.Black).Shows(48, 32, Color.White);
        Assert.Equal(1, shape.MeasureBounds().Max.X);
        indices.Update<ushort>(0, [77]);
        Assert.Throws<GraphicsException>(scene.Draw).Names("77");
        indices.Update<ushort>(0, [0, 1, 2, 0, 2, 3]);
        scene.Draw().Shows(48, 32, Color.White);
    });

    [Theory, BothBackends]
    public void DataThatMustBeConvertedStaysEditable(Backend backend) => WithCamera(backend, scene =>
    {
        var indices = new IndexBuffer(DataContainer.Copy<byte>([0, 1, 2, 2], wipeable: true), 1);
        scene.World.Create(new Shape(VertexBuffer.Create<Vector2>(_left, _flat), indices, Primitive.TriangleFan));
        scene.Draw().Shows(4, 16, Color.Black);
        indices.Update<byte>(3, [3]);
        scene.Draw().Shows(4, 16, Color.White);
    });

    [Theory, BothBackends]
    public void ASwizzleRearrangesEveryKindOfTexture(Backend backend) => Gpu.Run(backend, scene =>
    {
        foreach (var kind in Enum.GetValues<TextureKind>())
        {
            var layers = kind == TextureKind.Flat ? 1 : 6;
            var images = Enumerable.Range(0, layers)
                .Select(layer => Pictures.Noise(32, 4, PixelFormat.Rgba8).Crop(new(4 * layer, 0, 4, 4)))
                .ToArray();
            using var texture = new Texture(kind, images);
            using var view = texture.WithSwizzle("ar01");
            for (var i = 0; i < 16 * layers; i += 3)
            {
                var pixel = images[i / 16].GetPixel(i % 4, i / 4 % 4);
                scene.Renderer.Read(view, i / 16).Shows(i % 4, i / 4 % 4, new(pixel.A, pixel.R, 0, 1), 0);
            }
        }

        Assert.Throws<ArgumentException>(() => new Texture(Solid(Color.Red)).WithSwizzle("rgb")).Names("rgb");
    });

    [Theory, BothBackends]
    public void AViewFollowsItsTexture(Backend backend) => WithCamera(backend, scene =>
    {
        var mask = new Texture(Solid(new(0.2f, 0, 0), 4, PixelFormat.R8), mipmaps: true);
        scene.Show(mask.WithSwizzle("rrr1").WithLevels(1, 2));
        scene.Draw().Shows(new(0.2f, 0.2f, 0.2f));
        scene.Draw();
        mask.Update(0, 0, Solid(Color.White));
        scene.Draw().Shows(Color.White);
    });

    [Theory, BothBackends]
    public void WipedUpdatesViewsAndLeasesMakeNoGarbage(Backend backend) => WithCamera(backend, scene =>
    {
        var texture = new Texture(Solid(Color.Red)).AsWipeable();
        scene.Show(texture.WithSwizzle("bgra"));
        var garbage = 0L;
        for (var frame = 0; frame < 30; frame++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            using (scene.Renderer.Pool.RentVertices<Vector2>(4, _flat))
            {
                texture.Update<int>(new(0, 0, 1, 1), new ReadOnlySpan<int>(in frame));
                scene.Renderer.Draw(scene.World);
            }

            garbage += frame < 20 ? 0 : GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, garbage);
    });

    [Theory, BothBackends]
    public void ACameraDrawsIntoOneLevelWhileReadingAnother(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.AddCamera();
        foreach (var samples in new[] { 1, 4 })
        {
            var chain = Texture.ForTargetLevels(16, 16, levels: 3);
            chain.Update(0, 0, Solid(Color.Red, 8));
            camera.Target = new([new(chain) { Level = 1 }], samples: samples);
            var shown = scene.Show(chain.WithLevels(0));
            scene.Draw();
            shown.Destroy();
            Assert.Equal(8, camera.Target.Width);
            scene.Renderer.Read(chain, level: 1).Shows(1, 1, Color.Red).Shows(6, 6, Color.Transparent);
            scene.Renderer.Read(chain).Shows(7, 7, Color.Red);
            scene.Renderer.Read(chain, level: 2).Shows(0, 0, Color.Transparent);
        }

        var generated = Texture.ForTarget(16, 16, mipmaps: true);
        Assert.Throws<ArgumentException>(() => new RenderTarget([new(generated) { Level = 1 }]))
            .Names("ForTargetLevels");
    });

    [Theory, BothBackends]
    public void NativeNamesGoOutAndComeBackWithTheirTargets(Backend backend) => Gpu.Run(backend, scene =>
    {
        using var array = new Texture(TextureKind.Array, [Solid(Color.Red), Solid(Color.Blue)], mipmaps: true);
        if (!scene.Renderer.Capabilities.CanWrapTextures)
        {
            Assert.Throws<NotSupportedException>(() => scene.Renderer.GetNativeTexture(array));
            Assert.Throws<GraphicsException>(() =>
                scene.Renderer.Read(Texture.FromNative(new NativeTexture(1, 0x0DE1), 4, 4)))
                .Names("CanWrapTextures");
            return;
        }

        var native = scene.Renderer.GetNativeTexture(array);
        Assert.Equal((uint)Silk.NET.OpenGL.GLEnum.Texture2DArray, native.Target);
        Assert.True(((GLDevice)scene.Renderer.Device).Api.IsTexture(native.Name));
        using var wrapped = Texture.FromNative(native, 4, 4, layers: 2, levels: 3);
        scene.Renderer.RenderToImage(wrapped, 1, 1, layer: 1).Shows(Color.Blue);
        Assert.Throws<ArgumentException>(() => scene.Renderer.Read(Texture.FromNative(native, 4, 4, layers: 3)))
            .Names("3 layers");
    });

    [Theory, BothBackends]
    public void RentedBuffersAreReusedAndUselessOnceReturned(Backend backend) => WithCamera(backend, scene =>
    {
        using var pool = new FramePool(scene.Renderer);
        var entity = scene.World.Create();
        for (var frame = 0; frame < 4; frame++)
        {
            using var vertices = pool.RentVertices<Vector2>(4, _flat);
            using var indices = pool.RentIndices<ushort>(6);
            vertices.Buffer.Update<Vector2>(0, frame % 2 == 0 ? _left : _right);
            indices.Buffer.Update<ushort>(0, [0, 1, 2, 0, 2, 3]);
            entity.Set(new Shape(vertices.Buffer, indices.Buffer));
            scene.Draw().Shows(16, 32, frame % 2 == 0 ? Color.White : Color.Black);
        }

        Assert.Equal((2, 6), (pool.Statistics.Created, pool.Statistics.Reused));
        Assert.Throws<GraphicsException>(scene.Draw).Names("lease");
    });

    [Theory, BothBackends]
    public void RespecifyingKeepsEveryByteAndStaysOnTheGpu(Backend backend) => Gpu.Run(backend, scene =>
    {
        using var pool = new FramePool(scene.Renderer);
        PixelFormat[] formats =
        [
            PixelFormat.R8,
            PixelFormat.Rg8,
            PixelFormat.Bgra8,
            PixelFormat.R16,
            PixelFormat.Rgba16,
        ];
        foreach (var (from, to) in formats.SelectMany(_ => formats, (from, to) => (from, to)))
        {
            var image = Pictures.Noise(24 / from.BlockBytes, 10, from);
            using var texture = new Texture(image);
            using var source = pool.Wrap(texture);
            using var target = pool.Rent(new(40 / to.BlockBytes, 6, to));
            var downloaded = pool.Statistics.DownloadedBytes;
            source.CopyBytesTo(target);
            Assert.Equal(downloaded, pool.Statistics.DownloadedBytes);
            Assert.Equal(image.Pixels.ToArray(), target.ToImage().Pixels.ToArray());
        }
    });
}
