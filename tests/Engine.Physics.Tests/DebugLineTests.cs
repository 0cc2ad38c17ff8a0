namespace Engine.Physics.Tests;

public class DebugLineTests
{
    [Theory, BothBackends]
    public void OutlinesShowWhereCollidersAre(Backend backend) => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(backend);
        var physics = app.UsePhysics2D(pixelsPerMeter: 8).Physics;
        physics.ShowsDebugLines = true;
        app.World.Create(Camera.PixelExact());
        app.World.Create(Collider.Box(21, 11), Transform.At(-16, 0));
        app.World.Create(Collider.Sphere(21) with { IsTrigger = true }, Transform.At(16, 0));
        app.Step();
        var image = app.Renderer.ReadScreen();
        Assert.Equal(Color.White, image.GetPixel(5, 32));
        Assert.Equal(Color.White, image.GetPixel(16, 26));
        Assert.Equal(Color.Yellow, image.GetPixel(58, 32));
        Assert.Equal(image.GetPixel(0, 0), image.GetPixel(48, 32));
    });
}
