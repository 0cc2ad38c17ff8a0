using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Backends;
using Engine.Graphics.Backends.OpenGL;
using Engine.Graphics.Streaming;

namespace Engine.Graphics.Tests.Backends;

public class DeviceLifeTests
{
    [Fact]
    public void BackendsAreTriedInOrderAndEveryFailureIsNamed()
    {
        var options = new DeviceOptions
        {
            Backends = [Backend.Vulkan, Backend.OpenGL],
            ShaderCacheFolder = Path.GetTempPath(),
        };
        static Backend Fail(DeviceOptions tried) => throw new GraphicsException($"no {tried.Backend} here");
        Assert.Equal(Backend.Vulkan, DeviceFactory.OpenFirst(options, tried => tried.Backend));
        Assert.Equal(
            Backend.OpenGL,
            DeviceFactory.OpenFirst(options, tried => tried.Backend == Backend.Vulkan ? Fail(tried) : tried.Backend));
        Assert.Throws<GraphicsException>(() => DeviceFactory.OpenFirst(options, Fail))
            .Names("no Vulkan here", "no OpenGL here");
        Assert.Throws<ArgumentException>(() => new DeviceOptions { Backends = [] });
    }

    [Theory, BothBackends]
    public void ABareRendererFollowsTheEnvironment(Backend backend) => Gpu.Run(() =>
    {
        Gpu.RendererFor(backend);
        var before = Environment.GetEnvironmentVariable("ENGINE_BACKEND");
        Environment.SetEnvironmentVariable("ENGINE_BACKEND", $"{backend}".ToLowerInvariant());
        try
        {
            using var renderer = new Renderer(4, 4);
            Assert.Equal(backend, renderer.Capabilities.Backend);
        }
        finally
        {
            Environment.SetEnvironmentVariable("ENGINE_BACKEND", before);
        }
    });

    [Theory, BothBackends]
    public void ALostDeviceGivesOneClearErrorAndClosesCleanly(Backend backend) => Gpu.Run(() =>
    {
        var app = Gpu.NewApp(backend);
        app.World.Create(Shape.Box());
        app.Renderer.Pool.Trim();
        app.Step();
        app.Renderer.Device.Lose("unplugged");
        Assert.Throws<GraphicsException>(app.Step).Names("was lost", "unplugged");
        Assert.Throws<GraphicsException>(app.Renderer.ReadScreen).Names("was lost");
        app.Dispose();
    });

    [Fact]
    public void AFailedWaitOnOpenGLIsALostDevice() => Gpu.Capture(() =>
    {
        Gpu.RendererFor(Backend.OpenGL);
        using var renderer = new Renderer(4, 4, Gpu.Options(Backend.OpenGL));
        var device = (GLDevice)renderer.Device;
        device.Submit();
        device.Api.DeleteSync(FencesOf(device).Peek());
        Assert.Throws<GraphicsException>(renderer.Wait).Names("was lost");
    });

    [Theory, BothBackends]
    public void DroppedResourcesAreFreedThoughTheyMakeLittleGarbage(Backend backend) => Gpu.Run(backend, scene =>
    {
        var before = scene.Renderer.GpuBytes;
        var most = 0L;
        for (var frame = 0; frame < 30; frame++)
        {
            UploadAndDrop(scene.Renderer);
            scene.Renderer.Draw(scene.World);
            most = Math.Max(most, scene.Renderer.GpuBytes - before);
        }

        Assert.InRange(most >> 20, 16, 160);
    });

    [Fact]
    public void OwnedMemoryIsReleasedOnceWhetherDisposedOrCollected()
    {
        var releases = new int[2];
        Own(() => releases[0]++, dispose: true);
        Own(() => releases[1]++, dispose: false);
        Assert.Throws<ArgumentOutOfRangeException>(() => DataContainer.Own(0, 4, () => releases[1]++));
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Assert.Equal([1, 1], releases);
    }

    [Fact]
    public void TheLargestBlockOfUniformsFitsWhatOpenGL33Promises()
    {
        var program = new ShaderProgram(
            "full",
            "void main() { gl_Position = vec4(0.0); }",
            "uniform vec4 uAll[255]; void main() { gl_FragColor = uAll[int(gl_FragCoord.x)]; }");
        var source = program.Translate(GlslDialect.OpenGL33, 0, 1).Description.Vertex.Source;
        Assert.Contains("engine_rows[255];", source);
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_fences")]
    private static extern ref Queue<nint> FencesOf(GLDevice device);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void UploadAndDrop(Renderer renderer) =>
        TextureMirror.Sync(Texture.ForTarget(2048, 2048), renderer.Cache);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Own(Action released, bool dispose)
    {
        var memory = Marshal.AllocHGlobal(16);
        var data = DataContainer.Own(memory, 16, () =>
        {
            Marshal.FreeHGlobal(memory);
            released();
        });
        if (dispose)
        {
            data.Dispose();
        }
    }
}
