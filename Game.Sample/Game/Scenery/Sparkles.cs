namespace Game.Sample.Game.Scenery;

/// <summary>The game's particles: sparks wherever something is hit, and the ship's exhaust.</summary>
internal sealed class Sparkles : ISystem
{
    private const float ExhaustRate = 150;

    private readonly Session _session;
    private readonly ParticleEmitter _exhaust;

    // One emitter serves every explosion, each with its own place, colour and speed.
    private readonly ParticleEmitter _sparks = new()
    {
        Direction = Vector3.UnitY,
        Spread = Angle.Degrees(100),
        Life = 0.6f,
        Drag = 3.5f,
        Size = (0.5f, 1.1f),
        SizeOverLife = new(1, 0.35f, 0.1f),
        Stretch = 0.03f,
        Blend = Blend.Additive,
    };

    public Sparkles(World world, Session session)
    {
        _session = session;
        _exhaust = _sparks.Clone();
        _exhaust.Direction = Vector3.UnitZ;
        _exhaust.Spread = Angle.Degrees(12);
        _exhaust.Speed = (4, 6);
        _exhaust.Color = new(0.15f, 0.4f, 1, 0.6f);
        world.Create(new Name("sparks"), new NotSaved(), _sparks);
        world.Create(new Name("exhaust"), new NotSaved(), _exhaust, Transform.At(0, 0, 1.3f)).SetParent(session.Ship);
    }

    public void Sparks(Vector3 position, Color color, int count, float speed) =>
        _sparks.Emit(count, new() { Position = position, Color = color, Speed = (0.2f * speed, speed) });

    public void Update(World world, GameTime time)
    {
        var isPaused = _session.Stage == Stage.Paused;
        _sparks.TimeScale = isPaused ? 0 : 1;
        _exhaust.TimeScale = _sparks.TimeScale;
        _exhaust.Rate = _session.Controls.Move == Vector3.Zero ? 0 : ExhaustRate;
        if (_session.Stage == Stage.Over)
        {
            _exhaust.Clear();
        }
    }
}
