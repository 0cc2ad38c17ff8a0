namespace Game.Sample.Game.Systems;

/// <summary>Plays: it circles inside the swarm, shies from what comes close, and bombs when crowded.</summary>
internal sealed class AutopilotSystem(Session session) : ISystem
{
    public void Update(World world, GameTime time)
    {
        var controls = session.Controls;
        var ship = session.ShipPosition;
        controls.Confirm |= session.Stage == Stage.Title || session is { Stage: Stage.Over, SinceEnd: > 4 };
        var threat = (session.Enemies.Nearest ?? ship) - ship;
        var toCourse = (8 * Plan.Direction(session.Clock * 0.7f)) - ship;
        controls.Move = (0.25f * toCourse) - (Plan.Unit(threat) * Math.Max(0, 4 - threat.Length()));
        controls.Bomb |= session.Enemies.Touching(ship, 4).Count > 12;
    }
}
