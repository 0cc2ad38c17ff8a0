namespace Game.Sample.Game;

internal static class Queries
{
    public static readonly QueryDescription Enemies = new QueryDescription().WithAll<Enemy, Transform, Velocity>();
    public static readonly QueryDescription Circling = Enemies.WithAll<Circling>();
    public static readonly QueryDescription Hunting = Enemies.WithNone<Circling>();
    public static readonly QueryDescription Temporary = new QueryDescription().WithAll<Temporary>();
}
