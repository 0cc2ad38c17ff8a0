using Engine.Audio;
using Engine.Particles;
using Engine.Physics;
using Engine.Saving;
using Engine.Tiles;
using Engine.UI;

namespace EndToEnd.Tests;

/// <summary>The modules' part of the soak: each keeps making things, using them and dropping them.</summary>
internal sealed class ModuleSoak
{
    private readonly App _app;
    private readonly Random _random = new(2);
    private readonly Queue<Entity> _living = new();
    private readonly Sound _beep = Sound.Generate(0.1, time => Math.Sin(time * 3000));
    private readonly Image _sheet = new Image(1, 1, PixelFormat.Rgba8, [0, 0, 255, 255]).Resize(16, 8);
    private readonly ParticleEmitter _fountain = new() { Rate = 60, Size = 0.05f };
    private readonly TextBlock _score = new("");
    private readonly Entity _crate;
    private Entity _level;
    private TileLayer _ground;
    private Tileset _tiles;
    private Dialog _menu;

    public ModuleSoak(App app)
    {
        _app = app.UseAudio().UseParticles().UsePhysics().UseSaving().UseTiles().UseUI();
        app.Audio.Mixed += samples => LoudBlocks += samples.ContainsAnyExcept(0f) ? 1 : 0;
        app.Physics.ContactBegan += _ => Contacts++;
        app.UI.Add(_score);
        app.World.Create(_fountain, Transform.Identity);
        app.World.Create(Collider.Box(8, 1, 8), Transform.At(0, -1, 0));
        _crate = app.World.Create(Collider.Box(0.3f, 0.3f, 0.3f), Body.Dynamic(), Transform.Identity);
    }

    public int LoudBlocks { get; private set; }

    public int Contacts { get; private set; }

    public int Clicks { get; private set; }

    public int Particles => _fountain.Count;

    public void Step(int frame)
    {
        _score.Text = $"{frame}";
        EditMap(frame);
        UseMenu(frame);
        if (frame % 4 == 0)
        {
            _app.Audio.Play(_beep, new() { Pitch = 0.5f + _random.NextSingle() });
            _living.Enqueue(Spawn(frame / 4));
        }

        if (_living.Count > 20 && _living.Dequeue() is { IsAlive: true } oldest)
        {
            oldest.Destroy();
        }
    }

    public void Rest()
    {
        while (_living.TryDequeue(out var entity))
        {
            if (entity.IsAlive)
            {
                entity.Destroy();
            }
        }
    }

    private Entity Spawn(int number)
    {
        var world = _app.World;
        var place = Transform.At((6 * _random.NextSingle()) - 3, 0, (6 * _random.NextSingle()) - 3);
        return (number % 6) switch
        {
            0 => _app.Saves.Spawn(_app.Saves.Capture(_crate), place),
            1 => world.Create(new CharacterController(), Collider.Capsule(0.2f, 0.6f), place),
            2 => world.Create(Body.Dynamic(), Collider.Sphere(0.2f), Joint.Ball(Vector3.UnitX), place),
            3 => world.Create(new ParticleEmitter { Bursts = [new(20)], Size = 0.05f, DestroysEntity = true }, place),
            4 => world.Create(new AudioSource(_beep) { Loops = true }, place),
            _ => world.Create(new AudioSource(Sound.Live(Hum)), place),
        };
    }

    private static int Hum(Span<float> samples)
    {
        samples.Fill(0.01f);
        return samples.Length;
    }

    private void EditMap(int frame)
    {
        if (frame % 100 == 0)
        {
            if (frame > 0)
            {
                _level.Destroy();
            }

            var map = new TileMap(8, 8);
            _tiles = new(_sheet, 8, 8);
            _tiles[1].Animation = [new(_tiles[0], 0.05f), new(_tiles[1], 0.05f)];
            _ground = map.AddTileLayer("ground");
            _ground.Fill(new(-40, -40, 80, 80), _tiles[0]);
            _level = _app.World.Create(map, Transform.Identity.Scaled(0.01f));
        }

        _ground[_random.Next(-40, 40), _random.Next(-40, 40)] = frame % 3 == 0 ? Tile.Empty : _tiles[1];
    }

    private void UseMenu(int frame)
    {
        if (frame % 50 == 0)
        {
            var button = new Button($"{frame}", () => Clicks++);
            _menu = _app.UI.Add(new Dialog("Menu", button, new Slider("Volume", 0.5f), new TextField("Name")));
            _menu.Open();
        }
        else if (frame % 50 is 3 or 4)
        {
            _app.Input.Simulate(Key.Enter, isDown: frame % 50 == 3);
        }
        else if (frame % 50 == 10)
        {
            _menu.Destroy();
        }
    }
}
