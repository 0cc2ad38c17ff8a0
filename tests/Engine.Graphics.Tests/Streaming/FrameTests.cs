using Engine.Core.Maths;
using Engine.Graphics.Backends.OpenGL;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Materials;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Streaming;

namespace Engine.Graphics.Tests.Streaming;

public class FrameTests
{
    private static readonly FrameDescription Small = new(4, 4, FrameFormat.Rgba);
    private static readonly Color Red = new(1, 0, 0), Green = new(0, 1, 0), Blue = new(0, 0, 1);

    [Theory, BothBackends]
    public void ViewsDrawTheirOwnAreaAndFlipFromOneUpload(Backend backend) => Stage.Run(backend, stage =>
    {
        stage.Scene.Draw().Shows(Color.Black);
        using var atlas = stage.Quadrants();
        using var right = atlas.View(new(4, 0, 4, 8));
        using var corner = atlas.View(new(0, 4, 4, 4));
        right.IsFlipped = true;
        stage.Draw(atlas).Shows(0, 0, Red).Shows(7, 0, Green).Shows(0, 7, Blue);
        stage.Draw(right).Shows(0, 0, Color.White).Shows(3, 7, Green);
        stage.Renderer.Resize(64, 64);
        stage.Video.Show(corner);
        Assert.Equal(64 * 64, stage.Scene.Draw().Count(color => color == Blue));
        right.ToImage().Shows(0, 0, Color.White).Shows(3, 7, Green);
        Assert.Equal((256, 0), stage.Traffic);
        Assert.Equal(atlas.Timestamp, right.Timestamp);
    });

    [Theory, BothBackends]
    public void DataMovesOnlyWhenTheOtherSideIsStale(Backend backend) => Stage.Run(backend, stage =>
    {
        using var frame = stage.Pool.RentTarget(4, 4);
        Assert.Equal(FrameBacking.None, frame.Backing);
        frame.Write().Fill(255);
        Assert.Equal((FrameBacking.Pooled, (0L, 0L)), (frame.Backing, stage.Traffic));
        stage.Video.Show(frame);
        stage.Step(3);
        frame.Read();
        stage.Pool.Download(frame).Dispose();
        Assert.Equal((64, 0), stage.Traffic);

        // A write reaches what already shows the frame.
        frame.Write().Fill(51);
        stage.Scene.Draw().Shows(new(0.2f, 0.2f, 0.2f, 0.2f));
        Assert.Equal((128, 0), stage.Traffic);

        // A camera that draws into half of it keeps the other half of the last write.
        var painter = stage.AddPainter(Red);
        (painter.Target, painter.Viewport) = (frame.GetTarget(), new(0, 0, 1, 0.5f));
        frame.Write().Fill(255);
        stage.Step(2);
        frame.ToImage().Shows(0, 0, Red).Shows(3, 3, Color.White);
        frame.Read();
        frame.GetTexture();
        Assert.Equal((192, 64), stage.Traffic);

        stage.Step();
        frame.Write(discard: true).Clear();
        Assert.Equal((192, 64), stage.Traffic);
        stage.Step();
        Assert.Equal(255, frame.Write()[0]);
        Assert.Equal((256, 128), stage.Traffic);
    });

    [Theory, BothBackends]
    public void WritingToAMappedFrameKeepsWhatWasDrawnIntoIt(Backend backend) => Stage.Run(backend, stage =>
    {
        using var frame = stage.Pool.RentMapped(Small);
        stage.AddPainter(Red).Target = frame.GetTarget();
        stage.Step();
        frame.Write()[1] = 255;
        stage.Renderer.Read(frame.GetTexture()).Shows(0, 0, new(1, 1, 0)).Shows(3, 3, Red);
    });

    [Theory, BothBackends]
    public void OnlyThePlaneThatChangedIsUploaded(Backend backend) => Stage.Run(backend, stage =>
    {
        using var frame = stage.Pool.Wrap(new(4, 4, FrameFormat.I420), new byte[24]);
        stage.Draw(frame);
        frame.Write(2).Fill(200);
        stage.Step();
        Assert.Equal((28, 0), stage.Traffic);
        Assert.Equal(4, stage.Renderer.Statistics.UploadedBytes);
    });

