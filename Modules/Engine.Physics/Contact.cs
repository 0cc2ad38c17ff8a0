using Engine.Core.Ecs;

namespace Engine.Physics;

/// <summary>Two colliders that touch, as they were when they met. The older collider is A.</summary>
public readonly record struct Contact
{
    /// <summary>The entity of one collider.</summary>
    public Entity A { get; init; }

    /// <summary>The entity of the other.</summary>
    public Entity B { get; init; }

    /// <summary>The entity of the body that <see cref="A"/> belongs to, which may be the same.</summary>
    public Entity BodyA { get; init; }

    /// <summary>The entity of the body that <see cref="B"/> belongs to.</summary>
    public Entity BodyB { get; init; }

    /// <summary>Where they met, in the world.</summary>
    public Vector3 Point { get; init; }

    /// <summary>The direction from A into B. A trigger gives none.</summary>
    public Vector3 Normal { get; init; }

    /// <summary>How fast they were closing along <see cref="Normal"/>, in units a second.</summary>
    public float Speed { get; init; }

    /// <summary>Whether one of them is a trigger.</summary>
    public bool IsTrigger { get; init; }

    /// <summary>Whether the entity is one of the colliders or bodies, and if so the other collider's entity.</summary>
    public bool Involves(Entity entity, out Entity other)
    {
        other = Entity.None;
        if (entity == A || entity == BodyA)
        {
            other = B;
        }
        else if (entity == B || entity == BodyB)
        {
            other = A;
        }

        return other != Entity.None;
    }
}
