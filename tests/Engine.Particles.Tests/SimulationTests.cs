namespace Engine.Particles.Tests;

[HotLoops]
public sealed class SimulationTests : IDisposable
{
    private readonly World _world = new();
    private readonly Schedule _systems;

    public SimulationTests()
    {
        _systems = new(_world);
        _world.UseParticles();
    }

    public void Dispose() => _world.Dispose();

    [Fact]
    public void ASeedGivesTheSameParticlesAtAnyFrameRate()
    {
        var settings = new ParticleEmitter
        {
            Seed =
                7,
            Rate = 333,
            Bursts = [new(20, 0.1f, Every: 0.35f)],
            Shape = EmitterShape.Sphere(2),
            Life = (0.3f, 0.9f),
            Speed = (1, 5),
            Gravity = new(0, -9, 0),
            Drag = 1.5f,
        };
        var slow = Particles(settings.Clone(), frames: 32);
        var fast = Particles(settings.Clone(), frames: 256);
        settings.Seed = 8;
        Assert.InRange(slow.Length, 200, 280);
        Assert.Equal(slow, fast, (a, b) => MathF.Abs(a - b) < 1e-4f);
        Assert.NotEqual(slow[0], Particles(settings, frames: 32)[0]);

        float[] Particles(ParticleEmitter emitter, int frames)
        {
            _world.Create(emitter);
            Run(2, frames);
            return [.. emitter.Particles.Select(particle => particle.Position.Y).Order()];
        }
    }

    [Theory, InlineData(0), InlineData(1e-4f), InlineData(0.19f), InlineData(3), InlineData(200)]
    public void MotionMatchesSmallStepsAndBendsWhenForcesChange(float drag)
    {
        var emitter = new ParticleEmitter
        {
            Bursts = [new(1)],
            Direction = Vector3.UnitX,
            Speed = 4,
            Life = 5,
            Drag = drag,
        };
        _world.Create(emitter);
        (double X, double Y) position = (0, 0);
        (double X, double Y) velocity = (4, 0);
        foreach (var gravity in new[] { -10, 3 })
        {
            emitter.Gravity = new(0, gravity, 0);
            Run(1, 16);
            const double Step = 1e-6;
            for (var i = 0; i < 1_000_000; i++)
            {
                velocity =
                    (velocity.X - (drag * velocity.X * Step), velocity.Y + ((gravity - (drag * velocity.Y)) * Step));
                position = (position.X + (velocity.X * Step), position.Y + (velocity.Y * Step));
            }

            var particle = Assert.Single(emitter.Particles);
            Assert.InRange(Vector3.Distance(particle.Position, new((float)position.X, (float)position.Y, 0)), 0, 2e-4f);
            Assert.InRange(Vector3.Distance(particle.Velocity, new((float)velocity.X, (float)velocity.Y, 0)), 0, 2e-4f);
        }
    }

    [Fact]
    public void RateAndBurstsEndWithTheDurationAndThenTheEntityGoes()
    {
        var emitter = new ParticleEmitter
        {
            Rate = 10,
            Bursts = [new(100), new(1000, 0.5f, Every: 0.5f)],
            Duration = 1,
            Life = 2,
            DestroysEntity = true,
        };
        var entity = _world.Create(emitter);
        Run(0.25f, 15);
        Assert.Equal(102, emitter.Count);
        Run(1.25f, 75);
        Assert.Equal((2110, false), (emitter.Count, emitter.IsFinished));
        Run(1.625f, 13);
        Assert.Equal((0, true, false), (emitter.Count, emitter.IsFinished, entity.IsAlive));
    }

    [Fact]
    public void AStepOfAnyLengthMakesOnlyTheRepeatsThatStillLive()
    {
        var emitter = new ParticleEmitter { Bursts = [new(2, Every: 0.25f)], Life = 0.875f, TimeScale = 1L << 36 };
        _world.Create(emitter);
        Run(0.25f, 1);
        Assert.Equal(8, emitter.Count);
        emitter.TimeScale = 1e30f;
        Run(0.25f, 1);
        Assert.InRange(emitter.Count, 0, 8);
    }

    [Theory, InlineData(0), InlineData(2)]
    public void BoundsHoldEveryParticleAndItsStreak(float drag)
    {
        const float Stretch = 0.5f;
        var emitter = new ParticleEmitter { Rate = 200, Speed = (1, 5), Life = (0.5f, 1), Drag = drag };
        var entity = _world.Create(emitter, Transform.Identity);
        for (var frame = 0; frame < 60; frame++)
        {
            entity.Set(Transform.At(frame / 10f, 0));
            emitter.Gravity = new(0, frame < 40 ? -3 : 3, 0);
            Run(0.05f, 1);
            var box = emitter.State.Ring.Measure(Stretch);
            Assert.All(emitter.Particles, particle => Assert.Equal(
                box, box.Including(particle.Position).Including(particle.Position - (Stretch * particle.Velocity))));
        }
    }

