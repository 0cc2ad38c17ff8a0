namespace Engine.Physics.Tests;

public class PlaneTests() : Rig(new() { Is2D = true, UnitsPerMeter = 16 })
{
    [Fact]
    public void BodiesStayInThePlaneAndKeepTheirDepth()
    {
        World.Create(Collider.Box(900, 16), Transform.At(0, -8, -50));
        var bodies = Enumerable.Range(0, 20).Select(i => World.Create(
            Body.Dynamic(),
            i % 2 == 0 ? Collider.Box(16) : Collider.Sphere(12),
            Transform.At(i % 3 * 5, 9 + (i * 18), i)))
                .ToArray();
        Run(4);
        for (var i = 0; i < bodies.Length; i++)
        {
            var transform = bodies[i].Read<Transform>();
            Assert.Equal((i, 0, 0), (transform.Position.Z, transform.Rotation.X, transform.Rotation.Y));
            Assert.True(transform.Position.Y > 5.5f || MathF.Abs(transform.Position.X) > 440);
        }

        Assert.True(Physics.Raycast(new(new(-449, 30, 77), -Vector3.UnitY), out var hit));
        Assert.Equal(30, hit.Distance, 0.01f);
    }

    [Theory]
    [InlineData(false, 0f)]
    [InlineData(true, 0f)]
    [InlineData(false, 25f)]
    public void NoBodyCatchesOnTheSeamsOfTiles(bool isRound, float degrees)
    {
        // Two colliders, so that there is a seam between them too.
        var turn = Transform.Identity.Rotated(Vector3.UnitZ, Angle.Degrees(degrees));
        World.Create(Tiles(-2, 20, -1) with { Friction = 0 }, turn);
        World.Create(Tiles(20, 60, -1) with { Friction = 0 }, turn);
        Physics.Gravity = turn.Up * -900;
        var body = Body.Dynamic() with { Damping = 0, Velocity = turn.Right * 200 };
        var slider =
            World.Create(body, isRound ? Collider.Sphere(14) : Collider.Box(14), turn with { Position = turn.Up * 9 });
        Run(4);
        Near(turn.Right * 200, slider.Read<Body>().Velocity, 1.5f);
        Near((turn.Right * 800) + (turn.Up * 7), At(slider), 4);
    }

    [Fact]
    public void TilesStillStopABodyAtAWall()
    {
        World.Create(
            Collider.Polygons([.. Tiles(-2, 9, -1).Outlines, .. Tiles(5, 6, 0).Outlines]) with { Friction = 0 });
        var crate =
            World.Create(Body.Dynamic() with { Velocity = new(90, 0, 0) }, Collider.Box(14), Transform.At(0, 7));
        Run(2);
        Near(new(73, 7, 0), At(crate), 1);
    }

    [Fact]
    public void AConcaveOutlineHoldsABallInItsHollow()
    {
        World.Create(Collider.Polygon([new(-40, 40), new(0, 0), new(40, 40), new(40, -9), new(-40, -9)]));
        var ball = World.Create(Body.Dynamic() with { Damping = 1 }, Collider.Sphere(10), Transform.At(-20, 50));
        Run(5);
        Near(new(0, 5 * MathF.Sqrt(2), 0), At(ball), 0.4f);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AOneWayPlatformLetsThroughFromBelowAndHoldsFromAbove(bool isCharacter)
    {
        World.Create(Tiles(-3, 3, -1));
        World.Create(Tiles(-3, 3, 2) with { IsOneWay = true });
        var jumper = World.Create(Collider.Box(12), Transform.At(0, 6));
        var jump = new Vector3(0, 150, 0);
        _ = isCharacter
            ? jumper.Add(new CharacterController { Velocity = jump })
            : jumper.Add(Body.Dynamic() with { Velocity = jump });
        Run(3);
        Near(new(0, 54, 0), At(jumper), 0.3f);
        if (isCharacter)
        {
            jumper.Get<CharacterController>().DropsThrough = true;
            Run(Step);
            jumper.Get<CharacterController>().DropsThrough = false;
            Run(2);
            Near(new(0, 6, 0), At(jumper), 0.1f);
        }
    }

    [Fact]
    public void ACharacterRunsAtFullSpeedOverALongFloorRampsAndAGapOfItsOwnHeight()
    {
        Vector2[] floor = [new(-16, -16), new(16000, -16), new(16000, 0), new(-16, 0)];
        Vector2[] up = [new(12000, 0), new(12016, 0), new(12016, 16)];
        Vector2[] down = [new(12048, 0), new(12064, 0), new(12048, 16)];
        World.Create(
            Collider.Polygons([floor, up, down, .. Tiles(751, 753, 0).Outlines, .. Tiles(770, 790, 1).Outlines]));
        var hero =
            World.Create(new CharacterController(), Collider.Box(12, 16), Transform.At(11900, 8).Scaled(-1, 1, 1));
        Run(8, () =>
        {
            Assert.True(
                hero.Read<CharacterController>().IsGrounded || At(hero).X == 11900, $"It is in the air at {At(hero)}.");
            hero.Get<CharacterController>().Velocity.X = 120;
        });
        Near(new(12860, 8, 0), At(hero), 0.5f);
    }

    [Fact]
    public void AMotorisedWheelDrivesACart()
    {
        World.Create(Tiles(-9, 60, -1) with { Friction = 1 });
        var cart = World.Create(Body.Dynamic(4), Collider.Box(40, 6), Transform.At(0, 8));
        foreach (var x in new[] { -16, 16 })
        {
            var axle = Joint.Hinge(Vector3.Zero, Vector3.UnitZ, cart) with { MotorSpeed = -5, MotorTorque = 9 };
            World.Create(Body.Dynamic(), Collider.Sphere(16) with { Friction = 1 }, axle, Transform.At(x, 8));
        }

        Run(4);
        Near(new(40, 0, 0), cart.Read<Body>().Velocity, 2);
    }

    private static Collider Tiles(
        int from, int to, int row) => Collider.Polygons(Enumerable.Range(from, to - from).Select(
        x => new Vector2[] { new(x, row), new(x + 1, row), new(x + 1, row + 1), new(x, row + 1) }
            .Select(corner => corner * 16)
            .ToArray()));
}
