using Engine.Physics;

namespace EndToEnd.Tests;

/// <summary>Plays the template's two games from the title screen to the end.</summary>
public class TemplateTests
{
    [Theory, BothBackends]
    public void ThePlatformGameCanBePlayed(Backend backend) => Play("2d", "Coins", Key.Right, backend);

    [Theory, BothBackends]
    public void TheBallGameCanBePlayed(Backend backend) => Play("3d", "Gems", Key.Up, backend);

    private static void Play(string start, string things, Key towardsTheFirst, Backend backend)
    {
        var otherFiles = new[] { start, "common" }
            .SelectMany(folder => Directory.GetFiles(Path.Combine(Command.Repository, "templates/game", folder)))
            .Where(path => Path.GetFileName(path) != "Program.cs")
            .Select(File.ReadAllText);
        var run = Playthrough.Compile(backend, Docs.Read($"templates/game/{start}/Program.cs"), [.. otherFiles]);
        run(game =>
        {
            Assert.True(game.App.Options.FollowsDisplayScale);
            Assert.True(game.Wait(3) > 0.02f, "There is no music.");
            Assert.Equal("MyGame", game.Menu);

            // A software driver takes long over shadows, so the middle of the game is not drawn.
            var cameras = game.Find<Camera>();
            cameras.ForEach(camera => camera.SetEnabled(false));
            game.Choose("Music", Key.Home);
            game.Choose("Play");
            Assert.Null(game.Menu);
            Assert.Equal(0, game.Wait(3));

            game.App.Input.Simulate(towardsTheFirst, isDown: true);
            Assert.True(game.Wait(55) > 0.1f, "Collecting makes no sound.");
            game.App.Input.Simulate(towardsTheFirst, isDown: false);
            Assert.Equal($"{things} 1 / 8", game.Hud);

            FallAndJump(game);
            CollectTheRest(game);
            Assert.StartsWith("Done in", game.Menu, StringComparison.Ordinal);
            game.Choose("Start again");
            Assert.Equal($"{things} 0 / 8", game.Hud);
            Assert.Equal(8, Prizes(game).Count);

            game.Press(Key.Escape);
            cameras.ForEach(camera => camera.SetEnabled(true));
            Assert.Equal("Paused", game.Menu);
            game.Choose("Quit");
            Assert.False(game.App.IsRunning);
        });
    }

    private static void FallAndJump(Playthrough game)
    {
        var player = game.App.World.Find("player");
        player.Get<Transform>().Position.Y = -100;
        game.Wait(5);
        var ground = player.WorldPosition.Y;
        Assert.True(ground > 0, "A player who has fallen is not brought back.");
        game.Press(Key.Space);
        game.Wait(8);
        Assert.True(player.WorldPosition.Y > ground + 0.5f, "The player does not jump.");
    }

    private static void CollectTheRest(Playthrough game)
    {
        foreach (var prize in Prizes(game))
        {
            game.App.World.Find("player").Get<Transform>().Position = prize.WorldPosition;
            game.Wait(3);
        }
    }

    private static List<Entity> Prizes(Playthrough game) =>
        game.Find<Collider>().FindAll(entity => entity.IsActive && entity.Read<Collider>().IsTrigger);
}
