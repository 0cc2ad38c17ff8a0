using BenchmarkDotNet.Attributes;
using Benchmarks.Rows;

namespace Benchmarks.Suites;

[MemoryDiagnoser]
public class EcsSuite
{
    private const int Count = 100_000;

    private readonly World _world = new();
    private readonly QueryDescription _moving = new QueryDescription().WithAll<Position, Velocity>();
    private readonly Entity[] _entities = new Entity[Count];

    [GlobalSetup]
    public void Populate() => _world.CreateMany(_entities, default(Position), new Velocity(Vector3.One));

    [Benchmark]
    public void LambdaQuery() =>
        _world.Query(static (ref Position position, in Velocity velocity) => position.Value += velocity.Value);

    [Benchmark]
    public void ParallelQuery() =>
        _world.ParallelQuery(
            _moving, static (ref Position position, in Velocity velocity) => position.Value += velocity.Value);

    [Benchmark]
    public void StructQuery()
    {
        var job = default(Move);
        _world.InlineQuery<Move, Position, Velocity>(_moving, ref job);
    }

    [Benchmark]
    public void AddAndRemove()
    {
        foreach (var entity in _entities)
        {
            entity.Add(new Health(1)).Remove<Health>();
        }
    }

    [Benchmark]
    public void DestroyAndCreateThroughCommands()
    {
        foreach (ref var entity in _entities.AsSpan())
        {
            _world.Commands.Destroy(entity);
            entity = _world.Commands.Create(default(Position), new Velocity(Vector3.One));
        }

        _world.Commands.Playback();
    }

    private struct Move : IForEach<Position, Velocity>
    {
        public readonly void Update(ref Position position, ref Velocity velocity) => position.Value += velocity.Value;
    }
}
