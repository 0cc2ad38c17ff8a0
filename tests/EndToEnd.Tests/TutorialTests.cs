using Engine.Audio;

namespace EndToEnd.Tests;

/// <summary>Joins the tutorial's steps into one program, and plays it.</summary>
public sealed class TutorialTests : IDisposable
{
    private const string UsersFolder = """Saves.FolderFor("Catch")""";

    private readonly TempFolder _folder = new();
    private readonly Action<Action<Playthrough>> _run;

    public TutorialTests()
    {
        var program = string.Concat(Docs.Blocks("docs/tutorial.md"));
        Assert.Contains(UsersFolder, program, StringComparison.Ordinal);
        _run = Playthrough.Compile(Backend.OpenGL, program.Replace(UsersFolder, $"@\"{_folder["saves"]}\""));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void CatchingAndMissingAreHeardAndCountedUntilTheGameIsOver() => _run(game =>
    {
        Assert.Equal(0, game.Wait(3));
        Assert.True(DropAStar(game, x: 0) > 0.1f, "A catch makes no sound.");
        Assert.Equal("Caught 1, lives 3", game.Hud);
        game.App.Audio.Master.Stop();
        game.Wait(2);
        Assert.True(DropAStar(game, x: 400) > 0.1f, "A miss makes no sound.");
        Assert.Equal("Caught 1, lives 2", game.Hud);

        DropAStar(game, x: 400);
        DropAStar(game, x: 400);
        Assert.Equal("Game over", game.Menu);
        game.Press(Key.Escape);
        Assert.Equal("Game over", game.Menu);
        game.Choose("New game");
        Assert.Null(game.Menu);
        Assert.Equal("Caught 0, lives 3", game.Hud);
    });

    [Fact]
    public void TheMenuPausesSetsTheVolumeAndQuits() => _run(game =>
    {
        game.Wait(3);
        game.Press(Key.Escape);
        Assert.Equal("Paused", game.Menu);
        var stars = StarPositions(game);
        game.Choose("Volume", Key.Home);
        Assert.Equal(stars, StarPositions(game));
        game.Choose("Resume");
        game.Wait(2);
        Assert.NotEqual(stars, StarPositions(game));
        Assert.Equal(0, DropAStar(game, x: 0));

        game.App.Renderer.Resize(1280, 720);
        game.Wait(1);
        Assert.InRange(game.App.Renderer.ReadScreen().Count(color => color == Color.Cyan), 3000, 5000);
        game.App.Renderer.Resize(160, 90);

        game.Press(Key.Escape);
        game.Choose("Quit");
        Assert.False(game.App.IsRunning);
    });

    [Fact]
    public void ASaveOutlivesTheGameAndADamagedOneIsReported()
    {
        Vector3[] stars = [];
        _run(game =>
        {
            DropAStar(game, x: 0);
            game.Wait(45);
            game.Press(Key.Escape);
            game.Choose("Load");
            Assert.Equal("Cannot load", game.Menu);
            game.Choose("Save");
            Assert.Equal("Saved", game.Menu);
            stars = StarPositions(game);
        });
        _run(game =>
        {
            game.Press(Key.Escape);
            Assert.Equal("Caught 0, lives 3", game.Hud);
            game.Choose("Load");
            Assert.Equal("Caught 1, lives 3", game.Hud);
            Assert.Equal(Assert.Single(stars).X, Assert.Single(StarPositions(game)).X);

            File.WriteAllText(_folder["saves/save.json"], "{ damaged");
            game.Choose("Load");
            Assert.Equal("Cannot load", game.Menu);
            game.Choose("Resume");
            DropAStar(game, x: 0);
            Assert.Equal("Caught 2, lives 3", game.Hud);
        });
    }

    private static List<Entity> Stars(Playthrough game) =>
        game.Find<Sprite>().FindAll(star => star.Parent == Entity.None);

    private static Vector3[] StarPositions(Playthrough game) => [.. Stars(game).Select(star => star.WorldPosition)];

    // Puts the next star level with the paddle, and returns how loud that was.
    private static float DropAStar(Playthrough game, float x)
    {
        for (var frames = 0; Stars(game).Count == 0; frames++)
        {
            Assert.True(frames < 60, "No star comes.");
            game.Wait(1);
        }

        Stars(game)[0].Get<Transform>().Position = new(x, -280, 0);
        return game.Wait(4);
    }
}
