using Engine.Graphics.Hosting;
using Engine.Graphics.Sprites;

namespace Engine.Graphics.Tests.Hosting;

public class DisplayScaleTests
{
    [Theory, BothBackends]
    public void ScreenPlacementsFollowTheDisplayOnlyWhenAskedTo(Backend backend) => Gpu.Run(backend, _ =>
    {
        var white = new Image(1, 1);
        white.SetPixel(0, 0, Color.White);
        foreach (var scale in new[] { 1, 2 })
        {
            var options = new AppOptions { IsHeadless = true, Size = new(32, 32), Device = Gpu.Options(backend) };
            using var app = new App("test", options with { DisplayScale = 2, FollowsDisplayScale = scale == 2 });
            var sprite = new Sprite(new(white)) { Size = new(4, 3), Placement = Placement.TopLeft };
            app.World.Create(sprite, Transform.At(5, -5));
            app.Step();
            var picture = app.Renderer.ReadScreen();
            picture.Shows(5 * scale, 5 * scale, Color.White);
            Assert.Equal(12 * scale * scale, picture.Count(color => color == Color.White));
        }
    });
}
