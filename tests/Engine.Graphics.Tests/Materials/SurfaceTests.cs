using Engine.Graphics.Materials;
using Engine.Graphics.Shaders.Lighting;
using static Engine.Graphics.Tests.Materials.Stage;

namespace Engine.Graphics.Tests.Materials;

public sealed class SurfaceTests
{
    [Theory, BothBackends]
    public void MapsAreReadFromTheirOwnChannels(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.World.Create(new AmbientLight(Color.White, 0.5f));
        scene.AddWall(Material.From(new()
        {
            Shading = Shading.Matte,
            ColorMap = Stripes(Shown(0.4f), Color.White, Color.Black),
            OcclusionMap = Stripes(Color.Red, Color.Cyan, Color.Red),
            OcclusionStrength = 0.75f,
            EmissiveMap = new(Stripes(Shown(0.5f), Color.Black, Color.Black)) { Transform = new(-1, 0, 0, 1, 1, 0) },
            Emissive = Color.Green,
            EmissiveStrength = 1.5f,
        }));
        scene.Draw().Shows(8, 32, Shown(0.2f)).Shows(32, 32, Shown(0.125f)).Shows(56, 32, Shown(0, 0.75f, 0));
    });

    [Theory, BothBackends]
    public void HighlightsMatchTheMetallicRoughnessModel(Backend backend) => Gpu.Run(backend, scene =>
    {
        // Seen and lit head on, the model's highlight is the reflectance over 4 times the fourth power of roughness.
        scene.AddSun(Vector3.UnitZ);
        scene.AddWall(
            Material.From(new()
            {
                Color = Shown(0.8f, 0, 0),
                Metallic = 1,
                Roughness = 1,
                MetallicRoughnessMap = Stripes(new(0, 0.4f, 0), new(0, 0.8f, 1)),
            }));
        var gloss = 0.04f / (4 * MathF.Pow(0.4f, 4));
        scene.Draw()
            .Shows(16, 32, Shown((0.8f * 0.96f) + gloss, gloss, gloss))
            .Shows(48, 32, Shown(0.8f / (4 * MathF.Pow(0.8f, 4)), 0, 0));
    });

    [Theory, BothBackends]
    public void ANormalMapsRedPointsRightAndItsGreenUp(Backend backend) => Gpu.Run(backend, scene =>
    {
        var wall = scene.AddWall(
            Material.From(new()
            {
                Shading = Shading.Matte,
                NormalMap = Stripes(new(0.8f, 0.502f, 0.9f), new(0.502f, 0.8f, 0.9f)),
            }));
        var sun = scene.AddSun(new(0.6f, 0, 0.8f));
        var tilted = Shown(1);
        var level = Shown(0.64f);
        scene.Draw().Shows(16, 32, tilted).Shows(48, 32, level);
        sun.Set(Transform.LookAt(new(0, 0.6f, 0.8f), default));
        scene.Draw().Shows(16, 32, level).Shows(48, 32, tilted);
        wall.Set(Transform.Identity.Scaled(1, -1, 1));
        scene.Draw().Shows(48, 32, Shown(0.28f), 2);
    });

    [Theory, BothBackends]
    public void TheBackOfADoubleSidedSurfaceIsLitFromItsOwnSide(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddSun(Vector3.UnitZ);
        var wall = scene.AddWall(Material.Lit()).Set(Transform.Identity.Rotated(Vector3.UnitY, Angle.Degrees(120)));
        scene.Draw().Shows(Color.Black);
        foreach (var isFaceted in new[] { false, true })
        {
            wall.Set(Material.From(new() { Shading = Shading.Matte, IsDoubleSided = true, IsFaceted = isFaceted }));
            scene.Draw().Shows(Shown(0.5f));
        }
    });

    [Theory, BothBackends]
    public void BlendedSurfacesAreSortedAndAddedOnesAdd(Backend backend) => Gpu.Run(backend, scene =>
    {
        var glass = new Surface { Shading = Shading.Unlit, AlphaMode = AlphaMode.Blend };
        var near = scene.AddWall(Material.From(glass), 0.5f).Add(new Color(1, 0, 0, 0.5f));
        scene.World.Create(Shape.Rectangle(), Material.From(glass), new Color(0, 1, 0, 0.5f));
        scene.World.Create(Shape.Rectangle(), Color.Blue, Transform.At(0, 0, -0.5f));
        scene.Draw().Shows(new(0.5f, 0.25f, 0.25f), 2);
        near.Set(Material.From(glass with { AlphaMode = AlphaMode.Add }));
        scene.Draw().Shows(new(0.5f, 0.5f, 0.5f), 2);
    });

    [Theory, BothBackends]
    public void IndexSpecularAndClearcoatSetWhatIsReflected(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddSun(Vector3.UnitZ);
        var black = new Surface { Color = Color.Black, Roughness = 0.6f };
        var peak = 1 / (4 * MathF.Pow(0.6f, 4));
        var wall = scene.AddWall(
            Material.From(black with { IndexOfRefraction = 3, Specular = 0.8f, SpecularColor = Shown(1, 0.5f, 0) }));
        scene.Draw().Shows(Shown(0.2f * peak, 0.1f * peak, 0));

        var halves = Stripes(new(1, 1, 0, 0.6f), new(0, 1, 1, 0.2f));
        wall.Set(
            Material.From(
                black with
                {
                    IndexOfRefraction = 0,
                    Specular = 0.5f,
                    SpecularMap = halves,
                    SpecularColorMap = halves,
                }));
        scene.Draw()
            .Shows(16, 32, Shown(0.3f * peak, 0.3f * peak, 0))
            .Shows(48, 32, Shown(0, 0.1f * peak, 0.1f * peak));

        // The varnish stays flat over a bent surface.
        var bumpy = black with { Specular = 0, NormalMap = Stripes(new Color(1, 0.5f, 0.6f)) };
        wall.Set(Material.From(bumpy with { Clearcoat = 0.5f, ClearcoatRoughness = 0.6f, ClearcoatMap = halves }));
        scene.Draw().Shows(16, 32, Shown(0.02f * peak)).Shows(48, 32, Color.Black);
    });

    [Theory, BothBackends]
    public void ZeroNegativeAndTinyScalesLeaveNormalsFacingOut(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera();
        scene.AddSun(new(0.6f, 0, 0.8f));
        var parent = scene.World.Create(Transform.Identity);
        var ball = scene.World.Create(Shape.Sphere(), Material.Lit(), Transform.Identity).SetParent(parent);
        foreach (var (outer, inner) in new (Vector3, Vector3)[]
        {
            (new(1), new(1, 1, 0)),
            (new(-1, 1, 1), new(1, 1, 0)),
            (new(1, 1, 0), new(1, -1, 1)),
        })
        {
            parent.Get<Transform>().Scale = outer;
            ball.Get<Transform>().Scale = inner;
            scene.Draw().Shows(24, 28, Shown(0.8f)).Shows(40, 32, Shown(0.8f));
        }

        parent.Destroy();
        scene.World.Create(
            Shape.Rectangle(1e12f, 1e12f), Material.Lit(), Transform.Identity.Scaled(-1e-12f, 1e-12f, 1e-12f));
        scene.Draw().Shows(Shown(0.8f));
    });

    [Fact]
    public void ASurfaceWithEveryMapAndFeatureStillFitsAProgram()
    {
        var map = new SurfaceMap(Stripes(Color.White));
        var surface = new Surface
        {
            Clearcoat = 1,
            Transmission = 1,
            HasVertexColors = true,
            AlphaMode = AlphaMode.Mask,
        };
        foreach (var (i, property) in typeof(Surface).GetProperties()
            .Where(property => property.PropertyType == typeof(SurfaceMap))
            .Index())
        {
            property.SetValue(surface, map with { Transform = Matrix3x2.CreateScale(i) });
        }

        var material = Material.From(
            surface with
            {
                MeshFeatures = SurfaceFeatures.Tangents | SurfaceFeatures.Morphs | SurfaceFeatures.Joints32,
            });
        var all = LightingFeatures.SunShadows | LightingFeatures.LampShadows | LightingFeatures.Environment |
            LightingFeatures.Fog;
        var inputs = material.Program.Specialize((int)all).Interface.Uniforms.Select(input => input.Name);
        Assert.Equal(
            8,
            inputs.Count(
                material.Uniforms.Names.Where(name => name.EndsWith("Map", StringComparison.Ordinal)).Contains));
    }

    [Fact]
    public void AProgramHasOnlyTheInputsThatItUses()
    {
        string[] InputsOf(Material material) =>
        [
            .. material.Program.Interface.Uniforms.Select(input => input.Name)
                .Concat(material.Program.Interface.Attributes.Select(input => input.Name))
                .Order(),
        ];
        Assert.Equal(
            [
                "aNormal", "aVertex", "uBaseColor", "uLightGrid", "uLights", "uLightTable", "uLightView",
                "uProjectionMatrix", "uViewMatrix",
            ],
            InputsOf(Material.Lit()));
        Assert.Equal(
            ["aVertex", "uBaseColor", "uProjectionMatrix", "uViewMatrix"],
            InputsOf(Material.From(new() { Shading = Shading.Unlit, NormalMap = Stripes(Color.Blue) })));
        Assert.Same(
            Material.Lit().Program, Material.From(new() { Shading = Shading.Matte, Color = Color.Red }).Program);
    }
}
