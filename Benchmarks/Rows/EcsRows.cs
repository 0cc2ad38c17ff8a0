using System.Runtime.InteropServices;
using Benchmarks.Scoreboard;

namespace Benchmarks.Rows;

internal record struct Position(Vector3 Value);

internal record struct Velocity(Vector3 Value);

internal record struct Health(int Value);

internal sealed class EcsRows : IDisposable
{
    private const int Count = 100_000;

    private readonly World _world = new();
    private readonly QueryDescription _moving = new QueryDescription().WithAll<Position, Velocity>();
    private readonly Entity[] _entities = new Entity[Count];
    private readonly Position[] _positions = new Position[Count];
    private readonly Velocity[] _velocities = new Velocity[Count];
    private readonly Health[] _healths = new Health[Count];
    private float _sum;

    public static Row[] All =>
    [
        Row("ecs.iterate", 1.05, rows => (new(rows.Iterate), new(rows.IterateArrays))),
        Row("ecs.get", 6, rows => rows.RandomAccess()),
        Row("ecs.create", 13, rows => (new(rows.Create, rows.Destroy), new(rows.FillArrays))),
        Row("ecs.addremove", 18, rows => (new(rows.AddAndRemove), new(rows.WriteAndClear))),
        Row("ecs.destroy", 13, rows => (new(rows.Destroy, rows.Create), new(rows.ClearArrays, rows.FillArrays)), startsEmpty: true),
        new("ecs.memory", 2.2, Memory),
    ];

    public void Dispose() => _world.Dispose();

    private static Row Row(string name, double limit, Func<EcsRows, (Side Ours, Side Baseline)> sides, bool startsEmpty = false) => new(name, limit, () =>
    {
        using var rows = new EcsRows();
        if (!startsEmpty)
        {
            rows.Create();
            rows.FillArrays();
        }

        var (ours, baseline) = sides(rows);
        ours.Milliseconds();
        var read = rows._sum;
        baseline.Milliseconds();
        Same.Sum(read, rows._sum);
        var total = 0.0;
        rows._world.Query((ref Position position, ref Velocity velocity) => total += position.Value.X + velocity.Value.Y);
        Same.Sum(total + rows._world.CountEntities(new QueryDescription().WithAll<Health>()), Enumerable.Range(0, Count).Sum(i => (double)(rows._positions[i].Value.X + rows._velocities[i].Value.Y + rows._healths[i].Value)));
        return Timing.Compare(ours, baseline).Per(Count);
    });

    private static Measurement Memory()
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        using var world = new World();
        for (var i = 0; i < Count; i++)
        {
            world.Create(new Position(new(i)), new Velocity(Vector3.One));
        }

        return new((GC.GetTotalMemory(forceFullCollection: true) - before) / (double)Count, 24, "bytes");
    }

    // A chunk's columns are plain spans, so a game can treat them as vectors of floats.
    private void Iterate()
    {
        foreach (var chunk in _world.Chunks(_moving))
        {
            var positions = MemoryMarshal.Cast<Position, float>(chunk.Get<Position>());
            var velocities = MemoryMarshal.Cast<Velocity, float>(chunk.Read<Velocity>());
            var widePositions = MemoryMarshal.Cast<float, Vector<float>>(positions);
            var wideVelocities = MemoryMarshal.Cast<float, Vector<float>>(velocities);
            for (var i = 0; i < widePositions.Length; i++)
            {
                widePositions[i] += wideVelocities[i];
            }

            for (var i = widePositions.Length * Vector<float>.Count; i < positions.Length; i++)
            {
                positions[i] += velocities[i];
            }
        }
    }

    private void IterateArrays()
    {
        var (positions, velocities) = (_positions, _velocities);
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i].Value += velocities[i].Value;
        }
    }

    private (Side, Side) RandomAccess()
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        new Random(1).Shuffle(order);
        var entities = Array.ConvertAll(order, i => _entities[i]);
        return (new(() => _sum = Sum(entities)), new(() => _sum = Sum(order, _positions)));
    }

    private static float Sum(Entity[] entities)
    {
        var sum = 0f;
        foreach (var entity in entities)
        {
            sum += entity.Get<Position>().Value.X;
        }

        return sum;
    }

    private static float Sum(int[] order, Position[] positions)
    {
        var sum = 0f;
        foreach (var i in order)
        {
            sum += positions[i].Value.X;
        }

        return sum;
    }

    private void Create()
    {
        var (world, entities) = (_world, _entities);
        for (var i = 0; i < entities.Length; i++)
        {
            entities[i] = world.Create(new Position(new(i)), new Velocity(Vector3.One));
        }
    }

    private void FillArrays()
    {
        var (positions, velocities) = (_positions, _velocities);
        for (var i = 0; i < positions.Length; i++)
        {
            (positions[i], velocities[i]) = (new(new(i)), new(Vector3.One));
        }
    }

    private void AddAndRemove()
    {
        foreach (var entity in _entities)
        {
            entity.Add(new Health(1));
        }

        foreach (var entity in _entities)
        {
            entity.Remove<Health>();
        }
    }

    private void WriteAndClear()
    {
        var healths = _healths;
        for (var i = 0; i < healths.Length; i++)
        {
            healths[i] = new(1);
        }

        for (var i = 0; i < healths.Length; i++)
        {
            healths[i] = default;
        }
    }

    private void Destroy()
    {
        foreach (var entity in _entities)
        {
            entity.Destroy();
        }
    }

    private void ClearArrays()
    {
        var (positions, velocities) = (_positions, _velocities);
        for (var i = 0; i < positions.Length; i++)
        {
            (positions[i], velocities[i]) = (default, default);
        }
    }
}
