namespace Engine.Saving.Tests;

public sealed class ModuleTests : IDisposable
{
    private readonly Game _game = new();
    private readonly Schedule _systems;

    public ModuleTests() => _systems = new(_game.World);

    private World World => _game.World;

    public void Dispose() => _game.Dispose();

    [Fact]
    public void AnEmitterKeepsItsSettingsAndItsLivingParticles()
    {
        World.UseParticles();
        var emitter = new ParticleEmitter
        {
            Rate = 40,
            Bursts = [new(5)],
            Speed = (1, 2),
            SizeOverLife = new(1, 0),
            Gravity = -Vector3.UnitY,
        };
        World.Create(new Name("fire"), emitter, Transform.At(3, 0));
        Run(20);
        var save = _game.Saves.Capture();
        Run(20);
        var expected = emitter.Particles.ToArray();

        _game.Saves.Load(save);
        Run(20);
        var actual = World.Find("fire").Read<ParticleEmitter>().Particles.ToArray();
        Assert.InRange(expected.Length, 25, 40);
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(
            expected.Zip(actual),
            pair => Assert.True(Vector3.Distance(pair.First.Position, pair.Second.Position) < 1e-3f));
    }

    [Fact]
    public void ASourceKeepsItsSoundAndBusAndPlays()
    {
        var audio = World.Audio;
        var hum = World.Assets.Add("hum", Sound.Generate(0.1, time => Math.Sin(900 * time)));
        World.Create(new AudioListener(), Transform.Identity);
        World.Create(
            new Name("fan"),
            new AudioSource(hum) { Loops = true, Volume = 0.5f, Bus = audio.Music, Falloff = new(2, 30) },
            Transform.At(1, 0));
        Run(2);
        _game.Reload();
        Run(10);
        var source = World.Find("fan").Read<AudioSource>();
        Assert.Equal(
            (0.5f, audio.Music, new Falloff(2, 30), 1), (source.Volume, source.Bus, source.Falloff, audio.VoiceCount));
    }

    [Fact]
    public void AMapsCellsComeBackButNotFromASaveThatIsRefused()
    {
        World.UseTiles();
        var tiles = new Tileset(new Image(32, 16), 16, 16);
        var map = World.Assets.Add("map", new TileMap(16, 16));
        var ground = map.AddTileLayer("Ground");
        ground[1, 1] = tiles[0];
        ground[2, 1] = tiles[1];
        World.Create(map);
        World.Create(new Health(1));
        var json = _game.Json;

        ground[1, 1] = tiles[1];
        Assert.Throws<SaveException>(() =>
            _game.Saves.Load(Prefab.FromJson(json.Replace("\"Value\":1", "\"Value\":[]"))));
        Assert.Equal(tiles[1], ground[1, 1].Type);
        _game.Saves.Load(Prefab.FromJson(json));
        Assert.Equal(tiles[0], ground[1, 1].Type);
    }

    [Fact]
    public void CellsKeepTheirTilesWhenALaterMapListsItsTilesetsInAnotherOrder()
    {
        static TileLayer AddMap(Game game, params string[] tilesets)
        {
            var map = game.World.UseTiles().Assets.Add("map", new TileMap(16, 16));
            Array.ForEach(tilesets, name => map.AddTileset(new(new Image(16, 16), 16, 16) { Name = name }));
            return map.AddTileLayer("Ground");
        }

        var ground = AddMap(_game, "grass", "lava");
        ground[0, 0] = ground.Map.Tilesets[0][0];
        World.Create(ground.Map);

        using var later = new Game();
        var laterGround = AddMap(later, "ice", "lava", "grass");
        later.Saves.Load(_game.Saves.Capture());
        Assert.Equal("grass", laterGround[0, 0].Type.Tileset.Name);

        using var lacking = new Game();
        AddMap(lacking, "lava", "ice");
        Assert.Contains(
            "'Ground'", Assert.Throws<SaveException>(() => lacking.Saves.Load(_game.Saves.Capture())).Message);
    }

    [Fact]
    public void ASaveLoadsIntoALaterMapWithMoreLayersButNotIntoOneThatLacksALayer()
    {
        static TileMap AddMap(Game game, params string[] layers)
        {
            var map = game.World.UseTiles().Assets.Add("map", new TileMap(16, 16));
            map.AddTileset(new(new Image(32, 16), 16, 16));
            Array.ForEach(layers, name => map.AddTileLayer(name));
            return map;
        }

        var map = AddMap(_game, "Ground", "Walls");
        map.GetTileLayer("Walls")[3, 3] = map.Tilesets[0][1];
        World.Create(map);

        using var later = new Game();
        var laterMap = AddMap(later, "Walls", "Flowers", "Ground");
        laterMap.GetTileLayer("Flowers")[3, 3] = laterMap.Tilesets[0][0];
        later.Saves.Load(_game.Saves.Capture());
        Assert.Equal([1, 0, null], laterMap.Layers.Select(layer => ((TileLayer)layer)[3, 3].Type?.Id));

        using var lacking = new Game();
        AddMap(lacking, "Ground").AddObjectLayer("Walls");
        var error = Assert.Throws<SaveException>(() => lacking.Saves.Load(_game.Saves.Capture()));
        Assert.Contains("tile layer 'Walls'", error.Message);
    }

    private void Run(int frames)
    {
        for (var frame = 0; frame < frames; frame++)
        {
            _systems.Run(1 / 60f);
        }
    }
}
