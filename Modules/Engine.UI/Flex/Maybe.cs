namespace Engine.UI;

/// <summary>Resolved edges: left and top, then right and bottom.</summary>
internal record struct Sides(Vector2 Start, Vector2 End)
{
    public readonly Vector2 Sum => Start + End;

    public static Sides operator +(Sides a, Sides b) => new(a.Start + b.Start, a.End + b.End);
}

/// <summary>
/// Arithmetic on sizes that may be unknown, which NaN stands for. Available room may also be infinite: positive asks
/// for the size with no wrapping, and negative for the narrowest.
/// </summary>
internal static class Maybe
{
    public const float MaxContent = float.PositiveInfinity;
    public const float MinContent = float.NegativeInfinity;

    public static Vector2 Unknown => new(float.NaN);

    public static bool IsKnown(this float size) => float.IsFinite(size);

    public static float Or(this float size, float fallback) => size.IsKnown() ? size : fallback;

    public static Vector2 Or(this Vector2 size, Vector2 fallback) => new(size.X.Or(fallback.X), size.Y.Or(fallback.Y));

    public static float AtLeast(this float size, float min) => size.IsKnown() && size < min ? min : size;

    public static Vector2 AtLeast(this Vector2 size, Vector2 min) => new(size.X.AtLeast(min.X), size.Y.AtLeast(min.Y));

    public static float AtMost(this float size, float max) => size.IsKnown() && size > max ? max : size;

    /// <summary>The minimum wins over the maximum.</summary>
    public static float Within(this float size, float min, float max) => size.AtMost(max).AtLeast(min);

    public static Vector2 Within(this Vector2 size, Vector2 min, Vector2 max) =>
        new(size.X.Within(min.X, max.X), size.Y.Within(min.Y, max.Y));

    /// <summary>Works out an unknown side from the other, if there is a ratio of width to height.</summary>
    public static Vector2 WithRatio(this Vector2 size, float? ratio) =>
        ratio is { } known ? size.Or(new Vector2(size.Y * known, size.X / known)) : size;

    /// <summary>A vector with one value on an axis, and another across it.</summary>
    public static Vector2 Along(int axis, float along, float across) =>
        axis == 0 ? new(along, across) : new(across, along);
}
