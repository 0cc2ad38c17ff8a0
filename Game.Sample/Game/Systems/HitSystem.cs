namespace Game.Sample.Game.Systems;

/// <summary>Lets shots and shockwaves hurt enemies.</summary>
internal sealed class HitSystem(Session session, Spawner spawner) : ISystem
{
    private const float ShockwaveSpeed = 22;

    private readonly QueryDescription _shots = new QueryDescription().WithAll<Shot, Transform>();
    private readonly QueryDescription _shockwaves = new QueryDescription().WithAll<Shockwave, Transform>();

    public void Update(World world, GameTime time)
    {
        var hits = new Hits(session.Enemies, spawner, time.Delta);
        world.InlineEntityQuery<Hits, Shot, Transform>(_shots, ref hits);
        world.InlineQuery<Hits, Shockwave, Transform>(_shockwaves, ref hits);
    }

    private readonly struct Hits(EnemyGrid enemies, Spawner spawner, float seconds) : IForEachWithEntity<Shot, Transform>, IForEach<Shockwave, Transform>
    {
        public void Update(Entity entity, ref Shot shot, ref Transform transform)
        {
            if (enemies.Touching(transform.Position, 0.35f) is [var enemy, ..])
            {
                shot.Pierce -= enemy.Read<Enemy>().Kind == EnemyKind.Drone ? 1 : shot.Pierce;
                spawner.Hurt(enemy, 1);
            }

            if (shot.Pierce == 0)
            {
                entity.World.Commands.Destroy(entity);
            }
        }

        public void Update(ref Shockwave wave, ref Transform transform)
        {
            transform.Scale = new(wave.Radius += ShockwaveSpeed * seconds);
            foreach (var enemy in enemies.Touching(transform.Position, wave.Radius))
            {
                spawner.Hurt(enemy, 2);
            }
        }
    }
}
