namespace Game.Sample.Game.Systems;

/// <summary>Steers every enemy: round the arena in rippling lanes, or at the ship.</summary>
internal sealed class SwarmSystem : ISystem
{
    private readonly Session _session;
    private readonly ForEachChunk _circle;
    private readonly ForEachChunk _hunt;
    private Vector3 _ship;
    private float _clock;
    private float _delta;

    // The delegates are made once, so that a step allocates nothing.
    public SwarmSystem(Session session) => (_session, _circle, _hunt) = (session, Circle, Hunt);

    public static float LaneRadius(float lane, float angle, float clock) =>
        21 + (lane * (5 + (2.5f * MathF.Sin((3 * angle) + (0.5f * clock))))) +
        (2.6f * MathF.Sin((5 * angle) - (0.4f * clock)));

    public void Update(World world, GameTime time)
    {
        _session.Clock += time.Delta;
        _clock = _session.Clock;
        _ship = _session.ShipPosition;
        _delta = time.Delta;
        world.ParallelChunkQuery(Queries.Circling, _circle);
        world.ParallelChunkQuery(Queries.Hunting, _hunt);
    }

    private void Circle(Chunk chunk)
    {
        var transforms = chunk.Get<Transform>();
        var velocities = chunk.Get<Velocity>();
        var lanes = chunk.Read<Circling>();
        var enemies = chunk.Read<Enemy>();
        var ease = Plan.Ease(4, _delta);
        for (var i = 0; i < chunk.Count; i++)
        {
            var position = transforms[i].Position;
            var outwards = Plan.Unit(position);
            var offLane = LaneRadius(lanes[i].Lane, MathF.Atan2(position.Z, position.X), _clock) - position.Length();
            var wanted = (new Vector3(-outwards.Z, 0, outwards.X) * enemies[i].Speed) +
                (outwards * Math.Clamp(3 * offLane, -7, 7));
            velocities[i].Value = Vector3.Lerp(velocities[i].Value, wanted, ease);
            transforms[i].Rotation = Plan.Facing(velocities[i].Value);
        }
    }

    private void Hunt(Chunk chunk)
    {
        var transforms = chunk.Get<Transform>();
        var velocities = chunk.Get<Velocity>();
        var enemies = chunk.Read<Enemy>();
        var ease = Plan.Ease(1.8f, _delta);
        for (var i = 0; i < chunk.Count; i++)
        {
            // Each weaves in its own rhythm, so that they do not fly as one point. With no ship to hunt they circle its
            // wreck.
            var ahead = Plan.Unit(_ship - transforms[i].Position);
            var weave = _session.Stage == Stage.Playing ? 0.8f * MathF.Sin((2 * _clock) + (40 * enemies[i].Speed)) : 3;
            velocities[i].Value = Vector3.Lerp(
                velocities[i].Value,
                Plan.Unit(ahead + (weave * new Vector3(ahead.Z, 0, -ahead.X))) * enemies[i].Speed * 1.3f,
                ease);
            transforms[i].Rotation = Plan.Facing(velocities[i].Value);
        }
    }
}
