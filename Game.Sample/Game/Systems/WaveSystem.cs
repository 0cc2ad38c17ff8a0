namespace Game.Sample.Game.Systems;

/// <summary>Keeps the swarm at strength, and sends more of it at the ship with each wave.</summary>
internal sealed class WaveSystem(Session session, Spawner spawner) : ISystem
{
    private const float WaveSeconds = 20;
    private const int Drones = 5600, DronesPerWave = 200, MostReinforcements = 12;

    private readonly List<Entity> _circling = [];
    private readonly List<Entity> _raiders = new(capacity: 1024);

    public void Update(World world, GameTime time)
    {
        var present = world.CountEntities(Queries.Circling);
        var missing = Drones + (DronesPerWave * Math.Min(session.Wave, 10)) - present;
        for (var i = present == 0 ? missing : Math.Min(missing, MostReinforcements); i > 0; i--)
        {
            var lane = session.Between(-1, 1);
            var angle = session.Between(0, MathF.Tau);
            spawner.Drone(
                Plan.Direction(angle) * (present == 0 ? SwarmSystem.LaneRadius(lane, angle, 0) : Plan.ArenaRadius),
                lane);
        }

        if (session.Stage != Stage.Playing)
        {
            return;
        }

        if ((session.WaveTime += time.Delta) > WaveSeconds)
        {
            session.Wave = session.Wave + 1;
            session.WaveTime = 0;
        }

        session.RaidClock += time.Delta * (1 + (0.15f * session.Wave));
        if (session.RaidClock > 1.6f)
        {
            session.RaidClock = 0;
            Raid(world);
        }
    }

    private void Raid(World world)
    {
        var side = session.AnyDirection();
        var wave = session.Wave;
        world.GetEntities(Queries.Circling, _circling);
        foreach (var drone in _circling)
        {
            if (Vector3.Dot(Plan.Unit(drone.Read<Transform>().Position), side) > 0.97f)
            {
                _raiders.Add(drone);
            }
        }

        Queries.SortByPlace(_raiders);
        for (var i = 0; i < Math.Min(_raiders.Count, 20 + (12 * wave)); i++)
        {
            _raiders[i].Set(Spawner.Angry).Add(default(Temporary)).Remove<Circling>();
        }

        _raiders.Clear();
        _circling.Clear();
        for (var darts = session.Random.Next(wave + 2); darts > 0; darts--)
        {
            spawner.Dart(session.AnyDirection() * Plan.ArenaRadius);
        }

        if (session.Random.Next(12) < wave + 1)
        {
            spawner.Brute(side * -Plan.ArenaRadius);
        }
    }
}
