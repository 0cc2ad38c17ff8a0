using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Streaming;

namespace Engine.Graphics.Tests.Streaming;

public class PoolTests
{
    private static readonly FrameDescription Small = new(4, 4, FrameFormat.Rgba);

    [Theory, BothBackends]
    public void TenThousandFramesOfLeasingCreateNothingAfterWarmUp(Backend backend) => Stage.Run(backend, stage =>
    {
        using var downloads = new FrameDownloader(stage.Pool, _ => { });
        stage.Renderer.Resize(4, 4);
        stage.Quad.Destroy();
        void Frames(int count)
        {
            for (var i = 0; i < count; i++)
            {
                using var target = stage.Pool.RentTarget(4, 4);
                using var memory = stage.Pool.Rent(Small);
                using var mapped = stage.Pool.RentMapped(Small);
                memory.Write().Fill((byte)i);
                target.GetTarget();
                if (i % 10 == 0)
                {
                    downloads.Add(mapped);
                    stage.Step();
                }
                else
                {
                    // The fences of a frame, without the cost of validating a pass.
                    stage.Renderer.Device.EndFrame(null);
                    stage.Renderer.Cache.EndFrame();
                }
            }
        }

        Frames(100);
        var warm = stage.Pool.Statistics;
        var resources = stage.Renderer.ResourceCount;
        Frames(10_000);
        Assert.Equal(
            (warm.Created, warm.Deleted, warm.Leases),
            (stage.Pool.Statistics.Created, stage.Pool.Statistics.Deleted, stage.Pool.Statistics.Leases));
        Assert.InRange(stage.Pool.Statistics.Reused - warm.Reused, 30_000, 40_000);
        Assert.InRange(stage.Renderer.ResourceCount, 1, resources);
    });

    [Theory, BothBackends]
    public void CreatingAndDisposingInEveryFrameLeavesTheResourceCountFlatWithNoWait(Backend backend) => Stage.Run(backend, stage =>
    {
        stage.Renderer.Resize(4, 4);
        stage.Quad.Destroy();
        var counts = new List<long>();
        var shared = stage.Renderer.Pool.Statistics.Created;
        for (var i = 0; i < 2000; i++)
        {
            using var frame = stage.Pool.Rent(Small);
            using var target = new RenderTarget(5, 3);
            frame.PrefersDeletion = true;
            frame.GetTexture();
            TargetMirror.Sync(target, stage.Renderer.Cache);
            stage.Step();
            counts.Add(stage.Renderer.ResourceCount);
        }

        Assert.InRange(counts[10..].Max(), 1, counts[..10].Max());
        Assert.Equal(
            (2000, 2000, 0),
            (stage.Pool.Statistics.Created, stage.Pool.Statistics.Deleted, stage.Pool.Statistics.Idle));

        // The targets' depth buffers came from the renderer's pool, and so did the screen's.
        Assert.InRange(stage.Renderer.Pool.Statistics.Created - shared, 1, 6);
    });

    [Theory, BothBackends]
    public void AResourceIsReusedOnlyAfterItsLastReleaseAndTheGpu(Backend backend) => Stage.Run(backend, stage =>
    {
        Texture Lease(FrameDescription description)
        {
            using var other = stage.Pool.Rent(description);
            other.PrefersDeletion = true;
            return other.GetTexture();
        }

        var frame = stage.Pool.Rent(Small);
        var view = frame.View();
        var texture = frame.GetTexture();
        frame.Dispose();
        stage.Renderer.Wait();
        Assert.NotSame(texture, Lease(Small));
        view.GetTexture();
        view.Dispose();
        Assert.NotSame(texture, Lease(Small));
        stage.Renderer.Wait();
        Assert.NotSame(texture, Lease(Small with { Width = 5 }));
        Assert.NotSame(texture, Lease(Small with { Format = FrameFormat.Bgra }));
        Assert.Same(texture, Lease(Small));
    });

