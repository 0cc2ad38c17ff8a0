using Game.Sample.Video;

namespace Game.Sample.Examples;

internal static class VideoExample
{
    private static readonly FrameDescription _generated = new(320, 180, FrameFormat.Nv12)
    {
        Matrix = YuvMatrix.Bt709,
        Range = YuvRange.Limited,
        RowAlignment = 128,
    };

    // Y, U and V of the usual colour bars.
    private static readonly (byte Y, byte U, byte V)[] _bars =
        [
            (180, 128, 128), (168, 44, 136), (145, 147, 44), (133, 63, 52), (63, 193, 204), (51, 109, 212),
            (28, 212, 120), (16, 128, 128),
        ];

    public static void Build(App app, string? input)
    {
        var world = app.World;
        var pool = app.Renderer.Pool;
        var video = Material.Video();
        var file = input is null ? null : new VideoFile(input, pool);
        var aspect = file?.AspectRatio ?? (float)_generated.Width / _generated.Height;
        var height = Math.Min(2.4f, 4.2f / aspect);
        world.Create(Camera.Perspective(Angle.Degrees(45)), Transform.LookAt(new(0, 0.5f, 5), Vector3.Zero));
        world.Create(
            Shape.Rectangle(height * aspect, height),
            video,
            Transform.At(-0.9f, 0, 0).Rotated(Vector3.UnitY, Angle.Degrees(20)));
        var box =
            world.Create(Shape.Box(1.1f), video, Transform.At(2.1f, 0, 0.3f).Rotated(Vector3.One, Angle.Degrees(35)));
        app.Closing += () => file?.Dispose();
        app.OnUpdate(time =>
        {
            box.Get<Transform>().RotateY(time.Delta / 2);
            if (file is not null)
            {
                file.Show(
                    video, time.Total - time.Delta, waits: app.Options.IsHeadless || app.Options.Frames is not null);
                return;
            }

            using var frame = pool.Rent(_generated);
            Paint(frame, (float)time.Total);
            video.Show(frame);
        });
    }

    /// <summary>Sliding colour bars over a grey ramp, and a bouncing disc.</summary>
    private static void Paint(Frame frame, float seconds)
    {
        var (width, height, _) = frame.Description;
        var luma = frame.Write(0);
        var chroma = frame.Write(1);
        var lumaStride = frame.GetStride(0);
        var chromaStride = frame.GetStride(1);
        var disc = new Vector2(
            width * (0.5f + (0.35f * MathF.Sin(seconds))),
            height * (0.62f - (0.45f * MathF.Abs(MathF.Cos(2 * seconds)))));
        for (var y = 0; y < height; y++)
        {
            for (var x = 0; x < width; x++)
            {
                var (l, u, v) = y < height * 3 / 4
                    ? _bars[(x + (int)(seconds * 30)) % width * _bars.Length / width]
                    : ((byte)(16 + (219 * x / (width - 1))), (byte)128, (byte)128);
                var cover = Math.Clamp(20 - Vector2.Distance(new(x, y), disc), 0, 1);
                var pair = (y / 2 * chromaStride) + (x & ~1);
                (luma[(y * lumaStride) + x], chroma[pair], chroma[pair + 1]) =
                    ((byte)float.Lerp(l, 235, cover), (byte)float.Lerp(u, 128, cover), (byte)float.Lerp(v, 128, cover));
            }
        }
    }
}
