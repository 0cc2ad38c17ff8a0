using Engine.Core.Diagnostics;

namespace EndToEnd.Tests;

/// <summary>
/// The mistakes of a first program, each of which would otherwise leave a blank or odd picture and no word.
/// </summary>
public class HintTests
{
    [Fact]
    public void AWorldWithNoCameraIsWarnedOfUnlessItNeedsNone()
    {
        Assert.Contains(
            "no camera", Assert.Single(WarningsFor(world => world.Create(Shape.Box()))), StringComparison.Ordinal);
        Assert.Empty(
            WarningsFor(world =>
                world.Create(Shape.Box(), new Uniforms().Set("uProjectionMatrix", Matrix4x4.Identity))));
        Assert.Empty(WarningsFor(world => world.Create(new Label("score") { Placement = Placement.Top })));
    }

    [Fact]
    public void ADefaultTransformIsWarnedOfButNotAScaleOfZero()
    {
        Assert.Contains(
            "\"crate\" has default(Transform)",
            Assert.Single(WarningsIn2D(world => world.Create(new Name("crate"), Shape.Box(), default(Transform)))),
            StringComparison.Ordinal);
        Assert.Empty(WarningsIn2D(world => world.Create(Shape.Box(), Transform.Identity.Scaled(0))));
    }

    [Fact]
    public void AssetsUsedAsComponentsPointToWhatDrawsThem()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["a.obj"], "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        Assert.Contains(
            "Spawn",
            Assert.Single(WarningsIn2D(world => world.Create(Model.Load(folder["a.obj"]), Transform.Identity))),
            StringComparison.Ordinal);
        Assert.Contains(
            "Sprite",
            Assert.Single(WarningsIn2D(world => world.Create(new Texture(new Image(2, 2)), Transform.Identity))),
            StringComparison.Ordinal);
        Assert.Empty(WarningsIn2D(world => Model.Load(folder["a.obj"]).Spawn(world)));
    }

    [Fact]
    public void ALabelOfTheDefaultSizeIsWarnedOfIn2D()
    {
        Assert.Contains(
            "Set its Size",
            Assert.Single(WarningsIn2D(world => world.Create(new Label("hero")))),
            StringComparison.Ordinal);
        Assert.Empty(WarningsIn2D(world => world.Create(new Label("hero") { Size = 24 })));
        Assert.Empty(WarningsIn2D(world => world.Create(new Label("hero"), Transform.Identity.Scaled(48))));
    }

    private static List<string> WarningsIn2D(Action<World> build) => WarningsFor(world =>
    {
        world.Create(Camera.PixelExact());
        build(world);
    });

    private static List<string> WarningsFor(Action<World> build)
    {
        List<string> warnings = [];
        Gpu.Run(() =>
        {
            using var app = Gpu.NewApp(Backend.OpenGL).UseText();
            var thread = Environment.CurrentManagedThreadId;
            void Note(LogLevel level, string message)
            {
                if (level == LogLevel.Warning && Environment.CurrentManagedThreadId == thread)
                {
                    warnings.Add(message);
                }
            }

            build(app.World);
            Log.Written += Note;
            app.Step();
            app.Step();
            Log.Written -= Note;
        });
        return warnings;
    }
}
