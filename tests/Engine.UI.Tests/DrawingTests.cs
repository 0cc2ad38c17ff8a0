namespace Engine.UI.Tests;

public class DrawingTests
{
    [Theory, BothBackends]
    public void ItIsDrawnOnceAcrossAllCamerasAtTheDisplaysScale(Backend backend) => Screen.Run(screen =>
    {
        screen.UI.Theme = Theme.Dark with { Radius = 0 };
        screen.UI.Add(new Widget { Background = new(1, 0, 0, 0.5f), Style = { Height = 10, Margin = 5 } });
        var halfRed = new Color(0.5f, 0, 0);
        screen.Draw().Shows(10, 10, halfRed);
        foreach (var left in new[] { 0, 0.5f })
        {
            var camera = Camera.Orthographic(1);
            camera.Viewport = new(left, 0, 0.5f, 1);
            camera.Layers = Layers.All;
            camera.Background = Color.Black;
            screen.App.World.Create(camera, Transform.Identity);
        }

        var picture = screen.Draw();
        picture.Shows(10, 10, halfRed);
        picture.Shows(869, 29, halfRed);
        Assert.Equal(860 * 20, picture.Count(color => color.R is > 0.48f and < 0.52f));
        Assert.Equal(860 * 20, picture.Count(color => color != Color.Black));
    }, backend, scale: 2);

    [Theory, BothBackends]
    public void AListCutsOffItsChildrenAndADialogCoversText(Backend backend) => Screen.Run(screen =>
    {
        screen.UI.Theme = Theme.Dark with { Radius = 0, Scrim = Color.Blue };
        var list = screen.UI.Add(new ScrollList { Style = { Height = 50, Margin = 20, Padding = 0 } });
        list.Add(new Widget { Background = Color.Red, Style = { Height = 100, Width = 30 } });
        list.Add(new Widget { Background = Color.Green, Style = { Height = 100, Width = 30 } });
        list.Offset = 80;
        screen.UI.Add(new TextBlock("MMM") { Color = Color.Yellow, Size = 30 });
        var picture = screen.Draw();
        Assert.Equal(30 * 19, picture.Count(color => color == Color.Red));
        Assert.Equal(30 * 29, picture.Count(color => color == Color.Green));
        Assert.InRange(picture.Count(color => color == Color.Yellow), 100, 2000);
        screen.UI.Add(new Dialog("") { Style = { Width = 60 } }).Open();
        Assert.Equal(0, screen.Draw().Count(color => color == Color.Yellow || color == Color.Red));
    }, backend);

    [Theory, BothBackends]
    public void AStillMenuCostsNoLayoutNoGarbageAndAtMostFourDraws(Backend backend) => Screen.Run(screen =>
    {
        screen.App.World.Create(Camera.Orthographic(1), Transform.Identity);
        var pause = screen.UI.Add(new Dialog("Paused", new Button("Resume") { Kind = ButtonKind.Primary }));
        pause.Add(new Button("Restart"));
        pause.Add(new Slider("Volume", 0.8f));
        pause.Add(new Button("Quit"));
        pause.Open();
        screen.Input.SimulateMouseMove(new(220, 160));
        screen.App.Step();
        var solved = LayoutTests.TimesSolved(screen.UI.Overlay);
        Assert.Equal(0, Allocations.Measure(screen.App.Step, runs: 5));
        Assert.Equal(solved, LayoutTests.TimesSolved(screen.UI.Overlay));
        Assert.Equal(0, screen.App.Renderer.Statistics.UploadedBytes);
        Assert.InRange(screen.App.Renderer.Statistics.DrawCalls, 1, 4);
    }, backend);

    [Fact]
    public void ABlinkingCaretMakesNoGarbage() => Screen.Run(screen =>
    {
        screen.UI.Add(new TextField("Name", "Zoë")).Focus();
        Assert.Equal(0, Allocations.Measure(() => screen.Wait(), runs: 70));
    });

    [Fact]
    public void ANewThemeRepaintsHiddenWidgetsToo() => Screen.Run(screen =>
    {
        var button = screen.UI.Add(new Button("") { Kind = ButtonKind.Primary });
        screen.Wait();
        button.IsVisible = false;
        var skin = new Image(3, 3);
        skin.SetPixel(1, 1, Color.White);
        screen.UI.Theme = Theme.Light with { Accent = Color.Red, ControlSkin = new(skin, new(1, 1, 1, 1)) };
        screen.Wait();
        button.IsVisible = true;
        Assert.Equal(438 * 38, screen.Draw().Count(color => color == Color.Red));
    });
}
