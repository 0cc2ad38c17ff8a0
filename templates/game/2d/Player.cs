/// <summary>The hero, and the controls that move it. Lengths are in pixels of the art.</summary>
internal sealed class Player
{
    private const float RunSpeed = 60;
    private const float JumpSpeed = 150;

    private readonly App _app;
    private readonly InputStick _move;
    private readonly InputAction _jump;
    private readonly Transform _start;

    public Player(App app, Transform start)
    {
        _app = app;
        _start = start;
        var controls = app.Input.AddMap(gamepad: 0);
        _move = controls.AddStick("move", StickBinding.Arrows, StickBinding.Wasd, StickBinding.LeftStick);
        _jump = controls.AddAction("jump", Key.Space, GamepadButton.South);

        Entity = app.World.Create(new Name("player"), Art.Hero, new CharacterController(), Collider.Box(6, 8), start);
        app.OnFixedUpdate(_ => Move());
    }

    public Entity Entity { get; }

    public void ReturnToStart()
    {
        Entity.Set(_start);
        Entity.Set(new InterpolatedTransform());
        Entity.Get<CharacterController>().Velocity = Vector3.Zero;
    }

    private void Move()
    {
        var steering = _move.Value.X;
        if (steering != 0)
        {
            Entity.Get<Sprite>().FlipX = steering < 0;
        }

        ref var character = ref Entity.Get<CharacterController>();
        character.Velocity.X = RunSpeed * steering;
        if (character.IsGrounded && _jump.WasPressed)
        {
            character.Velocity.Y = JumpSpeed;
            _app.Audio.Play(Sounds.Jump);
        }

        if (Entity.WorldPosition.Y < -4 * Art.TileSize)
        {
            _app.Audio.Play(Sounds.Fall);
            ReturnToStart();
        }
    }
}
