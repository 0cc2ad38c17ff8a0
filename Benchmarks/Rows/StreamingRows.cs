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
        var camera = Camera.Orthographic(2);
        var color = new Color(0.2f, 0.4f, 0.6f);
        camera.Background = color;
        world.Create(camera, Transform.Identity);
        var ours = Array.Empty<byte>();
        var bare = new byte[Width * Height * 4];
        var keeps = false;
        using var queue = new FrameDownloader(
            renderer.Pool, frame => ours = frame.Read() is var pixels && keeps ? pixels.ToArray() : ours);
        using var raw = new RawGL(Width, Height);
        var gl = raw.Api;
        void DrawOurs()
        {
            renderer.Draw(world);
            renderer.Wait();
        }

        void ReadOurs()
        {
            using var screen = renderer.Pool.WrapScreen();
            queue.Add(screen);
            renderer.Wait();
        }

        void DrawBare()
        {
            raw.MakeCurrent();
            gl.ClearColor(color.R, color.G, color.B, color.A);
            gl.Clear(
                ClearBufferMask.ColorBufferBit | ClearBufferMask.DepthBufferBit | ClearBufferMask.StencilBufferBit);
            gl.Finish();
        }

        void ReadBare()
        {
            gl.ReadPixels(0, 0, Width, Height, GLEnum.Rgba, GLEnum.UnsignedByte, bare.AsSpan());
            gl.Finish();
        }

        var ourSide = new Side(ReadOurs, Prepare: DrawOurs);
        var bareSide = new Side(ReadBare, Prepare: DrawBare);
        var measurement = Timing.Compare(ourSide, bareSide);

        // Each checked frame has a colour of its own, so that an old one cannot pass for it.
        keeps = true;
        byte[] NextOfOurs()
        {
            color = new(color.G, color.B, color.R);
            camera.Background = color;
            ourSide.Milliseconds();
            queue.Flush();
            return ours;
        }

        Same.EachFrame(frames: 3, NextOfOurs, bareSide.Then(() => bare), RequireSame);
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
            [
                (gl.GenTexture(), GLEnum.Red, PixelFormat.R8, 1, 0),
                (gl.GenTexture(), GLEnum.RG, PixelFormat.Rg8, 2, Stride * Height),
            ];
        foreach (var (name, layout, _, step, _) in planes)
        {
            gl.BindTexture(GLEnum.Texture2D, name);
            gl.TexImage2D<byte>(
                GLEnum.Texture2D, 0, (int)(step == 1 ? GLEnum.R8 : GLEnum.RG8), Width / step, Height / step, 0, layout,
                GLEnum.UnsignedByte, decoded);
        }

        void UploadBare()
        {
            foreach (var (name, layout, _, step, offset) in planes)
            {
                gl.BindTexture(GLEnum.Texture2D, name);
                gl.PixelStore(GLEnum.UnpackRowLength, Stride / (int)step);
                gl.TexSubImage2D<byte>(
                    GLEnum.Texture2D, 0, 0, 0, Width / step, Height / step, layout, GLEnum.UnsignedByte,
                    decoded.AsSpan(offset));
            }

            gl.Finish();
        }

        void UploadOurs(Action<Frame>? inspect)
        {
            using var frame = renderer.Pool.Wrap(description, decoded);
            video.Show(frame);
            renderer.Wait();
            inspect?.Invoke(frame);
        }

        var bareSide = new Side(UploadBare, Prepare: raw.MakeCurrent);
        var measurement = Timing.Compare(new(() => UploadOurs(null), Prepare: renderer.Wait), bareSide);

        // Each checked frame has new bytes, so that an old one cannot pass for it.
        var random = new Random(2);
        byte[] NextOfOurs()
        {
            random.NextBytes(decoded);
            byte[] shown = [];
            byte[] Plane(Frame frame, int plane) => renderer.Read(frame.GetTexture(plane)).Pixels.ToArray();
            UploadOurs(frame => shown = [.. Plane(frame, 0), .. Plane(frame, 1)]);
            return shown;
        }

        byte[] ReadBare(int plane)
        {
            var (name, layout, format, step, _) = planes[plane];
            var bare = new byte[format.ByteCount(Width / (int)step, Height / (int)step)];
            gl.BindTexture(GLEnum.Texture2D, name);
            gl.GetTexImage(GLEnum.Texture2D, 0, layout, GLEnum.UnsignedByte, bare.AsSpan());
            return bare;
        }

        var nextBare = bareSide.Then<byte[]>(() => [.. ReadBare(0), .. ReadBare(1)]);
        Same.EachFrame(frames: 3, NextOfOurs, nextBare, RequireSame);
        return measurement;
    }

    private static void RequireSame(byte[] ours, byte[] bare)
    {
        if (!ours.SequenceEqual(bare) || !bare.ContainsAnyExcept((byte)0))
        {
            throw new MismatchException("Our pixels differ from the baseline's, or are blank.");
        }
    }
}
