namespace Engine.Core.Tests.Hierarchy;

[HotLoops]
public sealed class PoseTests : IDisposable
{
    private readonly World _world = new();
    private readonly Random _random = new(1);

    public void Dispose() => _world.Dispose();

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(2, 0, 3)]
    [InlineData(0, -2, 0)]
    [InlineData(1, -1, 1)]
    [InlineData(-1, -2, -3)]
    [InlineData(1e-6f, 1e-6f, 1e-6f)]
    public void AnOddScaleKeepsItsSignsAndItsRotation(float x, float y, float z)
    {
        for (var attempt = 0; attempt < 50; attempt++)
        {
            var from = _world.Create(AnyPose().Scaled(2));
            var pose = AnyPose();
            var odd = _world.Create(pose.Scaled(x, y, z)).SetParent(from);
            var plain = _world.Create(pose).SetParent(from);
            var before = odd.WorldMatrix;
            var to = _world.Create(AnyPose().Scaled(4));
            odd.SetParent(to, keepWorldPose: true);
            plain.SetParent(to, keepWorldPose: true);
            AssertNear(before, odd.WorldMatrix);
            Assert.InRange(Vector3.Distance(new Vector3(x, y, z) / 2, odd.Read<Transform>().Scale), 0, 1e-4);
            AssertSameTurn(plain.Read<Transform>().Rotation, odd.Read<Transform>().Rotation);
        }
    }

    [Fact]
    public void MirroredParentsKeepThePoseAndFlipTheAxisThatTheyMirror()
    {
        for (var signs = 0; signs < 64; signs++)
        {
            float Sign(int bit) => ((signs >> bit) & 1) == 0 ? 1 : -1;
            var child = _world.Create(AnyPose().Scaled(1, -2, 3));
            child.SetParent(_world.Create(AnyPose().Scaled(Sign(0), Sign(1), Sign(2))));
            var before = child.WorldMatrix;
            child.SetParent(_world.Create(AnyPose().Scaled(Sign(3), Sign(4), Sign(5))), keepWorldPose: true);
            AssertNear(before, child.WorldMatrix);
        }

        var sprite = _world.Create(Transform.At(1, 1));
        sprite.SetParent(_world.Create(Transform.Identity.Scaled(1, -1, 1)), keepWorldPose: true);
        Assert.Equal(Transform.At(1, -1).Scaled(1, -1, 1), sprite.Read<Transform>());
    }

    [Fact]
    public void LeavingACollapsedParentKeepsTheTurnOfBoth()
    {
        var above = AnyPose();
        var own = AnyPose();
        var child = _world.Create(own).SetParent(_world.Create(above.Scaled(0)));
        child.SetParent(Entity.None, keepWorldPose: true);
        Assert.Equal((above.Position, Vector3.Zero), (child.WorldPosition, child.Read<Transform>().Scale));
        AssertSameTurn(above.Rotation * own.Rotation, child.Read<Transform>().Rotation);
    }

    [Fact]
    public void AFlatParentTakesWhatIsFlatAndRefusesTheRest()
    {
        var flat = _world.Create(Transform.At(5, 0).Scaled(2, 2, 0));
        var card = _world.Create(Transform.At(1, 2).Scaled(1, 1, 0)).SetParent(flat, keepWorldPose: true);
        Assert.Equal(Transform.At(-2, 1).Scaled(0.5f, 0.5f, 0), card.Read<Transform>());

        var cube = _world.Create(AnyPose());
        var before = cube.Read<Transform>();
        foreach (var parent in new[] { flat, _world.Create(Transform.Identity.Scaled(1, 5, 1)) })
        {
            Assert.Throws<InvalidOperationException>(() => cube.SetParent(parent, keepWorldPose: true));
            Assert.Equal((Entity.None, before), (cube.Parent, cube.Read<Transform>()));
        }
    }

    private static void AssertNear(Matrix4x4 expected, Matrix4x4 actual)
    {
        var error = expected - actual;
        Assert.InRange(error.X.Length() + error.Y.Length() + error.Z.Length() + error.W.Length(), 0, 1e-4);
    }

    private static void AssertSameTurn(Quaternion expected, Quaternion actual) =>
        Assert.Equal(1, MathF.Abs(Quaternion.Dot(expected, actual)), 1e-5);

    private Vector3 AnyVector() => new(_random.NextSingle() - 0.5f, _random.NextSingle() - 0.5f, _random.NextSingle());

    private Transform AnyPose() => Transform.At(AnyVector() * 5).Rotated(AnyVector(), Angle.Degrees(_random.Next(360)));
}
