namespace Engine.Particles.Simulation;

/// <summary>A call of <see cref="ParticleEmitter.Emit"/> that waits for the emitter's next step.</summary>
internal readonly record struct EmitRequest(int Count, Emission Emission);

/// <summary>An emitter's particles and clock. It decides when each particle is born.</summary>
internal sealed class EmitterState
{
    // Time is a sum of floats, so what is due exactly at the end of a step may seem just short of it.
    private const double Slack = 1e-6;
    private const double MostInStep = 1e15;

    private readonly List<EmitRequest> _requests = [];
    private long _requested;

    // The part of a particle that the rate has earned since its last one.
    private double _earned;

    // The numbers of the next particles. Those of the rate count up from 0 and the others down, so neither disturbs the
    // other.
    private long _streamed;
    private long _burst;
    private bool _hasStarted;

    public ParticleRing Ring { get; } = new();

    public double Time { get; private set; }

    public float ExtraSeconds { get; set; }

    /// <summary>Where the entity was at the end of the last step.</summary>
    public Vector3? LastOrigin { get; set; }

    /// <summary>The seed of an emitter that has none of its own.</summary>
    public int? DefaultSeed { get; set; }

    /// <summary>Whether a step of no time would do anything.</summary>
    public bool HasWorkWithoutTime => !_hasStarted || _requests.Count > 0 || ExtraSeconds > 0;

    /// <summary>For one that was read from a save.</summary>
    public EmitterState Checked()
    {
        var hasTimes = Time >= 0 && ExtraSeconds >= 0 && double.IsFinite(Time + ExtraSeconds);
        if (Ring is null || _requests is null || !hasTimes || !double.IsFinite(_earned))
        {
            throw new InvalidDataException("An emitter's state lacks a part, or has a time that it cannot have.");
        }

        return this;
    }

    public bool HasMoreToEmit(ParticleEmitter emitter)
    {
        if (_requests.Count > 0 || !emitter.IsEmitting)
        {
            return _requests.Count > 0;
        }

        var hasTime = !_hasStarted || Time < emitter.Duration;
        var hasMore = emitter.Rate > 0;
        foreach (var burst in emitter.BurstArray)
        {
            hasMore |= NextTimeOf(burst) <= emitter.Duration;
        }

        return hasTime && hasMore;
    }

    public void Request(int count, in Emission emission, int most)
    {
        // An emitter that is not running takes none, so they must not pile up.
        if (count > 0 && _requested < most)
        {
            _requests.Add(new(count, emission));
            _requested += count;
        }
    }

    public void Restart()
    {
        Time = 0;
        LastOrigin = null;
        _earned = 0;
        _streamed = 0;
        _burst = 0;
        _hasStarted = false;
    }

    public void Clear()
    {
        Ring.Clear();
        _requests.Clear();
        _requested = 0;
    }

    /// <summary>Lets time pass.</summary>
    /// <param name="emitter">The settings.</param>
    /// <param name="frameSeconds">How much.</param>
    /// <param name="toWorld">Where the entity is at the end of it.</param>
    public void Step(ParticleEmitter emitter, double frameSeconds, in Matrix4x4 toWorld)
    {
        var seconds = frameSeconds + ExtraSeconds;
        ExtraSeconds = 0;
        Ring.Advance(seconds, new(emitter.Gravity, MathF.Max(emitter.Drag, 0)));
        var moved = emitter.IsLocal ? default : toWorld.Translation - (LastOrigin ?? toWorld.Translation);
        var births = new Births(emitter, emitter.IsLocal ? Matrix4x4.Identity : toWorld, moved, (float)frameSeconds);
        LastOrigin = frameSeconds > 0 ? toWorld.Translation : LastOrigin ?? toWorld.Translation;
        if (emitter.IsEmitting)
        {
            RunBursts(emitter, seconds, ref births);
            RunRate(emitter, seconds, ref births);
            Time += seconds;
            _hasStarted = true;
        }

        foreach (var (count, emission) in _requests)
        {
            AddBurst(count, 0, emission, ref births);
        }

        _requests.Clear();
        _requested = 0;
    }

    /// <summary>When a burst comes next; infinite if it will not.</summary>
    private double NextTimeOf(Burst burst)
    {
        if (!_hasStarted || Time + Slack < burst.Time)
        {
            return burst.Time;
        }

        if (burst.Every == 0)
        {
            return double.PositiveInfinity;
        }

        return burst.Time + ((Math.Floor((Time + Slack - burst.Time) / burst.Every) + 1) * burst.Every);
    }

    private void RunBursts(ParticleEmitter emitter, double seconds, ref Births births)
    {
        var end = Time + seconds;
        foreach (var burst in emitter.BurstArray)
        {
            var first = NextTimeOf(burst);
            var last = Math.Min(end, emitter.Duration) + Slack;
            if (first > last)
            {
                continue;
            }

            if (burst.Every == 0)
            {
                AddBurst(burst.Count, (float)Math.Max(end - first, 0), default, ref births);
            }
            else
            {
                RepeatBurst(burst, firstAge: end - first, span: last - first, ref births);
            }
        }
    }

    // A long step may hold any number of repeats, so those that would be dead or find no room are only counted.
    private void RepeatBurst(Burst burst, double firstAge, double span, ref Births births)
    {
        var count = (long)Math.Min(span / burst.Every, MostInStep) + 1;
        var deadAlready = (long)Math.Clamp((firstAge - births.LongestLife) / burst.Every, 0, count);
        var last = Math.Min(count, deadAlready + ParticleEmitter.Limit);
        var firstNumber = _burst;
        for (var i = deadAlready; i < last && births.HasRoom(); i++)
        {
            _burst = firstNumber - (i * burst.Count);
            AddBurst(burst.Count, (float)Math.Max(firstAge - (i * (double)burst.Every), 0), default, ref births);
        }

        _burst = firstNumber - (count * burst.Count);
    }

    private void RunRate(ParticleEmitter emitter, double seconds, ref Births births)
    {
        var emitting = Math.Clamp(emitter.Duration - Time, 0, seconds);
        if (emitter.Rate <= 0 || emitting == 0)
        {
            return;
        }

        // Particle i of this step is born when the rate has earned i + 1.
        var total = _earned + (emitting * emitter.Rate);
        var count = (long)Math.Min(total + Slack, MostInStep);
        var deadAlready = (long)Math.Clamp(_earned + ((seconds - emitter.Life.Largest) * emitter.Rate) - 1, 0, count);
        var last = Math.Min(count, deadAlready + (8L * ParticleEmitter.Limit));
        for (var i = deadAlready; i < last && births.HasRoom(); i++)
        {
            var age = seconds - ((i + 1 - _earned) / emitter.Rate);
            births.Add(_streamed + i, (float)Math.Max(age, 0), default);
        }

        _streamed += count;
        _earned = Math.Min(total - count, 1);
    }

    private void AddBurst(int count, float age, in Emission emission, ref Births births)
    {
        for (var i = 0; i < Math.Min(count, ParticleEmitter.Limit) && age < births.LongestLife && births.HasRoom(); i++)
        {
            births.Add(_burst - 1 - i, age, emission);
        }

        _burst -= count;
    }
}
