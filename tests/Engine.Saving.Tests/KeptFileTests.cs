using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Engine.Saving.Tests;

/// <summary>
/// The Version*.json files stand for those that players have, and between them hold every type of the engine and its
/// modules. Never change one: give what changes a migration, and add a file for new types.
/// </summary>
public sealed class KeptFileTests : IDisposable
{
    private const string ModulesFile = "Version1Modules.json";

    private readonly TempFolder _folder = new();
    private readonly Game _game = Version1Tests.NewGame();
    private readonly Schedule _systems;
    private readonly TileLayer _ground;
    private readonly Tileset _tiles = new(new Image(32, 16), 16, 16);

    public KeptFileTests()
    {
        _systems = new(World);
        File.WriteAllText(_folder["kite.gltf"], EngineComponentTests.Kite());
        World.Assets.Source = AssetSource.Folder(_folder.Root);
        World.Use<AudioMixer>();
        World.UseParticles();
        World.UseTiles().UseText();
        World.Assets.Add("hum", Sound.Generate(0.1, time => Math.Sin(900 * time)));
        var map = World.Assets.Add("map", new TileMap(16, 16));
        map.AddTileset(_tiles);
        _ground = map.AddTileLayer("Ground");
    }

    public static TheoryData<string> Files => [.. FileNames];

    private static IEnumerable<string> FileNames =>
        Directory.GetFiles(AppContext.BaseDirectory, "Version*.json").Select(Path.GetFileName);

    private World World => _game.World;

    public void Dispose()
    {
        _game.Dispose();
        _folder.Dispose();
    }

    [Theory, MemberData(nameof(Files))]
    public void EveryValueInAKeptFileIsUnderstoodAndSavedAgain(string name)
    {
        _game.Saves.Load(Prefab.FromJson(Read(name), name));
        World.Query((in UnknownComponents unknown) => Assert.Empty(unknown.Names));
        AssertHolds(JsonNode.Parse(Read(name)), JsonNode.Parse(_game.Json));
    }

    [Fact]
    public void EveryListedTypeIsInAKeptFile()
    {
        // These are only ever inside another, where a file does not name them.
        string[] inner =
        [
            "AudioBus", "Blend", "Burst", "CameraLens", "ColorCurve", "ColorSpan", "DetailLevel", "Emission",
            "EmitRequest", "EmitterShape", "EmitterState", "Falloff", "FloatRange", "LayoutOptions", "ParticleRecord",
            "ParticleRing", "Placement", "SizeCurve", "Stencil", "TextOutline", "TextShadow",
        ];
        var text = string.Concat(FileNames.Select(Read));
        var missing = _game.Saves.Types.All
            .Select(type => type.Name)
            .Except(inner)
            .Where(name => !name.StartsWith("Saved", StringComparison.Ordinal))
            .Where(name => !Regex.IsMatch(text, $"\n +\"{name}\": |\"\\$type\":\"{name}\""));
        Assert.Empty(missing);
    }

    [Fact]
    public void TheModulesGoOnFromTheFirstVersion()
    {
        _game.Saves.Load(Prefab.FromJson(Read(ModulesFile)));
        Assert.Equal(new Tile(_tiles[1], TileFlips.Horizontal), _ground[-40, 3]);
        Assert.Equal((_tiles[0], 0.5f), (_ground[1, 1].Type, _ground.Opacity));
        var fire = World.Find("fire").Read<ParticleEmitter>();
        Assert.Equal((3, 0.5f, Color.Red), (fire.Count, fire.SizeOverLife.At(0.5f), fire.ColorOverLife.At(0)));
        var fan = World.Find("fan").Read<AudioSource>();
        Assert.Equal((0.5f, "Speech", new Falloff(2, 30)), (fan.Volume, fan.Bus.Name, fan.Falloff));

        _systems.Run(1 / 60f);
        World.Animate(1 / 60f);
        World.Use<PhysicsWorld>().Step(1 / 60f);
        Assert.Equal(5, fire.Count);
        Assert.Equal(1, World.Audio.VoiceCount);
        Assert.True(World.Find("sail").Read<MorphWeights>()[0] > 0);
        Assert.True(World.Find("ball").Read<Body>().Velocity.Y < 0);
    }

    [Fact]
    public void ABadValueInAModuleIsRefusedAtTheLoadAndNotInALaterFrame()
    {
        // Physics is left out, since it checks its components in each step and not when they are set.
        var file = JsonNode.Parse(Read(ModulesFile));
        string[] chosen = ["ParticleEmitter", "AudioSource", "TileMap"];
        var components = file["entities"].AsArray()
            .SelectMany(entity => entity["components"]?.AsObject().AsEnumerable() ?? [])
            .Where(component => chosen.Contains(component.Key))
            .DistinctBy(component => component.Key);
        string[] odd = ["null", "-1", "1e-9", "1e30", "\"NaN\"", "[]"];
        foreach (var (name, value) in components)
        {
            var refused = 0;
            var good = $"\"{name}\": {value.ToJsonString()}";
            var numbers = Regex.Matches(good, @"(?<=[:,\[])-?\d[-+\d.E]*");
            var groups = Regex.Matches(good, @"(?<=[:,\[])(\[[^\[\]]*\]|\{[^{}]*\})");
            var values = numbers.Concat(groups).ToList();
            foreach (var (at, bad) in values.SelectMany(_ => odd, (at, bad) => (at, bad)))
            {
                var text = good.Remove(at.Index, at.Length).Insert(at.Index, bad);
                refused += IsRefusedOrRuns(text) ? 1 : 0;
            }

            Assert.InRange(refused, 1, (values.Count * odd.Length) - 1);
        }
    }

    private static string Read(string name) => File.ReadAllText(Path.Combine(AppContext.BaseDirectory, name));

    // A later release may add fields, but must keep those that the file has.
    private static void AssertHolds(JsonNode kept, JsonNode saved)
    {
        if (kept is JsonObject members)
        {
            // Another compressor may give other bytes for the same cells.
            foreach (var (name, value) in members.Where(member => member.Key != "Cells"))
            {
                Assert.True(saved.AsObject().ContainsKey(name), $"{kept.GetPath()}.{name} is lost.");
                AssertHolds(value, saved[name]);
            }
        }
        else if (kept is JsonArray items)
        {
            Assert.True(items.Count == saved.AsArray().Count, $"{kept.GetPath()} has another length.");
            for (var i = 0; i < items.Count; i++)
            {
                AssertHolds(items[i], saved[i]);
            }
        }
        else
        {
            Assert.True(JsonNode.DeepEquals(kept, saved), $"{(kept ?? saved)?.GetPath()} was {kept}, and is {saved}.");
        }
    }

    private bool IsRefusedOrRuns(string component)
    {
        var bystander = World.Create();
        var error = Record.Exception(() =>
        {
            _game.Saves.Load(Game.Holding(component));
            _systems.Run(1 / 60f);
            World.Query((in ParticleEmitter emitter) => _ = emitter.Particles.Take(9).ToArray());
        });
        var isRefused = error is SaveException { InnerException: not NullReferenceException } && bystander.IsAlive;
        Assert.True(error is null || isRefused, $"{error?.Message} {component}");
        return isRefused;
    }
}
