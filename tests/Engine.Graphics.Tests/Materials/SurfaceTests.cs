using Engine.Graphics.Materials;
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
        scene.AddWall(Material.From(new() { Color = Shown(0.8f, 0, 0), Metallic = 1, Roughness = 1, MetallicRoughnessMap = Stripes(new(0, 0.4f, 0), new(0, 0.8f, 1)) }));
        var gloss = 0.04f / (4 * MathF.Pow(0.4f, 4));
        scene.Draw().Shows(16, 32, Shown((0.8f * 0.96f) + gloss, gloss, gloss)).Shows(48, 32, Shown(0.8f / (4 * MathF.Pow(0.8f, 4)), 0, 0));
    });

    [Theory, BothBackends]
    public void ANormalMapsRedPointsRightAndItsGreenUp(Backend backend) => Gpu.Run(backend, scene =>
    {
        var wall = scene.AddWall(Material.From(new() { Shading = Shading.Matte, NormalMap = Stripes(new(0.8f, 0.502f, 0.9f), new(0.502f, 0.8f, 0.9f)) }));
        var (sun, tilted, level) = (scene.AddSun(new(0.6f, 0, 0.8f)), Shown(1), Shown(0.64f));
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

    [Fact]
    public void AProgramHasOnlyTheInputsThatItUses()
    {
        string[] InputsOf(Material material) => [.. material.Program.Interface.Uniforms.Select(input => input.Name).Concat(material.Program.Interface.Attributes.Select(input => input.Name)).Order()];
        Assert.Equal(["aNormal", "aVertex", "uBaseColor", "uProjectionMatrix", "uViewMatrix"], InputsOf(Material.Lit()));
        Assert.Equal(["aVertex", "uBaseColor", "uProjectionMatrix", "uViewMatrix"], InputsOf(Material.From(new() { Shading = Shading.Unlit, NormalMap = Stripes(Color.Blue) })));
        Assert.Same(Material.Lit().Program, Material.From(new() { Shading = Shading.Matte, Color = Color.Red }).Program);
    }
}
