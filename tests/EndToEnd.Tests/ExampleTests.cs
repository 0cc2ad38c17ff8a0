using Game.Sample.Examples;

namespace EndToEnd.Tests;

public class ExampleTests
{
    public static TheoryData<string> Names => [.. Catalog.All.Select(example => example.Name)];

    public static MatrixTheoryData<string, Backend> GuideScenes => new(["rectangle", "shaders", "texture", "shape", "hierarchy"], Enum.GetValues<Backend>());

    [Theory, MemberData(nameof(GuideScenes))]
    public void GuideScenesMatchIonsPictures(string name, Backend backend)
    {
        var reference = Image.Load(TestData.Find($"ion/guide/{name}.png"));
        Assert.InRange(PixelAssert.Differing(reference, Samples.Example(name, backend, 800), tolerance: 4), 0, 800 * 800 * 0.002);
    }

    [Theory, MemberData(nameof(Names))]
    public void EveryExampleDrawsSomethingAndTheSameOnBothBackends(string name)
    {
        var (opengl, vulkan) = (Samples.Example(name, Backend.OpenGL, 400, frames: 3), Samples.Example(name, Backend.Vulkan, 400, frames: 3));
        var corner = opengl.GetPixel(0, 0);
        Assert.InRange(opengl.Count(color => color != corner), 1000, 400 * 400);
        Assert.InRange(PixelAssert.Differing(opengl, vulkan, tolerance: 4), 0, 400 * 400 * 0.002);
    }
}
