namespace Game.Sample.Game;

/// <summary>
/// Enemies by the square that they are in, so that a shot tests a handful and not thousands. Filled again in each step.
/// </summary>
internal sealed class EnemyGrid
{
    private const int Side = 64;
    private const float CellSize = 1.5f, LargestRadius = 1.5f;

    private readonly int[] _firstInCell = new int[Side * Side];
    private readonly List<(Entity Entity, Vector3 Position, float Radius, int Next)> _entries = [default];
    private readonly List<Entity> _found = [];

    /// <summary>Where the enemy nearest to the ship is, if there is one.</summary>
    public Vector3? Nearest { get; private set; }

    public void Fill(World world, Vector3 ship)
    {
        Array.Clear(_firstInCell);
        _entries.RemoveRange(1, _entries.Count - 1);
        (Nearest, var least) = (null, float.MaxValue);
        foreach (var chunk in world.Chunks(Queries.Enemies))
        {
            var transforms = chunk.Read<Transform>();
            var enemies = chunk.Read<Enemy>();
            for (var i = 0; i < chunk.Count; i++)
            {
                var position = transforms[i].Position;
                ref var first = ref _firstInCell[(CellOf(position.Z) * Side) + CellOf(position.X)];
                _entries.Add((chunk.EntityAt(i), position, enemies[i].Radius, first));
                first = _entries.Count - 1;
                if (Vector3.DistanceSquared(position, ship) is var distance && distance < least)
                {
                    Nearest = position;
                    least = distance;
                }
            }
        }
    }

    /// <summary>The living enemies that touch a circle. The next call reuses the list.</summary>
    public List<Entity> Touching(Vector3 center, float radius)
    {
        _found.Clear();
        var reach = radius + LargestRadius;
        for (var row = CellOf(center.Z - reach); row <= CellOf(center.Z + reach); row++)
        {
            for (var column = CellOf(center.X - reach); column <= CellOf(center.X + reach); column++)
            {
                for (var at = _firstInCell[(row * Side) + column]; at != 0; at = _entries[at].Next)
                {
                    var (entity, position, size, _) = _entries[at];
                    if (Vector3.Distance(position, center) < radius + size &&
                        entity.IsAlive &&
                        entity.Read<Enemy>().Health > 0)
                    {
                        _found.Add(entity);
                    }
                }
            }
        }

        Queries.SortByPlace(_found);
        return _found;
    }

    private static int CellOf(float coordinate) => Math.Clamp((int)((coordinate / CellSize) + (Side / 2)), 0, Side - 1);
}
