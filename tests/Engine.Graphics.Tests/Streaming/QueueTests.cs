using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Streaming;

namespace Engine.Graphics.Tests.Streaming;

public class QueueTests
{
    private static readonly FrameDescription Small = new(4, 4, FrameFormat.Rgba);

    [Theory, BothBackends]
    public void ReadbackIsTightlyPackedAtEveryWidth(Backend backend) => Stage.Run(backend, stage =>
    {
        byte[] streamed = null;
        using var queue = new FrameDownloader(stage.Pool, frame => streamed = frame.Read().ToArray(), depth: 0);
        foreach (var format in new[]
        {
            PixelFormat.R8,
            PixelFormat.Rg8,
            PixelFormat.Rgb8,
            PixelFormat.Rgba8,
            PixelFormat.Rgba16,
        })
        {
            foreach (var width in new[] { 1, 2, 3, 5, 63, 257 })
            {
                var bytes = Stage.Noise((int)format.ByteCount(width, 3), width);
                using var source = stage.OnGpu(new(width, 3, format), bytes);
                using var atOnce = stage.Pool.Download(source);
                queue.Add(source);
                Assert.Equal(bytes, atOnce.Read().ToArray());
                Assert.Equal(bytes, streamed);
            }
        }
    });

    [Theory, BothBackends]
    public void FramesArriveInOrderAfterTheQueuesDepth(Backend backend) => Stage.Run(backend, stage =>
    {
        var painter = stage.AddPainter(default);
        var arrived = new List<int>();
        using var target = stage.Pool.RentTarget(4, 4);
        using var queue = new FrameDownloader(
            stage.Pool, frame => arrived.Add(frame.Read()[0] + (int)frame.Timestamp.Ticks), depth: 3);
        painter.Target = target.GetTarget();
        void Add(params int[] reds) => Array.ForEach(reds, red =>
        {
            painter.Background = new(red / 255f, 0, 0);
            target.Timestamp = new(100 * red);
            stage.Step();
            queue.Add(target);
        });

        Add(1, 2, 3);
        Assert.Empty(arrived);
        Add(4);
        Assert.Equal([101], arrived);
        queue.Depth = 1;
        Add(5);
        Assert.Equal([101, 202, 303, 404], arrived);
        queue.Clear();
        Add(6);
        queue.Flush();
        Add(7);
        stage.Renderer.Wait();
        queue.Poll();
        Assert.Equal([101, 202, 303, 404, 606, 707], arrived);
        Assert.Equal((0, 1), (queue.Count, stage.Pool.Statistics.Leases));
    });

    [Theory, BothBackends]
    public void ByDefaultAFrameArrivesOneCallLaterThroughOneBuffer(Backend backend) => Stage.Run(backend, stage =>
    {
        var painter = stage.AddPainter(default);
        var arrived = new List<int>();
        using var target = stage.Pool.RentTarget(4, 4);
        using var queue = new FrameDownloader(stage.Pool, frame => arrived.Add(frame.Read()[0]));
        painter.Target = target.GetTarget();
        stage.Step();
        var created = stage.Pool.Statistics.Created;
        for (var red = 1; red <= 5; red++)
        {
            painter.Background = new(red / 255f, 0, 0);
            stage.Step();
            queue.Add(target);
            Assert.Equal(Enumerable.Range(1, red - 1), arrived);
        }

        Assert.Equal(created + 1, stage.Pool.Statistics.Created);
    });

    [Theory, BothBackends]
    public void AnAreaArrivesInTheCallersPaddedMemory(Backend backend) => Stage.Run(backend, stage =>
    {
        var memory = new byte[10 + 8];
        var seen = new List<byte[]>();
        using var into = stage.Pool.Wrap(new(2, 2, FrameFormat.Rgba), [new(memory, 10)]);
        using var queue = new FrameDownloader(stage.Pool, _ => seen.Add([.. memory]), depth: 2);
        foreach (var seed in new[] { 1, 2 })
        {
            using var source = stage.OnGpu(Small, Stage.Noise(64, seed));
            source.Area = new(1, 2, 2, 2);
            queue.Add(source, into);
        }

        queue.Flush();
        Assert.Equal(2, seen.Count);
        Assert.All(
            seen,
            (bytes, i) =>
                Assert.Equal([.. Stage.Noise(64, i + 1)[36..44], 0, 0, .. Stage.Noise(64, i + 1)[52..60]], bytes));
        Assert.Equal(32, stage.Traffic.Down);
    });

