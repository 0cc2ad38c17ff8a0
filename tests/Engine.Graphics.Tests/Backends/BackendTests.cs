using Engine.Graphics.Backends;
using Engine.Graphics.Backends.OpenGL;
using Engine.Graphics.Backends.Vulkan;

namespace Engine.Graphics.Tests.Backends;

public class BackendTests
{
    [Theory, BothBackends]
    public void TheCheckForDriverMessagesCanFail(Backend backend)
    {
        var messages = Gpu.Capture(() =>
        {
            // Below the seam nothing is validated. Neither fault makes the driver touch memory.
            Gpu.RendererFor(backend).Activate();
            var device = Gpu.RendererFor(backend).Device;
            device.CreateSampler(new() { MinLod = 5, MaxLod = 1 }).Dispose();
            (device as GLDevice)?.Api.LineWidth(-1);
        });

        // macOS has no debug output for OpenGL, and Vulkan's layer is a separate install.
        Machine.Needs(messages.Count > 0, $"{backend} gives no validation messages here.");
        Assert.Contains(
            messages,
            message =>
                message.Contains(backend == Backend.OpenGL ? "GL_INVALID_VALUE" : "VUID-VkSamplerCreateInfo-maxLod"));
    }

    [Fact]
    public void ADamagedCacheEntryIsRebuiltAndAWholeOneNeedsNoCompiler()
    {
        Machine.Needs(Glslang.Find() is not null, "glslang is not installed.");
        using var folder = new TempFolder();
        var program = ShaderProgram.Flat.Translate(GlslDialect.Vulkan, 0, 1).Description;
        Assert.Throws<GraphicsException>(() => new SpirvCache(folder.Root, null).Get(program))
            .Names(InstallAdvice.Here.Glslang, "flat");
        var built = new SpirvCache(folder.Root, Glslang.Find()).Get(program);
        var files = Directory.GetFiles(folder.Root);
        Assert.Equal(2, files.Length);
        File.WriteAllBytes(files[0], File.ReadAllBytes(files[0])[..100]);
        File.WriteAllBytes(files[1], []);
        Assert.False(new SpirvCache(folder.Root, null).CanSupply(program));
        new SpirvCache(folder.Root, Glslang.Find()).Get(program);
        var shipped = new SpirvCache(folder.Root, null).Get(program);
        Assert.Equal([built.Vertex, built.Fragment], [shipped.Vertex, shipped.Fragment]);
    }

    [Theory, BothBackends]
    public void ARendererRefusesOtherThreads(Backend backend)
    {
        Renderer renderer = null;
        Gpu.Run(backend, scene => renderer = scene.Renderer);
        Assert.Throws<InvalidOperationException>(renderer.Wait).Names("thread");
    }
}
