namespace Engine.Physics.Tests;

/// <summary>Single settings and edits, each against what it alone should do.</summary>
public class SettingTests : Rig
{
    [Fact]
    public void AColliderWhoseTransformIsRemovedGoesToTheOrigin()
    {
        var wall = World.Create(Collider.Box(), Transform.At(5, 0));
        Run(Step);
        wall.Remove<Transform>();
        Run(Step);
        Assert.True(Physics.Overlap(Collider.Sphere(), Transform.Identity));
        Assert.False(Physics.Overlap(Collider.Sphere(), Transform.At(5, 0)));
    }

    [Fact]
    public void BodiesNestedDeepestFirstStillMoveEachByItself()
    {
        Physics.Gravity = Vector3.Zero;
        var outer = World.Create(Drifting(Vector3.UnitX), Transform.Identity);
        var middle = World.Create(Transform.Identity).SetParent(outer);
        var inner = World.Create(Drifting(Vector3.UnitZ), Transform.Identity).SetParent(middle);
        Run(Step);
        middle.Add(Drifting(3 * Vector3.UnitY));
        Run(1);
        Near(new(0, 0, 1 + Step), At(inner), 1e-3f);
    }

    [Theory, InlineData(20), InlineData(240)]
    public void GravityAndDampingAreTheSameAtAnyLengthOfStep(int steps)
    {
        var falling = World.Create(Drifting(Vector3.Zero), Transform.Identity);
        var slowing = World.Create(Drifting(Vector3.UnitX) with { Damping = 1, GravityScale = 0 }, Transform.Identity);
        Run(Step);
        for (var i = 0; i < steps; i++)
        {
            Physics.Step(1f / steps);
        }

        Assert.Equal(-9.81f * (1 + Step), falling.Read<Body>().Velocity.Y, 0.01f);
        Assert.Equal(MathF.Exp(-1 - Step), slowing.Read<Body>().Velocity.X, 0.001f);
    }

    [Fact]
    public void ABodyThatLocksItsRotationOnlySlidesWhenHitOffCentre()
    {
        var crate = World.Create(Body.Dynamic() with { LocksRotation = true }, Collider.Box(), Transform.Identity);
        Physics.ApplyImpulse(crate, Vector3.UnitX, point: new(0, 0.5f, 0));
        Run(0.5f);
        Assert.Equal(Quaternion.Identity, crate.Read<Transform>().Rotation);
        Assert.InRange(At(crate).X, 0.45f, 0.5f);
    }

    [Fact]
    public void ATeleportInAFixedStepIsNotDrawnAsAStreak()
    {
        using var world = new World();
        var systems = new Schedule(world);
        var physics = world.Use<PhysicsWorld>();
        var ball = world.Create(Body.Dynamic(), Collider.Sphere(), Transform.Identity);
        var steps = 0;
        systems.Add("jump", _ => JumpInThirdStep(), Phase.FixedUpdate);
        for (var frame = 0; frame < 20; frame++)
        {
            systems.Run(1 / 144f);
            Assert.Equal(steps < 3 ? 0 : 50, ball.WorldPosition.X, 1e-3f);
        }

        void JumpInThirdStep()
        {
            steps++;
            if (steps == 3)
            {
                physics.Teleport(ball, new(50, 0, 0));
            }
        }
    }

    [Fact]
    public void ABouncyPartDoesNotMakeTheRestOfItsBodyBounce()
    {
        Floor();
        var crate = Crate(0, 2);
        World.Create(Collider.Box(0.2f) with { Bounce = 1 }, Transform.At(0, 0.7f)).SetParent(crate);
        var fastestRise = 0f;
        Run(1.5f, () => fastestRise = MathF.Max(fastestRise, crate.Read<Body>().Velocity.Y));

        // It lands at 5.4 m/s.
        Assert.InRange(fastestRise, 0, 1.5f);
    }

    [Fact]
    public void AMotorFollowsChangesToItsSpeed()
    {
        var hinge = Joint.Hinge(Vector3.Zero, Vector3.UnitZ) with { MotorSpeed = 1, MotorTorque = 100 };
        var wheel = Crate(0, 5).Add(hinge);
        Run(0.5f);
        wheel.Get<Joint>().MotorSpeed = -2;
        Run(0.5f);
        Assert.Equal(-2, wheel.Read<Body>().AngularVelocity.Z, 0.05f);
    }

    [Fact]
    public void AQueryPassesOverWhatWasDisabledSinceTheLastStep()
    {
        var parent = World.Create();
        World.Create(Collider.Box()).SetParent(parent);
        Run(Step);
        Assert.True(Physics.Overlap(Collider.Sphere(), Transform.Identity));
        parent.SetEnabled(false);
        Assert.False(Physics.Overlap(Collider.Sphere(), Transform.Identity));
    }

    private static Body Drifting(Vector3 velocity) => Body.Dynamic() with { Velocity = velocity, Damping = 0 };
}
