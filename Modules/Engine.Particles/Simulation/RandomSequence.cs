namespace Engine.Particles.Simulation;

/// <summary>
/// One particle's random numbers. They depend on its seed and its number alone, and so not on the frame rate.
/// </summary>
internal struct RandomSequence(int seed, long particle)
{
    private ulong _state = Mix(Mix((uint)seed) ^ (ulong)particle);

    /// <summary>From 0 up to 1.</summary>
    public float Next()
    {
        _state += 0x9E3779B97F4A7C15;
        return (Mix(_state) >> 40) / (float)(1 << 24);
    }

    /// <summary>Any unit vector whose angle to a unit axis has at least this cosine, all equally likely.</summary>
    public Vector3 NextInCone(Vector3 axis, float leastCosine)
    {
        var along = float.Lerp(1, leastCosine, Next());
        var aside = MathF.Sqrt(MathF.Max(0, 1 - (along * along)));
        var (sin, cos) = MathF.SinCos(Next() * MathF.Tau);
        var right = Vector3.Normalize(Vector3.Cross(axis, MathF.Abs(axis.X) < 0.5f ? Vector3.UnitX : Vector3.UnitY));
        return (axis * along) + (((right * cos) + (Vector3.Cross(axis, right) * sin)) * aside);
    }

    // The finaliser of SplitMix64.
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
