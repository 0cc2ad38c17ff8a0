using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Tests.Rendering;

public class FirstFrameTests
{
    [Theory, BothBackends]
    public void EntitiesWithOneShapeShareADraw(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera();
        var square = Shape.Rectangle(0.5f, 0.5f);
        scene.World.Create(square, Transform.At(-0.5f, 0.5f), Color.Red);
        scene.World.Create(square, Transform.At(0.5f, -0.5f), Color.Green);
        scene.Draw().Shows(16, 16, Color.Red).Shows(48, 48, Color.Green).Shows(16, 48, Color.Black);
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);
    });
}
