using System.Runtime.CompilerServices;
using Benchmarks.Scoreboard;

namespace Benchmarks.Rows;

internal record struct Position(Vector3 Value);

internal record struct Velocity(Vector3 Value);

internal record struct Health(int Value);

/// <summary>The ECS against plain arrays. Both sides hold the same entities, and every one is compared.</summary>
internal sealed class EcsRows : IDisposable
{
    private const int Count = 100_000;

    private readonly QueryDescription _moving = new QueryDescription().WithAll<Position, Velocity>();
    private readonly Entity[] _entities = new Entity[Count];
    private readonly Health[] _healths = new Health[Count];
    private World _world = new();
    private Position[] _positions = new Position[Count];
    private Velocity[] _velocities = new Velocity[Count];
    private float _ourSum;
    private float _plainSum;

    public static Row[] All =>
    [
        Row("ecs.iterate", 1.05, rows => new([new(rows.MoveByChunk, rows.MoveArrays)])),
        Row("ecs.lambda", 1.15, rows => new([new(rows.MoveByLambda, rows.MoveArrays)])),
        Row("ecs.struct", 1.1, rows => new([new(rows.MoveByStruct, rows.MoveArrays)])),
        Row("ecs.fragmented", 1.2, rows => rows.Fragmented()),
        Row("ecs.get", 8, rows => rows.RandomAccess()),
        Row("ecs.create", 13, rows => new([new(rows.Create, rows.FillArrays)], new(rows.Destroy, rows.ClearArrays))),
        Row("ecs.grow", 1.3, rows => new([new(rows.Grow, rows.FillNewArrays)], new(rows.DropWorld, rows.DropArrays))),
        Row("ecs.addremove", 70, rows => new([new(rows.Add, rows.WriteSlots), new(rows.Remove, rows.ClearSlots)])),
        Row("ecs.destroy", 13, rows => rows.Destruction()),
        new("ecs.memory", 1.7, Memory),
    ];

    public void Dispose() => _world.Dispose();

    private static Row Row(string name, double limit, Func<EcsRows, Work> describe)
    {
        T With<T>(Func<EcsRows, Work, T> use)
        {
            using var rows = new EcsRows();
            rows.Create();
            rows.FillArrays();
            return use(rows, describe(rows));
        }

        return new(name, limit, () => With((_, work) => Timing.Compare(work.Ours, work.Plain).Per(Count)))
        {
            Verify = () => With((rows, work) => rows.Verify(work)),
        };
    }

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

