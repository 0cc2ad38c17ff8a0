namespace Engine.Core.Tests.Hierarchy;

[HotLoops]
public sealed class TreeTests : IDisposable
{
    private readonly World _world = new();

    public void Dispose() => _world.Dispose();

    [Fact]
    public void ChildrenKeepTheirOrderAndAreFoundByName()
    {
        var root = _world.Create();
        var a = Named("a").SetParent(root);
        var b = Named("b").SetParent(root);
        var c = Named("c").SetParent(root);
        c.MoveBefore(a);
        Assert.Equal([c, a, b], root.Children);
        Assert.Equal([root], _world.Roots);
        Assert.Equal(b, root.Find("b"));
        Assert.False(a.TryFind("b", out _));
    }

    [Fact]
    public void CyclesAreRefusedAtTheCallAndChangeNothing()
    {
        var a = Named("a");
        var b = Named("b").SetParent(a);
        var c = Named("c").SetParent(b);
        var elsewhere = Named("elsewhere");
        b.AddParent(elsewhere);
        Action[] cycles =
        [
            () => a.SetParent(a),
            () => a.SetParent(c),
            () => a.AddParent(c),
            () => elsewhere.SetParent(c),
        ];
        Assert.All(cycles, cycle => Assert.Matches("\"(a|elsewhere)\"", Assert.ThrowsAny<Exception>(cycle).Message));
        Assert.Equal((Entity.None, a, b), (a.Parent, b.Parent, c.Parent));
    }

    [Fact]
    public void ARecycledSlotHasNoParentChildrenOrInheritedState()
    {
        var inherited = new Inherited<Health>(_world, new(0));
        var parent = _world.Create(new Health(9), Transform.At(5, 0));
        var dead = _world.Create().SetParent(parent).SetEnabled(false);
        var grandchild = _world.Create().SetParent(dead);
        inherited.Update();
        Assert.Equal(9, inherited[grandchild].Value);
        dead.Destroy();
        Assert.False(grandchild.IsAlive);
        foreach (var heir in new[] { _world.Create(), _world.Create() })
        {
            inherited.Update();
            Assert.Contains(heir.Id, new[] { dead.Id, grandchild.Id });
            Assert.Equal(
                (Entity.None, true, Vector3.Zero, 0),
                (heir.Parent, heir.IsActive, heir.WorldPosition, inherited[heir].Value));
            Assert.Empty(heir.Children);
        }

        Assert.Empty(parent.Children);
    }

    [Fact]
    public void InheritancePassesThroughNodesThatLackTheComponent()
    {
        var root = _world.Create(Transform.At(1, 0), new Health(1));
        var leaf = _world.Create(Transform.At(0, 1), new Health(2)).SetParent(Named("group").SetParent(root));
        var sums = new Inherited<Health>(_world, new(0), (above, own) => new(above.Value + own.Value));
        sums.Update();
        Assert.Equal(3, sums[leaf].Value);
        root.Get<Transform>().Position.X = 7;
        root.Get<Health>().Value = 10;
        sums.Update();
        Assert.Equal((new Vector3(7, 1, 0), 12), (leaf.WorldPosition, sums[leaf].Value));
        root.SetEnabled(false);
        Assert.Equal((true, false), (leaf.IsEnabled, leaf.IsActive));
    }

    [Fact]
    public void ReparentingCanKeepTheWorldPose()
    {
        var from = _world.Create(Transform.At(1, 2, 3).Rotated(Vector3.UnitY, Angle.Degrees(40)));
        var to = _world.Create(Transform.At(-4, 0, 1).Rotated(Vector3.One, Angle.Degrees(100)).Scaled(3));
        var child = _world.Create(Transform.At(1, 0)).SetParent(from);
        var before = child.WorldMatrix;
        child.SetParent(to, keepWorldPose: true);
        var error = child.WorldMatrix - before;
        Assert.InRange(error.X.Length() + error.Y.Length() + error.Z.Length() + error.W.Length(), 0, 1e-4);
    }

    [Fact]
    public void AChainAHundredThousandDeepWorks()
    {
        var root = _world.Create(new Health(4));
        var leaf = root;
        for (var i = 0; i < 100_000; i++)
        {
            leaf = _world.Create(Transform.At(1, 0)).SetParent(leaf);
        }

        var inherited = new Inherited<Health>(_world, default);
        inherited.Update();
        Assert.Equal((100_000, 4), (leaf.WorldPosition.X, inherited[leaf].Value));
        Assert.InRange(Assert.ThrowsAny<Exception>(() => root.SetParent(leaf)).Message.Length, 10, 1000);
        root.Destroy();
        Assert.Equal(0, _world.EntityCount);
    }

