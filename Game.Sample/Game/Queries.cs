namespace Game.Sample.Game;

internal static class Queries
{
    public static readonly QueryDescription Enemies = new QueryDescription().WithAll<Enemy, Transform, Velocity>();
    public static readonly QueryDescription Circling = Enemies.WithAll<Circling>();
    public static readonly QueryDescription Hunting = Enemies.WithNone<Circling>();
    public static readonly QueryDescription Temporary = new QueryDescription().WithAll<Temporary>();

    /// <summary>
    /// A query's order is not the same after a load. Where the order decides who is hit or what is rolled, this keeps
    /// a loaded game on the course of the one that was saved.
    /// </summary>
    public static void SortByPlace(List<Entity> entities) =>
        entities.Sort(static (a, b) => PlaceOf(a).CompareTo(PlaceOf(b)));

    // A volley's shots start at one point, and differ only in their heading.
    private static (float X, float Z, float Heading) PlaceOf(Entity entity)
    {
        ref readonly var transform = ref entity.Read<Transform>();
        return (transform.Position.X, transform.Position.Z, transform.Rotation.Y);
    }
}
