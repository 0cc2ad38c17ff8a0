using Engine.Core.Ecs;
using Engine.Core.Maths;

namespace Engine.Physics;

/// <summary>What a <see cref="Joint"/> leaves free.</summary>
public enum JointKind
{
    /// <summary>Turning about one axis.</summary>
    Hinge,

    /// <summary>Turning about a point.</summary>
    Ball,

    /// <summary>Everything but the distance between two points.</summary>
    Distance,
}

/// <summary>
/// A component that ties the body on or above its entity to another body, or to the world. The two do not collide.
/// For several joints on one body, put each on a child. It lets go when either entity is destroyed or disabled.
/// </summary>
/// <example><code>
/// var hinge = Joint.Hinge(anchor: new(-0.5f, 0, 0), axis: Vector3.UnitY);
/// world.Create(Body.Dynamic(25), Collider.Box(1, 2, 0.05f), hinge, Transform.At(0, 1, 0));
/// </code></example>
public record struct Joint()
{
    /// <summary>What it leaves free.</summary>
    public JointKind Kind;

    /// <summary>An entity of the other body, or none for the world.</summary>
    public Entity Other;

    /// <summary>Where it holds this body, in this entity's space.</summary>
    public Vector3 Anchor;

    /// <summary>
    /// Where it holds the other, in that entity's space. If null, the first step sets it to meet <see cref="Anchor"/>.
    /// </summary>
    public Vector3? OtherAnchor;

    /// <summary>A hinge's axis, in this entity's space.</summary>
    public Vector3 Axis = Vector3.UnitZ;

    /// <summary>
    /// This entity's rotation in the other's space when a hinge is at 0°. If null, the first step sets it.
    /// </summary>
    public Quaternion? RestRotation;

    /// <summary>
    /// How far a hinge turns clockwise, as seen from the tip of its axis: down to -180°, which is no limit.
    /// </summary>
    public Angle MinAngle = Angle.Degrees(-180);

    /// <summary>How far a hinge turns the other way: up to 180°.</summary>
    public Angle MaxAngle = Angle.Degrees(180);

    /// <summary>The radians a second at which a hinge's motor tries to turn it.</summary>
    public float MotorSpeed;

    /// <summary>The motor's strength in newton metres. With a speed of 0 it is a brake.</summary>
    public float MotorTorque;

    /// <summary>The least distance between the anchors of a distance joint.</summary>
    public float MinDistance;

    /// <summary>The greatest.</summary>
    public float MaxDistance;

    /// <summary>A hinge, such as a door's or a wheel's. In 2D the axis is Z.</summary>
    public static Joint Hinge(Vector3 anchor, Vector3 axis, Entity other = default) =>
        new() { Anchor = anchor, Axis = axis, Other = other };

    /// <summary>A ball and socket.</summary>
    public static Joint Ball(Vector3 anchor, Entity other = default) =>
        new() { Kind = JointKind.Ball, Anchor = anchor, Other = other };

    /// <summary>
    /// A rod from this entity's origin to a point of the other. Lower <see cref="MinDistance"/> for a rope.
    /// </summary>
    public static Joint Distance(float length, Vector3 otherAnchor, Entity other = default) => new()
    {
        Kind = JointKind.Distance,
        MinDistance = length,
        MaxDistance = length,
        OtherAnchor = otherAnchor,
        Other = other,
    };
}