    [Theory, BothBackends]
    public unsafe void WrappedMemoryIsNotCopiedAndIsReleasedOnce(Backend backend) => Stage.Run(backend, stage =>
    {
        var bytes = GC.AllocateArray<byte>(64, pinned: true);
        var released = new List<object>();
        fixed (byte* first = bytes)
        {
            var frame = stage.Pool.Wrap(Small, [new((nint)first, 64, 16)], released.Add, "decoder");
            Assert.Equal((FrameBacking.External, "decoder"), (frame.Backing, frame.Tag));
            Assert.True(frame.Read() == bytes.AsSpan());
            stage.Draw(frame).Shows(Color.Transparent);
            bytes.AsSpan().Fill(255);
            frame.MarkChanged();
            frame.Dispose();
            frame.Dispose();
        }

        stage.Scene.Draw().Shows(Color.White);
        Assert.Empty(released);
        stage.Video.Show(null);
        Assert.Equal(["decoder"], released);
        Assert.Equal(0, stage.Pool.Statistics.Leases);
    });

    [Theory, BothBackends]
    public void UseAfterReleaseIsAnError(Backend backend) => Stage.Run(backend, stage =>
    {
        var frame = stage.Pool.RentTarget(4, 4);
        var texture = frame.GetTexture();
        stage.AddPainter(Red).Target = frame.GetTarget();
        frame.Dispose();
        using var next = stage.Pool.Rent(Small);
        Assert.False(frame.IsAlive);
        Assert.NotEqual(frame, next);
        Action[] uses =
        [
            () => frame.Read(), () => frame.Write(), () => frame.View(), () => frame.GetTexture(),
            () => frame.IsFlipped = true, () => next.CopyTo(frame),
            () => stage.Video.Show(frame), () => stage.Renderer.Read(texture), () => stage.Step(),
        ];
        Assert.All(
            uses,
            use => Assert.Contains(
                "released", Assert.Throws<ObjectDisposedException>(use).Message, StringComparison.Ordinal));
        frame.Dispose();
        Assert.True(next.IsAlive);
    });

    [Theory, BothBackends]
    public void CopiesScaleFlipAndConvertPerTexel(Backend backend) => Stage.Run(backend, stage =>
    {
        using var source = stage.Quadrants();
        using var large = stage.Pool.Rent(new(32, 16, FrameFormat.Bgra));
        source.IsFlipped = true;
        source.CopyTo(large, Filter.Nearest);
        large.ToImage().Shows(15, 7, Blue).Shows(16, 7, Color.White).Shows(15, 8, Red).Shows(31, 15, Green);
        source.CopyTo(large);
        large.ToImage().Shows(15, 15, new(0.625f, 0.375f, 0), 2);

        // One region into another, with no bleeding and the rest kept.
        using var texture = Texture.ForTarget(16, 16, PixelFormat.Rg8);
        using var target = stage.Pool.Wrap(texture);
        source.CopyTo(target, Filter.Nearest);
        source.Area = new(4, 0, 4, 4);
        target.Area = new(0, 0, 7, 7);
        source.CopyTo(target);
        stage.Renderer.Read(texture)
            .Shows(0, 0, Green)
            .Shows(6, 6, Green)
            .Shows(7, 7, Color.Black)
            .Shows(15, 0, new(1, 1, 0))
            .Shows(0, 15, Red);
    });

    [Theory, BothBackends]
    public void BytesAreReinterpretedAsAnotherFormat(Backend backend) => Stage.Run(backend, stage =>
    {
        var bytes = Stage.Noise(5 * 3 * 4);
        using var source = stage.OnGpu(new(5, 3, FrameFormat.Rgba) { RowAlignment = 4 }, bytes);
        foreach (var description in new FrameDescription[]
        {
            new(10, 3, PixelFormat.Rg8),
            new(6, 10, PixelFormat.R8) { RowAlignment = 16 },
        })
        {
            using var target = stage.Pool.Rent(description);
            source.CopyBytesTo(target);
            Assert.Equal(bytes, stage.Renderer.Read(target.GetTexture()).Pixels.ToArray());
        }
    });

    [Theory, BothBackends]
    public void AWrappedTextureFollowsItsImageAndShowsItsStoredColours(Backend backend) => Stage.Run(backend, stage =>
    {
        using var texture = new Texture(new Image(1, 1, PixelFormat.Srgb8, [10, 100, 200]));
        using var frame = stage.Pool.Wrap(texture);
        stage.Draw(frame).Shows(new(10 / 255f, 100 / 255f, 200 / 255f));
        Assert.Equal([10, 100, 200, 255], frame.Read().ToArray());
        texture.Update<byte>(new(0, 0, 1, 1), [1, 2, 3]);
        Assert.Equal([1, 2, 3, 255], frame.Read().ToArray());
        frame.Read();
        Assert.Equal((0, 8), stage.Traffic);
    });

