namespace Engine.Physics.Tests;

public class QueryTests : Rig
{
    private static readonly Ray _east = new(Vector3.Zero, new(7, 0, 0));

    [Fact]
    public void ARayFindsTheNearestColliderThatTheFilterAccepts()
    {
        World.Create(Collider.Box());
        var trigger = World.Create(Collider.Box() with { IsTrigger = true }, Transform.At(2, 0));
        var ball = World.Create(Collider.Sphere(2), Transform.At(5, 0.6f));
        var wall = World.Create(Collider.Box() with { Layers = 2 }, Transform.At(9, 0));
        Entity First(PhysicsFilter filter, float reach = 99) =>
            Physics.Raycast(_east, out var hit, reach, filter) ? hit.Entity : default;

        Assert.True(Physics.Raycast(_east, out var hit));
        Assert.Equal(4.2f, hit.Distance, 1e-3f);
        Near(new(-0.8f, -0.6f, 0), hit.Normal, 0.01f);
        Assert.Equal(trigger, First(new() { IncludesTriggers = true }));
        Assert.Equal(wall, First(new() { Layers = 2 }));
        Assert.Equal(wall, First(new() { Ignored = ball }));
        Assert.Equal(Entity.None, First(default, reach: 4));
        ball.Destroy();
        Assert.Equal(wall, First(default));
        wall.Get<Transform>().Position.Y = 5;
        Physics.Refresh();
        Assert.Equal(Entity.None, First(default));
    }

    [Fact]
    public void ASweepStopsAtAWallButSlidesOnTheFloor()
    {
        var floor = Floor();
        var wall = World.Create(Collider.Box(1, 9, 9), Transform.At(5, 0));
        Assert.True(Physics.Sweep(Collider.Sphere(), Transform.At(0, 0.49f), new(9, 0, 0), out var hit));
        Assert.Equal(wall, hit.Entity);
        Assert.Equal(4, hit.Distance, 1e-3f);
        Near(new(4.5f, 0.49f, 0), hit.Point);
        Near(-Vector3.UnitX, hit.Normal);
        Assert.False(Physics.Sweep(Collider.Sphere(), Transform.At(0, 0.49f), new(3.9f, 0, 0), out _));
        Assert.True(Physics.Sweep(Collider.Sphere(), Transform.At(0, 0.49f), new(0, -1, 0), out hit));
        Assert.Equal((floor, 0), (hit.Entity, hit.Distance));
    }

    [Fact]
    public void AnOverlapListsEachColliderOnceByItsTrueForm()
    {
        var mesh = World.Create(Collider.Mesh(Shape.Sphere()));
        var near = World.Create(Collider.Box(0.2f), Transform.At(0.9f, 0));
        World.Create(Collider.Box(0.2f), Transform.At(0.9f, 0.9f));
        List<Entity> found = [near];
        Assert.True(Physics.Overlap(Collider.Sphere(2), Transform.Identity, found));
        Assert.Equal([mesh, near], found);
    }

    [Fact]
    public void QueriesWorkInsideQueriesOfBothKinds()
    {
        Floor();
        World.CreateMany(5000, Transform.At(0, 3), 0f);
        void Measure(ref float height, in Transform transform) =>
            height += Physics.Raycast(new(transform.Position, -Vector3.UnitY), out var hit) ? hit.Distance : 0;

        World.Query((ref float height, in Transform transform) => Measure(ref height, transform));
        World.ParallelQuery(
            new QueryDescription(), (ref float height, in Transform transform) => Measure(ref height, transform));
        World.Query((in float height) => Assert.Equal(6, height, 1e-3f));
    }

    [Fact]
    public void BadQueriesAreRefused()
    {
        Assert.Throws<ArgumentException>(() => Physics.Raycast(default, out _));
        Assert.Throws<ArgumentException>(() => Physics.Raycast(_east with { Origin = new(float.NaN) }, out _));
        Assert.Throws<ArgumentException>(() => Physics.Overlap(Collider.Mesh(Shape.Box()), Transform.Identity));
        Assert.Throws<ArgumentException>(() => Physics.Overlap(Collider.Box(), default));
        Assert.Throws<InvalidOperationException>(() => Physics.ApplyImpulse(Floor(), Vector3.One));
        Assert.Throws<InvalidOperationException>(() => World.Use(new PhysicsWorld()));
    }
}