    [Theory, BothBackends]
    public void ATextureThatADrawStillReadsIsNotReused(Backend backend) => Stage.Run(backend, stage =>
    {
        using var frame = stage.Pool.Rent(Small);
        var texture = frame.GetTexture();
        stage.Video.Show(frame);
        frame.Dispose();
        stage.Step(5);
        stage.Renderer.Wait();
        stage.Step();
        stage.Video.Show(null);
        using var next = stage.Pool.Rent(Small);
        Assert.NotSame(texture, next.GetTexture());
    });

    [Theory, BothBackends]
    public void IdleResourcesExpireAndStayWithinTheBudget(Backend backend) => Stage.Run(backend, stage =>
    {
        stage.Pool.IdleFrames = 3;
        stage.Pool.MemoryBudget = 3 * 64;
        var frames = Enumerable.Range(0, 5).Select(_ => stage.Pool.Rent(Small)).ToList();
        var textures = frames.ConvertAll(frame => frame.GetTexture());
        frames.ForEach(frame => frame.Dispose());
        stage.Step(3);
        Assert.Equal(
            (3, 3 * 64, 2),
            (stage.Pool.Statistics.Idle, stage.Pool.Statistics.IdleBytes, stage.Pool.Statistics.Deleted));
        Assert.Equal([0, 0, 64, 64, 64], textures.ConvertAll(texture => texture.GpuBytes));
        stage.Step();
        Assert.Equal(
            (0, 0, 0),
            (stage.Pool.Statistics.Idle, stage.Pool.Statistics.IdleBytes, textures.Sum(texture => texture.GpuBytes)));
    });

    [Theory, BothBackends]
    public void AToolThatNeverDrawsStaysWithinTheBudget(Backend backend) => Stage.Run(backend, stage =>
    {
        stage.Pool.MemoryBudget = 1024;
        var before = stage.Renderer.ResourceCount;
        for (var width = 1; width < 100; width++)
        {
            using var frame = stage.Pool.Rent(Small with { Width = width });
            frame.GetTexture();
        }

        Assert.InRange(stage.Renderer.ResourceCount, 0, before + 2);
        stage.Pool.Trim();
        Assert.Equal(99, stage.Pool.Statistics.Deleted);
    });

    [Theory, BothBackends]
    public void DisposingAPoolOrItsRendererReleasesEachFrameOnce(Backend backend) => Gpu.Run(() =>
    {
        var released = new List<object>();
        using var app = Gpu.NewApp(backend);
        var pool = new FramePool(app.Renderer);
        Frame first = pool.Wrap(Small, new byte[64], released.Add, "private");
        Frame second = app.Renderer.Pool.Wrap(Small, new byte[64], released.Add, "shared");
        first.GetTexture();
        app.Renderer.Pool.RentMapped(Small);
        pool.Dispose();
        Assert.Equal(["private"], released);
        Assert.Equal(pool.Statistics.Created, pool.Statistics.Deleted);
        Assert.Throws<ObjectDisposedException>(() => pool.Rent(Small));
        Assert.Throws<InvalidOperationException>(app.Renderer.Pool.Dispose);

        using var foreign = Gpu.RendererFor(backend).Pool.Rent(Small);
        Assert.Contains(
            "another renderer",
            Assert.Throws<ArgumentException>(() => second.CopyTo(foreign)).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "another renderer",
            Assert.Throws<InvalidOperationException>(() => app.Renderer.Read(foreign.GetTexture())).Message,
            StringComparison.Ordinal);
        app.Dispose();
        first.Dispose();
        second.Dispose();
        pool.Dispose();
        Assert.Equal(["private", "shared"], released);
    });

