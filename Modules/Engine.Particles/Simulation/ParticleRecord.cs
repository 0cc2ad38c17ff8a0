namespace Engine.Particles.Simulation;

/// <summary>
/// All there is to a particle. It is written once, at birth: the shader works out the rest from the time. Its fields
/// are the shader's four texels.
/// </summary>
internal struct ParticleRecord
{
    public const int Texels = 4;

    /// <summary>Where it was at <see cref="Launch"/>.</summary>
    public Vector3 Position;

    /// <summary>Its birth, or the last time that the forces changed.</summary>
    public float Launch;

    public Vector3 Velocity;
    public float Size;

    /// <summary>Straight red, green and blue.</summary>
    public Vector3 Tint;

    /// <summary>Its alpha, plus twice a random whole number below 1,024 that picks its first frame.</summary>
    public float AlphaAndChance;

    public float Birth;
    public float Life;
    public float Rotation;
    public float Spin;

    public readonly Vector4 Color => new(Tint, AlphaAndChance % 2);

    public readonly float Death => Birth + Life;
}
