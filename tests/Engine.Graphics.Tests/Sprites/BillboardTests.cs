using Engine.Graphics.Sprites;
using static Engine.Graphics.Tests.Sprites.Flats;

namespace Engine.Graphics.Tests.Sprites;

public class BillboardTests
{
    [Theory, BothBackends]
    public void ANegativeScaleMirrorsAndZeroHides(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.Add(Camera.Orthographic(64), Transform.LookAt(new(5, 1, 2), default));
        var corner = new Texture(Paint(2, 2, (x, y) => x + y == 0 ? Red : Green), Sampler.NearestClamp);
        var sprite = scene.World.Create(
            new Sprite(corner) { Size = new(32), Placement = Placement.Billboard }, Transform.Identity);
        foreach (var (scale, x, y) in (ReadOnlySpan<(Vector3, int, int)>)[
            (new(1), 24, 24),
            (new(-1, 1, 1), 40, 24),
            (new(1, -1, 1), 24, 40),
            (new(-1, 1, 0), 40, 24),
        ])
        {
            sprite.Set(Transform.Identity.Scaled(scale.X, scale.Y, scale.Z));
            Assert.Equal(256, scene.Draw().Shows(x, y, Red).Count(color => color == Red));
        }

        sprite.Set(Transform.Identity.Scaled(0, 1, 1));
        Assert.Equal(64 * 64, scene.Draw().Count(color => color == Color.Black));
    });

    [Theory, BothBackends]
    public void ChildrenStayWithABillboardAsItsOwnerTurns(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = scene.Add(Camera.Orthographic(64), Transform.At(0, 0, 100));
        var unit = scene.World.Create(Transform.Identity);
        var bar = scene.World.Create(Block(Red, 40) with { Placement = Placement.Billboard }, Transform.At(0, 4))
            .SetParent(unit);
        var fill = scene.World.Create(Block(Green, 8) with { Placement = Placement.Billboard }, Transform.At(-12, 0))
            .SetParent(bar);
        var first = scene.Draw().Shows(20, 28, Green);
        foreach (var degrees in (float[])[50, 90, 180, 270])
        {
            unit.Set(Transform.Identity.Rotated(Vector3.UnitY, Angle.Degrees(degrees)));
            Assert.Equal(0, PixelAssert.Differing(first, scene.Draw()));
        }

        // Its node is now far out of view, and it is drawn all the same.
        unit.Set(Transform.Identity.Rotated(Vector3.UnitY, Angle.Degrees(180)));
        fill.Set(Transform.At(-200, 0));
        camera.Set(Transform.At(-200, 4, 100));
        scene.Draw().Shows(Green);
        bar.Remove<Sprite>();
        scene.Draw().Shows(Color.Black);
    });
}
