namespace Engine.Physics.Tests;

public class JointTests : Rig
{
    private static readonly Vector3 _edge = new(-0.5f, 0, 0);

    [Theory]
    [InlineData(2f, 90f)]
    [InlineData(-2f, -30f)]
    public void ADoorTurnsToItsLimitAndKeepsItsZeroWhenRebuilt(float speed, float degrees)
    {
        var hinge = Joint.Hinge(_edge, Vector3.UnitY) with
        {
            MinAngle = Angle.Degrees(-30),
            MaxAngle = Angle.Degrees(90),
            MotorSpeed = speed,
            MotorTorque = 20,
        };
        var door = World.Create(Body.Dynamic(20), Collider.Box(1, 2, 0.1f), hinge, Transform.At(0.5f, 1));
        var (sin, cos) = MathF.SinCos(float.DegreesToRadians(degrees));
        for (var pass = 0; pass < 2; pass++)
        {
            Run(2);
            Near(new(cos / 2, 1, -sin / 2), At(door));
            door.SetEnabled(false);
            Run(Step);
            door.SetEnabled(true);
        }
    }

    [Fact]
    public void APendulumOnABallJointHasTheRightPeriod()
    {
        var start = Transform.At(2 * MathF.Sin(0.2f), -2 * MathF.Cos(0.2f));
        var bob = World.Create(
            Body.Dynamic() with { Damping = 0 }, Collider.Sphere(0.2f), Joint.Ball(-start.Position), start);
        Run(MathF.PI * MathF.Sqrt(2 / 9.81f));
        Near(start.Position with { X = -start.Position.X }, At(bob));
    }

    [Fact]
    public void ARopeIsSlackUntilItsLengthAndLetsGoWhenItsHookIsDestroyed()
    {
        var hook = World.Create(Collider.Box(), Transform.At(0, 5));
        var weight = Crate(0, 4.5f).Add(Joint.Distance(3, Vector3.Zero, hook) with { MinDistance = 0 });
        Run(0.5f);
        Assert.Equal(-4.85f, weight.Read<Body>().Velocity.Y, 0.1f);
        Run(2);
        Near(new(0, 2, 0), At(weight));
        Assert.Empty(Began);
        hook.Destroy();
        Run(1);
        Assert.True(At(weight).Y < -2);
    }

    [Fact]
    public void ARodKeepsTwoBodiesApart()
    {
        Floor(0);
        var first = Crate(0, 0.5f);
        var second = Crate(3, 0.5f);
        World.Create(Joint.Distance(3, Vector3.Zero, first)).SetParent(second);
        Physics.ApplyImpulse(first, new(2, 0, 0));
        Run(1);
        Near(new(3, 0, 0), At(second) - At(first));
        Assert.Equal(0.98f, At(first).X, 0.05f);
    }

    [Theory, InlineData(0), InlineData(2)]
    public void ADistanceJointMayStartWithItsAnchorsTogether(float length)
    {
        var rope = Joint.Distance(length, otherAnchor: new(0, 5, 0)) with { MinDistance = 0 };
        var ball = World.Create(Body.Dynamic(), Collider.Sphere(), Transform.At(0, 5), rope);
        Run(3);
        Near(new(0, 5 - length, 0), At(ball), 0.05f);
    }

    [Fact]
    public void AJointToSomethingOfNoSizeIsRefusedAndKeepsItsSettings()
    {
        var hook = World.Create(new Name("hook"), Transform.Identity.Scaled(0)).SetParent(World.Create(Body.Static));
        var ball = Crate(0, 5).Add(Joint.Ball(Vector3.Zero, hook));
        Assert.Contains("\"hook\"", Assert.Throws<InvalidOperationException>(() => Run(Step)).Message);
        hook.Set(Transform.Identity);
        Run(1);
        Near(new(0, 5, 0), At(ball));
    }
}
