using System.Text;

namespace Engine.Saving.Tests;

public sealed class ReadingTests : IDisposable
{
    private const string HandWritten = """
        // The first level.
        {
          "Entities": [
            {"components": {"name": "Zoë", "Transform": {"position": [1, 2.0, 3e0],}, "Health": {"Value": 4.0},}, "children": [7]},
            /* her dog */ {"id": 7, "components": {"Hero": {"Mood": "angry"}}},
          ],
          "version": 1, "format": "engine-save"
        }
        """;

    private readonly Game _game = new();

    public void Dispose() => _game.Dispose();

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void AHandWrittenFileLoadsInAnyEncoding(string name, bool hasMark)
    {
        using var folder = new TempFolder();
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(
            folder["é.json"],
            [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(HandWritten.ReplaceLineEndings("\r\n"))]);
        _game.Saves.Load(folder["é.json"]);
        var zoe = _game.World.Find("Zoë");
        Assert.Equal((Transform.At(1, 2, 3), new Health(4)), (zoe.Read<Transform>(), zoe.Read<Health>()));
        Assert.Equal(Mood.Angry, zoe.Children.Single().Read<Hero>().Mood);
    }

    [Fact]
    public void ALegacyCodePageIsRefusedAtItsLine() =>
        Assert.Equal(
            4, Assert.Throws<SaveException>(() => Prefab.FromBytes(Encoding.Latin1.GetBytes(HandWritten))).Line);

    [Theory]
    [InlineData("\"Health\": {\"Value\": 1} \"Name\": \"x\"", "not valid JSON")]
    [InlineData("\"Health\": {\"Value\": 1.5}", "Health.Value: Expected a whole number")]
    [InlineData("\"Health\": {\"Value\": 3000000000}", "whole number")]
    [InlineData("\"Health\": {\"Valeu\": 1}", "no field \"Valeu\"")]
    [InlineData("\"Health\": {\"Value\": 1, \"Value\": 2}", "twice")]
    [InlineData("\"Health\": {}, \"health\": {}", "twice")]
    [InlineData("\"Hero\": null", "Expected a value")]
    [InlineData("\"Hero\": {\"Mood\": \"Sad\"}", "Calm, Angry")]
    [InlineData("\"Hero\": {\"Held\": {\"$type\": \"System.IO.FileInfo\", \"$value\": {}}}", "listed type")]
    [InlineData("\"Hero\": {\"Held\": {\"$type\": \"Hero\", \"$value\": {}}}", "listed type that is a Item")]
    [InlineData("\"Hero\": {\"Held\": {\"$shared\": 5}}", "no shared value 5")]
    [InlineData("\"Transform\": {\"Position\": [1, 2]}", "3 numbers")]
    [InlineData("\"Transform\": {\"Position\": [1, 2, 3, 4]}", "3 numbers")]
    [InlineData("\"Transform\": {\"Position\": [1, 2, 1e39]}", "fits a float")]
    [InlineData("\"Target\": {\"Entity\": {\"$entity\": \"nobody\"}}", "nobody")]
    [InlineData("\"PointLight\": {\"Range\": \"NaN\"}", "PointLight.Range")]
    [InlineData("\"Sprite\": {\"Texture\": {\"$asset\": \"missing.png\"}}", "missing.png")]
    public void ABadValueGivesItsLineAndLeavesTheWorldUntouched(string components, string words) =>
        Refused(Game.Holding(components), line: 4, words);

    [Theory]
    [InlineData("{\"id\": 1},\n{\"id\": 1}", 4, "Two entities")]
    [InlineData("{},\n{\"children\": [9]}", 4, "entity 9")]
    [InlineData("{\"id\": 1, \"children\": [2]},\n{\"id\": 2, \"children\": [1]}", 3, "below itself")]
    [InlineData("{\"id\": 1},\n{\"children\": [1, 1]}", 4, "twice")]
    [InlineData("{\"id\": 1},\n{\"id\": 2, \"firstParent\": 1}", 4, "firstParent")]
    [InlineData("{},\n{\"parent\": 1}", 4, "Expected id, enabled")]
    public void ABadTreeGivesItsLineAndLeavesTheWorldUntouched(string entities, int line, string words) =>
        Refused(Game.File(entities), line, words);

    [Theory]
    [InlineData("", "not valid JSON")]
    [InlineData("[]", "starts with {")]
    [InlineData("{\"asset\": {}}", "not a save")]
    [InlineData("{\"format\": \"engine-save\", \"version\": 2, \"entities\": 0}", "newer")]
    [InlineData("{\"format\": \"engine-save\", \"version\": 2, \"chunks\": []}", "newer")]
    [InlineData("{\"format\": \"engine-bindings\", \"version\": 1, \"entities\": []}", "engine-save")]
    [InlineData("{\"format\": \"engine-save\", \"version\": 1, \"entities\": [{}], \"resurces\": {}}", "resurces")]
    public void OtherFilesAreRefused(string json, string words) =>
        Refused(Prefab.FromJson(json, "test.json"), 1, words);

