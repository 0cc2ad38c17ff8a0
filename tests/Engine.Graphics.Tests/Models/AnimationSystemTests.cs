using Engine.Graphics.Models;
using Engine.Graphics.Sprites;
using Engine.Graphics.Tests.Materials;

namespace Engine.Graphics.Tests.Models;

public sealed class AnimationSystemTests : IDisposable
{
    private readonly World _world = new();
    private readonly Model _model = AnimationTests.Puppet().Load();
    private readonly QueryDescription _moved = new QueryDescription().WithChanged<Transform>();

    public void Dispose()
    {
        _world.Dispose();
        _model.Dispose();
    }

    [Fact]
    public void ACrowdIsPosedOnManyThreadsAndOnlyWhatMovedCountsAsChanged()
    {
        var roots = Enumerable.Range(0, 300).Select(_ => _model.Spawn(_world)).ToArray();
        _world.Animate(0);
        _world.ParallelQuery(new(), (Entity root, in Animator animator) =>
            animator.Play("raise").Speed = Array.IndexOf(roots, root) / 300f);
        _world.CountEntities(_moved);
        _world.Animate(0.5f);
        Assert.All(roots.Index(), pair => Assert.Equal(1 + (pair.Index / 1200f), HeightOf(pair.Item), 1e-5f));
        Assert.Equal(299, _world.CountEntities(_moved));
        _world.Animate(0);
        Assert.Equal(0, _world.CountEntities(_moved));
        Assert.Equal(0, Allocations.Measure(() => _world.Animate(0.01f)));
    }

    [Fact]
    public void AStillAnimatorSleepsUntilItIsTouched()
    {
        var root = _model.Spawn(_world);
        var animator = root.Read<Animator>().Play("raise", loop: false);
        (Action Touch, float Height)[] steps =
        [
            (() => animator.Speed = 0, 1),
            (() => animator.Time = 0.5f, 1.25f),
            (() => animator.Speed = 1, 1.5f),
            (() => animator.Speed = -2, 1),
            (() => animator.Play("raise", loop: false).Speed = 1, 1.5f),
            (() => animator.Stop(fade: 1), 1),
        ];
        foreach (var (touch, height) in steps)
        {
            touch();
            _world.Animate(2);
            Assert.Equal(height, HeightOf(root), 1e-5f);
            Assert.False(animator.IsAwake);
        }
    }

    [Fact]
    public void AnAnimatorRunsWhileItIsOnAnEntityThatIsActiveSomewhere()
    {
        var root = _model.Spawn(_world);
        var animator = root.Read<Animator>().Play("raise");
        var enabled = _world.Create();
        root.AddParent(_world.Create().SetEnabled(false)).AddParent(enabled);
        _world.Animate(0.25f);
        root.RemoveParent(enabled);
        _world.Animate(0.25f);
        root.AddParent(enabled);
        root.Remove<Animator>();
        _world.Animate(0.25f);
        Assert.Equal(0.25f, animator.Time);
        root.Add(animator);
        _world.Animate(0.25f);
        Assert.Equal(0.5f, animator.Time);
        root.Destroy();
        _world.Animate(0.25f);
        Assert.False(animator.IsAwake);
    }