    [Fact]
    public void ASharedSubtreeOutlivesAllButItsLastParent()
    {
        Entity first = _world.Create(), second = _world.Create(), shared = _world.Create();
        var child = _world.Create().SetParent(shared.AddParent(first).AddParent(second));
        Assert.Equal([shared], second.Children);
        first.Destroy();
        Assert.Equal((second, shared), (shared.Parent, child.Parent));
        second.Destroy();
        Assert.Equal(0, _world.EntityCount);
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void RandomEditsKeepTheRetainedMatricesEqualToAWalkUpTheTree(int seed)
    {
        var random = new Random(seed);
        var hierarchy = HierarchySystem.Of(_world);
        var parents = new Dictionary<Entity, Entity>();
        Transform Pose() =>
            Transform.At(random.NextSingle(), random.NextSingle())
                .Rotated(Vector3.One, Angle.Degrees(random.Next(360)))
                .Scaled(random.Next(4) == 0 ? -1 : 1);
        IEnumerable<Entity> Upwards(Entity entity) =>
            entity == Entity.None ? [] : Upwards(parents[entity]).Prepend(entity);
        for (var frame = 0; frame < 150; frame++)
        {
            for (var edits = random.Next(frame % 10 == 0 ? 400 : 6); edits > 0; edits--)
            {
                Entity Any() =>
                    random.Next(parents.Count + 1) is var index && index < parents.Count
                        ? parents.Keys.ElementAt(index)
                        : Entity.None;
                var entity = Any();
                var other = Any();
                var operation = random.Next(12);
                if (entity == Entity.None || operation < 3)
                {
                    parents[_world.Create(Pose()).SetParent(other)] = other;
                }
                else if (operation < 6 && !Upwards(other).Contains(entity))
                {
                    entity.SetParent(parents[entity] = other);
                }
                else if (operation == 6 && random.Next(4) == 0)
                {
                    parents.Keys.Where(below => Upwards(below).Contains(entity))
                        .ToList()
                        .ForEach(below => parents.Remove(below));
                    entity.Destroy();
                }
                else
                {
                    _ = operation == 7 ? entity.Remove<Transform>() : entity.Set(Pose()).IsAlive;
                }
            }

            hierarchy.Update();
            Assert.Equal(parents.Count, _world.EntityCount);
            foreach (var entity in parents.Keys)
            {
                var expected = Upwards(entity).Aggregate(
                    Matrix4x4.Identity,
                    (matrix, above) => above.TryGet<Transform>(out var own) ? matrix * own.ToMatrix() : matrix);
                var error = hierarchy.Transforms.Matrices[entity.Id].ToMatrix() - expected;
                Assert.True(
                    error.X.Length() + error.W.Length() < 1e-2 &&
                    hierarchy.Tree.Is(entity.Id, NodeTraits.Mirrored) == expected.GetDeterminant() < 0,
                    $"frame {frame}, {entity}");
            }
        }
    }

    [Fact]
    public void APassOverManyTasksPutsEveryParentBeforeItsChildren()
    {
        var random = new Random(1);
        var hierarchy = HierarchySystem.Of(_world);
        var nodes = new Entity[20_000];
        _world.CreateMany(nodes, Transform.Identity);
        for (var round = 0; round < 4; round++)
        {
            // Parents are near or far, and earlier or later. Each is of a lower rank, so there is no cycle.
            for (var i = round; i < nodes.Length; i += 4)
            {
                var parent = random.Next(3) == 0 ? random.Next(nodes.Length) : Math.Abs(i - random.Next(-9, 30));
                var canAdopt = parent < nodes.Length && parent % 7 < i % 7;
                nodes[i].SetParent(canAdopt ? nodes[parent] : Entity.None);
            }

            _world.Query((ref Transform transform) => transform.Position.X = random.Next(100));
            hierarchy.Update();
            var retained = hierarchy.Transforms.Matrices.ToArray();
            Assert.DoesNotContain(nodes, node => retained[node.Id].Translation != node.WorldPosition);
        }
    }

    private Entity Named(string name) => _world.Create(new Name(name));
}
