using Game.Sample.CommandLine;

namespace Game.Sample.Examples.Courtyard;

/// <summary>A walled yard at night, seen from inside a character.</summary>
internal sealed class CourtyardGame
{
    private const float WalkSpeed = 3;

    // Into a crate, round the fire, and out through the door.
    private static readonly Vector2[] _route =
        [new(0, 2), new(1.6f, 1.5f), new(1.2f, -3), new(0.1f, -6), new(0.1f, -11), new(0.1f, -30)];

    private readonly World _world;
    private readonly CourtyardArt _art = new();
    private readonly Shape _box = Shape.Box();
    private readonly Shape _ball = Shape.Sphere();
    private readonly Entity _player;
    private readonly Entity _head;
    private readonly Entity _torch;
    private float _yaw;
    private float _pitch = -0.1f;
    private int _waypoint;

    private CourtyardGame(App app)
    {
        _world = app.UseParticles().World;
        app.UseAudio();
        app.Physics.ContactBegan += contact =>
        {
            if (contact.Speed > 1)
            {
                app.Audio.Play(
                    _art.Knock, new() { Position = contact.Point, Volume = MathF.Min(contact.Speed / 4, 1) });
            }
        };

        var night = new Color(0.1f, 0.13f, 0.22f);
        var camera = Camera.Perspective(Angle.Degrees(62), near: 0.1f, far: 80);
        camera.Background = night;
        camera.UseHdr().Bloom = 0.25f;
        _player = _world.Create(
            new Name("player"), new CharacterController(), Collider.Capsule(0.6f, 1.8f), Transform.At(0, 0.9f, 7));
        _head = _world.Create(camera, new AudioListener(), Transform.At(0, 0.7f, 0)).SetParent(_player);
        var beam = new SpotLight(new(0.9f, 0.95f, 1), intensity: 22, range: 20)
        {
            InnerAngle = Angle.Degrees(10),
            OuterAngle = Angle.Degrees(22),
            CastsShadows = true,
        };
        _torch = _world.Create(new Name("torch"), beam, Transform.At(0.25f, -0.25f, 0)).SetParent(_head);

        _world.Create(new Fog(night, distance: 45), new AmbientLight(new(0.55f, 0.65f, 1), 0.08f));
        _world.Create(new DirectionalLight(new(0.6f, 0.7f, 1), 0.15f), Transform.LookAt(new(2, 4, 1), Vector3.Zero));
        Solid(_art.Paving, Transform.At(0, -0.5f, 0).Scaled(40, 1, 40));
        BuildWalls();
        BuildFurniture();
    }

    public static void Build(App app, RunOptions options)
    {
        var game = new CourtyardGame(app);
        var keys = app.Input.AddMap();
        var move = keys.AddStick("move", StickBinding.Wasd, StickBinding.LeftStick);
        var turn = keys.AddStick("turn", StickBinding.Arrows, StickBinding.RightStick);
        var jump = keys.AddAction("jump", Key.Space, GamepadButton.South);
        var torch = keys.AddAction("torch", Key.F, GamepadButton.North);
        app.Window.CapturesMouse = !options.Autoplay;
        app.OnUpdate(time =>
        {
            game.Look((app.Input.MouseDelta * -0.003f) + (turn.Value * new Vector2(-2, 2) * time.Delta));
            game._torch.SetEnabled(game._torch.IsEnabled != torch.WasPressed);
        });
        app.OnFixedUpdate(time =>
            game.Walk(options.Autoplay ? game.FollowRoute(time.Delta) : move.Value, jump.WasPressed));
    }

    private Entity Solid(Material material, Transform place) => _world.Create(_box, material, Collider.Box(), place);

    private void BuildWalls()
    {
        for (var along = -7; along <= 7; along += 2)
        {
            Solid(_art.Bricks, Transform.At(along, 1.5f, 9).Scaled(2, 3, 0.5f));
            Solid(_art.Bricks, Transform.At(-8, 1.5f, along + 0.75f).Scaled(0.5f, 3, 2));
            Solid(_art.Bricks, Transform.At(8, 1.5f, along + 0.75f).Scaled(0.5f, 3, 2));

            // The far wall's halves stand apart, for the doorway.
            Solid(_art.Bricks, Transform.At(along + (0.7f * Math.Sign(along)), 1.5f, -7.5f).Scaled(2, 3, 0.5f));
        }

        Solid(_art.Wood, Transform.At(0, 2.65f, -7.5f).Scaled(1.4f, 0.7f, 0.5f));
        var hinge = Joint.Hinge(anchor: new(-0.5f, 0, 0), axis: Vector3.UnitY);
        var door = Solid(_art.Wood, Transform.At(0, 1.15f, -7.5f).Scaled(1.2f, 2.2f, 0.08f));
        door.Add(new Name("door")).Add(Body.Dynamic(25));
        door.Add(hinge with { MinAngle = Angle.Degrees(-95), MaxAngle = Angle.Degrees(95), MotorTorque = 8 });
    }

