namespace Game.Sample.Game;

/// <summary>Geometry on the arena's floor.</summary>
internal static class Plan
{
    public const float ArenaRadius = 34;

    /// <summary>The height at which everything flies.</summary>
    public const float Altitude = 1;

    public static Vector3 Direction(float radians) => new(MathF.Cos(radians), 0, MathF.Sin(radians));

    /// <summary>Zero for a vector with no length.</summary>
    public static Vector3 Unit(Vector3 vector) => vector / Math.Max(vector.Length(), 1e-6f);

    /// <summary>Turns -Z, which is forward, to a direction.</summary>
    public static Quaternion Facing(Vector3 direction) =>
        Quaternion.CreateFromAxisAngle(Vector3.UnitY, MathF.Atan2(-direction.X, -direction.Z));

    public static Vector3 Inside(Vector3 point, float radius) => point.Length() > radius ? Unit(point) * radius : point;

    /// <summary>The share of the way to its goal that something covers in a step, whatever the step's length.</summary>
    public static float Ease(float rate, float seconds) => 1 - MathF.Exp(-rate * seconds);
}
