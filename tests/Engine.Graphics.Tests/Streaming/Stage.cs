using System.Runtime.InteropServices;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shapes;
using Engine.Graphics.Streaming;

namespace Engine.Graphics.Tests.Streaming;

/// <summary>A private pool, and a video material that fills the screen.</summary>
internal sealed class Stage
{
    private Stage(TestScene scene, FramePool pool)
    {
        Scene = scene;
        Pool = pool;
        scene.World.Create(new Camera(_ => Matrix4x4.Identity) { Order = 1, Background = Color.Black });
        Quad = scene.World.Create(Shape.Rectangle(2, 2), Video);
    }

    public TestScene Scene { get; }

    public FramePool Pool { get; }

    public Material Video { get; } = Material.Video();

    public Entity Quad { get; }

    public Renderer Renderer => Scene.Renderer;

    public (long Up, long Down) Traffic => (Pool.Statistics.UploadedBytes, Pool.Statistics.DownloadedBytes);

    public static void Run(Backend backend, Action<Stage> test) => Gpu.Run(backend, scene =>
    {
        using var pool = new FramePool(scene.Renderer);
        test(new(scene, pool));
    });

    public static byte[] Noise(int length, int seed = 1)
    {
        var bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }

    /// <summary>Its planes, one after another, without padding.</summary>
    public static byte[] Packed(Frame frame) =>
    [
        .. from plane in Enumerable.Range(0, frame.Description.Format.PlaneCount)
           from row in Enumerable.Range(0, frame.Description.RowCount(plane))
           from value in frame.Read(plane)
               .Slice(row * frame.GetStride(plane), frame.Description.RowBytes(plane))
               .ToArray()
           select value,
    ];

    /// <summary>A camera that only clears, before the screen is drawn.</summary>
    public Camera AddPainter(Color color)
    {
        var camera = new Camera(_ => Matrix4x4.Identity) { Background = color, Layers = Layers.Of(5) };
        Scene.World.Create(camera);
        return camera;
    }

    public void Step(int frames = 1)
    {
        for (var i = 0; i < frames; i++)
        {
            Renderer.Draw(Scene.World);
        }
    }

    /// <summary>Draws a frame pixel for pixel.</summary>
    public Image Draw(Frame frame)
    {
        Renderer.Resize(frame.Area.Width, frame.Area.Height);
        Video.Show(frame);
        return Scene.Draw();
    }

    /// <summary>A frame that has these bytes in its textures alone.</summary>
    public Frame OnGpu(FrameDescription description, byte[] bytes)
    {
        using var source = Pool.Wrap(description, bytes);
        var frame = Pool.Rent(description);
        source.CopyTo(frame);
        return frame;
    }

    /// <summary>Red and green above blue and white, each 4x4.</summary>
    public Frame Quadrants()
    {
        var frame = Pool.Rent(new(8, 8, FrameFormat.Rgba));
        var pixels = MemoryMarshal.Cast<byte, uint>(frame.Write());
        for (var i = 0; i < pixels.Length; i++)
        {
            pixels[i] = (i % 8 < 4, i < 32) switch
            {
                (true, true) => 0xFF0000FF,
                (false, true) => 0xFF00FF00,
                (true, false) => 0xFFFF0000,
                _ => 0xFFFFFFFF,
            };
        }

        return frame;
    }

    /// <summary>Wraps packed planes again with noise after each row, a different odd amount for each plane.</summary>
    public Frame Padded(FrameDescription description, byte[] packed, int padding = 7)
    {
        var planes = new PlaneMemory[description.Format.PlaneCount];
        var read = 0;
        for (var plane = 0; plane < planes.Length; plane++)
        {
            var rowBytes = description.RowBytes(plane);
            var rows = description.RowCount(plane);
            var stride = rowBytes + (padding * ((2 * plane) + 1));
            var bytes = Noise((stride * (rows - 1)) + rowBytes);
            for (var row = 0; row < rows; row++, read += rowBytes)
            {
                packed.AsSpan(read, rowBytes).CopyTo(bytes.AsSpan(row * stride));
            }

            planes[plane] = new(bytes, stride);
        }

        Assert.Equal(packed.Length, read);
        return Pool.Wrap(description, planes);
    }
}
