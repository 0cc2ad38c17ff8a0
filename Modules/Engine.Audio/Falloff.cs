namespace Engine.Audio;

/// <summary>
/// How a placed sound fades with distance. It has its full volume within <see cref="Near"/>, and half of that at twice
/// the distance. Over the last quarter of the way to <see cref="Far"/>, what is left fades to nothing.
/// </summary>
public readonly record struct Falloff
{
    private readonly float _near;
    private readonly float _far;

    /// <summary>A falloff between two distances in the world's units. The far one may be infinite.</summary>
    public Falloff(float near, float far)
    {
        if (!(near > 0 && far > near))
        {
            throw new ArgumentException($"A sound cannot fall off from {near} to {far}: it takes 0 < near < far.");
        }

        _near = near;
        _far = far;
    }

    /// <summary>The distance at which it starts to fade; 1 unless set.</summary>
    public float Near => _near > 0 ? _near : 1;

    /// <summary>The distance at which it is silent; 100 unless set.</summary>
    public float Far => _far > 0 ? _far : 100;

    /// <summary>The share of a sound's volume that arrives from a distance.</summary>
    internal float GainAt(float distance)
    {
        var inverse = Near / MathF.Max(distance, Near);
        var edge = float.IsFinite(Far) ? Math.Clamp(4 * (Far - distance) / (Far - Near), 0, 1) : 1;
        return inverse * edge;
    }

    /// <summary>For one that was read from a save.</summary>
    internal Falloff Checked() => this == default ? this : new(Near, Far);
}
