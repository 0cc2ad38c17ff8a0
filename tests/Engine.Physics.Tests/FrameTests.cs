namespace Engine.Physics.Tests;

public class FrameTests
{
    [Fact]
    public void FramesBetweenStepsShowEvenMotion()
    {
        using var world = new World();
        var systems = new Schedule(world);
        world.Use(new PhysicsWorld { Gravity = Vector3.Zero });
        var ball = world.Create(
            Body.Dynamic() with { Damping = 0, Velocity = Vector3.UnitX }, Collider.Sphere(), Transform.Identity);
        var last = 0f;
        for (var frame = 0; frame < 100; frame++)
        {
            systems.Run(1 / 144f);
            Assert.True(
                frame < 9 || MathF.Abs(ball.WorldPosition.X - last - (1 / 144f)) < 1e-4f, $"Frame {frame} is uneven.");
            last = ball.WorldPosition.X;
        }

        ball.Get<Transform>().Position = new(50, 0, 0);
        for (var frame = 0; frame < 9; frame++)
        {
            systems.Run(1 / 144f);
            Assert.InRange(ball.WorldPosition.X, 50, 50.1f);
        }
    }

    [Fact]
    public void APileEndsTheSameAtAnyFrameRate()
    {
        static string Run(float frameSeconds)
        {
            using var world = new World();
            var systems = new Schedule(world);
            var physics = world.Use<PhysicsWorld>();
            var story = new List<string>();
            var steps = 0;
            physics.ContactBegan += contact => story.Add($"{contact.A.Id} {contact.B.Id} {contact.Point}");
            var bodies = Pile(world, 270);
            systems.Add(
                "count",
                _ => story.AddRange(
                    ++steps == 50 ? bodies.Select(body => $"{body.Read<Transform>()}").Append("end") : []),
                Phase.FixedUpdate);
            while (steps < 50)
            {
                systems.Run(frameSeconds);
            }

            Assert.True(story.Count > 400);
            return string.Join('\n', story.TakeWhile(line => line != "end"));
        }

        Assert.Equal(Run(1 / 60f), Run(1 / 97f));
    }

    [Fact]
    public void SleepingBodiesWriteNothing()
    {
        using var world = new World();
        var systems = new Schedule(world);
        world.Use<PhysicsWorld>();
        world.Create(Collider.Box(50, 1, 50));
        world.Create(new CharacterController(), Collider.Capsule(1, 2), Transform.At(5, 2));
        for (var i = 1; i <= 4; i++)
        {
            world.Create(Body.Dynamic(), Collider.Box(), Transform.At(0, i));
        }

        var written = new QueryDescription().WithChanged<Transform>();
        var writes = new List<int>();
        for (var frame = 0; frame < 500; frame++)
        {
            systems.Run(1 / 90f);
            writes.Add(0);
            world.Query(written, (in Transform _) => writes[^1]++);
        }

        Assert.Equal(5, writes[9]);
        Assert.Equal(0, writes[^50..].Sum());
    }

    [Fact]
    public void BusyStepsAndQueriesAllocateNothing()
    {
        using var world = new World();
        var systems = new Schedule(world);
        var physics = world.Use(new PhysicsWorld(new() { AllowsSleep = false }));
        var contacts = 0;
        physics.ContactBegan += _ => contacts++;
        world.Create(Collider.Mesh(Shape.Rectangle(50, 50, Facing.PositiveY)));
        world.Create(Collider.Box(9, 0.2f, 9) with { IsTrigger = true }, Transform.At(0, 1));
        var ball = world.Create(Body.Dynamic(), Collider.Sphere(0.2f), Transform.At(0, 2));
        var lift = world.Create(Body.Kinematic, Collider.Box(3, 1, 3), Transform.At(9, 1));
        var blade = world.Create(Collider.Box(), Transform.At(0, 0, 4)).SetParent(lift);
        var hero = world.Create(new CharacterController(), Collider.Capsule(1, 2), Transform.At(9, 3));
        world.Create(Body.Dynamic(), Collider.Box(), Joint.Hinge(Vector3.UnitX, Vector3.UnitZ), Transform.At(-9, 5));
        var frame = 0;
        var found = new List<Entity>();
        void Frame()
        {
            var wave = MathF.Sin(frame++ * MathF.Tau / 40);
            lift.Get<Transform>().Position = new(9, 1 + (wave / 4), 0);
            blade.Get<Transform>().Position.X = wave;
            hero.Get<CharacterController>().Velocity.X = wave;
            if (frame % 20 == 0)
            {
                physics.Teleport(ball, new(0, 2, 0));
                physics.ApplyImpulse(ball, new(0, -30, 0));
            }

            systems.Run(1 / 60f);
            physics.Raycast(new(new(0, 9, 0), -Vector3.UnitY), out _);
            physics.Sweep(Collider.Sphere(), Transform.At(0, 9), new(0, -9, 0), out _);
            physics.Overlap(Collider.Box(30), Transform.Identity, found);
        }

        Assert.Equal(0, Allocations.Measure(Frame, runs: 120));
        Assert.True(contacts > 20);
    }

    private static Entity[] Pile(World world, int count)
    {
        world.Create(Collider.Box(50, 1, 50));
        return [.. Enumerable.Range(0, count).Select(i => world.Create(
            Body.Dynamic(),
            i % 2 == 0 ? Collider.Box() : Collider.Sphere(),
            Transform.At((i % 9 * 1.1f) + (i * 0.003f), 1.2f + (i / 81 * 1.2f), i / 9 % 9 * 1.1f)))];
    }
}
