namespace Engine.Physics;

/// <summary>What moves a <see cref="Body"/>.</summary>
public enum BodyKind
{
    /// <summary>Gravity, contacts and joints.</summary>
    Dynamic,

    /// <summary>
    /// The game, through its velocity or its transform. It pushes and carries others, and nothing stops it.
    /// </summary>
    Kinematic,

    /// <summary>Nothing.</summary>
    Static,
}

/// <summary>
/// A component that makes an entity, with the colliders on it and below it, one rigid body. Its fields may be changed
/// at any time. Lengths are in the world's units.
/// </summary>
/// <example><code>world.Create(Body.Dynamic(mass: 20), Collider.Box(1), Transform.At(0, 5, 0));</code></example>
public record struct Body()
{
    /// <summary>What moves it.</summary>
    public BodyKind Kind;

    /// <summary>In kilograms, spread evenly over its solid colliders.</summary>
    public float Mass = 1;

    /// <summary>Of its centre of mass, in units a second. Each step updates a dynamic body's.</summary>
    public Vector3 Velocity;

    /// <summary>In radians a second, about the world's axes.</summary>
    public Vector3 AngularVelocity;

    /// <summary>Multiplies the world's gravity.</summary>
    public float GravityScale = 1;

    /// <summary>How fast it loses speed by itself: at 1, a second leaves 37% of it.</summary>
    public float Damping = 0.05f;

    /// <summary>The same for its spin.</summary>
    public float AngularDamping = 0.3f;

    /// <summary>Whether it keeps its rotation, whatever hits it.</summary>
    public bool LocksRotation;

    /// <summary>A body that the game moves.</summary>
    public static Body Kinematic => new() { Kind = BodyKind.Kinematic };

    /// <summary>A body that stays put. A collider with no body above it is one already.</summary>
    public static Body Static => new() { Kind = BodyKind.Static };

    /// <summary>A body that falls and is pushed.</summary>
    public static Body Dynamic(float mass = 1) => new() { Mass = mass };
}
