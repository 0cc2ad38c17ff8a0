namespace Game.Sample.Game.Systems;

/// <summary>An enemy that reaches the ship bursts on it.</summary>
internal sealed class ContactSystem(Session session, Spawner spawner) : ISystem
{
    private const float ShipRadius = 0.7f;

    public void Update(World world, GameTime time)
    {
        foreach (var entity in session.Enemies.Touching(session.ShipPosition, ShipRadius))
        {
            var enemy = entity.Read<Enemy>();
            (session.Health, session.Shake) = (Math.Max(0, session.Health - enemy.Damage), session.Shake + 0.2f);
            spawner.Hurt(entity, enemy.Health);
        }
    }
}
