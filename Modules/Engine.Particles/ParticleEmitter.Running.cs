using Engine.Core.Maths;
using Engine.Particles.Simulation;

namespace Engine.Particles;

public sealed partial class ParticleEmitter
{
    private EmitterState _state = new();

    /// <summary>How many particles live.</summary>
    public int Count => _state.Ring.CountLiving();

    /// <summary>The seconds that it has been emitting since it started.</summary>
    public double Time => _state.Time;

    /// <summary>Whether no particle lives, and none is still to come.</summary>
    public bool IsFinished => _state.Ring.Length == 0 && !_state.HasMoreToEmit(this);

    /// <summary>The living particles, oldest first.</summary>
    public IEnumerable<Particle> Particles
    {
        get
        {
            var ring = _state.Ring;
            for (var i = 0; i < ring.Length; i++)
            {
                var record = ring[i];
                var age = ring.Now - record.Birth;
                if (record.Death > ring.Now)
                {
                    var (position, velocity) = ring.Forces.StateAt(record, ring.Now);
                    var size = record.Size * (SizeOverLife?.At(age / record.Life) ?? 1);
                    var tint = ColorOverLife?.At(age / record.Life) ?? Color.White;
                    yield return new(
                        position, velocity, age, record.Life, size, Color.FromVector4(record.Color * tint.ToVector4()));
                }
            }
        }
    }

    internal EmitterState State => _state;

    /// <summary>Lets particles go in this frame, or the next if this one's have been made.</summary>
    public void Emit(int count, Emission emission = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        Check.Finite(emission.Position ?? default, nameof(emission.Position));
        Check.Finite(emission.Velocity, nameof(emission.Velocity));
        Check.Finite(emission.Speed ?? default, nameof(emission.Speed));
        Check.Finite(emission.Size ?? default, nameof(emission.Size));
        _state.Request(count, emission, MaxParticles);
    }

    /// <summary>Adds seconds to its next step, so that a fire is already burning when it is first seen.</summary>
    /// <returns>This emitter.</returns>
    public ParticleEmitter FastForward(float seconds)
    {
        _state.ExtraSeconds += seconds is >= 0 and <= LongestLife
            ? seconds
            : throw Check.Refuse("fast forward", seconds, $"from 0 to {LongestLife} s");
        return this;
    }

    /// <summary>Starts its time, bursts and random numbers again. Living particles go on.</summary>
    public void Restart()
    {
        _state.Restart();
        IsEmitting = true;
    }

    /// <summary>Ends all its particles at once.</summary>
    public void Clear() => _state.Clear();

    /// <summary>Says that the entity has jumped, so that no trail is laid from where it was.</summary>
    public void BreakTrail() => _state.LastOrigin = null;

    /// <summary>An emitter with the same settings, which has not started.</summary>
    public ParticleEmitter Clone()
    {
        var clone = (ParticleEmitter)MemberwiseClone();
        clone._state = new();
        return clone;
    }

    /// <summary>A save sets the fields directly, so this puts each value through its setter's check.</summary>
    internal ParticleEmitter Checked()
    {
        _ = new ParticleEmitter
        {
            Rate = Rate,
            Bursts = Bursts,
            Duration = Duration,
            TimeScale = TimeScale,
            MaxParticles = MaxParticles,
            Direction = Direction,
            Spread = Spread,
            Speed = Speed,
            InheritedVelocity = InheritedVelocity,
            Life = Life,
            Gravity = Gravity,
            Drag = Drag,
            Size = Size,
            Rotation = Rotation,
            Spin = Spin,
            Stretch = Stretch,
            Texture = Texture,
            Frames = Frames,
            FramesPerSecond = FramesPerSecond,
        };
        return _state is null ? throw new InvalidDataException("An emitter's State cannot be null.") : this;
    }
}