    [Theory, BothBackends]
    public void OtherThreadsRentFillAndReleaseButCannotReachTheGpu(Backend backend) => Stage.Run(backend, stage =>
    {
        var frames = new Frame[4];
        var errors = new Exception[4];
        var workers = Enumerable.Range(0, 4).Select(worker => new Thread(() =>
        {
            for (var i = 0; i < 2000; i++)
            {
                frames[worker].Dispose();
                frames[worker] = stage.Pool.Rent(Small);
                frames[worker].Write().Fill((byte)worker);
            }

            errors[worker] = Record.Exception(() => frames[worker].GetTexture());
        })).ToList();
        workers.ForEach(worker => worker.Start());
        stage.Step(5);
        workers.ForEach(worker => worker.Join());
        Assert.All(errors, error => Assert.IsType<InvalidOperationException>(error));
        Assert.All(
            frames,
            (frame, worker) => Assert.Equal(64, stage.Renderer.Read(frame.GetTexture()).Pixels.Count((byte)worker)));
        Assert.Equal(4, stage.Pool.Statistics.Leases);
    });

    [Theory, BothBackends]
    public void ALeasedTargetFeedsAPostEffectWithoutAllocating(Backend backend) => Stage.Run(backend, stage =>
    {
        var invert = Material.Video("""
            #include <frame>
            in vec2 vTexCoords;
            out vec4 color;
            void main() { color = vec4(1.0 - frameColor(vTexCoords).rgb, frameSize().x / 64.0); }
            """);
        stage.Quad.Set(invert);
        var camera = stage.AddPainter(new(1, 0.2f, 0));
        Assert.Equal(0, Allocations.Measure(() =>
        {
            using var scene = stage.Pool.RentTarget(32, 16, PixelFormat.Rgba16Float, samples: 4);
            camera.Target = scene.GetTarget();
            invert.Show(scene);
            stage.Step();
        }));
        stage.Renderer.ReadScreen().Shows(new(0, 0.8f, 1, 0.5f));
        Assert.Equal((0, 0), stage.Traffic);
    });

    [Theory, BothBackends]
    public void ClearingUpAfterABurstAllocatesNothing(Backend backend) => Gpu.Run(() =>
    {
        Gpu.RendererFor(backend);
        using var scene = new TestScene(new(8, 8, Gpu.Options(backend)));
        using var renderer = scene.Renderer;
        renderer.Pool.IdleFrames = 4;
        scene.Draw();
        var atRest = renderer.ResourceCount;
        void Burst(int targets)
        {
            using var level = new TestScene(renderer);
            level.AddCamera();
            for (var size = 1; size <= targets; size++)
            {
                using var frame = renderer.Pool.RentTarget(size, size, samples: 4);
                level.World.Create(
                    new Camera(_ => Matrix4x4.Identity)
                    {
                        Target = frame.GetTarget(),
                        Order = -1,
                        Layers = Layers.Of(5),
                    });
                var video = Material.Video();
                video.Show(frame);
                level.World.Create(Shape.Rectangle(size, size), video);
            }

            level.Draw();
            scene.Draw();
            Assert.InRange(renderer.ResourceCount, atRest + (2 * targets), int.MaxValue);
        }

        long AllocatedWhileClearingUp()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var frame = 0; frame < 20; frame++)
            {
                GC.Collect();
                renderer.Draw(scene.World);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The runtime allocates as it binds each native function, once in a process.
        Burst(1);
        AllocatedWhileClearingUp();
        Burst(50);
        Assert.Equal(0, AllocatedWhileClearingUp());
        Assert.Equal(
            (atRest, 0, 0), (renderer.ResourceCount, renderer.Pool.Statistics.Leases, renderer.Pool.Statistics.Idle));
    });

    [Theory, BothBackends]
    public void ACollectedMaterialLetsGoOfItsFrame(Backend backend) => Stage.Run(backend, stage =>
    {
        var releases = 0;
        new Action(() =>
        {
            using var frame = stage.Pool.Wrap(Small, new byte[64], _ => releases++);
            Material.Video().Show(frame);
        })();
        Assert.Equal(0, releases);
        GC.Collect();
        stage.Step();
        Assert.Equal(1, releases);
    });
}
