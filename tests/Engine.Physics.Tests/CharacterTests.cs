namespace Engine.Physics.Tests;

public class CharacterTests : Rig
{
    private const float Half = 0.9f;

    private Entity _hero;

    private ref CharacterController Controller => ref _hero.Get<CharacterController>();

    private float Feet => At(_hero).Y - Half;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void LandsWalksOverSeamsAndSlidesAlongAWall(bool isCapsule)
    {
        for (var i = 0; i < 30; i++)
        {
            World.Create(Collider.Box(1, 1, 40), Transform.At(i - 5, -0.5f));
        }

        World.Create(Collider.Box(99, 4, 1), Transform.At(0, 2, -1.8f));
        Spawn(isCapsule, 0, 2);
        Run(1);
        Run(4, () =>
        {
            Assert.True(Controller.IsGrounded);
            Assert.Equal(0, Feet, 0.004f);
            Controller.Velocity = new(3, 0, -1);
        });
        Near(new(12, Half, -1), At(_hero));
        Near(new(3, 0, 0), Controller.Velocity);
    }

    [Theory]
    [InlineData(true, 40f, true)]
    [InlineData(false, 40f, true)]
    [InlineData(true, 60f, false)]
    [InlineData(false, 60f, false)]
    public void ClimbsOnlyGentleSlopesAndKeepsToThemGoingDown(bool isCapsule, float degrees, bool climbs)
    {
        Floor();
        var slope = Transform.At(2, 0).Rotated(Vector3.UnitZ, Angle.Degrees(degrees));
        World.Create(Collider.Box(30, 1, 9) with { Offset = new(0, -0.5f, 0) }, slope);
        Spawn(isCapsule);
        Walk(3, 2);
        Assert.True(
            climbs ? MathF.Abs(At(_hero).X - 6) < 0.03f && Feet > 3.3f : Feet < 0.02f, $"It is at {At(_hero)}.");

        var rest = At(_hero);
        Walk(0, 1);
        Near(rest, At(_hero), 0.006f);
        Run(2, () =>
        {
            Assert.True(Controller.IsGrounded);
            Controller.Velocity.X = -4;
        });
        Assert.Equal(0, Feet, 0.01f);
    }

    [Fact]
    public void SlidesOffWhatIsTooSteep()
    {
        Floor();
        World.Create(
            Collider.Box(30, 1, 9) with { Offset = new(0, -0.5f, 0) },
            Transform.Identity.Rotated(Vector3.UnitZ, Angle.Degrees(65)));
        Spawn(isCapsule: true, 1, 4);
        Run(3);
        Assert.Equal(0, Feet, 0.01f);
        Assert.True(Controller.IsGrounded);
    }

    [Theory]
    [InlineData(true, 0.28f, 3f, true)]
    [InlineData(true, 0.28f, 0.4f, true)]
    [InlineData(false, 0.28f, 0.4f, true)]
    [InlineData(true, 0.36f, 3f, false)]
    [InlineData(false, 0.36f, 3f, false)]
    public void ClimbsStairsUpToItsStepHeight(bool isCapsule, float rise, float speed, bool climbs)
    {
        Floor();
        for (var i = 1; i <= 5; i++)
        {
            // One flight is of triangles, whose top and front are separate parts.
            var size = new Vector3(20, rise, 4);
            World.Create(
                speed > 1 ? Collider.Mesh(Shape.Box(size)) : Collider.Box(size),
                Transform.At(11 + (i * 0.3f), (i - 0.5f) * rise));
        }

        Spawn(isCapsule);
        Walk(speed, 4 / speed);
        Assert.Equal(climbs ? 5 * rise : 0, Feet, 0.01f);
        Run(6 / speed, () =>
        {
            Assert.True(Controller.IsGrounded, $"It is in the air at {At(_hero)}.");
            Controller.Velocity.X = -speed;
        });
        Assert.Equal(0, Feet, 0.01f);
    }

    [Fact]
    public void JumpsUntilItsHeadMeetsTheCeiling()
    {
        Floor();
        var ceiling = World.Create(Collider.Box(), Transform.At(0, 3));
        Spawn(isCapsule: true);
        Controller.Velocity.Y = 9;
        var highest = 0f;
        Run(0.6f, () => highest = MathF.Max(highest, Feet));
        Assert.Equal(0.7f, highest, 0.01f);
        Assert.True(Controller.IsGrounded);
        Assert.Single(Began, contact => contact.Involves(ceiling, out _));
    }

    [Theory]
    [InlineData(2f, 0f, 0f)]
    [InlineData(1f, 3f, 0f)]
    [InlineData(0f, -8f, 0f)]
    [InlineData(0f, 0f, MathF.PI)]
    public void RidesAPlatform(float x, float y, float spin)
    {
        var platform = World.Create(Body.Kinematic, Collider.Box(6, 1, 6), Transform.At(0, -0.5f));
        Spawn(isCapsule: true, 2, 0);
        platform.Set(Body.Kinematic with { Velocity = new(x, y, 0), AngularVelocity = new(0, spin, 0) });
        Run(1, () => Assert.Equal(platform, Controller.Ground));
        Near(new(x + (2 * MathF.Cos(spin)), y + Half, 0), At(_hero));
    }

    [Theory]
    [InlineData(20f, true)]
    [InlineData(500f, false)]
    public void PushesWhatItIsStrongEnoughForButNotThroughAWall(float mass, bool moves)
    {
        Floor();
        World.Create(Collider.Box(1, 4, 40), Transform.At(6, 2));
        var crate = Crate(2, 0.5f).Set(Body.Dynamic(mass));
        Spawn(isCapsule: true);
        Walk(2, 5);
        Near(new(moves ? 5 : 2, 0.5f, 0), At(crate), 0.05f);
        Assert.Equal(At(crate).X - 0.8f, At(_hero).X, 0.03f);
    }

    [Fact]
    public void IsPushedByAKinematicWallAndNeverPassesAThinOne()
    {
        Floor();
        World.Create(Body.Kinematic with { Velocity = new(0, 0, 2) }, Collider.Box(2, 4, 1), Transform.At(0, 2, -1));
        World.Create(Collider.Box(0.01f, 4, 40), Transform.At(9, 2));
        Spawn(isCapsule: true);
        Run(59 * Step);
        Near(new(0, Half, 1.8f), At(_hero));
        Walk(900, 0.2f);
        Assert.Equal(8.695f, At(_hero).X, 0.01f);
    }

    [Fact]
    public void WithNoGravityItSlidesEveryWay()
    {
        Physics.Gravity = Vector3.Zero;
        Floor();
        Spawn(isCapsule: false, 0, 0.1f);
        Run(1, () => Controller.Velocity = new(1, -1, 0));
        Near(new(1, Half, 0), At(_hero));
    }

    private void Spawn(bool isCapsule, float x = 0, float feet = 0)
    {
        var collider = isCapsule ? Collider.Capsule(0.6f, 2 * Half) : Collider.Box(0.6f, 2 * Half, 0.6f);
        _hero = World.Create(new CharacterController(), collider, Transform.At(x, feet + Half));
        Run(Step);
    }

    private void Walk(float speed, float seconds) =>
        Run(seconds, () => Controller.Velocity = new(speed, Controller.Velocity.Y, 0));
}
