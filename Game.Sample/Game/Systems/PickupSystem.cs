using Game.Sample.Game.Sounds;

namespace Game.Sample.Game.Systems;

/// <summary>Draws nearby pick-ups to the ship, and applies those that reach it.</summary>
internal sealed class PickupSystem(Session session, Spawner spawner) : ISystem
{
    private readonly QueryDescription _pickups = new QueryDescription().WithAll<Pickup, Transform>();

    public void Update(World world, GameTime time)
    {
        var collector = new Collector(session, spawner, time.Delta);
        world.InlineEntityQuery<Collector, Pickup, Transform>(_pickups, ref collector);
    }

    private readonly struct Collector(Session session, Spawner spawner, float seconds)
        : IForEachWithEntity<Pickup, Transform>
    {
        public void Update(Entity entity, ref Pickup pickup, ref Transform transform)
        {
            var toShip = session.ShipPosition - transform.Position;
            transform.Position += Plan.Unit(toShip) * seconds * (toShip.Length() < 6 ? 14 : 1.5f);
            if (toShip.Length() > 1.2f)
            {
                return;
            }

            session.Health = Math.Min(Session.FullHealth, session.Health + (pickup.Kind == PickupKind.Repair ? 30 : 0));
            session.Weapon = Math.Min(Session.BestWeapon, session.Weapon + (pickup.Kind == PickupKind.Weapon ? 1 : 0));
            session.Bombs = Math.Min(Session.MostBombs, session.Bombs + (pickup.Kind == PickupKind.Bomb ? 1 : 0));
            session.Score += 100;
            spawner.Announce(CueKind.Pickup, transform.Position);
            spawner.Sparks(transform.Position, Spawner.ColorOf(pickup.Kind), 24, 12);
            entity.World.Commands.Destroy(entity);
        }
    }
}