    [Fact]
    public void AssetsOutsideTheSourceCannotBeReached()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["assets"]);
        new Image(1, 1).Save(folder["secret.png"]);
        _game.World.Assets.Source = AssetSource.Folder(folder["assets"]);
        foreach (var name in new[] { "../secret.png", folder["secret.png"].Replace('\\', '/') })
        {
            Refused(Game.Holding($"\"Sprite\": {{\"Texture\": {{\"$asset\": \"{name}\"}}}}"), 4, "secret.png");
        }
    }

    [Fact]
    public void SizeDepthAndSharingAreLimited()
    {
        Refused(Game.Holding($"\"Odd\": {new string('[', 9999)}{new string(']', 9999)}"), 4, "depth");
        Refused(
            Game.Holding("\"Odd\": {\"$shared\": 1}", " \"shared\": {\"1\": [{\"$shared\": 1}]},"), 1, "holds itself");

        // Each level doubles the places of those below it.
        var ladder = Enumerable.Range(0, 80).Select(i =>
            $"{{\"id\": {i}, \"children\": [{(i < 78 ? $"{(i / 2 * 2) + 2}, {(i / 2 * 2) + 3}" : "")}]}}");
        Refused(Game.File(string.Join(',', ladder)), 3, "MaxEntities");

        var save = Game.File("{}, {}, {}");
        _game.Saves.Load(save);
        foreach (var limits in new SaveLimits[] { new() { MaxEntities = 2 }, new() { MaxBytes = 40 } })
        {
            _game.Saves.Limits = limits;
            Assert.Contains("Limits.Max", Assert.Throws<SaveException>(() => _game.Saves.Load(save)).Message);
            Assert.Contains("Limits.Max", Assert.Throws<SaveException>(() => _game.Json).Message);
        }
    }

    [Fact]
    public void AChangeThatWasPutOffHappensOnlyIfTheLoadSucceeds()
    {
        var restored = 0;
        _game.Saves.Types.Add<Mood, int>(mood => (int)mood, number =>
        {
            PendingLoad.Defer(_game.World, () => restored++);
            return (Mood)number;
        });
        Refused(Game.Holding("\"Mood\": 1, \"Health\": 0"), 4, "Health");
        _game.Saves.Load(Game.Holding("\"Mood\": 1"));
        Assert.Equal(1, restored);
    }

    [Fact, Fuzzed]
    public void ADamagedFileEitherLoadsAndSavesAgainOrIsRefusedWithoutATrace()
    {
        using var game = Version1Tests.NewGame();
        var good = Version1Tests.ReadFile();
        var tokens =
            System.Text.RegularExpressions.Regex.Matches(good, "\"[^\"]*\"|[-0-9.E]+|true|false|null").ToArray();
        string[] odd =
        [
            "null", "-1", "0", "1e38", "\"NaN\"", "[]", "{}", "\"\\ud800\"", "{\"$shared\":1}", "{\"$entity\":1}",
            "2147483647",
        ];
        var random = new Random(1);
        var loaded = 0;
        var before = game.Json;
        for (var run = 0; run < Fuzzing.Runs(1200); run++)
        {
            var token = tokens[random.Next(tokens.Length)];
            var cut = random.Next(good.Length);
            var text = (run % 4) switch
            {
                0 => good.Remove(cut, Math.Min(random.Next(1, 30), good.Length - cut)),
                1 => good.Remove(token.Index, token.Length).Insert(
                    token.Index, tokens[random.Next(tokens.Length)].Value),
                _ => good.Remove(token.Index, token.Length).Insert(token.Index, odd[random.Next(odd.Length)]),
            };
            try
            {
                game.Saves.Load(Prefab.FromJson(text));
            }
            catch (SaveException error)
            {
                Assert.False(
                    error.InnerException is NullReferenceException or IndexOutOfRangeException or InvalidCastException,
                    $"{error}");
                Assert.Equal(before, game.Json);
                continue;
            }

            before = game.Reload();
            loaded++;
        }

        Assert.InRange(loaded, Fuzzing.Runs(100), Fuzzing.Runs(1000));
    }

    private void Refused(Prefab save, int line, string words)
    {
        var kept = _game.World.Create(new Health(9));
        _game.World.SetResource(new Score(3));
        using var removals = _game.World.TrackRemovals<Health>();
        var before = _game.Json;
        var error = Assert.Throws<SaveException>(() => _game.Saves.Load(save));
        Assert.Contains(words, error.Message);
        Assert.Contains($"'test.json', line {line}.", error.Message);
        Assert.True(kept.IsAlive);
        Assert.False(removals.TryTake(out _, out _));
        Assert.Equal(before, _game.Json);
    }
}
