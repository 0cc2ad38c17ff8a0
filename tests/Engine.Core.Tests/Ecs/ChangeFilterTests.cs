namespace Engine.Core.Tests.Ecs;

[HotLoops]
public sealed class ChangeFilterTests : IDisposable
{
    private readonly World _world = new();
    private readonly QueryDescription _added = new QueryDescription().WithAdded<Health>();
    private readonly QueryDescription _changed = new QueryDescription().WithChanged<Health>();

    public static TheoryData<string, string> FiltersAndForms
    {
        get
        {
            TheoryData<string, string> data = [];
            foreach (var filter in new[] { "added", "changed", "removed" })
            {
                Array.ForEach(["lambda", "struct", "parallel", "break"], form => data.Add(filter, form));
            }

            return data;
        }
    }

    public void Dispose() => _world.Dispose();

    [Theory, MemberData(nameof(FiltersAndForms))]
    public void ARunThatEndsEarlyLeavesTheRestToTheNext(string filter, string form)
    {
        var description = filter switch
        {
            "added" => _added,
            "changed" => _changed,
            _ => new QueryDescription().WithRemoved<Speed>(),
        };
        Matching(description);
        var entities = new Entity[3000];
        _world.CreateMany(entities, new Health(1), new Speed(1));
        _world.Remove<Speed>(new QueryDescription());

        var visitor = new FailsOnce([], entities[40]);
        RunUntilItFails(description, form, visitor);
        Assert.InRange(visitor.Seen.Count, 41, 2999);

        // What is owed follows the entities as they move, and does not pass to one that takes over an id.
        var doomed = entities.Except(visitor.Seen).First();
        doomed.Destroy();
        _world.Create(new Name("heir"));
        Array.ForEach(entities[100..2000], entity => entity.Add(new Tag("moved")));
        var seen = visitor.Seen.Concat(Matching(description)).OrderBy(entity => entity.Id);
        Assert.Equal(entities.Where(entity => entity != doomed), seen);
        Assert.Empty(Matching(description));
    }

    [Fact]
    public void ANestedReaderSeesEachEventOnce()
    {
        _world.CreateMany(3, new Speed(1));
        var entity = _world.Create(new Health(1));
        List<Entity> seen = [];
        _world.Query((ref Speed _) => seen.AddRange([.. Matching(_added), .. Matching(_changed)]));
        Assert.Equal([entity, entity], seen);
        Assert.Empty(Matching(_added));
        Assert.Empty(Matching(_changed));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void AWriteAfterANestedReaderIsSeen(bool isTrackedAlready)
    {
        var entity = _world.Create(new Health(1));
        if (isTrackedAlready)
        {
            Matching(_changed);
        }

        _world.Query((ref Health health) =>
        {
            Matching(_changed);
            health.Value = 2;
        });
        Assert.Equal([entity], Matching(_changed));
        Assert.Empty(Matching(_changed));
    }

    [Fact]
    public void AQueryNeverSeesItsOwnWritesEvenAroundNestedReaders()
    {
        _world.CreateMany(100, new Health(1));
        var visits = 0;
        _world.Query(_changed, (ref Health health) =>
        {
            visits++;
            Matching(_added);
            Assert.Empty(Matching(_changed));
        });
        Assert.Equal(100, visits);
        Assert.Empty(Matching(_changed));
    }

    [Fact]
    public void FiltersKeepWorkingAsTheTickWrapsAround()
    {
        var removed = new QueryDescription().WithRemoved<Speed>();
        var slow = new QueryDescription().WithChanged<Health>();
        _world.Tick = int.MaxValue - 10;
        var quiet = _world.Create(new Health(0), new Speed(0));
        Matching(removed);
        quiet.Remove<Speed>();
        Array.ForEach([removed, slow, _added, _changed], description => Matching(description));
        List<Entity> created = [];
        for (var round = 0; round < 8; round++)
        {
            var entity = _world.Create(new Health(1), new Speed(1));
            entity.Remove<Speed>();
            created.Add(entity);
            Assert.All([_added, _changed, removed], description => Assert.Equal([entity], Matching(description)));
        }

        Assert.InRange(_world.Tick, 1, int.MaxValue - 1000);
        Assert.Equal(created, Matching(slow));
    }

    [Fact]
    public void WithSeveralFiltersAnEntityNeedsToPassOne()
    {
        var any = _changed.WithChanged<Speed>().WithAdded<Name>().WithRemoved<Tag>();
        var entities = new Entity[6];
        _world.CreateMany(entities, new Health(1), new Speed(1), new Name("a"));
        entities[4].Add(new Tag("a"));
        Matching(any);
        Action<Entity>[] edits =
        [
            entity => entity.Get<Health>(),
            entity => entity.Get<Speed>(),
            entity => entity.Get<Name>(),
            entity => entity.Remove<Name>(),
            entity => entity.Remove<Tag>(),
        ];
        foreach (var (i, edit) in edits.Index())
        {
            edit(entities[i]);
            entities[i].Set(new Name("b"));
            Assert.Equal(i == 2 ? [] : [entities[i]], Matching(any));
        }
    }

    [Fact]
    public void AnAdditionFollowsItsEntityAsRowsMove()
    {
        var old = new Entity[3];
        _world.CreateMany(old, new Health(1));
        Matching(_added);
        var movesOut = _world.Create(new Health(1));
        var fillsAHole = _world.Create(new Health(1));
        old[0].Add(new Speed(1));
        movesOut.Add(new Speed(1));
        Assert.Equal([movesOut, fillsAHole], Matching(_added));
    }

    [Fact]
    public void ARemovalDoesNotPassToTheNextEntityWithTheId()
    {
        var removed = new QueryDescription().WithRemoved<Speed>();
        Matching(removed);
        var entity = _world.Create(new Speed(1));
        entity.Remove<Speed>();
        entity.Destroy();
        Assert.Equal(entity.Id, _world.Create().Id);
        Assert.Empty(Matching(removed));
    }

    private void RunUntilItFails(QueryDescription description, string form, FailsOnce visitor)
    {
        if (form == "break")
        {
            foreach (var chunk in _world.Chunks(description))
            {
                for (var i = 0; i < chunk.Count; i++)
                {
                    visitor.Seen.Add(chunk.EntityAt(i));
                }

                if (visitor.Seen.Contains(visitor.Fatal))
                {
                    break;
                }
            }

            return;
        }

        Assert.Throws<FormatException>(form switch
        {
            "lambda" => () => _world.Query(description, (Entity e, ref Health h) => visitor.Update(e, ref h)),
            "struct" => () => _world.InlineEntityQuery<FailsOnce, Health>(description, ref visitor),
            _ => () => _world.ParallelQuery(description, (Entity e, ref Health h) => visitor.Update(e, ref h)),
        });
    }

    private List<Entity> Matching(QueryDescription description)
    {
        List<Entity> found = [];
        _world.GetEntities(description, found);
        return [.. found.OrderBy(entity => entity.Id)];
    }

    private readonly record struct FailsOnce(List<Entity> Seen, Entity Fatal) : IForEachWithEntity<Health>
    {
        public void Update(Entity entity, ref Health health)
        {
            lock (Seen)
            {
                Seen.Add(entity);
            }

            if (entity == Fatal)
            {
                throw new FormatException();
            }
        }
    }
}
