using Engine.Core.Ecs;
using Engine.Core.Maths;

namespace Engine.Physics;

/// <summary>
/// A component that walks an entity with one solid <see cref="Collider"/>: along walls, up slopes and steps, and on
/// moving platforms. It takes the place of a <see cref="Body"/>. Up is +Y. With no gravity it just slides, as seen from
/// above.
/// </summary>
/// <example><code>
/// world.Create(new CharacterController(), Collider.Capsule(0.6f, 1.8f), Transform.At(0, 1, 0));
/// </code></example>
public record struct CharacterController()
{
    /// <summary>
    /// In units a second, on top of any platform's. Set X and Z to walk and Y to jump. Each step adds gravity, and
    /// takes away what runs into something.
    /// </summary>
    public Vector3 Velocity;

    /// <summary>The steepest ground that it stands on.</summary>
    public Angle MaxSlope = Angle.Degrees(50);

    /// <summary>The highest step that it climbs, and that it keeps to when going down; 0.3 m unless set.</summary>
    public float? StepHeight;

    /// <summary>Multiplies the world's gravity.</summary>
    public float GravityScale = 1;

    /// <summary>How hard it can push dynamic bodies, in newtons.</summary>
    public float Strength = 500;

    /// <summary>Whether it falls through one-way colliders.</summary>
    public bool DropsThrough;

    /// <summary>The entity whose collider it stood on after the last step, or none. A save leaves it out.</summary>
    [NonSerialized]
    public Entity Ground;

    /// <summary>Which way that ground faces.</summary>
    public Vector3 GroundNormal;

    /// <summary>Whether it stood on something after the last step.</summary>
    public readonly bool IsGrounded => GroundNormal != Vector3.Zero;
}
