using Game.Sample.CommandLine;

namespace Game.Sample.Examples.Platformer;

internal record struct Progress(int Coins, int Falls, bool IsWon);

/// <summary>A fox runs for the far flag. A fall into the water goes back to the last checkpoint.</summary>
internal sealed class PlatformerGame
{
    private const float RunSpeed = 95;
    private const float JumpSpeed = 300;

    private readonly App _app;
    private readonly World _world;
    private readonly PhysicsWorld _physics;
    private readonly Saves _saves;
    private readonly PixelRect[] _frames;
    private readonly Entity _camera;
    private readonly Dialog _menu = new("Fox Run") { PausesTime = true };
    private readonly TextBlock _score = new("") { IsHeading = true };
    private readonly ParticleEmitter _dust =
        new() { Placement = Placement.World, SortLayer = 2, Size = (3, 6), SizeOverLife = new(1, 0), Life = 0.5f };
    private Prefab _checkpoint;
    private Entity _hero;
    private int _zoom;

    private PlatformerGame(App app, RunOptions options)
    {
        _app = app;
        _world = app.UseTiles().UseParticles().World;
        _physics = app.UsePhysics2D(pixelsPerMeter: 16).Physics;
        _physics.Gravity = new(0, -900, 0);
        _physics.ContactBegan += Touch;
        _saves = app.Saves;
        _saves.Types.Add<Progress>();
        PlatformerArt.AddTo(app.Assets);
        _frames = FlipBook.Grid(app.Assets.Load<Texture>("things.png"), 16, 16);

        var map = app.Assets.Load<TileMap>("level.tmx");
        var ground = map.GetTileLayer("Ground");
        var solids = Collider.Polygons(ground.Outlines(tile => tile.Properties.Get("solid", false)));
        var ledges = Collider.Polygons(ground.Outlines(tile => tile.Properties.Get("ledge", false)));
        map.GetLayer("Water").SortLayer = 1;
        _world.Create(map, solids, Transform.Identity, new NotSaved());
        _world.Create(ledges with { IsOneWay = true }, new NotSaved());

        _world.Create(_dust, new NotSaved());
        _camera = _world.Create(Camera.PixelExact(), Transform.Identity, new NotSaved());
        foreach (var thing in map.GetObjectLayer("Things").Objects)
        {
            Place(thing.Class, Transform.At(thing.Center.X, thing.Center.Y));
        }

        _world.SetResource(new Progress());
        _checkpoint = _saves.Capture();
        BuildMenu(restart: _checkpoint, file: options.Save ?? Path.Combine(Saves.FolderFor("Fox Run"), "save.json"));
        Load(options.Load is null ? _checkpoint : _saves.Read(options.Load));
    }

    private ref Progress Progress => ref _world.GetResource<Progress>();

    public static void Build(App app, RunOptions options)
    {
        var game = new PlatformerGame(app, options);
        var keys = app.Input.AddMap();
        var move = keys.AddStick("move", StickBinding.Wasd, StickBinding.Arrows, StickBinding.LeftStick);
        var jump = keys.AddAction("jump", Key.Space, GamepadButton.South);
        var pause = keys.AddAction("pause", Key.P, GamepadButton.Start);
        app.OnFixedUpdate(time =>
        {
            var jumps = options.Autoplay ? game.IsBlocked() : jump.WasPressed;
            game.Step(time, options.Autoplay ? Vector2.UnitX : move.Value, jumps);
            if (pause.WasPressed)
            {
                game._menu.Open();
            }
        });
        app.Systems.Add("Camera", _ => game.Follow(), Phase.LateUpdate);
    }

    private void Place(string kind, Transform place)
    {
        var sprite = new Sprite(_app.Assets.Load<Texture>("things.png"), _frames[9]);
        var entity = _world.Create(new Name(kind), place);
        var trigger = Collider.Box(10, 12) with { IsTrigger = true };
        _ = kind switch
        {
            "Hero" => entity.Add(sprite).Add(Collider.Box(10, 16)).Add(new CharacterController()),
            "Coin" => entity.Add(sprite).Add(trigger).Add(new FlipBook(_frames[3..7], 8)),
            "Lift" => entity.Add(sprite with { Size = new(40, 16) }).Add(Collider.Box(40, 6)).Add(Body.Kinematic),
            _ => entity.Add(sprite).Add(trigger with { Size = new(4, 200, 1) }).Add(new FlipBook(_frames[7..9], 4)),
        };
    }

