namespace Engine.UI;

/// <summary>What the solver knows of one child. Sizes with no axis in their name lie along the main one.</summary>
internal struct FlexItem
{
    public FlexNode Node;
    public Align Align;
    public Vector2 Preferred;
    public Vector2 Min;
    public Vector2 Max;
    public Vector2 Frame;
    public Sides Margin;

    /// <summary>Whether it fills its line across the main axis.</summary>
    public bool Stretches;

    public float Basis;

    /// <summary>The minimum, or if that is automatic, what the content needs.</summary>
    public float Least;

    /// <summary>The basis within its limits.</summary>
    public float Hypothetical;

    public float Main;
    public float Cross;
    public bool IsFrozen;

    /// <summary>How far its limits moved it in the last round of flexing.</summary>
    public float Violation;

    /// <summary>From the top of its margin.</summary>
    public float Baseline;

    public Vector2 Position;
}

/// <summary>Some consecutive items that share a line.</summary>
internal record struct FlexLine(int First, int Count)
{
    public float Cross;
    public float Baseline;
}

/// <summary>Shares out free room by an <see cref="Align"/>.</summary>
internal static class Spacing
{
    /// <summary>
    /// The room before the first of some things, from the left or the top, and the extra between two.
    /// </summary>
    public static (float Lead, float Between) Spread(
        Align align, float free, int count, bool isReversed) => align switch
        {
            Align.SpaceBetween when free > 0 && count > 1 => (0, free / (count - 1)),
            Align.SpaceAround when free > 0 => (free / count / 2, free / count),
            Align.SpaceEvenly when free > 0 => (free / (count + 1), free / (count + 1)),
            Align.SpaceAround or Align.SpaceEvenly => (0, 0),
            _ => (Lead(align, free, isReversed), 0),
        };

    /// <summary>The room before a single thing.</summary>
    public static float Lead(Align align, float free, bool isReversed) => align switch
    {
        Align.Start => 0,
        Align.End => free,
        Align.Center or Align.SpaceAround or Align.SpaceEvenly => free / 2,
        Align.FlexEnd => isReversed ? 0 : free,
        _ => isReversed ? free : 0,
    };
}
