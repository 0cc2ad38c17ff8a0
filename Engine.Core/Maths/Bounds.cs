namespace Engine.Core.Maths;

/// <summary>A box aligned with the axes.</summary>
/// <param name="Min">The corner with the lowest coordinates.</param>
/// <param name="Max">The corner with the highest coordinates.</param>
public readonly record struct Bounds(Vector3 Min, Vector3 Max)
{
    /// <summary>The box that holds nothing; including a point gives that point alone.</summary>
    public static Bounds Empty => new(Vector3.PositiveInfinity, Vector3.NegativeInfinity);

    /// <summary>Whether it holds no point.</summary>
    public bool IsEmpty => !(Min.X <= Max.X && Min.Y <= Max.Y && Min.Z <= Max.Z);

    /// <summary>Its middle.</summary>
    public Vector3 Center => (Min + Max) / 2;

    /// <summary>The length of each side.</summary>
    public Vector3 Size => Max - Min;

    /// <summary>A box of this size around <paramref name="center"/>.</summary>
    public static Bounds Around(Vector3 center, Vector3 size) => new(center - (size / 2), center + (size / 2));

    /// <summary>The smallest box that holds this one and the point.</summary>
    public Bounds Including(Vector3 point) => new(Vector3.Min(Min, point), Vector3.Max(Max, point));
}
