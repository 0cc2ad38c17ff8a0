using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Rendering;

public class StateSweepTests
{
    // A root's table over 128 entities or more has its states kept apart, to be changed in place.
    [Theory, InlineData(0), InlineData(200)]
    public void AnAnimatedStateLeavesNothingBehind(int siblings) => WithCamera(Backend.OpenGL, scene =>
    {
        var root = scene.World.Create(new StateTable { Cull = CullMode.None });
        for (var i = 0; i < siblings; i++)
        {
            scene.World.Create().SetParent(root);
        }

        var clipped = scene.Fill(Color.Red).SetParent(root);
        for (var frame = 0; frame < 300; frame++)
        {
            clipped.Set(new StateTable { Scissor = new(0, 0, 1 + frame, 64) });
            scene.Renderer.Draw(scene.World);
        }

        var states = Engine.Graphics.Rendering.Scene.Of(scene.World).Resolver.States;
        Assert.InRange(states.Count, 128, 310);
        Rest(scene);
        Assert.InRange(states.Count, 1, 3);
        scene.Draw().Shows(Color.Red);
    });

    [Theory, BothBackends]
    public void AnEditReachesAWholeSubtreeAfterItsAncestorsStateWasForgotten(Backend backend) => WithCamera(backend, scene =>
    {
        var outer = scene.World.Create(new StateTable { DepthTest = false }).SetParent(scene.World.Create());
        var inner = scene.World.Create(new StateTable { Cull = CullMode.Front }).SetParent(outer);
        var tiles =
            Enumerable.Range(0, 200).Select(_ => scene.World.Create(Square, Color.Red).SetParent(inner)).ToList();
        scene.Draw();
        inner.Set(new StateTable { Cull = CullMode.None });
        Rest(scene);

        tiles[0].Set(Shape.Rectangle(0.1f, 0.1f));
        scene.Draw().Shows(20, 20, Color.Red);
        inner.Set(new StateTable { Cull = CullMode.Front });
        scene.Draw().Shows(20, 20, Color.Black);
    });

    private static void Rest(TestScene scene)
    {
        for (var frame = 0; frame < 400; frame++)
        {
            scene.Renderer.Draw(scene.World);
        }
    }
}