    [Theory, BothBackends]
    public void ADownloadedFrameCanBeKeptChangedAndShown(Backend backend) => Stage.Run(backend, stage =>
    {
        Frame kept = default;
        var bytes = Stage.Noise(64);
        using var source = stage.OnGpu(Small, bytes);
        using var queue = new FrameDownloader(stage.Pool, frame => kept = frame.View(), depth: 0);
        queue.Add(source);
        kept.Write()[5] = ++bytes[5];
        Assert.Equal(bytes, stage.Draw(kept).Pixels.ToArray());
    });

    [Theory, BothBackends]
    public void ACallbackThatThrowsLosesOnlyItsOwnFrame(Backend backend) => Stage.Run(backend, stage =>
    {
        var calls = 0;
        using var source = stage.OnGpu(Small, Stage.Noise(64));
        using var queue =
            new FrameDownloader(stage.Pool, _ => calls = calls++ == 0 ? throw new IOException() : calls, depth: 2);
        queue.Add(source);
        queue.Add(source);
        Assert.Throws<IOException>(queue.Flush);
        queue.Flush();
        Assert.Equal((2, 1), (calls, stage.Pool.Statistics.Leases));
        queue.Dispose();
        Assert.Throws<ObjectDisposedException>(() => queue.Add(source));
    });

    [Theory, BothBackends]
    public void MappedAndWrappedFramesAreUploadedInOrderAndOnce(Backend backend) => Stage.Run(backend, stage =>
    {
        var description = new FrameDescription(5, 3, FrameFormat.Rgba) { RowAlignment = 32 };
        var drawn = new List<int>();
        using var queue = new FrameUploader(stage.Pool, frame =>
        {
            drawn.Add(stage.Draw(frame).Pixels[^1]);
            Assert.Equal(drawn[^1], frame.Read()[(2 * 32) + 19]);
        });
        for (var i = 0; i < 8; i++)
        {
            using var frame = i % 2 == 0
                ? stage.Pool.RentMapped(description)
                : stage.Pool.Wrap(description, new byte[96]);
            frame.Write().Fill((byte)i);
            queue.Add(frame);
            Assert.Equal((60 * (i + 1), Math.Max(0, i - 1)), (stage.Traffic.Up, drawn.Count));
        }

        queue.Flush();
        Assert.Equal(Enumerable.Range(0, 8), drawn);
    });

    [Theory, BothBackends]
    public void SteadyStreamingAllocatesNothing(Backend backend) => Stage.Run(backend, stage =>
    {
        var description = new FrameDescription(33, 17, FrameFormat.Nv12) { RowAlignment = 64 };
        var planes = Stage.Noise(description.ByteCount);
        var memory = new byte[64];
        var arrivals = 0;
        using var uploads = new FrameUploader(stage.Pool, frame => stage.Video.Show(frame));
        using var downloads =
            new FrameDownloader(stage.Pool, frame => arrivals += frame.Read().IsEmpty ? 0 : 1, depth: 2);
        Assert.Equal(0, Allocations.Measure(() =>
        {
            using Frame wrapped = stage.Pool.Wrap(description, planes), mapped = stage.Pool.RentMapped(description);
            mapped.Write(0).Fill(100);
            mapped.Write(1).Fill(128);
            uploads.Add(wrapped);
            uploads.Add(mapped);
            stage.Step();
            using Frame screen = stage.Pool.WrapScreen();
            using Frame thumbnail = stage.Pool.Rent(Small);
            using Frame into = stage.Pool.Wrap(Small, memory);
            wrapped.CopyTo(thumbnail);
            screen.CopyTo(thumbnail);
            downloads.Add(screen);
            downloads.Add(thumbnail, into);
        }));
        Assert.Equal((78, 98), (arrivals, memory[0]));
    });
}
