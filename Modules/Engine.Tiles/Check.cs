namespace Engine.Tiles;

internal static class Check
{
    /// <summary>In pixels. Sums of such distances still fit an <see cref="int"/>.</summary>
    public const float MaxDistance = 1 << 24;

    public static Vector2 Distance(Vector2 value, string what)
    {
        if (!Vector2.LessThanOrEqualAll(Vector2.Abs(value), new(MaxDistance)))
        {
            throw new ArgumentOutOfRangeException(
                nameof(value), $"{what} cannot be {value}: both parts must lie within ±{MaxDistance:0}.");
        }

        return value;
    }
}
