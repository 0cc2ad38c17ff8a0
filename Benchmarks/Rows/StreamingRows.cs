using Benchmarks.Peers;
using Benchmarks.Scoreboard;
using Silk.NET.OpenGL;
using PixelFormat = Engine.Graphics.Imaging.PixelFormat;

namespace Benchmarks.Rows;

/// <summary>1080p frames to and from the GPU. Both sides end each frame with a wait for the device.</summary>
internal static class StreamingRows
{
    private const int Width = 1920;
    private const int Height = 1080;

    public static Row[] All =>
    [
        new("media.readback", 1.2, Readback) { IsRasterised = true },
        new("media.upload", 1.2, Upload) { IsRasterised = true },
    ];

    private static Measurement Readback()
    {
        using var renderer = new Renderer(Width, Height);
        using var world = new World();
        var (camera, color) = (Camera.Orthographic(2), new Color(0.2f, 0.4f, 0.6f));
        camera.Background = color;
        world.Create(camera, Transform.Identity);
        var (ours, bare, keeps) = (Array.Empty<byte>(), new byte[Width * Height * 4], false);
        using var queue = new FrameDownloader(renderer.Pool, frame => ours = frame.Read() is var pixels && keeps ? pixels.ToArray() : ours);
        using var raw = new RawGL(Width, Height);
        var gl = raw.Api;
        var measurement = Timing.Compare(
            new(
                () =>
                {
                    using var screen = renderer.Pool.WrapScreen();
                    queue.Add(screen);
                    renderer.Wait();
                },
                Prepare: () =>
                {
                    renderer.Draw(world);
                    renderer.Wait();
                }),
            new(
                () =>
                {
                    gl.ReadPixels(0, 0, Width, Height, GLEnum.Rgba, GLEnum.UnsignedByte, bare.AsSpan());
                    gl.Finish();
                },
                Prepare: () =>
                {
                    raw.MakeCurrent();
                    gl.ClearColor(color.R, color.G, color.B, color.A);
                    gl.Clear(ClearBufferMask.ColorBufferBit | ClearBufferMask.DepthBufferBit | ClearBufferMask.StencilBufferBit);
                    gl.Finish();
                }));
        keeps = true;
        queue.Flush();
        RequireSame(ours, bare);
        return measurement;
    }

    private static Measurement Upload()
    {
        const int Stride = 2048;
        var description = new FrameDescription(Width, Height, FrameFormat.Nv12) { RowAlignment = Stride };
        var decoded = new byte[description.ByteCount];
        new Random(1).NextBytes(decoded);
        using var renderer = new Renderer(16, 16);
        var video = Material.Video();
        using var raw = new RawGL(16, 16);
        var gl = raw.Api;
        (uint Name, GLEnum Layout, PixelFormat Format, uint Step, int Offset)[] planes =
            [(gl.GenTexture(), GLEnum.Red, PixelFormat.R8, 1, 0), (gl.GenTexture(), GLEnum.RG, PixelFormat.Rg8, 2, Stride * Height)];
        foreach (var (name, layout, _, step, _) in planes)
        {
            gl.BindTexture(GLEnum.Texture2D, name);
            gl.TexImage2D<byte>(GLEnum.Texture2D, 0, (int)(step == 1 ? GLEnum.R8 : GLEnum.RG8), Width / step, Height / step, 0, layout, GLEnum.UnsignedByte, decoded);
        }

        void UploadBare()
        {
            foreach (var (name, layout, _, step, offset) in planes)
            {
                gl.BindTexture(GLEnum.Texture2D, name);
                gl.PixelStore(GLEnum.UnpackRowLength, Stride / (int)step);
                gl.TexSubImage2D<byte>(GLEnum.Texture2D, 0, 0, 0, Width / step, Height / step, layout, GLEnum.UnsignedByte, decoded.AsSpan(offset));
            }

            gl.Finish();
        }

        void UploadOurs()
        {
            using var frame = renderer.Pool.Wrap(description, decoded);
            video.Show(frame);
            renderer.Wait();
        }

        var measurement = Timing.Compare(new(UploadOurs, Prepare: renderer.Wait), new(UploadBare, Prepare: raw.MakeCurrent));
        using var last = renderer.Pool.Wrap(description, decoded);
        foreach (var (plane, (name, layout, format, step, _)) in planes.Index())
        {
            var bare = new byte[format.ByteCount(Width / (int)step, Height / (int)step)];
            raw.MakeCurrent();
            gl.BindTexture(GLEnum.Texture2D, name);
            gl.GetTexImage(GLEnum.Texture2D, 0, layout, GLEnum.UnsignedByte, bare.AsSpan());
            RequireSame(renderer.Read(last.GetTexture(plane)).Pixels, bare);
        }

        return measurement;
    }

    private static void RequireSame(ReadOnlySpan<byte> ours, ReadOnlySpan<byte> bare)
    {
        if (!ours.SequenceEqual(bare) || !bare.ContainsAnyExcept((byte)0))
        {
            throw new InvalidOperationException("Our pixels differ from the baseline's, or are blank.");
        }
    }
}
