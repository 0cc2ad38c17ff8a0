namespace Engine.UI.Tests;

/// <summary>A headless app with a UI, and the hands of a player.</summary>
internal sealed class Screen(App app)
{
    public App App => app;

    public UserInterface UI { get; } = app.UI;

    public Input Input => app.Input;

    public static void Run(Action<Screen> test, Backend backend = Backend.OpenGL, float scale = 1) => Gpu.Run(() =>
    {
        Gpu.RendererFor(backend);
        using var app = new App("test", new()
        {
            IsHeadless = true,
            Size = new((int)(440 * scale), (int)(320 * scale)),
            Device = Gpu.Options(backend),
            DisplayScale = scale,
            FollowsDisplayScale = true,
        });
        test(new(app));
    });

    /// <summary>Runs frames without drawing them.</summary>
    public void Wait(int frames = 1)
    {
        for (var frame = 0; frame < frames; frame++)
        {
            app.Systems.Run(1 / 60f);
        }
    }

    public Image Draw()
    {
        app.Step();
        return app.Renderer.ReadScreen();
    }

    public Vector2 PixelOf(Widget widget, float across = 0.5f)
    {
        var bounds = widget.Bounds;
        return new Vector2(bounds.X + (bounds.Width * across), bounds.Y + (bounds.Height / 2)) * UI.Scale;
    }

    public void Click(Widget widget, float across = 0.5f) => Click(PixelOf(widget, across));

    public void Click(Vector2 pixel) => Drag(pixel, pixel);

    public void Drag(Vector2 from, Vector2 to)
    {
        Input.Simulate(from, MouseButton.Left, isDown: true);
        Input.Simulate(to, MouseButton.Left, isDown: false);
    }

    public void Tap(params Key[] keys) => Array.ForEach(keys, key => Chord(key));

    public void Tap(params GamepadButton[] buttons) => Array.ForEach(buttons, button =>
    {
        Input.Gamepad.Simulate(button, isDown: true);
        Input.Gamepad.Simulate(button, isDown: false);
    });

    public void Chord(params Key[] keys)
    {
        Array.ForEach(keys, key => Input.Simulate(key, isDown: true));
        Array.ForEach(keys, key => Input.Simulate(key, isDown: false));
    }
}
