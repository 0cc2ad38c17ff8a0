using Engine.Core.Maths;

namespace Engine.Particles;

/// <summary>Particles that an emitter lets go all at once.</summary>
/// <param name="Count">How many.</param>
/// <param name="Time">When, in seconds from the emitter's start.</param>
/// <param name="Every">The seconds after which it comes again, and again; 0 for once.</param>
public readonly record struct Burst(int Count, float Time = 0, float Every = 0);

/// <summary>
/// What sets the particles of one <see cref="ParticleEmitter.Emit"/> call apart from the emitter's others.
/// </summary>
public readonly record struct Emission
{
    /// <summary>
    /// Where the emitter's shape stands for them, in the space that its particles live in; null for at the entity.
    /// </summary>
    public Vector3? Position { get; init; }

    /// <summary>Is added to the velocity of each.</summary>
    public Vector3 Velocity { get; init; }

    /// <summary>Replaces the emitter's speed.</summary>
    public FloatRange? Speed { get; init; }

    /// <summary>Replaces the emitter's size.</summary>
    public FloatRange? Size { get; init; }

    /// <summary>Replaces the emitter's colour.</summary>
    public Color? Color { get; init; }
}

/// <summary>A living particle as it is now, in the space that it lives in.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Velocity">Its units a second.</param>
/// <param name="Age">The seconds since it was born.</param>
/// <param name="Life">The age at which it ends.</param>
/// <param name="Size">Its width, curve included.</param>
/// <param name="Color">Its colour, curve included.</param>
public readonly record struct Particle(
    Vector3 Position, Vector3 Velocity, float Age, float Life, float Size, Color Color);
