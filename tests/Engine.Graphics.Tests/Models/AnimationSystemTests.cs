using Engine.Graphics.Models;
using Engine.Graphics.Sprites;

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
        root.AddParent(_world.Create().SetEnabled(false)).AddParent(_world.Create());
        _world.Animate(0.25f);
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
