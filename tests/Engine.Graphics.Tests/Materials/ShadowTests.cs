using Engine.Graphics.Materials;
using static Engine.Graphics.Tests.Materials.Stage;

namespace Engine.Graphics.Tests.Materials;

// The sun is up to the right, so a caster half a unit in front of the wall shades it half a unit to the left and below.
public sealed class ShadowTests
{
    private static readonly Color _sunlit = Shown(1 / MathF.Sqrt(3));

    [Theory, BothBackends]
    public void EachBatchOfCastersCostsOneDrawAndAnEntityCanOptOut(Backend backend) => Gpu.Run(backend, scene =>
    {
        Light(scene).Add(new CastsShadow(false));
        var group = scene.World.Create(Material.Lit());
        var square = Shape.Rectangle(0.4f, 0.4f);
        var first = scene.World.Create(square, Color.Red, Transform.At(0, 0.5f, 0.5f)).SetParent(group);
        scene.World.Create(square, Color.Blue, Transform.At(0.5f, 0, 0.5f)).SetParent(group);
        var batched = scene.Draw()
            .Shows(16, 32, Color.Black)
            .Shows(32, 48, Color.Black)
            .Shows(16, 48, _sunlit)
            .Shows(32, 16, _sunlit with { G = 0, B = 0 });
        Assert.Equal(scene.Renderer.Device.HasMultiDraw ? 2 : 3, scene.Renderer.Statistics.DrawCalls);
        scene.Renderer.IsBatching = false;
        Assert.Equal(0, PixelAssert.Differing(batched, scene.Draw()));
        scene.Renderer.IsBatching = true;

        group.Add(new CastsShadow(false));
        first.Add(new CastsShadow(true));
        scene.Draw().Shows(16, 32, Color.Black).Shows(32, 48, _sunlit);
        Assert.Equal(0, Allocations.Measure(() =>
        {
            first.Get<Transform>().RotateZ(0.1f);
            scene.Renderer.Draw(scene.World);
        }));
    });

    [Theory, BothBackends]
    public void HolesLetLightThroughAndGlassCastsNothing(Backend backend) => Gpu.Run(backend, scene =>
    {
        Light(scene);
        var surface = new Surface
        {
            Shading = Shading.Unlit,
            ColorMap = Stripes(Color.Red, Color.Transparent),
            AlphaMode = AlphaMode.Mask,
        };
        var caster =
            scene.World.Create(Shape.Rectangle(1, 0.4f), Material.From(surface), Transform.At(0.5f, 0.5f, 0.5f));
        scene.Draw().Shows(24, 32, Color.Black).Shows(40, 32, _sunlit);
        caster.Set(Material.From(surface with { AlphaMode = AlphaMode.Blend }));
        scene.Draw().Shows(24, 32, _sunlit);
    });

    [Theory, BothBackends]
    public void ACasterOutOfViewWithItsOwnShaderCastsWhereThatPutsIt(Backend backend) => Gpu.Run(backend, scene =>
    {
        Light(scene);
        var program = new ShaderProgram(
            "lifted",
            "uniform mat4 uProjectionMatrix, uModelviewMatrix; in vec3 aVertex; " +
            "void main() { gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex + 3.0, 1.0); }",
            "out vec4 color; void main() { color = vec4(1.0); }");
        scene.World.Create(Shape.Rectangle(0.4f, 0.4f), new Material(program));
        scene.Draw().Shows(Color.Black).Shows(48, 32, _sunlit);
    });