    [Fact]
    public void TheLimitCountsOnlyTheLiving()
    {
        var emitter = new ParticleEmitter { Life = 100, MaxParticles = 50 };
        _world.Create(emitter);
        emitter.Emit(1);
        Run(0.1f, 1);
        emitter.Life = 0.05f;
        for (var frame = 0; frame < 100; frame++)
        {
            emitter.Emit(int.MaxValue);
            Run(0.1f, 1);
            Assert.Equal(50, emitter.Count);
        }

        Assert.InRange(emitter.State.Ring.Slots.Length, 64, 128);
    }

    [Fact]
    public void ShapesFillEvenlyAndDirectionsKeepToTheirCone()
    {
        var ring = Born(new() { Shape = EmitterShape.Circle(2, 1) });
        Assert.All(ring, p => Assert.True(p.Position.Z == 0 && p.Position.Length() is > 0.999f and < 2.001f));
        Assert.All(ring, p => Assert.InRange(Vector3.Dot(Vector3.Normalize(p.Position), p.Velocity), 0.999f, 1.001f));
        Assert.InRange(ring.Count(p => p.Position.LengthSquared() < 2.5f), 900, 1100);
        Assert.InRange(Born(new() { Shape = EmitterShape.Sphere(2) }).Count(p => p.Position.Length() < 1), 200, 300);
        Assert.All(Born(new() { Shape = EmitterShape.Disc(2) }), p => Assert.Equal(0, p.Position.Y));
        Assert.InRange(
            Born(new() { Shape = EmitterShape.Box(4, 2) }).Count(p => p.Position is { X: > 1 and <= 2, Y: < 0, Z: 0 }),
            200, 300);
        Assert.InRange(Born(new()).Count(p => p.Velocity.Z > 0.5f), 430, 570);
        Assert.All(Born(new() { Placement = Placement.World }), p => Assert.Equal(0, p.Velocity.Z));
        var cone = Born(new() { Direction = new(0, 0, -3), Spread = Angle.Degrees(60) });
        Assert.InRange(cone.Max(p => p.Velocity.Z), -0.51f, -0.4999f);

        Particle[] Born(ParticleEmitter emitter)
        {
            _world.Create(emitter);
            emitter.Emit(2000);
            Run(0.01f, 1);
            return [.. emitter.Particles];
        }
    }

    [Fact]
    public void AFastEmitterLeavesAnEvenTrailUnlessItJumped()
    {
        var emitter = new ParticleEmitter { Rate = 32, Speed = 0 };
        var entity = _world.Create(emitter, Transform.Identity);
        Run(0.125f, 1);
        emitter.Clear();
        entity.Set(Transform.At(8, 0));
        Run(0.125f, 1);
        entity.Set(Transform.At(100, 0));
        emitter.BreakTrail();
        Run(1 / 16f, 1);
        Assert.Equal([2, 4, 6, 8, 100, 100], emitter.Particles.Select(particle => particle.Position.X));
    }

    [Fact]
    public void TimeStandsStillWhenPausedOrDisabledAndStaysExactForHours()
    {
        var emitter = new ParticleEmitter { Rate = 8, Life = 2 }.FastForward(80_000);
        var entity = _world.Create(emitter);
        Run(600, 4800);
        _world.Time.IsPaused = true;
        Run(0.3f, 3);
        _world.Time.IsPaused = false;
        entity.SetEnabled(false);
        Run(0.3f, 3);
        Assert.Equal(
            Enumerable.Range(0, 16).Select(i => (15 - i) / 8f), emitter.Particles.Select(particle => particle.Age));
    }

    [Fact]
    public void MisuseIsNamedAndFadesDoNotThrow()
    {
        var emitter = new ParticleEmitter { Rate = -0.001f, Size = -0.001f, Drag = -0.001f, Life = (-1, 0) };
        Assert.Contains(
            "Speed", Assert.Throws<ArgumentOutOfRangeException>(() => emitter.Speed = (0, float.NaN)).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => emitter.Bursts = [new(1, Every: 1e-9f)]);
        Assert.Throws<ArgumentOutOfRangeException>(() => EmitterShape.Circle(1, 2));
        Assert.Throws<ArgumentException>(() => new SizeCurve((0.5f, 1), (0.2f, 0)));
        _world.Create(emitter);
        emitter.Emit(5);
        Run(0.1f, 1);
        Assert.Equal(0, emitter.Count);
        _world.Create(emitter);
        Assert.Contains("Clone", Assert.ThrowsAny<Exception>(() => Run(0.1f, 1)).ToString());
    }

    private void Run(float seconds, int frames)
    {
        for (var frame = 0; frame < frames; frame++)
        {
            _systems.Run(seconds / frames);
        }
    }
}
