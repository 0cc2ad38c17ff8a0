namespace Engine.Core.Tests.Ecs;

[HotLoops]
public class ModelTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 6)];

    [Theory, MemberData(nameof(Seeds))]
    public void RandomOperationsAcrossChunkBoundariesMatchADictionary(int seed)
    {
        var random = new Random(seed);
        using var world = new World();
        var model = new Dictionary<Entity, Expected>();
        var handles = new List<Entity> { Entity.None };
        var changed = new QueryDescription().WithChanged<Health>();
        for (var step = 1; step <= 30_000; step++)
        {
            var entity = handles[random.Next(handles.Count)];
            var value = random.Next(1000);
            if (random.Next(1500) == 0)
            {
                ApplyInBulk(world, model, handles, random);
            }
            else if (!model.TryGetValue(entity, out var expected))
            {
                Assert.False(entity.IsAlive);
                handles.Add(world.Create(new Health(value)));
                model[handles[^1]] = new() { Health = value, IsChanged = true };
            }
            else
            {
                Apply(entity, expected, model, random.Next(8), value);
            }

            if (step % 3000 == 0)
            {
                Compare(world, model, changed);
            }
        }
    }

    private static void Apply(
        Entity entity, Expected expected, Dictionary<Entity, Expected> model, int operation, int value)
    {
        switch (operation)
        {
            case 0:
                entity.Destroy();
                model.Remove(entity);
                break;
            case 1:
                entity.Set(new Health(value));
                expected.Health = value;
                expected.IsChanged = true;
                break;
            case 2:
                entity.World.Commands.Set(entity, new Speed(value));
                entity.World.Commands.Playback();
                expected.Speed = value;
                break;
            case 3:
                entity.Set(new Tag(expected.Tag = $"t{value}"));
                break;
            case 4:
                Assert.Equal(expected.Health is not null, entity.Remove<Health>());
                expected.Health = null;
                break;
            case 5:
                Assert.Equal(expected.Speed is not null, entity.Remove<Speed>());
                expected.Speed = null;
                break;
            default:
                Assert.Equal(expected.Tag is not null, entity.Remove<Tag>());
                expected.Tag = null;
                break;
        }
    }

    private static void ApplyInBulk(
        World world, Dictionary<Entity, Expected> model, List<Entity> handles, Random random)
    {
        var fast = new QueryDescription().WithAll<Speed>();
        var matching = model.Where(pair => pair.Value.Speed is not null).ToList();
        switch (random.Next(6))
        {
            case 0:
                world.Destroy(fast);
                matching.ForEach(pair => model.Remove(pair.Key));
                break;
            case 1:
                world.Set(fast, new Tag("bulk"));
                matching.ForEach(pair => pair.Value.Tag = "bulk");
                break;
            case 2:
                world.Remove<Health>(fast);
                matching.ForEach(pair => pair.Value.Health = null);
                break;
            default:
                var created = new Entity[random.Next(5000)];
                world.CreateMany(created, new Health(1), new Speed(2));
                handles.AddRange(created);
                Array.ForEach(created, entity => model.Add(entity, new() { Health = 1, Speed = 2, IsChanged = true }));
                break;
        }
    }

    private static void Compare(World world, Dictionary<Entity, Expected> model, QueryDescription changed)
    {
        Assert.Equal(model.Count, world.EntityCount);
        Assert.DoesNotContain(model, pair => (pair.Value.Health, pair.Value.Speed, pair.Value.Tag) != (
            pair.Key.TryGet<Health>(out var health) ? health.Value : null,
            pair.Key.TryGet<Speed>(out var speed) ? speed.Value : null,
            pair.Key.TryGet<Tag>(out var tag) ? tag.Text : null));
        List<(int, long)> visited = [];
        world.Query((Entity entity, in Speed speed) => visited.Add((entity.Id, speed.Value)));
        Assert.True(
            model.Where(pair => pair.Value.Speed is not null)
                .Select(pair => (pair.Key.Id, pair.Value.Speed.Value))
                .Order()
                .SequenceEqual(visited.Order()));
        List<Entity> reported = [];
        world.GetEntities(changed, reported);
        Assert.True(
            model.Where(pair => pair.Value is { IsChanged: true, Health: not null })
                .Select(pair => pair.Key.Id)
                .Order()
                .SequenceEqual(reported.Select(entity => entity.Id).Order()));
        model.Values.ToList().ForEach(expected => expected.IsChanged = false);
    }

    private sealed class Expected
    {
        public int? Health;
        public long? Speed;
        public string Tag;
        public bool IsChanged;
    }
}
