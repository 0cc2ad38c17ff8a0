namespace Engine.Core.Tests.Hierarchy;

public sealed class SharingTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void ASharedEntityIsActiveWhileAnyOfItsPlacesIs()
    {
        var left = _world.Create(Transform.At(-1, 0)).SetEnabled(false);
        var right = _world.Create(Transform.At(1, 0));
        var shared = _world.Create().AddParent(left).AddParent(right);
        var lamp = _world.Create(Transform.At(0, 2)).SetParent(shared);
        Assert.True(lamp.IsActive);
        Assert.Equal(
            [(new Vector3(-1, 2, 0), false, left), (new Vector3(1, 2, 0), true, right)],
            lamp.Places.Select(place => (place.WorldPosition, place.IsActive, place.Parent?.Parent?.Entity)));

        var second = lamp.Places.Last();
        shared.SetEnabled(false);
        Assert.False(lamp.IsActive);
        shared.RemoveParent(right);
        Assert.Contains("Places", Assert.Throws<InvalidOperationException>(() => second.WorldMatrix).Message);
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void AfterRandomEditsThePlacesAreThePathsFromTheRoots(int seed)
    {
        var random = new Random(seed);
        var sums = new Inherited<Health>(_world, default, (above, own) => new(above.Value + own.Value));
        List<Entity> entities = [];
        for (var round = 0; round < 400; round++)
        {
            entities.RemoveAll(entity => !entity.IsAlive);
            while (entities.Count < 12)
            {
                entities.Add(_world.Create(Transform.At(random.Next(100), 0), new Health(random.Next(100))));
            }

            Edit(entities[random.Next(12)], entities[random.Next(12)], random);
            sums.Update();
            List<(int Id, float X, int Sum, bool IsActive)> paths = [];
            Walk(_world.Roots, (0, 0, 0, true), paths);
            var living = entities.FindAll(entity => entity.IsAlive);
            var places = living.SelectMany(entity => entity.Places)
                .Select(place => (place.Entity.Id, place.WorldPosition.X, sums[place].Value, place.IsActive));
            Assert.Equal(paths.Order(), places.Order());
            Assert.All(living, entity =>
                Assert.Equal(paths.Exists(path => path.Id == entity.Id && path.IsActive), entity.IsActive));
        }
    }

    private static void Edit(Entity entity, Entity other, Random random)
    {
        var canAdopt = !Subtree(entity).Contains(other) && !other.Children.Contains(entity);
        switch (random.Next(12))
        {
            case < 5 when canAdopt:
                entity.AddParent(other);
                break;
            case 5 when canAdopt:
                entity.SetParent(other);
                break;
            case 6 when entity.Parent != Entity.None:
                entity.RemoveParent(entity.Places.Last().Parent.Value.Entity);
                break;
            case 7:
                entity.SetEnabled(!entity.IsEnabled);
                break;
            case 8:
                entity.Destroy();
                break;
            default:
                entity.Set(new Health(random.Next(100)));
                break;
        }
    }

    private static IEnumerable<Entity> Subtree(Entity top) => top.Children.SelectMany(Subtree).Prepend(top);

    private static void Walk(
        Children children, (int Id, float X, int Sum, bool IsActive) above, List<(int, float, int, bool)> paths)
    {
        foreach (var child in children)
        {
            var x = above.X + child.Read<Transform>().Position.X;
            var here = (child.Id, x, above.Sum + child.Read<Health>().Value, above.IsActive && child.IsEnabled);
            paths.Add(here);
            Walk(child.Children, here, paths);
        }
    }
}
