namespace Engine.Core.Tests.Ecs;

public sealed class TimeTests : IDisposable
{
    private readonly World _world = new();
    private readonly Schedule _schedule;
    private GameTime _frame;
    private int _steps;

    public TimeTests() =>
        _schedule =
            new Schedule(_world).Add("step", _ => _steps++, Phase.FixedUpdate).Add("frame", time => _frame = time);

    public void Dispose() => _world.Dispose();

    [Fact]
    public void ScaleAndPauseHoldBackStepsButNotFrames()
    {
        _schedule.FixedStep = 0.25f;
        _world.Time.Scale = 0.5f;
        _schedule.Run(1);
        Assert.Equal(new GameTime(0.5f, 0.5, 0), _frame);
        _world.Time.IsPaused = true;
        _schedule.Run(2);
        Assert.Equal(new GameTime(0, 0.5, 1), _frame);
        Assert.Equal(2, _steps);
        Assert.Equal((0.5, 3, 2), (_world.Time.Elapsed, _world.Time.UnscaledElapsed, _world.Time.UnscaledDelta));
        Assert.Throws<ArgumentOutOfRangeException>(() => _world.Time.Scale = float.NaN);
    }

    [Theory]
    [InlineData(30, 2, 1)]
    [InlineData(60, 1, 1)]
    [InlineData(120, 1, 2)]
    [InlineData(240, 1, 4)]
    public void AJitteryClockGivesAnEvenRhythm(double hertz, int steps, int frames)
    {
        var counts = Play(hertz, jitter: 0.1 / Math.Max(hertz, 60)).Select(frame => frame.Steps).Skip(120).ToArray();
        var uneven = Enumerable.Range(0, counts.Length - frames).Count(i => counts.Skip(i).Take(frames).Sum() != steps);
        Assert.InRange(uneven, 0, 1);
    }

    [Theory]
    [InlineData(59.94)]
    [InlineData(61)]
    [InlineData(75)]
    [InlineData(144)]
    public void NoTimeIsLostOrGainedAndTheBlendNeverGoesBack(double hertz)
    {
        var frames = Play(hertz, jitter: 0.0004);
        Assert.All(frames.Index(), pair => Assert.Equal((pair.Index + 1) * 60 / hertz, pair.Item.Shown, 0.23));
        Assert.Equal(frames.OrderBy(frame => frame.Shown), frames);
    }

    [Fact]
    public void AnInterpolatedTransformIsTrueInStepsAndBlendedBetween()
    {
        var entity = _world.Create(Transform.Identity, new InterpolatedTransform());
        List<float> inSteps = [];
        _schedule.FixedStep = 1;
        _schedule.Add("move", _ => inSteps.Add(entity.Get<Transform>().Position.X += 8), Phase.FixedUpdate);
        Assert.Equal([2, 6, 10, 30], new[] { 1.25f, 0.5f, 0.5f, 2.5f }.Select(ShownAfter));
        Assert.Equal([8, 16, 24, 32], inSteps);

        // Turning it between steps does not disturb its way, but placing it does.
        entity.Get<Transform>().RotateY(1);
        var turned = entity.Read<Transform>().Rotation;
        Assert.Equal(34, ShownAfter(0.5f));
        Assert.Equal(turned, entity.Read<Transform>().Rotation);
        entity.Get<Transform>().Position.X = 100;
        Assert.Equal([100, 102], new[] { 0.25f, 0.75f }.Select(ShownAfter));

        _schedule.Add(
            "jump", _ => entity.Set(Transform.At(-50, 0)).Set(new InterpolatedTransform()), Phase.FixedUpdate);
        Assert.Equal(-50, ShownAfter(1.25f));

        float ShownAfter(float seconds)
        {
            _schedule.Run(seconds);
            return entity.Read<Transform>().Position.X;
        }
    }

    [Fact]
    public void AStillInterpolatedTransformDoesNotCountAsChanged()
    {
        _world.Create(Transform.At(0.1f, 0.7f).Rotated(Vector3.One, Angle.Degrees(33)), new InterpolatedTransform());
        var changed = new QueryDescription().WithChanged<Transform>();
        _world.CountEntities(changed);
        Play(75, jitter: 0.001);
        Assert.Equal(0, _world.CountEntities(changed));
    }

    private List<(int Steps, double Shown)> Play(double hertz, double jitter)
    {
        var random = new Random(1);
        var last = 0.0;
        List<(int, double)> frames = [];
        for (var frame = 1; frame <= 1200; frame++)
        {
            var now = (frame / hertz) + ((random.NextDouble() - 0.5) * jitter);
            var before = _steps;
            _schedule.Run((float)(now - last));
            last = now;
            frames.Add((_steps - before, _steps + (double)_frame.FixedFraction));
        }

        return frames;
    }
}
