namespace Game.Sample.Game.Systems;

/// <summary>Lets shots and shockwaves hurt enemies.</summary>
internal sealed class HitSystem(Session session, Spawner spawner) : ISystem
{
    private const float ShockwaveSpeed = 22;

    private readonly QueryDescription _shots = new QueryDescription().WithAll<Shot, Transform>();
    private readonly QueryDescription _shockwaves = new QueryDescription().WithAll<Shockwave, Transform>();
    private readonly List<Entity> _sorted = [];

    public void Update(World world, GameTime time)
    {
        foreach (var shot in Sorted(world, _shots))
        {
            Strike(shot);
        }

        foreach (var wave in Sorted(world, _shockwaves))
        {
            Widen(wave, time.Delta);
        }
    }

    private List<Entity> Sorted(World world, QueryDescription description)
    {
        _sorted.Clear();
        world.GetEntities(description, _sorted);
        Queries.SortByPlace(_sorted);
        return _sorted;
    }

    private void Strike(Entity entity)
    {
        ref var shot = ref entity.Get<Shot>();
        if (session.Enemies.Touching(entity.Read<Transform>().Position, 0.35f) is [var enemy, ..])
        {
            shot.Pierce -= enemy.Read<Enemy>().Kind == EnemyKind.Drone ? 1 : shot.Pierce;
            spawner.Hurt(enemy, 1);
        }

        if (shot.Pierce == 0)
        {
            entity.World.Commands.Destroy(entity);
        }
    }

    private void Widen(Entity entity, float seconds)
    {
        ref var wave = ref entity.Get<Shockwave>();
        ref var transform = ref entity.Get<Transform>();
        wave.Radius += ShockwaveSpeed * seconds;
        transform.Scale = new(wave.Radius);
        foreach (var enemy in session.Enemies.Touching(transform.Position, wave.Radius))
        {
            spawner.Hurt(enemy, 2);
        }
    }
}
