using System.Text.Json;

namespace EndToEnd.Tests;

public class WindowTests
{
    [Theory, InlineData("opengl"), InlineData("vulkan")]
    public async Task TheGameIsSteeredResizedMinimisedAndRestoredInARealWindow(string backend)
    {
        using var desktop = new Desktop();
        using var folder = new TempFolder();
        using var game = desktop.On(
            Command.Sample(
                "play", "--backend", backend, "--size", "320x240", "--seed", "1", "--stats", folder["stats.json"]))
            .Start();
        var output = game.StandardOutput.ReadToEndAsync();
        var errors = game.StandardError.ReadToEndAsync();
        try
        {
            Play(desktop);
            Desktop.Until("the game has quit", () => game.HasExited);
        }
        finally
        {
            game.Kill();
        }

        new Outcome(game.ExitCode, await output, await errors).Quiet();
        var stats = JsonDocument.Parse(File.ReadAllText(folder["stats.json"])).RootElement;
        Assert.Equal(
            (450, 360, "paused"),
            (stats.GetProperty("width").GetInt32(), stats.GetProperty("height").GetInt32(),
                stats.GetProperty("stage").GetString()));
        Assert.InRange(stats.GetProperty("shipX").GetSingle(), 0.01f, 40);
    }

    private static void Play(Desktop desktop)
    {
        var window = "";
        Desktop.Until("the title shows", () =>
            (window = desktop.On(
                new("xdotool", "search", "--onlyvisible", "--name", "^Swarm$")).Run().Output.Trim()).Length > 0 &&
            ShowsHeading(desktop.Photograph(window)));
        desktop.Do("windowactivate", "--sync", window, "keydown", "Right");
        Desktop.Until("the health bar shows at the top right", () => ShowsHealth(desktop.Photograph(window)));
        desktop.Do("windowsize", window, "450", "360");
        Desktop.Until(
            "the game fills the larger window",
            () =>
                desktop.Photograph(window) is { Width: 450 } picture &&
                picture.GetPixel(335, 21) is { G: > 0.6f, B: < 0.7f });
        desktop.Do("keyup", "Right", "windowminimize", "--sync", window);

        // The game pauses when it finds itself minimised, which it may be too busy to see at the first try.
        Desktop.Until("the restored window shows the pause", () =>
        {
            Thread.Sleep(500);
            desktop.Do("windowactivate", "--sync", window);
            Thread.Sleep(500);
            return ShowsHeading(desktop.Photograph(window)) || desktop.Do("windowminimize", "--sync", window) != "";
        });
        desktop.Do("key", "Escape");
    }

    private static bool ShowsHeading(Image picture) =>
        picture.Count(color => color == Color.FromBytes(255, 115, 217)) > 200;

    private static bool ShowsHealth(Image picture) =>
        picture.Width > 1 && picture.GetPixel(245, 14) is { G: > 0.6f, B: < 0.7f };
}
