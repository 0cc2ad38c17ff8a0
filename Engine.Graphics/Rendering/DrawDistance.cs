namespace Engine.Graphics.Rendering;

/// <summary>
/// A component that has its entity's subtree drawn, and cast shadows, only while the entity is within some distances
/// of the camera. A lower one replaces it. Siblings whose distances meet make levels of detail of whole models.
/// </summary>
public readonly record struct DrawDistance
{
    /// <summary>From <paramref name="min"/> up to, but not at, <paramref name="max"/>, which may be infinite.</summary>
    public DrawDistance(float max, float min = 0)
    {
        if (!(min >= 0 && max >= min))
        {
            throw new ArgumentOutOfRangeException(
                nameof(max), $"A draw distance cannot run from {min} to {max}: make sure that 0 <= min <= max.");
        }

        Max = max;
        Min = min;
    }

    /// <summary>The distance from which on it is no longer drawn.</summary>
    public float Max { get; }

    /// <summary>The least distance at which it is drawn.</summary>
    public float Min { get; }
}
