namespace Engine.Physics.Tests;

public class BodyTests : Rig
{
    [Fact]
    public void FallsAsGravitySays()
    {
        var free = Body.Dynamic() with { Damping = 0 };
        var plain = World.Create(free, Collider.Sphere());
        var light = World.Create(free with { GravityScale = 0.5f }, Collider.Sphere(), Transform.At(5, 0));
        var damped =
            World.Create(free with { GravityScale = 0, Damping = 1, Velocity = new(1, 0, 0) }, Transform.At(9, 0));
        Run(1);
        Near(new(0, -9.81f, 0), plain.Read<Body>().Velocity, 1e-3f);
        Near(new(0, -9.81f * 61 / 120, 0), At(plain), 1e-3f);
        Near(new(0, -4.905f, 0), light.Read<Body>().Velocity, 1e-3f);
        Near(new(1 / MathF.E, 0, 0), damped.Read<Body>().Velocity, 1e-3f);
    }

    [Theory]
    [InlineData(ColliderKind.Box, 0.5f)]
    [InlineData(ColliderKind.Sphere, 0.4f)]
    [InlineData(ColliderKind.Capsule, 0.9f)]
    [InlineData(ColliderKind.Cylinder, 0.3f)]
    [InlineData(ColliderKind.Hull, 1)]
    public void EachFormRestsOnAMeshAtItsOwnScaledHeight(ColliderKind kind, float height)
    {
        World.Create(Collider.Mesh(Shape.Rectangle(9, 9, Facing.PositiveY)), Transform.Identity.Scaled(-2, 1, 2));
        var collider = kind switch
        {
            ColliderKind.Box => Collider.Box(),
            ColliderKind.Sphere => Collider.Sphere(0.8f),
            ColliderKind.Capsule => Collider.Capsule(1, 1.8f),
            ColliderKind.Cylinder => Collider.Cylinder(1, 0.6f),
            _ => Collider.Hull(Shape.Box(2)),
        };
        var body = World.Create(Body.Dynamic() with { LocksRotation = true }, collider, Transform.At(0, 3).Scaled(2));
        Run(3);
        Near(new(0, 2 * height, 0), At(body), 0.03f);
        Assert.Equal(new Vector3(2), body.Read<Transform>().Scale);
    }

