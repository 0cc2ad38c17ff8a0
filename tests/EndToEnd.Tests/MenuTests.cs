using System.Text.Json;
using Engine.UI;
using Game.Sample.Game;

namespace EndToEnd.Tests;

public class MenuTests
{
    [Theory, InlineData("opengl", 1), InlineData("vulkan", 2)]
    public async Task TheMenusAreClickedAndTypedIntoInARealWindow(string backend, int scale)
    {
        using var desktop = new Desktop();
        using var folder = new TempFolder();
        var size = $"{450 / scale}x{360 / scale}";
        var command = Command.Sample("play", "--backend", backend, "--size", size, "--stats", folder["stats.json"]);
        using var game = desktop.On(command).With("SDL_VIDEO_X11_SCALING_FACTOR", $"{scale}").Start();
        var output = game.StandardOutput.ReadToEndAsync();
        var errors = game.StandardError.ReadToEndAsync();
        try
        {
            UseMenus(desktop);
            Desktop.Until("the game has quit", () => game.HasExited);
        }
        finally
        {
            game.Kill();
        }

        new Outcome(game.ExitCode, await output, await errors).Quiet();
        var stats = JsonDocument.Parse(File.ReadAllText(folder["stats.json"])).RootElement;
        Assert.Equal("Ada Ada ", stats.GetProperty("pilot").GetString());
        Assert.Equal(0.9f, stats.GetProperty("shake").GetSingle(), 1e-4f);
        Assert.Equal(("paused", 450), (stats.GetProperty("stage").GetString(), stats.GetProperty("width").GetInt32()));
    }

    [Fact]
    public void AGamepadRebindsTheBombStartsPausesAndQuits() => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL, 180, 144);
        var session = SwarmGame.Start(app, new() { Seed = 2 });
        void Tap(params GamepadButton[] buttons) => Array.ForEach(buttons, button =>
        {
            app.Input.Gamepad.Simulate(button, isDown: true);
            app.Input.Gamepad.Simulate(button, isDown: false);
            app.Systems.Run(1 / 60f);
            app.Systems.Run(1 / 60f);
        });

        app.Systems.Run(1 / 60f);
        Tap(GamepadButton.Down, GamepadButton.South, GamepadButton.Up, GamepadButton.Up);
        Tap(GamepadButton.South, GamepadButton.North);
        Assert.Equal("Bomb: pad North or Space", Assert.IsType<Button>(app.UI.Focused).Caption);
        Tap(GamepadButton.East, GamepadButton.South, GamepadButton.South);
        Assert.Equal((Stage.Playing, 3), (session.Stage, session.Bombs));
        Tap(GamepadButton.North, GamepadButton.Start);
        Assert.Equal((Stage.Paused, 2, true), (session.Stage, session.Bombs, app.IsRunning));
        Tap(GamepadButton.Up, GamepadButton.South);
        Assert.False(app.IsRunning);
    });

    private static void UseMenus(Desktop desktop)
    {
        var window = "";
        bool ShowsHeading() => desktop.Photograph(window).Count(color => color == Color.FromBytes(255, 115, 217)) > 200;
        Desktop.Until("the title shows", () =>
        {
            window = desktop.On(new("xdotool", "search", "--onlyvisible", "--name", "^Swarm$")).Run().Output.Trim();
            return window != "" && ShowsHeading();
        });
        desktop.Do("windowactivate", "--sync", window, "mousemove", "--window", window, "225", "228");

        // SDL passes over a click that comes just as the window gets the focus.
        desktop.Do("sleep", "0.5", "mousedown", "1", "sleep", "0.3", "mouseup", "1");
        Desktop.Until("the options replace the title", () => !ShowsHeading());
        desktop.Do("type", "Ada L");
        desktop.Do("key", "BackSpace", "ctrl+a", "ctrl+c", "End", "ctrl+v", "Down", "Left", "Left", "Escape");
        Desktop.Until("the title is back", ShowsHeading);
        desktop.Do("key", "Return");
        Desktop.Until("the game starts", () => !ShowsHeading());
        desktop.Do("key", "p");
        Desktop.Until("the pause menu shows", ShowsHeading);
        desktop.Do("key", "Up", "Return");
    }
}