    private void BuildMenu(Prefab restart, string file)
    {
        var ui = _app.UI;
        ui.Add(new Row(new Card(_score)) { Style = { Padding = 12 } });
        ui.Add(_menu);
        var status = new TextBlock("Arrows run, Space jumps.") { IsFaint = true };
        Button Choice(string caption, Action action) => new(caption, () =>
        {
            try
            {
                action();
                _menu.Close();
            }
            catch (Exception error) when (error is SaveException or IOException or UnauthorizedAccessException)
            {
                status.Text = error.Message;
            }
        });
        _menu.Add(new Button("Play", _menu.Close) { Kind = ButtonKind.Primary });
        _menu.Add(Choice("Save", () => _saves.Save(file)));
        _menu.Add(Choice("Load", () => Load(_saves.Read(file))));
        _menu.Add(Choice("Start again", () => Load(restart)));
        _menu.Add(new Button("Quit", _app.Quit));
        _menu.Add(status);
    }

    private void Load(Prefab save)
    {
        _saves.Load(save);
        _checkpoint = save;
        _hero = _world.Find("Hero");
        _score.Text = $"Coins {Progress.Coins}";
    }

    private void Step(GameTime time, Vector2 move, bool jumps)
    {
        ref var fox = ref _hero.Get<CharacterController>();
        fox.Velocity.X = float.Lerp(fox.Velocity.X, Progress.IsWon ? 0 : move.X * RunSpeed, 0.3f);
        fox.DropsThrough = move.Y < -0.5f;
        if (jumps && fox.IsGrounded)
        {
            fox.Velocity.Y = JumpSpeed;
            Burst("jump", _hero.WorldPosition - new Vector3(0, 8, 0), Color.White, count: 6);
        }

        var isRunning = MathF.Abs(fox.Velocity.X) > 10;
        var stride = _frames[fox.IsGrounded ? 1 + ((int)(time.Total * 10) % 2) : 1];
        ref var sprite = ref _hero.Get<Sprite>();
        sprite.Region = isRunning || !fox.IsGrounded ? stride : _frames[0];
        sprite.FlipX = isRunning ? fox.Velocity.X < 0 : sprite.FlipX;

        // The lift goes to and fro around x = 330, as if on a spring.
        var lift = _world.Find("Lift");
        lift.Get<Body>().Velocity.X += (330 - lift.WorldPosition.X) * 2 * time.Delta;
        if (_hero.WorldPosition.Y < -215)
        {
            var falls = Progress.Falls + 1;
            Burst("splash", _hero.WorldPosition, Color.White, count: 30);
            Load(_checkpoint);
            Progress.Falls = falls;
        }
    }

    private void Touch(Contact contact)
    {
        if (!contact.IsTrigger || !contact.Involves(_hero, out var thing))
        {
            return;
        }

        var kind = thing.Read<Name>().Value;
        Burst(kind == "Coin" ? "coin" : "fanfare", thing.WorldPosition, Color.Yellow, count: kind == "Coin" ? 12 : 60);
        if (kind == "Coin")
        {
            thing.Destroy();
            _score.Text = $"Coins {++Progress.Coins}";
            return;
        }

        thing.Get<Sprite>().Color = Color.Red;
        thing.Remove<Collider>();
        Progress.IsWon = kind == "Goal";
        _score.Text = Progress.IsWon ? $"Home, with {Progress.Coins} coins! Press P." : _score.Text;
        _checkpoint = _saves.Capture();
    }

    private void Burst(string sound, Vector3 position, Color color, int count)
    {
        _app.Audio.Play(sound);
        _dust.Emit(count, new() { Position = position, Color = color, Speed = (15, 30 + count) });
    }

    /// <summary>Whether a wall or a pit lies just ahead, which is all that the autopilot looks at.</summary>
    private bool IsBlocked()
    {
        var eye = _hero.WorldPosition;
        var isWall = _physics.Raycast(new(eye, Vector3.UnitX), out var hit, maxDistance: 24) && hit.Normal.Y < 0.5f;
        return isWall || !_physics.Raycast(new(eye + new Vector3(3, 0, 0), -Vector3.UnitY), out _, maxDistance: 60);
    }

    private void Follow()
    {
        var zoom = Math.Max(1, (_app.Window.Size.Y + 239) / 240);
        if (zoom != _zoom)
        {
            _zoom = zoom;
            _camera.Set(Camera.PixelExact(zoom));
        }

        var half = new Vector2(_app.Window.Size.X, _app.Window.Size.Y) / (2 * zoom);
        var x = MathF.Max(half.X, MathF.Min(_hero.WorldPosition.X + 30, (72 * 16) - half.X));
        _camera.Set(Transform.At(x, half.Y - 240));
    }
}
