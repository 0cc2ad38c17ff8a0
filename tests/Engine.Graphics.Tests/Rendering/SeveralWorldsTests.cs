using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Rendering;

public class SeveralWorldsTests
{
    [Theory, BothBackends]
    public void ALaterWorldIsDrawnOverAnEarlierOneThoughItIsFartherAway(Backend backend) => WithCamera(backend, scene =>
    {
        scene.Fill(Color.Red, z: 0.9f);
        using var over = new TestScene(scene.Renderer);
        var camera = over.AddCamera();
        over.World.Create(Square, Color.Blue, Transform.At(0, 0, -0.9f));
        scene.Renderer.Draw(scene.World, over.World);
        scene.Renderer.ReadScreen().Shows(Color.Blue).Shows(2, 2, Color.Red);
        Assert.Equal(2, scene.Renderer.Statistics.Shapes);
        Assert.Equal(0, Allocations.Measure(() => scene.Renderer.Draw(scene.World, over.World)));

        camera.Viewport = new(0, 0, 0.5f, 0.5f);
        scene.Renderer.Draw(scene.World, over.World);
        scene.Renderer.ReadScreen().Shows(16, 16, Color.Blue).Shows(2, 2, Color.Black).Shows(48, 48, Color.Red);

        scene.Renderer.Draw(over.World, scene.World);
        scene.Renderer.ReadScreen().Shows(16, 16, Color.Red);
        Assert.Throws<ArgumentException>(() => scene.Renderer.Draw(over.World, over.World)).Names("twice");
    });

    [Theory, BothBackends]
    public void AnAppDrawsItsOverlayWorldsAndAnEmptyOneHidesNothing(Backend backend) => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(backend);
        using var over = new TestScene(app.Renderer);
        using var empty = new World();
        var camera = Camera.Orthographic(2);
        camera.Background = Color.Green;
        app.World.Create(camera);
        over.AddCamera();
        over.World.Create(Square, Color.Blue);
        app.OverlayWorlds.Add(over.World);
        app.OverlayWorlds.Add(empty);
        app.Step();
        app.Renderer.ReadScreen().Shows(Color.Blue).Shows(2, 2, Color.Green);
    });
}
