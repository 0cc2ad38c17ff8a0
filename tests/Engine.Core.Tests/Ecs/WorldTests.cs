namespace Engine.Core.Tests.Ecs;

public sealed class WorldTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void AStaleHandleStaysDeadWhenItsIdIsReused()
    {
        var stale = _world.Create(new Health(1));
        stale.Destroy();
        var heir = _world.Create(new Health(2));
        Assert.Equal(stale.Id, heir.Id);
        Assert.False(stale.IsAlive);
        Action[] uses =
        [
            () => stale.Get<Health>(),
            () => stale.Set(new Health(3)),
            () => stale.Add(new Speed(1)),
            () => stale.Remove<Health>(),
            stale.Destroy,
            () => stale.SetParent(heir),
        ];
        Assert.All(uses, use => Assert.Contains("destroyed", Assert.Throws<InvalidOperationException>(use).Message));
        Assert.Equal(new Health(2), heir.Read<Health>());
        Assert.False(heir.Has<Speed>());
    }

    [Fact]
    public void RemovingAnAbsentComponentOrAddingAPresentOneLeavesNeighboursIntact()
    {
        var entities = Enumerable.Range(0, 5).Select(i => _world.Create(new Health(i))).ToArray();
        Assert.False(entities[2].Remove<Speed>());
        Assert.Contains(
            "Call Set", Assert.Throws<InvalidOperationException>(() => entities[2].Add(new Health(99))).Message);
        Assert.Equal([0, 1, 2, 3, 4], entities.Select(entity => entity.Read<Health>().Value));
    }

    [Fact]
    public void AnAbsentComponentIsNamedWithItsEntity()
    {
        var entity = _world.Create(new Name("boss"), new Health(1));
        var message = Assert.Throws<InvalidOperationException>(() => entity.Get<Speed>()).Message;
        Assert.All(["boss", "Speed", "Health"], word => Assert.Contains(word, message));
        Assert.False(entity.TryGet<Speed>(out _));
    }

    [Fact]
    public void NullAndRepeatedComponentsAreRefused()
    {
        Assert.Throws<ArgumentNullException>(() => _world.Create(new Health(1), (Tag)null));
        Assert.Throws<ArgumentException>(() => _world.Create(new Health(1), new Health(2)));
        Assert.Equal(0, _world.EntityCount);
    }

    [Fact]
    public void WorldsNeverAffectOneAnother()
    {
        var old = new World();
        var stranger = old.Create(new Health(1));
        var own = _world.Create(new Health(2));
        Assert.Contains(
            "another world", Assert.Throws<InvalidOperationException>(() => _world.Destroy(stranger)).Message);
        old.Dispose();
        using var newer = new World();
        var young = newer.Create(new Health(3));
        old.Dispose();
        Assert.Equal((2, 3), (own.Read<Health>().Value, young.Read<Health>().Value));
        Assert.False(stranger.IsAlive);
        Assert.Throws<ObjectDisposedException>(() => old.Create(new Health(1)));
    }

    [Fact]
    public void BulkCreationGivesLiveHandles()
    {
        var created = new Entity[10_000];
        _world.CreateMany(created, new Health(7), new Tag("a"));
        Assert.Equal(
            created.Length,
            created.Distinct().Count(entity => entity.Read<Health>().Value == 7 && entity.Read<Tag>().Text == "a"));
    }

    [Fact]
    public void ARemovedReferenceComponentCanBeCollected()
    {
        var reference = AddAndRemove();
        GC.Collect();
        Assert.False(reference.IsAlive);
    }

    [Fact]
    public void CommandsApplyInRecordedOrderSoEditThenDestroySucceeds()
    {
        var doomed = _world.Create(new Health(1));
        var kept = _world.Create(new Health(1));
        var commands = new CommandBuffer(_world);
        commands.Set(doomed, new Speed(1));
        commands.Destroy(doomed);
        commands.Destroy(doomed);
        commands.Set(kept, new Health(2));
        commands.Remove<Health>(kept);
        commands.Set(kept, new Health(3));
        var promised = commands.Create(new Speed(5));
        commands.SetParent(promised, kept);
        Assert.False(promised.IsAlive);
        commands.Playback();
        Assert.Equal(
            (false, 3, 5, kept),
            (doomed.IsAlive, kept.Read<Health>().Value, promised.Read<Speed>().Value, promised.Parent));
    }

    [Fact]
    public void ARemovalLogGivesTheLastValue()
    {
        using var log = _world.TrackRemovals<Health>();
        var stripped = _world.Create(new Health(1));
        var destroyed = _world.Create(new Health(2));
        stripped.Remove<Health>();
        destroyed.Destroy();
        List<(Entity, int)> seen = [];
        while (log.TryTake(out var entity, out var health))
        {
            seen.Add((entity, health.Value));
        }

        Assert.Equal([(stripped, 1), (destroyed, 2)], seen);
    }

    [Fact]
    public void ADisposedRemovalLogRecordsNoMoreAndOthersGoOn()
    {
        var disposed = _world.TrackRemovals<Health>();
        using var kept = _world.TrackRemovals<Health>();
        disposed.Dispose();
        _world.Create(new Health(1)).Destroy();
        Assert.False(disposed.TryTake(out _, out _));
        Assert.True(kept.TryTake(out _, out _));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void AnIdThatHasUsedEveryGenerationIsRetired(bool isPromised)
    {
        var first = _world.Create();
        first.Destroy();
        _world.Records[first.Id].Generation = -4;
        if (isPromised)
        {
            _world.Commands.Create();
            _world.Commands.Clear();
        }
        else
        {
            _world.Create().Destroy();
        }

        _world.Create().Destroy();
        Assert.NotEqual(first.Id, _world.Create().Id);
        Assert.False(first.IsAlive);
    }

    [Fact]
    public void ChurnInAWarmWorldAllocatesNothing()
    {
        var entities = new Entity[5000];
        Assert.Equal(0, Allocations.Measure(() =>
        {
            _world.CreateMany(entities, new Health(1));
            foreach (var entity in entities)
            {
                entity.Add(new Speed(1)).Remove<Health>();
                _world.Commands.Destroy(entity);
            }

            _world.Commands.Playback();
        }));
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private WeakReference AddAndRemove()
    {
        var tag = new Tag("gone");
        _world.Create(new Health(1), tag).Add(new Speed(1)).Remove<Tag>();
        return new(tag);
    }
}
