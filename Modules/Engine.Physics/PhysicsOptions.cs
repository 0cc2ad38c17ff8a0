namespace Engine.Physics;

/// <summary>What is settled when physics starts.</summary>
public sealed record PhysicsOptions
{
    /// <summary>
    /// Whether bodies stay in the XY plane and turn only about Z. Depth is then ignored, and left as it is.
    /// </summary>
    public bool Is2D { get; init; }

    /// <summary>
    /// How many of the world's units make a metre. With pixels as units, give about the size of a tile.
    /// </summary>
    public float UnitsPerMeter { get; init; } = 1;

    /// <summary>
    /// Whether moving bodies get an <c>InterpolatedTransform</c>, so that they are smooth at any frame rate.
    /// </summary>
    public bool Interpolates { get; init; } = true;

    /// <summary>
    /// Whether bodies that have been still for a second stop costing time until something touches them.
    /// </summary>
    public bool AllowsSleep { get; init; } = true;

    /// <summary>
    /// How many times a step solves contacts and joints. More keeps tall stacks and long chains stiffer.
    /// </summary>
    public int Substeps { get; init; } = 1;
}