    [Theory, BothBackends]
    public void AFloorDoesNotShadeItselfAtAnyAngleOrDistance(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.World.Create(
            Camera.Perspective(Angle.Degrees(60), 0.1f, float.PositiveInfinity),
            Transform.LookAt(new(0, 3, 8), default));
        scene.World.Create(Shape.Box(new Vector3(400, 1, 400)), Material.Lit(), Transform.At(0, -0.5f));
        var sun = scene.AddSun(Vector3.UnitY);
        var light = sun.Read<DirectionalLight>();
        foreach (var (height, isSoft) in new[] { (50f, false), (1, false), (0.15f, false), (1, true), (0.15f, true) })
        {
            sun.Set(Transform.LookAt(new(1, height, 0.3f), default));
            light.CastsShadows = false;
            light.HasSoftShadows = isSoft;
            light.ShadowMapSize = 1024;
            var plain = scene.Draw();
            light.CastsShadows = true;
            Assert.Equal(0, PixelAssert.Differing(plain, scene.Draw(), 1));
        }

        scene.World.Create(Shape.Box(), Transform.At(4, 0.6f, 1.2f));
        scene.Draw().Shows(Color.Black);
    });

    [Theory, BothBackends]
    public void AViewWithNothingLitDrawsNoShadowMap(Backend backend) => Gpu.Run(backend, scene =>
    {
        Light(scene).Set(Material.Unlit());
        scene.Draw().Shows(Color.White);
        Assert.Equal(1, scene.Renderer.Statistics.Passes);
    });

    [Theory, BothBackends]
    public void CascadesKeepNearShadowsSharpAndFarOnesAndDoNotShimmer(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.World.Create(Camera.Perspective(Angle.Degrees(40)), Transform.Identity);
        var light = scene.AddSun(new(1, 0, 1), shadows: true).Read<DirectionalLight>();
        light.ShadowDistance = 200;
        light.ShadowCascades = 4;
        var stand = scene.World.Create(Transform.Identity);
        scene.World.Create(Shape.Rectangle(2, 2), Material.Lit(), Transform.At(0, 0, -1)).SetParent(stand);

        // The caster is out of view, and shades the middle third of it.
        scene.World.Create(Shape.Rectangle(0.24f, 0.24f), Transform.At(0.5f, 0, -0.5f)).SetParent(stand);
        var lit = Shown(MathF.Sqrt(0.5f));
        foreach (var distance in new[] { 190f, 60, 20, 5 })
        {
            stand.Set(Transform.Identity.Scaled(distance));
            scene.Draw()
                .Shows(28, 26, Color.Black)
                .Shows(34, 38, Color.Black)
                .Shows(17, 32, lit)
                .Shows(46, 32, lit)
                .Shows(32, 18, lit);
        }

        // Moving by exactly one pixel must move the picture and change nothing in it.
        var before = scene.Draw();
        camera.Set(Transform.At(5 * MathF.Tan(Angle.Degrees(20).InRadians) / 32, 0));
        Assert.Equal(0, PixelAssert.Differing(before.Crop(new(1, 0, 63, 64)), scene.Draw().Crop(new(0, 0, 63, 64)), 4));
    });

    [Theory, BothBackends]
    public void APointLightCastsThroughEachFaceOfItsCube(Backend backend) => Gpu.Run(backend, scene =>
    {
        var room = scene.World.Create(Transform.Identity);
        scene.World.Create(Camera.Orthographic(2, -1, 1), Transform.Identity).SetParent(room);
        scene.World.Create(Shape.Rectangle(2, 2), Material.Lit()).SetParent(room);
        scene.World.Create(Shape.Rectangle(0.15f, 0.15f), Transform.At(0.25f, 0.125f, 0.4f)).SetParent(room);
        var lamp = new PointLight(Color.White, 0.6f) { ShadowMapSize = 128 };
        scene.World.Create(lamp, Transform.At(0, 0, 0.8f)).SetParent(room);
        var plain = scene.Draw();
        lamp.CastsShadows = true;
        Vector3[] directions =
        [
            new(0, 0, 1), new(0, 0, -1), new(1, 0, 0), new(-1, 0, 0), new(0, 1, 0.01f), new(0, -1, 0.01f), new(1, 1, 1),
        ];
        foreach (var direction in directions)
        {
            room.Set(Transform.LookAt(new(5, 6, 7), new Vector3(5, 6, 7) + direction));
            Assert.InRange(PixelAssert.Differing(plain, scene.Draw().Shows(49, 23, Color.Black), 2), 70, 130);
        }
    });

    [Theory, BothBackends]
    public void SpotLightsShareTheAtlasWithTheSunAndPastEightStillShine(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddWall(Material.Lit());
        scene.AddSun(Vector3.One, shadows: true).Read<DirectionalLight>().Color = Color.Green;
        scene.World.Create(Shape.Rectangle(0.3f, 0.3f), Transform.At(0, 0, 0.5f));
        var sunlit = 1 / MathF.Sqrt(3);
        void AddSpot(Color color, float x) => scene.World.Create(
            new SpotLight(color, 1, range: 50)
            {
                CastsShadows = true,
                ShadowMapSize = 64,
                InnerAngle = Angle.Degrees(40),
                OuterAngle = Angle.Degrees(45),
            },
            Transform.LookAt(new(x, 0, 1), new(-x / 2, 0, 0)));
        AddSpot(Color.Red, -0.5f);
        AddSpot(Color.Blue, 0.5f);
        var picture = scene.Draw();
        Assert.True(picture.LightAt(48, 32) is { X: 0 } && picture.LightAt(16, 32) is { Z: 0 });
        Assert.True(picture.LightAt(32, 20) is { X: > 0.3f, Z: > 0.3f } && picture.LightAt(16, 48).Y == 0);
        Assert.Equal(sunlit, picture.LightAt(48, 32).Y, 0.01f);

        for (var i = 0; i < 6; i++)
        {
            AddSpot(Color.Blue, 0.5f);
        }

        Assert.Equal(0, scene.Draw().LightAt(48, 32).X);
        AddSpot(Color.Red, -0.6f);
        Assert.True(scene.Draw().LightAt(48, 32).X > 0.1f);
    });

    private static Entity Light(TestScene scene)
    {
        scene.AddSun(Vector3.One, shadows: true);
        return scene.AddWall(Material.Lit());
    }
}
