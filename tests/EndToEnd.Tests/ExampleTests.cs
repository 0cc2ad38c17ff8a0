using Game.Sample.Examples;

namespace EndToEnd.Tests;

public class ExampleTests
{
    public static TheoryData<string> Names => [.. Catalog.All.Select(example => example.Name)];

    public static MatrixTheoryData<string, Backend> GuideScenes =>
        new(["rectangle", "shaders", "texture", "shape", "hierarchy"], Enum.GetValues<Backend>());

    [Theory, MemberData(nameof(GuideScenes))]
    public void GuideScenesMatchIonsPictures(string name, Backend backend)
    {
        var reference = Image.Load(TestData.Find($"ion/guide/{name}.png"));
        Assert.InRange(
            PixelAssert.Differing(reference, Samples.Example(name, backend, 800), tolerance: 4), 0, 800 * 800 * 0.002);
    }

    [Theory, MemberData(nameof(Names))]
    public void EveryExampleDrawsSomethingAndTheSameOnBothBackends(string name)
    {
        var opengl = Samples.Example(name, Backend.OpenGL, 400, frames: 3);
        var vulkan = Samples.Example(name, Backend.Vulkan, 400, frames: 3);
        var corner = opengl.GetPixel(0, 0);
        Assert.InRange(opengl.Count(color => color != corner), 1000, 400 * 400);
        if (BackendsShareARasterizer())
        {
            Assert.InRange(PixelAssert.Differing(opengl, vulkan, tolerance: 4), 0, 400 * 400 * 0.002);
            return;
        }

        // Drivers may round corners to a sixteenth of a pixel, and filter with few bits. That changes single pixels on
        // edges, but hardly the average of a block.
        Assert.InRange(PixelAssert.Differing(Blocks(opengl), Blocks(vulkan), tolerance: 8), 0, 50 * 50 * 0.002);
    }

    private static Image Blocks(Image picture) => picture.Halve().Halve().Halve();

    private static bool BackendsShareARasterizer()
    {
        List<string> drivers = [];
        Gpu.Run(() =>
            drivers.AddRange(Enum.GetValues<Backend>().Select(backend => Gpu.RendererFor(backend).Capabilities.Name)));
        return drivers.TrueForAll(name => name.StartsWith("llvmpipe", StringComparison.Ordinal));
    }
}
