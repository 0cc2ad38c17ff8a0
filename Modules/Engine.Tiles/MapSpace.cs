using Engine.Core.Maths;

namespace Engine.Tiles;

/// <summary>Goes between a map's space, with y up, and the editors' and the shaders' space, with y down.</summary>
internal static class MapSpace
{
    public static Matrix3x2 FlipMatrix => Matrix3x2.CreateScale(1, -1);

    // Subtracting from zero never gives a negative zero, which would print as "-0".
    public static Vector2 Flip(Vector2 point) => new(point.X, 0 - point.Y);

    public static Bounds ToBounds(Vector2 topLeft, Vector2 bottomRight) =>
        new(new(topLeft.X, 0 - bottomRight.Y, 0), new(bottomRight.X, 0 - topLeft.Y, 0));
}
