using Engine.Graphics.Hosting;

namespace Engine.Graphics.Tests.Hosting;

public class WindowTests
{
    [Theory]
    [InlineData(3840, 2088, 1080)]
    [InlineData(1920, 1008, 918)]
    [InlineData(1622, 1200, 900)]
    [InlineData(1024, 700, 720)]
    public void AScaledWindowLeavesRoomForItsFrame(int desktopWidth, int desktopHeight, int height)
    {
        var scale = Window.FitScale(1.5f, new(1280, 720), new(desktopWidth, desktopHeight), border: new(11, 45));
        Assert.Equal(height, 720 * scale, 0.01f);
    }

    [Fact]
    public void TheClipboardsLinesEndAlikeOnEverySystem() => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL, 8, 8);
        app.Window.Clipboard = "one\r\ntwo\nthree";
        Assert.Equal("one\ntwo\nthree", app.Window.Clipboard);
    });

    [Fact]
    public void TurningTypingOffDropsTheUnfinishedText() => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL, 8, 8);
        app.Window.TakesText = true;
        app.Input.SimulateComposition("にほ");
        app.Window.TakesText = true;
        Assert.Equal("にほ", app.Input.Composition);
        app.Window.TakesText = false;
        Assert.Equal("", app.Input.Composition);
    });
}
