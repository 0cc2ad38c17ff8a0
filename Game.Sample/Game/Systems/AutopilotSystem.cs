namespace Game.Sample.Game.Systems;

/// <summary>Plays: it circles inside the swarm, shies from what comes close, and bombs when crowded.</summary>
internal sealed class AutopilotSystem(Session session) : ISystem
{
    private float _sinceDeath;

    public void Update(World world, GameTime time)
    {
        var (controls, ship) = (session.Controls, session.ShipPosition);
        _sinceDeath = session.Stage == Stage.Over ? _sinceDeath + time.Delta : 0;
        controls.Confirm |= session.Stage == Stage.Title || _sinceDeath > 4;
        var threat = (session.Enemies.Nearest ?? ship) - ship;
        var toCourse = (8 * Plan.Direction((float)time.Total * 0.7f)) - ship;
        controls.Move = (0.25f * toCourse) - (Plan.Unit(threat) * Math.Max(0, 4 - threat.Length()));
        controls.Bomb |= session.Enemies.Touching(ship, 4).Count > 12;
    }
}
