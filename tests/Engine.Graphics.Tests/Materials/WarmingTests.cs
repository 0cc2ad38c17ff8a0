using Engine.Core.Diagnostics;
using Engine.Graphics.Materials;
using Engine.Graphics.Rendering.Passes;
using Engine.Graphics.Sprites;
using static Engine.Graphics.Tests.Materials.Stage;

namespace Engine.Graphics.Tests.Materials;

public sealed class WarmingTests
{
    [Theory, BothBackends]
    public void AWarmedLevelCompilesNothingWhereverTheCameraLooks(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera().Background = Color.Green;
        scene.Draw();

        using var level = new World();
        var camera = level.Create(Camera.Orthographic(2), Transform.Identity, new Fog(Color.Blue));
        camera.SetEnabled(false);
        var torch = level.Create(
            new SpotLight(Color.White) { CastsShadows = true, ShadowMapSize = 16 }, Transform.At(100, 0, 1));
        torch.SetEnabled(false);
        level.Create(new AmbientLight(Color.White, 1));
        level.Create(Shape.Rectangle(0.5f, 0.5f), Material.Lit(), Transform.At(100, 0.7f));

        // One sprite alone needs another variant than both together.
        level.Create(new Sprite(Stripes(Color.Red)) { Size = new(0.5f) }, Transform.At(100, 0));
        level.Create(new Sprite(Stripes(Color.Red)) { Size = new(0.5f) }, Transform.At(101.5f, 0));

        List<float> progress = [];
        while (progress.Count < 20 && progress.LastOrDefault() < 1)
        {
            progress.Add(scene.Renderer.Warm(level, TimeSpan.Zero));
        }

        Assert.InRange(progress.Count, 2, 19);
        Assert.Equal(progress.Order().Distinct(), progress);
        scene.Renderer.ReadScreen().Shows(Color.Green);

        var programs = scene.Renderer.Programs.Count;
        camera.SetEnabled(true);
        torch.SetEnabled(true);
        foreach (var x in new[] { 100, 100.75f })
        {
            camera.Set(Transform.At(x, 0));
            scene.Renderer.Draw(level);
            scene.Renderer.ReadScreen().Shows(x == 100 ? 32 : 56, 32, Color.Red, 2);
        }

        Assert.Equal(programs, scene.Renderer.Programs.Count);
    });

    [Theory, BothBackends]
    public void EffectsAreWarmedAndTheProfilerNamesEachCompile(Backend backend) => Gpu.Run(backend, scene =>
    {
        var paint = new EffectPass("paint", "out vec4 color; void main() { color = vec4(1.0); }");
        scene.AddCamera().Passes.Add(paint);
        var wasEnabled = Profiler.IsEnabled;
        Profiler.IsEnabled = true;
        try
        {
            Profiler.Clear();
            Assert.Equal(1, scene.Renderer.Warm(scene.World));
            Assert.Contains(Profiler.Capture().Events, one => one.Name == "Compile paint");
            Profiler.Clear();
            scene.Draw().Shows(Color.White);
            Assert.DoesNotContain(Profiler.Capture().Events, one => one.Name == "Compile paint");
        }
        finally
        {
            Profiler.IsEnabled = wasEnabled;
        }
    });
}