    [Theory, BothBackends]
    public void OnlyAnAnimatorThatAsksSkipsItsPoseWhileUnseen(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera();
        Entity Spawn(float x, bool skips)
        {
            var root = _model.Spawn(scene.World, Transform.At(x, 0));
            root.Read<Animator>().Play("raise", loop: false).SkipsUnseen = skips;
            return root;
        }

        void Frame(float seconds)
        {
            scene.Renderer.Draw(scene.World);
            scene.World.Animate(seconds);
        }

        var seen = Spawn(0, skips: true);
        var far = Spawn(100, skips: false);
        var skipped = Spawn(100, skips: true);
        Frame(0.2f);
        Assert.Equal([1.1f, 1.1f, 1], new[] { seen, far, skipped }.Select(HeightOf));
        skipped.Read<Animator>().UpdatePose();
        Assert.Equal(1.1f, HeightOf(skipped));

        // It is posed now and then, once it is seen, and for good when its clip ends.
        for (var frame = 0; frame < 64; frame++)
        {
            Frame(0.001f);
        }

        Assert.InRange(HeightOf(skipped), 1.11f, HeightOf(far) - 1e-4f);
        skipped.Get<Transform>().Position.X = 0;
        Frame(0.1f);
        Assert.Equal(HeightOf(far), HeightOf(skipped));
        skipped.Get<Transform>().Position.X = 100;
        Frame(5);
        Assert.Equal(1.5f, HeightOf(skipped));
    });

    [Fact]
    public void AJointsBoxHoldsItsVerticesHoweverItIsBoundAndPosed()
    {
        var random = new Random(2);
        Vector3 Any() => new(random.NextSingle() - 0.5f, random.NextSingle() - 0.5f, random.NextSingle() - 0.5f);
        Matrix4x4 AnyMatrix() =>
            Transform.At(Any() * 9).Rotated(Any(), Angle.Degrees(random.Next(360))).Scaled(2, -1, 3).ToMatrix();
        for (var attempt = 0; attempt < 200; attempt++)
        {
            var vertex = Any();
            var morph = Any();
            var inverseBind = AnyMatrix();
            var pose = AnyMatrix();
            var box = JointBox.AllOf(new([0], [inverseBind]), [new(vertex, vertex + Vector3.Abs(Any()))])[0];
            var min = Vector4.PositiveInfinity;
            var max = Vector4.NegativeInfinity;
            box.AddTo(ref min, ref max, Affine.From(pose), morph.Length());
            var posed = Vector3.Transform(vertex + morph, inverseBind * pose);
            Assert.Equal(posed, Vector3.Clamp(posed, min.AsVector3(), max.AsVector3()));
        }
    }

    [Fact]
    public void RotationsAgreeWithSlerpBetweenUnevenKeys()
    {
        var random = new Random(1);
        float Any() => random.NextSingle() - 0.5f;
        float[] times = [.. Enumerable.Range(0, 50).Select(key => key * key * 0.01f)];
        Quaternion[] Keys() => Array.ConvertAll(times, _ => Quaternion.Normalize(new(Any(), Any(), Any(), Any())));
        var keysByNode = Enumerable.Range(0, 7).Select(_ => Keys()).ToArray();
        keysByNode[0][7] = -keysByNode[0][6];
        var tracks = keysByNode.Select((keys, node) => new Track(
            node,
            TrackTarget.Rotation,
            Interpolation.Linear,
            [.. times],
            [.. keys.SelectMany(key => new[] { key.X, key.Y, key.Z, key.W })]));
        var clip = new AnimationClip(0, "turns", [.. tracks]);
        var bundle = Assert.Single(clip.Bundles);
        var bundled = new Quaternion[8];
        for (var i = 0; i < 490; i++)
        {
            var key = i % 49;
            var amount = i < 49 ? 1 : random.NextSingle();
            var time = float.Lerp(times[key], times[key + 1], amount);
            bundle.Sample(time, bundled);
            foreach (var (node, keys) in keysByNode.Index())
            {
                var alone = Transform.Identity;
                clip.Tracks[node].Sample(time, clip.Tracks[node].Within(ref alone));
                var expected = Quaternion.Slerp(keys[key], keys[key + 1], amount);
                Assert.All([alone.Rotation, bundled[node]], actual =>
                    Assert.InRange(MathF.Min((expected - actual).Length(), (expected + actual).Length()), 0, 2e-5));
            }
        }
    }

    [Fact]
    public void AnAppsAnimationAndFlipBooksObeyItsTime() => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL);
        app.Systems.FixedStep = 0.25f;
        var animator = _model.Spawn(app.World).Read<Animator>().Play("raise");
        var sheet = new Texture(new Image(8, 1));
        var book = app.World.Create(new Sprite(sheet), new FlipBook(FlipBook.Grid(sheet, 1, 1), 8));
        app.Renderer.Draw(app.World);
        app.World.Time.Scale = 0.5f;
        app.Step();
        app.World.Time.IsPaused = true;
        app.Step();
        Assert.Equal(0.125f, animator.Time);
        Assert.Equal(1, book.Read<FlipBook>().Position);
    });

    private static float HeightOf(Entity root) => root.Find("arm").WorldPosition.Y;
}
