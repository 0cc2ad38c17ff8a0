using Game.Sample.Game.Scenery;
using Game.Sample.Game.Sounds;

namespace Game.Sample.Game;

/// <summary>Creates things through the world's command buffer, so that it can be called from inside a query.</summary>
internal sealed class Spawner(World world, Session session, Art art, Sparkles sparkles)
{
    private static readonly Color _inner = new(0.95f, 0.25f, 0.75f), _outer = new(0.35f, 0.35f, 1);
    private readonly CommandBuffer _commands = world.Commands;

    public static Color Angry => new(1, 0.5f, 0.15f);

    public static Color ColorOf(PickupKind kind) => kind switch
    {
        PickupKind.Repair => new(0.3f, 1, 0.4f),
        PickupKind.Weapon => new(1, 0.9f, 0.2f),
        _ => new(0.3f, 0.9f, 1),
    };

    public void Announce(CueKind kind, Vector3 position) => world.Send(new Cue(kind, position));

    public void Drone(Vector3 position, float lane) => _commands.Create(
        art.Drone,
        art.Hull,
        Color.Lerp(_inner, _outer, (lane + 1) / 2),
        Transform.At(position),
        default(Velocity),
        new Enemy(EnemyKind.Drone, 1, 0.3f, session.Between(4, 6.5f), 3, 10),
        new Circling(lane));

    public void Dart(Vector3 position) => _commands.Create(
        art.Dart, art.Neon, new Color(0.65f, 1, 0.25f), Transform.At(position), default(Velocity),
        new Enemy(EnemyKind.Dart, 2, 0.55f, 12, 8, 50), default(Temporary));

    public void Brute(Vector3 position)
    {
        var brute = _commands.Create(
            art.Brute, art.Hull, new Color(1, 0.25f, 0.25f), Transform.At(position), default(Velocity),
            new Enemy(EnemyKind.Brute, 40, 1.5f, 3.2f, 30, 500), default(Temporary));
        var halo = _commands.Create(art.Neon, Angry, Transform.Identity, new Spin(3));
        _commands.SetParent(halo, brute);
        for (var i = 0; i < 5; i++)
        {
            _commands.SetParent(
                _commands.Create(art.Gem, Transform.At(2.1f * Plan.Direction(i * MathF.Tau / 5)).Scaled(0.5f)), halo);
        }
    }

    public void Shot(Vector3 position, Vector3 direction) => _commands.Create(
        art.Bolt, art.Neon, new Color(0.5f, 1, 1), new Transform(position, Plan.Facing(direction), Vector3.One),
        new Velocity(38 * direction), new Shot(3), new Lifetime(0.7f));

    public void Shockwave(Vector3 position) =>
        _commands.Create(
            art.Ring, art.Neon, new Color(0.6f, 0.95f, 1), Transform.At(position), new Shockwave(0),
            new Lifetime(0.55f));

    public void Pickup(Vector3 position, PickupKind kind) =>
        _commands.Create(
            art.Gem, art.Neon, ColorOf(kind), Transform.At(Plan.Inside(position, Plan.ArenaRadius - 3)),
            new Pickup(kind), new Spin(4), new Lifetime(14));

    public void Sparks(Vector3 position, Color color, int count, float speed) =>
        sparkles.Sparks(position, color, count, speed);

    /// <summary>Hurts an enemy. If it dies, it scores, bursts and may leave something behind.</summary>
    public void Hurt(Entity entity, int damage)
    {
        ref var enemy = ref entity.Get<Enemy>();
        var position = entity.Read<Transform>().Position;
        var isBrute = enemy.Kind == EnemyKind.Brute;
        if ((enemy.Health -= damage) > 0)
        {
            Sparks(position, Color.White, 1, 10);
            return;
        }

        _commands.Destroy(entity);
        Announce(isBrute ? CueKind.Blast : CueKind.Pop, position);
        Sparks(position, entity.Read<Color>(), isBrute ? 60 : 4, isBrute ? 22 : 9);
        session.Score += session.Stage == Stage.Playing ? enemy.Points : 0;
        session.Shake += isBrute ? 0.5f : 0;
        if (isBrute || session.Random.Next(enemy.Kind == EnemyKind.Dart ? 6 : 160) == 0)
        {
            Pickup(position, (PickupKind)session.Random.Next(3));
        }
    }
}
