namespace Engine.Physics.Tests;

public class ContactTests : Rig
{
    [Fact]
    public void ALandingOnManyTrianglesIsOneContactThatLastsThroughSleep()
    {
        var floor = World.Create(Collider.Mesh(Shape.Rectangle(9, 9, Facing.PositiveY)));
        var crate = Crate(0, 1);
        Run(3);
        var contact = Assert.Single(Began);
        Assert.True(contact.Involves(crate, out var other));
        Assert.Equal(floor, other);
        Near(Vector3.UnitY, contact.Normal);
        Assert.Equal(MathF.Sqrt(9.81f), contact.Speed, 0.2f);
        Assert.Empty(Ended);

        crate.Destroy();
        Run(Step);
        Assert.Equal(contact, Assert.Single(Ended));
    }

    [Theory]
    [InlineData(2f)]
    [InlineData(500f)]
    public void ATriggerReportsWhatPassesAndStopsNothing(float speed)
    {
        Physics.Gravity = Vector3.Zero;
        var gate = World.Create(Collider.Box(0.1f, 9, 9) with { IsTrigger = true }, Transform.At(2, 0));
        World.Create(Collider.Box(), Transform.At(2, 3));
        var ball = World.Create(Body.Dynamic() with { Damping = 0, Velocity = new(speed, 0, 0) }, Collider.Sphere());
        Run(2);
        Assert.Equal((gate, ball, true), (Assert.Single(Began).A, Began[0].B, Began[0].IsTrigger));
        Assert.Single(Ended);
        Assert.Equal(2 * speed, At(ball).X, 0.01f);
    }

    [Fact]
    public void ATriggerThatComesAndGoesNoticesASleepingBody()
    {
        Floor();
        Crate(0, 0.5f);
        Run(3);
        Began.Clear();
        var zone = World.Create(Collider.Sphere(3) with { IsTrigger = true }, Transform.Identity);
        Run(1);
        Assert.Equal((1, 0), (Began.Count, Ended.Count));
        zone.Get<Transform>().Position.X = 9;
        Run(1);
        Assert.Equal((1, 1), (Began.Count, Ended.Count));
    }

    [Fact]
    public void AHandlerMayDestroyAndCreateAndNeverMeetsTheDead()
    {
        Floor();
        for (var i = 0; i < 30; i++)
        {
            Crate(i * 0.99f, 0.49f);
        }

        var destroyed = 0;
        Physics.ContactBegan += contact =>
        {
            contact.B.Destroy();
            destroyed++;
            World.Create(Collider.Box(), Transform.At(0, 50 + destroyed));
            Assert.True(Physics.Overlap(Collider.Box(0.1f), Transform.At(0, 50 + destroyed)));
        };
        Physics.ContactBegan += contact => Assert.Fail($"{contact.B} is dead.");
        Run(1);
        Assert.Equal(30, destroyed);
    }

    [Fact]
    public void WhatAQuerySawAndTheGameRemovedBeforeTheStepIsGone()
    {
        var stripped = Crate(0, 5);
        var fixedInPlace = Crate(3, 5);
        var found = new List<Entity>();
        Physics.Overlap(Collider.Box(50, 50, 50), Transform.Identity, found);
        Assert.Equal(2, found.Count);
        stripped.Remove<Body>();
        stripped.Remove<Collider>();
        fixedInPlace.Remove<Body>();

        Run(0.5f);
        found.Clear();
        Physics.Overlap(Collider.Box(50, 50, 50), Transform.Identity, found);
        Assert.Equal([fixedInPlace], found);
        Assert.Equal(5, fixedInPlace.WorldPosition.Y);
    }

    [Fact, Fuzzed]
    public void RandomEditsKeepEventsPairedAndQueriesTrue()
    {
        var random = new Random(3);
        var open = new HashSet<(Entity, Entity)>();
        Physics.ContactBegan += contact => open.Add((contact.A, contact.B));
        Physics.ContactEnded +=
            contact => Assert.True(open.Remove((contact.A, contact.B)) || !contact.A.IsAlive || !contact.B.IsAlive);
        Floor();
        var all = new List<Entity>();
        for (var round = 0; round < Fuzzing.Runs(1500); round++)
        {
            all.RemoveAll(entity => !entity.IsAlive);
            if (all.Count < 20)
            {
                all.Add(Crate(random.Next(4), random.Next(1, 4)));
            }

            var entity = all[random.Next(all.Count)];
            var other = all[random.Next(all.Count)];
            Action[] edits =
            [
                entity.Destroy,
                () => entity.Remove<Body>(),
                () => entity.Remove<Collider>(),
                () => entity.Set(Collider.Sphere() with { IsTrigger = random.Next(2) == 0 }),
                () => entity.Set(new Body { Kind = (BodyKind)random.Next(3) }),
                () => entity.SetEnabled(!entity.IsEnabled),
                () => entity.SetParent(other.Id < entity.Id ? other : Entity.None),
                () => entity.Set(Transform.At(random.Next(3), 1)),
                () => Physics.Overlap(Collider.Box(3), Transform.Identity),
                () => Run(Step),
                () => Run(Step),
            ];
            edits[random.Next(edits.Length)]();
        }

        Run(Step);
        var found = new List<Entity>();
        Physics.Overlap(Collider.Box(1e5f), Transform.Identity, found, new() { IncludesTriggers = true });
        Assert.Equal(all.Count(entity => entity.IsAlive && entity.IsActive && entity.Has<Collider>()) + 1, found.Count);

        all.ForEach(entity => World.Commands.Destroy(entity.IsAlive ? entity : World.Create()));
        World.Commands.Playback();
        Run(Step);
        Assert.Empty(open);
    }
}
