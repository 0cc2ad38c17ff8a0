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
        var (group, square) = (scene.World.Create(Material.Lit()), Shape.Rectangle(0.4f, 0.4f));
        var first = scene.World.Create(square, Color.Red, Transform.At(0, 0.5f, 0.5f)).SetParent(group);
        scene.World.Create(square, Color.Blue, Transform.At(0.5f, 0, 0.5f)).SetParent(group);
        var batched = scene.Draw().Shows(16, 32, Color.Black).Shows(32, 48, Color.Black).Shows(16, 48, _sunlit).Shows(32, 16, _sunlit with { G = 0, B = 0 });
        Assert.Equal(3, scene.Renderer.Statistics.DrawCalls);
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
        var surface = new Surface { Shading = Shading.Unlit, ColorMap = Stripes(Color.Red, Color.Transparent), AlphaMode = AlphaMode.Mask };
        var caster = scene.World.Create(Shape.Rectangle(1, 0.4f), Material.From(surface), Transform.At(0.5f, 0.5f, 0.5f));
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
            "uniform mat4 uProjectionMatrix, uModelviewMatrix; in vec3 aVertex; void main() { gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex + 3.0, 1.0); }",
            "out vec4 color; void main() { color = vec4(1.0); }");
        scene.World.Create(Shape.Rectangle(0.4f, 0.4f), new Material(program));
        scene.Draw().Shows(Color.Black).Shows(48, 32, _sunlit);
    });

    [Theory, BothBackends]
    public void AFloorDoesNotShadeItselfAtAnyAngleOrDistance(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.World.Create(Camera.Perspective(Angle.Degrees(60), 0.1f, float.PositiveInfinity), Transform.LookAt(new(0, 3, 8), default));
        scene.World.Create(Shape.Box(new Vector3(400, 1, 400)), Material.Lit(), Transform.At(0, -0.5f));
        var sun = scene.AddSun(Vector3.UnitY);
        var light = sun.Read<DirectionalLight>();
        foreach (var (height, isSoft) in new[] { (50f, false), (1, false), (0.15f, false), (1, true), (0.15f, true) })
        {
            sun.Set(Transform.LookAt(new(1, height, 0.3f), default));
            (light.CastsShadows, light.HasSoftShadows, light.ShadowMapSize) = (false, isSoft, 1024);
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

    private static Entity Light(TestScene scene)
    {
        scene.AddSun(Vector3.One, shadows: true);
        return scene.AddWall(Material.Lit());
    }
}