    // So that both sides get new pages from the system, as a game does when it loads. After a plain collection, chance
    // decides which of them finds its old pages still there.
    private static void ReturnMemory() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    // Chunks and arrays share this very machine code, since where a tiny loop lies in memory changes its speed.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void MoveAll(Span<Position> positions, ReadOnlySpan<Velocity> velocities)
    {
        velocities = velocities[..positions.Length];
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i].Value += velocities[i].Value;
        }
    }

    /// <summary>
    /// The baseline takes each step first. The sides must differ then, and agree once ours has followed.
    /// </summary>
    private bool Verify(Work work)
    {
        for (var round = 0; round < 2; round++)
        {
            work.Prepare?.Ours();
            work.Prepare?.Plain();
            foreach (var step in work.Steps)
            {
                step.Plain();
                Same.Refuses($"a world on which {step.Ours.Method.Name} was not run", CompareSides);
                step.Ours();
                CompareSides();
            }

            _ourSum = _plainSum = 0;
        }

        return true;
    }

    // A slot whose velocity is zero stands for no entity, and a health of zero for no such component.
    private void CompareSides()
    {
        var ours = _entities.Where(entity => entity.IsAlive).Select(entity => (
            entity.Read<Position>(),
            entity.Read<Velocity>(),
            entity.TryGet<Health>(out var health) ? health : default));
        var plain = _positions.Zip(_velocities, _healths).Where(slot => slot.Second != default).ToList();
        Same.Values("components", ours, plain);
        Same.Values("count and sum", [_world.EntityCount, _ourSum], [plain.Count, _plainSum]);
    }

    private void MoveByChunk()
    {
        foreach (var chunk in _world.Chunks(_moving))
        {
            MoveAll(chunk.Get<Position>(), chunk.Read<Velocity>());
        }
    }

    private void MoveByLambda() =>
        _world.Query(static (ref Position position, in Velocity velocity) => position.Value += velocity.Value);

    private void MoveByStruct()
    {
        var job = default(Move);
        _world.InlineQuery<Move, Position, Velocity>(_moving, ref job);
    }

    private void MoveArrays() => MoveAll(_positions, _velocities);

    /// <summary>Five further components, in every combination, make 32 archetypes.</summary>
    private Work Fragmented()
    {
        AddWhereBitIsSet<byte>(0);
        AddWhereBitIsSet<short>(1);
        AddWhereBitIsSet<int>(2);
        AddWhereBitIsSet<long>(3);
        AddWhereBitIsSet<float>(4);
        return new([new(MoveByLambda, MoveArrays)]);
    }

    private void AddWhereBitIsSet<T>(int bit)
        where T : struct
    {
        for (var i = 0; i < Count; i++)
        {
            if (((i >> bit) & 1) != 0)
            {
                _entities[i].Add(default(T));
            }
        }
    }

    private Work RandomAccess()
    {
        int[] order = [.. Enumerable.Range(0, Count)];
        new Random(1).Shuffle(order);
        var entities = Array.ConvertAll(order, i => _entities[i]);
        return new([new(() => SumEntities(entities), () => SumSlots(order))]);
    }

    private void SumEntities(Entity[] entities)
    {
        var sum = 0f;
        foreach (var entity in entities)
        {
            sum += entity.Get<Position>().Value.X;
        }

        _ourSum = sum;
    }

    private void SumSlots(int[] order)
    {
        var positions = _positions;
        var sum = 0f;
        foreach (var i in order)
        {
            sum += positions[i].Value.X;
        }

        _plainSum = sum;
    }

    private void Create()
    {
        var world = _world;
        var entities = _entities;
        for (var i = 0; i < entities.Length; i++)
        {
            entities[i] = world.Create(new Position(new(i)), new Velocity(Vector3.One));
        }
    }

    private void FillArrays()
    {
        var positions = _positions;
        var velocities = _velocities;
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i] = new(new(i));
            velocities[i] = new(Vector3.One);
        }
    }

    private void Grow()
    {
        _world = new();
        Create();
    }

    private void FillNewArrays()
    {
        _positions = new Position[Count];
        _velocities = new Velocity[Count];
        FillArrays();
    }

    private void DropWorld()
    {
        _world.Dispose();
        ReturnMemory();
    }

    private void DropArrays()
    {
        _positions = [];
        _velocities = [];
        ReturnMemory();
    }

    private void Add()
    {
        foreach (var entity in _entities)
        {
            entity.Add(new Health(1));
        }
    }

    private void Remove()
    {
        foreach (var entity in _entities)
        {
            entity.Remove<Health>();
        }
    }

    private void WriteSlots()
    {
        var healths = _healths;
        for (var i = 0; i < healths.Length; i++)
        {
            healths[i] = new(1);
        }
    }

    private void ClearSlots()
    {
        var healths = _healths;
        for (var i = 0; i < healths.Length; i++)
        {
            healths[i] = default;
        }
    }

    private Work Destruction()
    {
        Destroy();
        return new([new(Destroy, ClearArrays)], new(Create, FillArrays));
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
        var positions = _positions;
        var velocities = _velocities;
        for (var i = 0; i < positions.Length; i++)
        {
            positions[i] = default;
            velocities[i] = default;
        }
    }

    private struct Move : IForEachRead1<Position, Velocity>
    {
        public readonly void Update(ref Position position, in Velocity velocity) => position.Value += velocity.Value;
    }

    /// <summary>One piece of work, as each side does it.</summary>
    private sealed record Step(Action Ours, Action Plain);

    /// <summary>The steps that are timed together, and one that comes before them and is not.</summary>
    private sealed record Work(Step[] Steps, Step? Prepare = null)
    {
        public Side Ours => new(() => Array.ForEach(Steps, step => step.Ours()), Prepare?.Ours);

        public Side Plain => new(() => Array.ForEach(Steps, step => step.Plain()), Prepare?.Plain);
    }
}
