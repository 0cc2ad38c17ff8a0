namespace Engine.Particles.Simulation;

/// <summary>Motion under gravity and drag, solved exactly, so that it is the same at any frame rate.</summary>
internal readonly record struct Forces(Vector3 Gravity, float Drag)
{
    /// <summary>How far a unit of velocity, and a unit of gravity, move a particle in some seconds.</summary>
    public Vector2 Travel(float seconds)
    {
        // With little drag the exact form cancels itself out, and its series takes over. The shader does the same.
        var x = Drag * seconds;
        var fall = x < 0.2f
            ? 0.5f - (x * ((1 / 6f) - (x * ((1 / 24f) - (x / 120)))))
            : (x - 1 + MathF.Exp(-x)) / (x * x);
        return new(x < 0.2f ? seconds * (1 - (x * fall)) : (1 - MathF.Exp(-x)) / Drag, seconds * seconds * fall);
    }

    public (Vector3 Position, Vector3 Velocity) StateAt(in ParticleRecord particle, float time) =>
        StateAfter(particle, Travel(time - particle.Launch));

    public (Vector3 Position, Vector3 Velocity) StateAfter(in ParticleRecord particle, Vector2 travel) => (
        particle.Position + (particle.Velocity * travel.X) + (Gravity * travel.Y),
        particle.Velocity + ((Gravity - (particle.Velocity * Drag)) * travel.X));
}
