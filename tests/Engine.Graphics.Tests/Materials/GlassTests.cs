using Engine.Graphics.Materials;
using static Engine.Graphics.Tests.Materials.Stage;

namespace Engine.Graphics.Tests.Materials;

public sealed class GlassTests
{
    private static readonly Surface _glass = new() { Transmission = 1, Roughness = 0, Specular = 0 };

    [Theory, BothBackends]
    public void GlassTintsAndAbsorbsWhatIsBehindIt(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.World.Create(new AmbientLight(Color.Black));
        var pane = scene.AddWall(Material.From(_glass with { Color = Shown(1, 0.5f, 1) }));
        scene.World.Create(Shape.Rectangle(2, 1), Shown(0.8f), Transform.At(0, 0.5f, -0.5f));
        scene.Draw().Shows(32, 16, Shown(0.8f, 0.4f, 0.8f)).Shows(32, 48, Color.Black);

        // Thickness grows with the entity, to twice the attenuation distance.
        pane.Set(
            Material.From(
                _glass with { Thickness = 0.1f, AttenuationColor = Shown(0.5f, 1, 0), AttenuationDistance = 0.15f }));
        pane.Set(Transform.Identity.Scaled(3));
        scene.Draw().Shows(32, 16, Shown(0.2f, 0.8f, 0));
        Assert.Equal(0, Allocations.Measure(() => scene.Renderer.Draw(scene.World)));
    });

    [Theory, BothBackends]
    public void ThickGlassShiftsAnEdgeAndRoughGlassBlursIt(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.World.Create(new AmbientLight(Color.Black));
        scene.AddCamera().Viewport = new(0, 0.5f, 1, 0.5f);
        scene.World.Create(Shape.Rectangle(2, 2), Transform.At(1, 0, -0.95f));

        // At 45°, an index of 1.5 turns the ray by 16.9°, so it moves 0.29 aside in one unit: 4.6 pixels.
        var slanted = Transform.Identity.Rotated(Vector3.UnitY, Angle.Degrees(45));
        var pane = scene.World.Create(Shape.Rectangle(2, 2), Material.From(_glass with { Thickness = 1 }), slanted);
        scene.Draw().Shows(35, 48, Color.Black).Shows(38, 48, Color.White);
        pane.Set(Material.From(_glass with { Roughness = 0.5f }));
        var blurred = scene.Draw();
        Assert.InRange(blurred.GetPixel(30, 48).R, 0.1f, 0.5f);
        Assert.InRange(blurred.GetPixel(33, 48).R, 0.5f, 0.9f);
    });

    [Theory, BothBackends]
    public void GlassInAMipLevelShowsWhatIsBehindItInThatLevel(Backend backend) => Gpu.Run(backend, scene =>
    {
        var chain = Texture.ForTargetLevels(32, 32, levels: 2);
        scene.World.Create(new AmbientLight(Color.Black));
        scene.AddCamera().Target = new([new(chain) { Level = 1 }]);
        scene.World.Create(Shape.Rectangle(2, 2), Material.From(_glass));
        scene.World.Create(Shape.Rectangle(2, 2), Shown(0.8f), Transform.At(0, 0, -0.5f));
        scene.Draw();
        scene.Renderer.Read(chain, level: 1).Shows(8, 8, Shown(0.8f));
    });
}
