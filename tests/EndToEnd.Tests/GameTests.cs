using System.Text.Json;
using Game.Sample.Game;

namespace EndToEnd.Tests;

public class GameTests
{
    [Fact]
    public void TheAutoplayRunIsRepeatableOnBothBackendsAndStaysWithinItsDrawBudget()
    {
        using var folder = new TempFolder();
        string[] backends = ["opengl", "vulkan"];
        var runs = Array.ConvertAll(backends, backend => Command.Sample(
            "play", "--headless", "--autoplay", "--seed", "1", "--frames", "600", "--size", "160x90", "--backend",
            backend, "--stats", folder[$"{backend}.json"], "--screenshot", folder[$"{backend}.png"])
                .Start());
        Array.ForEach(runs, run => Command.Finish(run).Quiet());
        var stats = JsonDocument.Parse(File.ReadAllText(folder["opengl.json"])).RootElement;
        Assert.Equal(600, stats.GetProperty("frames").GetInt32());
        Assert.InRange(stats.GetProperty("entities").GetInt32(), 5000, 20_000);
        Assert.InRange(stats.GetProperty("drawCalls").GetInt32(), 1, 50);
        Assert.InRange(stats.GetProperty("score").GetInt32(), 1, int.MaxValue);
        Assert.Equal(stats.ToString().Replace("opengl", "vulkan"), File.ReadAllText(folder["vulkan.json"]).TrimEnd());
        Assert.InRange(
            PixelAssert.Differing(Image.Load(folder["opengl.png"]), Image.Load(folder["vulkan.png"]), tolerance: 4),
            0,
            160 * 90 * 0.002);
    }

    [Fact]
    public void KeysTakeTheGameFromTheTitleThroughPauseAndGameOverToARestart() => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL);
        var session = SwarmGame.Start(app, new() { Seed = 2 });
        void Tap(Key key)
        {
            app.Input.Simulate(key, isDown: true);
            app.Input.Simulate(key, isDown: false);
            app.Step();
        }

        // Only the rules matter here, so most frames are not drawn.
        void Simulate(int frames) => Enumerable.Range(0, frames).ToList().ForEach(_ => app.Systems.Run(1 / 60f));
        Tap(Key.Enter);
        Tap(Key.Space);
        Simulate(2);
        Assert.Equal((Stage.Playing, 2), (session.Stage, session.Bombs));
        Tap(Key.P);
        var pausedAt = session.WaveTime;
        Simulate(10);
        Assert.Equal((Stage.Paused, pausedAt), (session.Stage, session.WaveTime));
        Tap(Key.P);
        for (var frame = 0; frame < 5000 && session.Stage == Stage.Playing; frame++)
        {
            app.Input.Simulate(Key.D, frame % 400 < 200);
            app.Input.Simulate(Key.A, frame % 400 >= 200);
            app.Systems.Run(1 / 60f);
        }

        Assert.Equal((Stage.Over, true), (session.Stage, session.Score > 0));
        Simulate(70);
        Tap(Key.Enter);
        Assert.Equal((Stage.Playing, 0, Session.FullHealth), (session.Stage, session.Score, session.Health));
    });

    [Fact]
    public void WithNoDisplayTheGameSaysSoPlaysItselfAndSavesAScreenshot()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only on Linux can a program be denied the display.");
        using var folder = new TempFolder();
        Assert.Contains(
            "no display", Command.Sample("--frames", "3", "--size", "64x36").In(folder.Root).Run().Quiet().Output);
        Assert.Equal(64, Image.Load(folder["screenshot.png"]).Width);
    }
}