    [Theory, BothBackends]
    public void NativeTexturesAreDrawnAndLeftToTheirOwner(Backend backend) => Stage.Run(backend, stage =>
    {
        if (backend == Backend.Vulkan)
        {
            Assert.Throws<NotSupportedException>(() => stage.Pool.WrapNative(Small, [1]));
            return;
        }

        var device = (GLDevice)stage.Renderer.Device;
        var releases = 0;
        using var native = (GLTexture)device.CreateTexture(
            new(TextureKind.Flat, PixelFormat.Rgba8, 4, 4, 1, 1, TextureUses.Sampled), "foreign");
        Assert.Throws<ArgumentException>(() =>
            stage.Pool.WrapNative(Small with { Width = 5 }, [native.Name], _ => releases++));
        Assert.Throws<ArgumentException>(() => stage.Pool.WrapNative(Small, [99999], _ => releases++));
        using (var frame = stage.Pool.WrapNative(Small, [native.Name], _ => releases++))
        {
            foreach (var seed in new[] { 1, 2 })
            {
                device.WriteTexture(native, new(new(0, 0, 4, 4)), Stage.Noise(64, seed), 16);
                frame.MarkChanged();
                Assert.Equal(Stage.Noise(64, seed), stage.Draw(frame).Pixels.ToArray());
                Assert.Equal(Stage.Noise(64, seed), frame.Read().ToArray());
            }
        }

        stage.Video.Show(null);
        Assert.Equal(0, releases);
        stage.Step(4);
        Assert.Equal((1, 0), (releases, stage.Pool.Statistics.Leases));
        Assert.True(device.Api.IsTexture(native.Name));
    });

    [Theory, BothBackends]
    public void BadArgumentsAreRefusedAtTheCall(Backend backend) => Stage.Run(backend, stage =>
    {
        var pool = stage.Pool;
        using Frame frame = pool.Rent(Small);
        using Frame video = pool.Rent(new(4, 4, FrameFormat.Nv12));
        using Frame image = pool.Wrap(new Texture(new Image(4, 4)));
        using var huge = pool.Rent(new(60000, 1, FrameFormat.Gray8));
        (string Says, Action Call)[] cases =
        [
            ("no format", () => pool.Rent(default)),
            ("0x4", () => pool.Rent(Small with { Width = 0 })),
            ("1 GiB", () => pool.Rent(new(65536, 65536, FrameFormat.Rgba))),
            ("alignment of 3", () => pool.Rent(Small with { RowAlignment = 3 })),
            ("Dxt1", () => pool.RentTarget(4, 4, PixelFormat.Dxt1)),
            ("1, 2, 4 or 8", () => pool.RentTarget(4, 4, samples: 3)),
            ("63 were given", () => pool.Wrap(Small, new byte[63])),
            ("stride of 15", () => pool.Wrap(Small, [new(new byte[64], 15)])),
            ("IsFlipped", () => pool.Wrap(Small, [new(new byte[64], -16)])),
            ("75 bytes", () => pool.Wrap(Small, [new(new byte[75], 20)])),
            ("2 plane", () => pool.Wrap(video.Description, [new(new byte[64], 4)])),
            ("no plane 1", () => frame.Read(1)),
            ("4x4 at (1, 0)", () => frame.View(new(1, 0, 4, 4))),
            ("share their pixels", () => frame.CopyTo(frame)),
            ("only NV12", () => frame.CopyTo(video)),
            ("ForTarget", () => frame.CopyTo(image)),
            ("only refers", () => image.Write()),
            ("the 16 of plane 0", () => frame.CopyBytesTo(video)),
            ("4x4 Rgba8", () => pool.Download(frame, video)),
            ("60000x1", () => huge.GetTexture()),
            ("wraps nothing", frame.MarkChanged),
            ("Material.Video", () => Material.Unlit().Show(frame)),
        ];
        Assert.All(
            cases,
            bad => Assert.Contains(bad.Says, Assert.ThrowsAny<Exception>(bad.Call).Message, StringComparison.Ordinal));
        Assert.Equal(4, pool.Statistics.Leases);
    });
}
