namespace Engine.Core.Tests.Ecs;

public sealed class QueryTests : IDisposable
{
    private readonly World _world = new();
    private readonly QueryDescription _healthy = new QueryDescription().WithAll<Health>();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void AllAnyAndNoneSelectEntities()
    {
        Entity plain = _world.Create(new Health(1));
        Entity fast = _world.Create(new Health(1), new Speed(1));
        Entity tagged = _world.Create(new Tag("a"));
        Assert.Equal([plain], Matching(_healthy.WithNone<Speed>()));
        Assert.Equal([fast, tagged], Matching(new QueryDescription().WithAny<Speed, Tag>()));
        Assert.Equal([plain, fast], Matching(_healthy));
    }

    [Fact]
    public void EveryFormOfQueryVisitsEachEntityOnce()
    {
        _world.CreateMany(9000, new Health(0), new Speed(1));
        _world.CreateMany(9000, new Health(0), new Speed(1), new Tag("a"));
        var both = _healthy.WithAll<Speed>();
        var job = default(Heal);
        _world.Query((ref Health health) => health.Value += 1);
        _world.Query(
            both,
            (Entity entity, ref Health health, in Speed speed) => health.Value += 10 * (int)entity.Read<Speed>().Value);
        _world.InlineQuery<Heal, Health>(_healthy, ref job);
        _world.ParallelQuery(_healthy, (ref Health health) => health.Value += 1000);
        _world.ParallelChunkQuery(_healthy, chunk =>
        {
            foreach (ref var health in chunk.Get<Health>())
            {
                health.Value += 10_000;
            }
        });
        Assert.Equal(18_000, job.Visits);
        Assert.Equal(18_000, Matching(_healthy).Count(entity => entity.Read<Health>().Value == 11_111));
    }

    [Fact]
    public void RestructuringInsideAQueryIsRefusedAndCanBeDeferred()
    {
        _world.CreateMany(100, new Health(1));
        var visits = 0;
        _world.Query((Entity entity, ref Health health) =>
        {
            visits++;
            Action[] changes =
            [
                entity.Destroy,
                () => entity.Add(new Speed(1)),
                () => entity.Remove<Health>(),
                () => _world.Create(new Health(1)),
            ];
            Assert.All(
                changes,
                change => Assert.Contains("Commands", Assert.Throws<InvalidOperationException>(change).Message));
            _world.Commands.Destroy(entity);
        });
        _world.Commands.Playback();
        Assert.Equal((100, 0), (visits, _world.EntityCount));
    }

    [Fact]
    public void AnExceptionInAQueryLeavesTheWorldUsable()
    {
        _world.CreateMany(10_000, new Health(1));
        Assert.Throws<FormatException>(() => _world.Query((ref Health health) => throw new FormatException()));
        Assert.Throws<FormatException>(() =>
            _world.ParallelQuery(_healthy, (ref Health health) => throw new FormatException()));
        _world.Destroy(_healthy);
        Assert.Equal(0, _world.EntityCount);
    }

    [Fact]
    public void ParallelQueriesCanRecordCommands()
    {
        _world.CreateMany(20_000, new Health(1));
        _world.ParallelQuery(
            _healthy, (Entity entity, ref Health health) => _world.Commands.Set(entity, new Speed(entity.Id)));
        _world.Commands.Playback();
        Assert.Equal(20_000, Matching(_healthy).Count(entity => entity.Read<Speed>().Value == entity.Id));
    }

    [Fact]
    public void AParallelQueryRefusesWhatIsNotSafeOnManyThreads()
    {
        var entity = _world.Create(new Health(1));
        using var changes = _world.TrackChanges<Health>();
        Action[] unsafeCalls =
        [
            () => _world.CountEntities(_healthy),
            () => changes.SkipWrites(),
            () => entity.SetEnabled(false),
            () => _world.SetResource(1),
        ];
        foreach (var call in unsafeCalls)
        {
            var error =
                Assert.Throws<InvalidOperationException>(() => _world.ParallelChunkQuery(_healthy, _ => call()));
            Assert.Contains("parallel query", error.Message);
            call();
        }
    }

    [Fact]
    public void WritesAreSeenWithNoMarkingAndReadsAreNot()
    {
        Entity a = _world.Create(new Health(1)), b = _world.Create(new Health(2));
        var changed = new QueryDescription().WithChanged<Health>();
        Assert.Equal([a, b], Matching(changed));
        _ = a.Read<Health>();
        _world.Query((in Health health) => { });
        a.Add(new Speed(1));
        Assert.Empty(Matching(changed));
        b.Get<Health>().Value++;
        Assert.Equal([b], Matching(changed));
        _world.Query((ref Health health) => { });
        Assert.Equal([a, b], Matching(changed));
    }

    [Fact]
    public void AddedAndRemovedFiltersReportEachEventOnce()
    {
        var added = new QueryDescription().WithAdded<Speed>();
        var removed = new QueryDescription().WithRemoved<Speed>();
        var entity = _world.Create(new Health(1));
        Assert.Empty(Matching(added).Concat(Matching(removed)));
        entity.Add(new Speed(1));
        Assert.Equal([entity], Matching(added));
        entity.Set(new Speed(2));
        Assert.Empty(Matching(added));
        entity.Remove<Speed>();
        Assert.Equal([entity], Matching(removed));
        Assert.Empty(Matching(removed));
    }

    [Fact]
    public void QueriesAllocateNothing()
    {
        _world.CreateMany(20_000, new Health(1));
        Assert.Equal(0, Allocations.Measure(() =>
        {
            _world.Query(static (ref Health health) => health.Value++);
            _world.ParallelQuery(_healthy, static (ref Health health) => health.Value++);
        }));
    }

    private List<Entity> Matching(QueryDescription description)
    {
        List<Entity> found = [];
        _world.GetEntities(description, found);
        return [.. found.OrderBy(entity => entity.Id)];
    }

    private struct Heal : IForEach<Health>
    {
        public int Visits;

        public void Update(ref Health health) => (health.Value, Visits) = (health.Value + 100, Visits + 1);
    }
}
