namespace Engine.Core.Tests.Ecs;

public sealed class ChangeReaderTests : IDisposable
{
    private readonly World _world = new();
    private readonly ChangeReader<Health> _changes;

    public ChangeReaderTests() => _changes = _world.TrackChanges<Health>();

    public void Dispose()
    {
        _changes.Dispose();
        _world.Dispose();
    }

    [Fact]
    public void ItReportsAdditionsWritesAndRemovalsOnce()
    {
        var entity = _world.Create(new Health(1));
        _world.Create(new Health(9)).Destroy();
        Assert.Equal([new(entity, ChangeKind.Added, new(1))], Read());
        entity.Add(new Speed(1));
        Assert.Empty(Read());
        entity.Get<Health>().Value = 2;
        Assert.Equal([new(entity, ChangeKind.Written, new(2))], Read());
        entity.Destroy();
        var heir = _world.Create(new Health(3));
        Assert.Equal([new(entity, ChangeKind.Removed, new(2)), new(heir, ChangeKind.Added, new(3))], Read());
        Assert.Empty(Read());
    }

    [Fact]
    public void AChangeThatThrewComesAgainUntilItsEntityIsGone()
    {
        var entities = new Entity[3];
        _world.CreateMany(entities, new Health(1));
        for (var attempt = 0; attempt < 2; attempt++)
        {
            Assert.Throws<FormatException>(() =>
            {
                foreach (var change in _changes)
                {
                    _ = change.Entity == entities[1] ? throw new FormatException() : 0;
                }
            });
        }

        entities[1].Destroy();
        Assert.Equal(
            [new(entities[1], ChangeKind.Removed, new(1)), new(entities[2], ChangeKind.Added, new(1))], Read());
    }

    [Fact]
    public void SkippingWritesKeepsAdditions()
    {
        var old = _world.Create(new Health(1));
        Read();
        old.Set(new Health(2));
        var added = _world.Create(new Health(3));
        _changes.SkipWrites();
        Assert.Equal([new(added, ChangeKind.Added, new(3))], Read());
    }

    [Fact]
    public void ACopyStaysInStepThroughRandomEditsAndBreaks()
    {
        var random = new Random(5);
        Dictionary<Entity, Health> copy = [];
        List<Entity> entities = [];
        for (var round = 0; round < 2000; round++)
        {
            Edit();
            foreach (var (entity, kind, health) in _changes)
            {
                if (round < 1999 && random.Next(6) == 0)
                {
                    break;
                }

                Assert.True(kind == ChangeKind.Removed || copy.ContainsKey(entity) == (kind == ChangeKind.Written));
                copy[entity] = health;
                if (kind == ChangeKind.Removed)
                {
                    copy.Remove(entity);
                }

                if (round < 1999 && random.Next(3) == 0)
                {
                    Edit();
                }
            }
        }

        Assert.Equal(entities.Where(entity => entity.Has<Health>()).ToDictionary(e => e, e => e.Read<Health>()), copy);

        void Edit()
        {
            entities.Add(_world.Create(new Health(random.Next())));
            entities[random.Next(entities.Count)].Set(new Health(random.Next()));
            entities[random.Next(entities.Count)].Remove<Health>();
            if (entities.Count > 8)
            {
                var victim = entities[random.Next(entities.Count)];
                entities.Remove(victim);
                victim.Destroy();
            }
        }
    }

    [Fact]
    public void ReadingAllocatesNothing()
    {
        var entity = _world.Create(new Health(1));
        var seen = 0;
        Assert.Equal(0, Allocations.Measure(() =>
        {
            entity.Destroy();
            entity = _world.Create(new Health(1));
            seen = 0;
            foreach (var change in _changes)
            {
                seen++;
            }
        }));
        Assert.Equal(2, seen);
    }

    private List<Change<Health>> Read() => [.. _changes];
}