    [Fact]
    public void AModelGivesItsNodesTriangles()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["ramp.obj"], "v -4 0 4\nv 4 2 4\nv 4 2 -4\nv -4 0 -4\nf 1 2 3 4\n");
        World.Create(Collider.Mesh(Model.Load(folder["ramp.obj"])));
        Assert.True(Physics.Raycast(new(new(2, 9, 1), -Vector3.UnitY), out var hit));
        Near(new(2, 1.5f, 1), hit.Point, 1e-3f);
    }

    [Theory]
    [InlineData(0.1f)]
    [InlineData(0.8f)]
    public void SlidesAsFarAsFrictionAllows(float friction)
    {
        Floor(0.4f);
        var body = Body.Dynamic(7) with { Damping = 0, Velocity = new(4, 0, 0) };
        var puck = World.Create(body, Collider.Box(1, 0.2f) with { Friction = friction }, Transform.At(0, 0.1f));
        Run(3);
        Assert.Equal(16 / (2 * MathF.Sqrt(0.4f * friction) * 9.81f), At(puck).X, 0.1f);
    }

    [Theory]
    [InlineData(1f)]
    [InlineData(0.1f)]
    public void BouncesBackWithItsShareOfTheSpeed(float diameter)
    {
        Floor();
        Physics.Gravity = Vector3.Zero;
        var body = Body.Dynamic() with { Damping = 0, Velocity = new(0, -10, 0) };
        var ball = World.Create(body, Collider.Sphere(diameter) with { Bounce = 0.7f }, Transform.At(0, 2.03f));
        Run(0.5f);
        Assert.Equal(7, ball.Read<Body>().Velocity.Y, 0.1f);
        Assert.Equal(10, Assert.Single(Began).Speed, 0.1f);
        Assert.Single(Ended);
    }

    [Fact]
    public void AnImpulseGivesTheSpeedAndSpinOfItsMassAndForm()
    {
        var plank = World.Create(Body.Dynamic(6), Collider.Box(2, 1, 1));
        var hull = World.Create(Body.Dynamic(6), Collider.Hull(Shape.Box(new Vector3(2, 1, 1))), Transform.At(0, 0, 5));
        var ball = World.Create(Body.Dynamic(6), Collider.Sphere(2), Transform.At(0, 0, 10));
        foreach (var (entity, inertia) in new[] { (plank, 2.5f), (hull, 2.5f), (ball, 2.4f) })
        {
            Physics.ApplyImpulse(entity, new(0, 3, 0), At(entity) + Vector3.UnitX);
            Near(new(0, 0.5f, 0), entity.Read<Body>().Velocity, 1e-4f);
            Near(new(0, 0, 3 / inertia), entity.Read<Body>().AngularVelocity, 1e-2f);
        }
    }

    [Fact]
    public void ChildrensCollidersMakeOneBodyThatTurnsAboutItsCentreOfMass()
    {
        Physics.Gravity = Vector3.Zero;
        var hammer = World.Create(
            Body.Dynamic() with { AngularDamping = 0, AngularVelocity = new(0, 0, MathF.PI) }, Transform.Identity);
        World.Create(Collider.Box()).SetParent(hammer);
        var arm = World.Create(Transform.At(2, 0)).SetParent(hammer);
        var head = World.Create(Collider.Box(), Transform.At(2, 0).Scaled(1, 1, 3)).SetParent(arm);
        Run(1);
        Near(new(6, 0, 0), At(hammer));
        Assert.True(Physics.Raycast(new(new(2, 5, 1), -Vector3.UnitY), out var hit));
        Assert.Equal((head, hammer), (hit.Entity, hit.Body));

        // Set free, the head stays where it is, and the rest turns about its own middle.
        head.SetParent(Entity.None, keepWorldPose: true);
        Run(1);
        Near(new(6, 0, 0), At(hammer));
        Assert.True(Physics.Raycast(new(new(2, 5, 1), -Vector3.UnitY), out hit));
        Assert.Equal(head, hit.Body);
    }

    [Fact]
    public void FollowsParentsThatMoveAndSwitchOff()
    {
        var level = World.Create(Transform.At(0, 10).Rotated(Vector3.UnitY, Angle.Degrees(30)).Scaled(2));
        Floor().SetParent(level);
        var crate = Crate(0, 2).SetParent(level);
        Run(3);
        Near(new(0, 11, 0), At(crate));

        level.Get<Transform>().Position.Y = 20;
        Run(1);
        Near(new(0, 21, 0), At(crate));

        var outsider = Crate(9, 21);
        Run(3);
        level.SetEnabled(false);
        Run(1);
        Near(new(0, 21, 0), At(crate));
        Assert.True(At(outsider).Y < 17);
    }

    [Fact]
    public void ADynamicBodyBelowAnotherMovesByItself()
    {
        Floor();
        var parent = Crate(0, 9);
        var child = Crate(3, -8.5f).SetParent(parent);
        Run(4);
        Near(new(0, 0.5f, 0), At(parent), 0.05f);
        Near(new(3, 0.5f, 0), At(child));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AKinematicBodyCarriesWhatIsOnIt(bool byVelocity)
    {
        var platform = World.Create(Body.Kinematic, Collider.Box(4, 1, 4), Transform.At(0, -0.5f));
        var crate = Crate(0, 0.5f);
        Run(3);
        platform.Get<Body>().Velocity = byVelocity ? Vector3.UnitX : default;
        Run(3, () => platform.Get<Transform>().Position.X += byVelocity ? 0 : Step);
        Near(new(3, -0.5f, 0), At(platform), 1e-3f);
        Near(new(2.9f, 0.5f, 0), At(crate), 0.05f);

        Physics.Teleport(platform, new(50, -0.5f, 0));
        Run(0.5f);
        Assert.Equal(1, crate.Read<Body>().Velocity.X, 0.1f);
        Assert.True(At(crate).Y < -0.5f);
    }

    [Fact]
    public void EditsTakeEffectOnASleepingBody()
    {
        var floor = Floor();
        var crate = Crate(0, 0.5f);
        void Edit(Action edit, Vector3 expected)
        {
            Assert.True(Physics.IsSleeping(crate));
            edit();
            Run(4);
            Near(expected, At(crate), 0.06f);
        }

        Run(2);
        Edit(() => crate.Get<Transform>().Position = new(5, 2, 0), new(5, 0.5f, 0));
        Edit(() => crate.Set(Collider.Box(1, 0.4f)), new(5, 0.2f, 0));
        Edit(() => floor.Get<Transform>().Position.Y -= 1, new(5, -0.8f, 0));
        Edit(() => crate.Get<Body>().Velocity = new(3, 0, 0), new(5.88f, -0.8f, 0));
        World.Create(Collider.Box(99, 1, 99), Transform.At(0, -3.5f));
        Edit(floor.Destroy, new(5.88f, -2.8f, 0));
        Edit(() => crate.Set(Body.Static).Get<Transform>().Position.Y = 4, new(5.88f, 4, 0));
        Edit(() => crate.Set(Body.Dynamic()), new(5.88f, -2.8f, 0));
    }

    [Fact]
    public void LayersDecideWhatMeets()
    {
        Floor().Get<Collider>().Layers = 4;
        var ghost = Crate(0, 0.5f);
        Run(2);
        Near(new(0, 0.5f, 0), At(ghost));
        ghost.Get<Collider>().CollidesWith = ~4u;
        Run(1);
        Assert.True(At(ghost).Y < -3);
    }

    [Theory, Fuzzed]
    [InlineData(false)]
    [InlineData(true)]
    public void NoFastBodyPassesAThinWall(bool isMesh)
    {
        Physics.Gravity = Vector3.Zero;
        World.Create(isMesh ? Collider.Mesh(Shape.Rectangle(9000, 9000)) : Collider.Box(9000, 9000, 0.01f));
        var random = new Random(1);
        float Any(float reach) => (random.NextSingle() - 0.5f) * 2 * reach;
        Collider[] forms =
        [
            Collider.Sphere(0.05f),
            Collider.Box(0.1f),
            Collider.Capsule(0.05f, 0.6f),
            Collider.Box(1, 0.05f, 2),
        ];
        var shots = Enumerable.Range(0, Fuzzing.Runs(200)).Select(i => World.Create(
            Body.Dynamic() with
            {
                Velocity = new(Any(20), Any(20), -10 - (i % 200 * 3)),
                AngularVelocity = new(Any(9), Any(9), 0),
            },
            forms[i % 4] with { Layers = 2, CollidesWith = 1 },
            Transform.At(Any(9), Any(9), 3 + Any(1)).Rotated(new(Any(1), Any(1), 1), Angle.Radians(Any(3))))).ToArray();
        Run(1);
        Assert.Empty(shots.Where(shot => At(shot).Z < 0).Select(shot => $"{shot.Read<Collider>().Size} at {At(shot)}"));
        Assert.InRange(shots.Max(shot => shot.Read<Body>().Velocity.Length()), 0, 610);
    }

    [Fact]
    public void BadValuesAreRefusedByNameUntilMended()
    {
        Floor();
        var bystander = Crate(3, 0.5f);
        var transform = Transform.At(0, 5);
        (string Word, Action<Entity> Spoil)[] cases =
        [
            ("Transform.Position", entity => entity.Get<Transform>().Position.X = float.NaN),
            ("Transform.Rotation", entity => entity.Set(default(Transform))),
            ("position in the world", entity => entity.Get<Transform>().Position.X = 1e30f),
            ("Body.Velocity", entity => entity.Get<Body>().Velocity.Y = float.PositiveInfinity),
            ("Body.Mass", entity => entity.Set(default(Body))),
            ("Collider.Size", entity => entity.Set(default(Collider))),
            ("Collider.Bounce", entity => entity.Get<Collider>().Bounce = float.NaN),
            ("same each way", entity => entity.Set(transform.Scaled(1, 2, 1))),
            ("other than 0", entity => entity.Set(transform.Scaled(0))),
            ("mesh", entity => entity.Set(Collider.Mesh(Shape.Box()))),
            ("flat", entity => entity.Set(Collider.Hull(Shape.Rectangle()))),
            ("cross itself", entity => entity.Set(Collider.Polygon([new(0, 0), new(3, 3), new(3, 0), new(0, 1)]))),
            ("both", entity => entity.Add(new CharacterController())),
            ("Joint.Anchor", entity => entity.Add(Joint.Ball(new(float.NaN)))),
        ];
        foreach (var (word, spoil) in cases)
        {
            var ball = World.Create(new Name("ball"), Body.Dynamic(), Collider.Sphere(), transform);
            Run(Step);
            spoil(ball);
            for (var attempt = 0; attempt < 2; attempt++)
            {
                var message = Assert.Throws<InvalidOperationException>(() => Run(Step)).Message;
                Assert.Contains("\"ball\"", message);
                Assert.Contains(word, message);
            }

            ball.Set(transform).Set(Body.Dynamic()).Set(Collider.Sphere()).Remove<Joint>();
            ball.Remove<CharacterController>();
            Run(2);
            Near(new(0, 0.5f, 0), At(ball));
            ball.Destroy();
        }

        Near(new(3, 0.5f, 0), At(bystander));
    }
}
