/// <summary>The ball, and the controls that roll it. Lengths are in metres.</summary>
internal sealed class Player
{
    private const float Mass = 4;
    private const float Acceleration = 16;
    private const float JumpSpeed = 7;

    private static readonly Transform _start = Transform.At(0, 0.5f, 4);

    private readonly App _app;
    private readonly InputStick _move;
    private readonly InputAction _jump;

    public Player(App app)
    {
        _app = app;
        var controls = app.Input.AddMap(gamepad: 0);
        _move = controls.AddStick("move", StickBinding.Arrows, StickBinding.Wasd, StickBinding.LeftStick);
        _jump = controls.AddAction("jump", Key.Space, GamepadButton.South);

        var paint = Material.From(new Surface { Roughness = 0.3f });
        var body = Body.Dynamic(Mass) with { Damping = 0.8f, AngularDamping = 2 };
        Entity = app.World.Create(new Name("player"), body, Collider.Sphere(1), paint, _start);

        // Children move with their parent, and inherit its material. The stripe shows that the ball rolls.
        app.World.Create(Shape.Sphere(), Color.FromHex(0xf0524f)).SetParent(Entity);
        app.World.Create(Shape.Cylinder(0.505f, 0.505f, height: 0.16f, sectors: 32), Color.White).SetParent(Entity);
        app.OnFixedUpdate(Move);
    }

    public Entity Entity { get; }

    public void ReturnToStart()
    {
        Entity.Set(_start);
        ref var body = ref Entity.Get<Body>();
        body.Velocity = Vector3.Zero;
        body.AngularVelocity = Vector3.Zero;
    }

    private void Move(GameTime time)
    {
        // Up on the stick is away from the camera, which is -Z.
        var push = new Vector3(_move.Value.X, 0, -_move.Value.Y);
        _app.Physics.ApplyImpulse(Entity, Mass * Acceleration * time.Delta * push);

        if (_jump.WasPressed && IsGrounded())
        {
            Entity.Get<Body>().Velocity.Y = JumpSpeed;
            _app.Audio.Play(Sounds.Jump);
        }

        if (Entity.WorldPosition.Y < -10)
        {
            _app.Audio.Play(Sounds.Fall);
            ReturnToStart();
        }
    }

    private bool IsGrounded()
    {
        var down = new Ray(Entity.WorldPosition, -Vector3.UnitY);
        return _app.Physics.Raycast(down, out _, maxDistance: 0.65f, new() { Ignored = Entity });
    }
}
