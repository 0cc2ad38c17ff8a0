using Engine.Core.Maths;

namespace Engine.Tiles.Storage;

/// <summary>A rectangle in a layer's pixels, with y down.</summary>
internal readonly record struct Box(Vector2 Min, Vector2 Max)
{
    public static Box Empty => new(Vector2.PositiveInfinity, Vector2.NegativeInfinity);

    public bool IsEmpty => !Vector2.LessThanAll(Min, Max);

    public Vector2 Size => Max - Min;

    public bool Overlaps(Box other) => Vector2.LessThanAll(Min, other.Max) && Vector2.LessThanAll(other.Min, Max);

    public Box Including(Vector2 point) => new(Vector2.Min(Min, point), Vector2.Max(Max, point));

    public Box Including(Box other) => other.IsEmpty ? this : Including(other.Min).Including(other.Max);

    public Box Rounded() => new(
        Vector2.Round(Min, MidpointRounding.ToNegativeInfinity),
        Vector2.Round(Max, MidpointRounding.ToPositiveInfinity));

    public Vector4 ToVector4() => new(Min, Max.X, Max.Y);

    /// <summary>In the map's space, with a pixel to spare for snapping.</summary>
    public Bounds ToBounds(Vector2 offset) => MapSpace.ToBounds(Min + offset - Vector2.One, Max + offset + Vector2.One);
}
