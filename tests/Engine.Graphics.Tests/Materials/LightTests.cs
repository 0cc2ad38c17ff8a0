using Engine.Graphics.Materials;
using static Engine.Graphics.Tests.Materials.Stage;

namespace Engine.Graphics.Tests.Materials;

public sealed class LightTests
{
    [Theory, BothBackends]
    public void ASceneWithNoLightIsVisibleAndColoursShareADraw(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera();
        var group = scene.World.Create(Material.Lit());
        var square = Shape.Rectangle();
        scene.World.Create(square, Color.Red, Transform.At(-0.5f, 0)).SetParent(group);
        scene.World.Create(square, Color.Blue, Transform.At(0.5f, 0)).SetParent(group);
        var unlit = scene.Draw();
        Assert.True(unlit.GetPixel(16, 32) is { R: > 0.7f, B: 0 } && unlit.GetPixel(48, 32) is { R: 0, B: > 0.7f });
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);

        var ambient = scene.World.Create(new AmbientLight(Color.White, 0.25f));
        scene.Draw().Shows(16, 32, Shown(0.25f, 0, 0));
        ambient.SetEnabled(false);
        Assert.Equal(0, PixelAssert.Differing(unlit, scene.Draw()));
    });

    [Theory, BothBackends]
    public void SunlightFollowsTheCosineAndAddsInLinearLight(Backend backend) => Gpu.Run(backend, scene =>
    {
        var wall = scene.AddWall(Material.Lit(Color.Orange));
        var sun = scene.AddSun(Vector3.UnitZ);
        scene.Draw().Shows(Color.Orange);

        wall.Set(Material.Lit());
        sun.Set(Transform.LookAt(new(MathF.Sqrt(3), 0, 1), default));
        scene.World.Create(new AmbientLight(Color.Red, 0.2f) { GroundColor = Color.Blue });
        scene.Draw().Shows(Shown(0.6f, 0.5f, 0.6f));

        // Mirroring must not turn normals inside out.
        wall.Set(Transform.Identity.Scaled(-3, 1, 0.1f));
        scene.Draw().Shows(Shown(0.6f, 0.5f, 0.6f));
    });

    [Theory, BothBackends]
    public void ALampFallsOffWithDistanceAndEndsAtItsRange(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddWall(Material.Lit());
        var lamp = new PointLight(Color.White, 0.2f, range: 100);
        var entity = scene.World.Create(lamp, Transform.At(0, 0, 0.5f));
        scene.Draw().Shows(Shown(0.8f));
        entity.Set(Transform.At(0, 0, 1));
        scene.Draw().Shows(Shown(0.2f));
        lamp.Range = 1.2f;
        Assert.True(scene.Draw().Shows(8, 32, Color.Black).GetPixel(32, 32).R > 0.2f);
    });

    [Theory, BothBackends]
    public void LampsOutOfViewGiveWayToThoseInIt(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddWall(Material.Lit());
        for (var i = 0; i < 41; i++)
        {
            scene.World.Create(new PointLight(Color.White, 0.5f, range: 50), Transform.At(i == 20 ? 0 : 100 + i, 0, 1));
        }

        scene.Draw().Shows(Shown(0.5f));
        Assert.Equal(0, Allocations.Measure(() => scene.Renderer.Draw(scene.World)));
    });

    [Theory, BothBackends]
    public void ToneMappingKeepsDimColoursAndEasesBrightOnes(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddWall(Material.Lit());
        var tone = new ToneMapping();
        scene.World.Create(new AmbientLight(Color.White, 0.5f), tone);
        scene.Draw().Shows(Shown(0.5f));
        tone.Exposure = 2;
        scene.Draw().Shows(Shown(0.85f));
        tone.Curve = ToneCurve.Filmic;
        scene.Draw().Shows(Shown(1.06f / 1.55f));
    });

    [Theory, BothBackends]
    public void TheSkyLiesBehindEverythingAndGoesWithItsComponent(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.World.Create(Camera.Perspective(Angle.Degrees(60)), Transform.Identity);
        camera.Read<Camera>().Background = Color.Black;
        scene.World.Create(
            Shape.Rectangle(0.2f, 0.2f),
            Color.Gray,
            new StateTable { DepthWrite = false },
            Transform.At(-0.45f, 0, -1));
        Color[] colors = [Color.Red, Color.Cyan, Color.Green, Color.Magenta, Color.Blue, Color.Yellow];
        var sky = scene.World.Create(
            new Skybox(new(TextureKind.Cube, [.. colors.Select(color => Row(color))], Sampler.NearestClamp)));
        scene.Draw().Shows(6, 32, Color.Gray);
        foreach (var (i, direction) in new Vector3[]
        {
            new(1, 0, 0), new(-1, 0, 0), new(0, 1, 0.1f), new(0, -1, 0.1f), new(0, 0, -1), new(0, 0, 1),
        }
            .Index())
        {
            camera.Set(Transform.LookAt(default, direction));
            scene.Draw().Shows(colors[i]);
        }

        sky.Remove<Skybox>();
        scene.Draw().Shows(Color.Black);
    });

    [Theory, BothBackends]
    public void APanoramaIsShownAndReflectedTheRightWayRound(Backend backend) => Gpu.Run(backend, scene =>
    {
        // From behind, round by the left: blue, red, green ahead, yellow on the right, and blue again.
        var strip =
            Row(Color.Blue, Color.Red, Color.Red, Color.Green, Color.Green, Color.Yellow, Color.Yellow, Color.Blue);
        var sky = Skybox.FromPanorama(strip.Resize(128, 64, ResizeFilter.Nearest));
        scene.World.Create(sky, new AmbientLight(Color.White, 1) { Environment = sky.Texture });
        scene.AddCamera();
        scene.World.Create(Shape.Sphere(1.6f, 32, 64), Material.From(new() { Metallic = 1, Roughness = 0 }));
        scene.Draw().Shows(1, 1, Color.Green).Shows(Color.Blue).Shows(14, 32, Color.Red).Shows(50, 32, Color.Yellow);
    });

    [Theory, BothBackends]
    public void LightsThatCannotWorkTogetherAreNamed(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddSun(Vector3.UnitZ, shadows: true).Add(new Name("Sun"));
        var moon = scene.AddSun(Vector3.UnitX, shadows: true).Add(new Name("Moon"));
        Assert.Matches("Sun.*Moon.*cast shadows", Assert.Throws<GraphicsException>(scene.Draw).Message);
        moon.Read<DirectionalLight>().CastsShadows = false;
        moon.Set(default(Transform));
        Assert.Matches("Moon.*no direction", Assert.Throws<GraphicsException>(scene.Draw).Message);
        moon.Destroy();
        scene.Draw().Shows(Color.Black);
    });

    [Fact]
    public void BadValuesAreRefusedByName()
    {
        Assert.Contains(
            "Roughness cannot be 2",
            Assert.Throws<ArgumentOutOfRangeException>(() => new Surface { Roughness = 2 }).Message);
        Assert.Contains(
            "Intensity cannot be NaN",
            Assert.Throws<ArgumentOutOfRangeException>(() => new AmbientLight(Color.White, float.NaN)).Message);
        Assert.Contains(
            "range cannot be 0",
            Assert.Throws<ArgumentOutOfRangeException>(() => new PointLight(Color.White, 1, 0)).Message);
        Assert.Contains("Cube", Assert.Throws<ArgumentException>(() => new Skybox(Stripes(Color.Red))).Message);
    }
}
