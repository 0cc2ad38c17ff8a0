using Engine.Core.Maths;

namespace Engine.Particles.Simulation;

/// <summary>The extremes of some particles at their launch, from which a box around all their paths follows.</summary>
internal struct Envelope
{
    private bool _holdsAny;
    private Vector3 _leastPosition;
    private Vector3 _mostPosition;
    private Vector3 _leastVelocity;
    private Vector3 _mostVelocity;
    private float _longestFlight;

    public float LargestSize { get; private set; }

    public float LastDeath { get; private set; }

    public readonly bool IsOver(float now) => !_holdsAny || LastDeath <= now;

    public void Include(in ParticleRecord particle)
    {
        _leastPosition = _holdsAny ? Vector3.MinNative(_leastPosition, particle.Position) : particle.Position;
        _mostPosition = _holdsAny ? Vector3.MaxNative(_mostPosition, particle.Position) : particle.Position;
        _leastVelocity = Vector3.MinNative(_leastVelocity, particle.Velocity);
        _mostVelocity = Vector3.MaxNative(_mostVelocity, particle.Velocity);
        _longestFlight = float.MaxNative(_longestFlight, particle.Death - particle.Launch);
        LargestSize = float.MaxNative(LargestSize, particle.Size);
        LastDeath = float.MaxNative(LastDeath, particle.Death);
        _holdsAny = true;
    }

    /// <summary>Widens a box by all the paths, and by the streaks that particles may trail.</summary>
    public readonly Bounds AddTo(Bounds box, Forces forces, float stretch)
    {
        if (!_holdsAny)
        {
            return box;
        }

        // Both kinds of travel only grow with time, and velocities are counted from zero.
        var travel = forces.Travel(_longestFlight);
        var fall = forces.Gravity * travel.Y;
        var fastest = Vector3.Max(-_leastVelocity, _mostVelocity) + (Vector3.Abs(forces.Gravity) * travel.X);
        var streak = fastest * MathF.Max(stretch, 0);
        return box
            .Including(_leastPosition + (_leastVelocity * travel.X) + Vector3.Min(fall, default) - streak)
            .Including(_mostPosition + (_mostVelocity * travel.X) + Vector3.Max(fall, default) + streak);
    }
}
