using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Physics.Simulation;

/// <summary>An entity that matters to physics: it has a body or a collider, or is above one that has.</summary>
internal sealed class Node(Entity entity)
{
    /// <summary>As last read or written. Any difference from it is the game's doing.</summary>
    public Transform Transform = Frame.TransformOf(entity);

    public Entity Entity { get; } = entity;

    public BodyLink? Body { get; set; }

    public ColliderLink? Collider { get; set; }

    public bool IsQueued { get; set; }
}