    private void BuildFurniture()
    {
        Vector3[] crates =
            [new(0, 0.4f, 3), new(3.2f, 0.4f, 0), new(4.1f, 0.4f, 0.2f), new(3.6f, 1.2f, 0.1f), new(-4.5f, 0.4f, 1)];
        foreach (var (number, position) in crates.Index())
        {
            var place = Transform.At(position).Rotated(Vector3.UnitY, Angle.Degrees(4 * number)).Scaled(0.8f);
            Solid(_art.Wood, place).Add(new Name($"crate {number}")).Add(Body.Dynamic(20));
        }

        Vector3[] lampposts =
            [new(-6, 0, -5.5f), new(6, 0, -5.5f), new(-6, 0, 5), new(6, 0, 5), new(1.6f, 0, -6.6f), new(-1, 0, -14)];
        foreach (var foot in lampposts)
        {
            Solid(_art.Iron, Transform.At(foot with { Y = 1.2f }).Scaled(0.1f, 2.4f, 0.1f));
            var light = new PointLight(new(1, 0.75f, 0.45f), intensity: 7, range: 12);
            _world.Create(_ball, _art.Glass, light, Transform.At(foot with { Y = 2.55f }).Scaled(0.3f));
        }

        var flames = new ParticleEmitter
        {
            Rate = 90,
            Shape = EmitterShape.Disc(0.25f),
            Direction = Vector3.UnitY,
            Speed = (0.5f, 1.3f),
            Life = (0.5f, 0.9f),
            Size = 0.45f,
            SizeOverLife = new(0.7f, 1, 0),
            ColorOverLife = new(Color.Orange with { A = 0.5f }, Color.Red with { A = 0 }),
            Blend = Blend.Additive,
        };
        var bowl = _world.Create(Shape.Cylinder(0.5f, 0.3f, 0.6f, sectors: 16), _art.Iron, Collider.Cylinder(1, 0.6f),
            Transform.At(-2.5f, 0.3f, -1.5f));
        var crackle = new AudioSource(_art.Crackle) { Loops = true, Falloff = new(near: 1.5f, far: 25) };
        _world.Create(flames.FastForward(1), crackle, Transform.At(0, 0.35f, 0)).SetParent(bowl);
        _world.Create(new PointLight(new(1, 0.5f, 0.2f), intensity: 6, range: 10), Transform.At(0, 1, 0))
            .SetParent(bowl);
    }

    private void Look(Vector2 turn)
    {
        _yaw += turn.X;
        _pitch = Math.Clamp(_pitch + turn.Y, -1.4f, 1.4f);
        _head.Get<Transform>().Rotation = Quaternion.CreateFromYawPitchRoll(_yaw, _pitch, 0);
    }

    private void Walk(Vector2 stick, bool jumps)
    {
        ref var character = ref _player.Get<CharacterController>();
        var facing = Quaternion.CreateFromAxisAngle(Vector3.UnitY, _yaw);
        var velocity = Vector3.Transform(new(stick.X, 0, -stick.Y), facing) * WalkSpeed;
        character.Velocity = velocity with { Y = jumps && character.IsGrounded ? 4 : character.Velocity.Y };
    }

    /// <summary>
    /// Turns towards the next point of the route, and gives the stick that walks there. The last is only looked at.
    /// </summary>
    private Vector2 FollowRoute(float seconds)
    {
        var way = _route[_waypoint] - new Vector2(_player.WorldPosition.X, _player.WorldPosition.Z);
        var turn = MathF.IEEERemainder(MathF.Atan2(-way.X, -way.Y) - _yaw, MathF.Tau);
        Look(new(turn * 4 * seconds, 0));
        _waypoint += way.Length() < 0.3f ? 1 : 0;
        return _waypoint == _route.Length - 1 ? Vector2.Zero : new(-MathF.Sin(turn), MathF.Cos(turn));
    }
}
