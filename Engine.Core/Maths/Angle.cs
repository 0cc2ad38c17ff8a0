namespace Engine.Core.Maths;

/// <summary>An angle that carries its unit.</summary>
public readonly record struct Angle
{
    private Angle(float radians) => InRadians = radians;

    /// <summary>The angle in radians.</summary>
    public float InRadians { get; }

    /// <summary>The angle in degrees.</summary>
    public float InDegrees => float.RadiansToDegrees(InRadians);

    /// <summary>An angle given in degrees.</summary>
    public static Angle Degrees(float degrees) => new(float.DegreesToRadians(degrees));

    /// <summary>An angle given in radians.</summary>
    public static Angle Radians(float radians) => new(radians);

    /// <summary>The sum of two angles.</summary>
    public static Angle operator +(Angle left, Angle right) => new(left.InRadians + right.InRadians);

    /// <summary>The difference of two angles.</summary>
    public static Angle operator -(Angle left, Angle right) => new(left.InRadians - right.InRadians);

    /// <summary>The same turn the other way.</summary>
    public static Angle operator -(Angle angle) => new(-angle.InRadians);

    /// <summary>A multiple of an angle.</summary>
    public static Angle operator *(Angle angle, float factor) => new(angle.InRadians * factor);

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{InDegrees:0.###}°");
}
