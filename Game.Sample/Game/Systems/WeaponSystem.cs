using Game.Sample.Game.Scenery;
using Game.Sample.Game.Sounds;

namespace Game.Sample.Game.Systems;

/// <summary>Aims the turret, keeps it firing, and sets off bombs.</summary>
internal sealed class WeaponSystem(Session session, Spawner spawner) : ISystem
{
    private const float Reload = 0.09f, Spread = 0.11f;

    private readonly Entity _turret = session.Ship.Find(Ship.Turret);

    public void Update(World world, GameTime time)
    {
        var ship = session.Ship.Read<Transform>();
        var controls = session.Controls;
        var aim = Plan.Unit(
            controls.Aim != Vector3.Zero ? controls.Aim : session.Enemies.Nearest - ship.Position ?? ship.Forward);
        _turret.Get<Transform>().Rotation = Quaternion.Inverse(ship.Rotation) * Plan.Facing(aim);
        session.Cooldown -= time.Delta;
        if (session.Cooldown <= 0)
        {
            session.Cooldown += Reload;
            spawner.Announce(CueKind.Shot, ship.Position + aim);
            for (var barrel = 0; barrel < session.Weapon; barrel++)
            {
                var angle = MathF.Atan2(aim.Z, aim.X) + (Spread * (barrel - ((session.Weapon - 1) / 2f))) +
                    session.Between(-0.03f, 0.03f);
                spawner.Shot(ship.Position + aim, Plan.Direction(angle));
            }
        }

        if (controls.Bomb && session.Bombs > 0)
        {
            (session.Bombs, session.Shake) = (session.Bombs - 1, session.Shake + 0.7f);
            spawner.Shockwave(ship.Position);
            spawner.Announce(CueKind.Bomb, ship.Position);
        }

        controls.Bomb = false;
    }
}
