using Game.Sample.Examples.Courtyard;
using Game.Sample.Examples.Platformer;
using Game.Sample.Game;

namespace EndToEnd.Tests;

/// <summary>Only the rules matter here, so frames are not drawn.</summary>
public class SavedGameTests
{
    [Fact]
    public void SwarmGoesOnFromASaveAsIfItHadNotStopped() => Gpu.Run(() =>
    {
        using var folder = new TempFolder();
        static object Outcome(App app, Session session) =>
            (session.Score, session.Health, session.ShipPosition, session.Bombs,
                app.World.CountEntities(Queries.Enemies));

        using var whole = Gpu.NewApp(Backend.OpenGL);
        var first = SwarmGame.Start(whole, new() { Seed = 3, Autoplay = true });
        Simulate(whole, 400);
        whole.Saves.Save(folder["swarm.json"]);
        var scoreAtSave = first.Score;
        Simulate(whole, 400);

        using var resumed = Gpu.NewApp(Backend.OpenGL);
        var second = SwarmGame.Start(resumed, new() { Load = folder["swarm.json"], Autoplay = true });
        Simulate(resumed, 400);
        Assert.Equal(Outcome(whole, first), Outcome(resumed, second));
        Assert.True(second.Score > scoreAtSave);
    });

    [Fact]
    public void TheCommandLineSavesLoadsAndNamesABadFile()
    {
        using var folder = new TempFolder();
        string[] play = ["play", "--headless", "--autoplay", "--size", "64x36", "--frames", "2"];
        Command.Sample([.. play, "--save", folder["a.json"]]).Run().Quiet();
        var good = File.ReadAllText(folder["a.json"]);
        Assert.Contains("\"Stage\":\"Playing\"", good);
        File.WriteAllText(folder["a.json"], good.Replace("\"Playing\"", "\"Dancing\""));
        var outcome = Command.Sample([.. play, "--load", folder["a.json"]]).Run();
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("a.json', line 5. Session.Stage", outcome.Errors);
    }

    [Fact]
    public void ThePlatformerPlaysItselfToTheGoalAcrossASave() => Gpu.Run(() =>
    {
        using var folder = new TempFolder();
        using (var start = Gpu.NewApp(Backend.OpenGL))
        {
            PlatformerGame.Build(start, new() { Autoplay = true });
            Simulate(start, 300);
            start.Saves.Save(folder["fox.json"]);
        }

        using var app = Gpu.NewApp(Backend.OpenGL);
        PlatformerGame.Build(app, new() { Autoplay = true, Load = folder["fox.json"] });
        Assert.InRange(app.World.GetResource<Progress>().Coins, 5, 12);
        Simulate(app, 480);
        Assert.True(
            app.World.GetResource<Progress>() is { IsWon: true, Falls: 0, Coins: >= 13 },
            $"{app.World.GetResource<Progress>()}");
    });

    [Fact]
    public void AFoxThatFallsIntoTheWaterGoesBackAndTheMenuSaves() => Gpu.Run(() =>
    {
        using var folder = new TempFolder();
        using var app = Gpu.NewApp(Backend.OpenGL, 320, 240);
        PlatformerGame.Build(app, new() { Save = folder["fox.json"] });
        app.Input.Simulate(Key.Right, isDown: true);
        app.Step();
        for (var frame = 0; frame < 400 && app.World.GetResource<Progress>().Falls == 0; frame++)
        {
            Simulate(app, 1);
        }

        Assert.Equal(new Progress(Coins: 0, Falls: 1, IsWon: false), app.World.GetResource<Progress>());
        app.Input.Simulate(Key.Right, isDown: false);
        foreach (var key in new[] { Key.P, Key.Down, Key.Enter })
        {
            app.Input.Simulate(key, isDown: true);
            app.Input.Simulate(key, isDown: false);
            app.Step();
            app.Step();
        }

        Assert.Contains("\"Falls\":1", File.ReadAllText(folder["fox.json"]));
    });

    [Fact]
    public void TheCourtyardsWalkerPushesACrateAndLeavesByTheDoor() => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL);
        CourtyardGame.Build(app, new() { Autoplay = true });
        Simulate(app, 600);
        Assert.InRange(app.World.Find("crate 0").WorldPosition.Z, -3, 2);
        Assert.InRange(app.World.Find("door").WorldPosition.Z, -8.2f, -7.9f);
        Assert.InRange(app.World.Find("player").WorldPosition.Z, -11.5f, -10.5f);
    });

    private static void Simulate(App app, int frames)
    {
        for (var frame = 0; frame < frames; frame++)
        {
            app.Systems.Run(1 / 60f);
        }
    }
}
