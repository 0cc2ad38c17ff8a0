using Engine.Core.Ecs;

namespace Engine.Core.Hierarchy;

/// <summary>
/// One of the places where an entity appears. It has several if it, or something above it, has several parents. A
/// place is good until the hierarchy is next edited.
/// </summary>
public readonly struct EntityPlace
{
    private readonly int _node;

    internal EntityPlace(Entity entity, int node)
    {
        Entity = entity;
        _node = node;
    }

    /// <summary>Whose place it is.</summary>
    public Entity Entity { get; }

    /// <summary>The place of its parent here; null for a root.</summary>
    public EntityPlace? Parent
    {
        get
        {
            var tree = Hierarchy.Tree;
            var parent = tree.Links[Node].Parent;
            return parent == 0 ? null : new(Entity.World.EntityAt(tree.EntityOf(parent)), parent);
        }
    }

    /// <summary>Whether the entity and all its ancestors here are enabled.</summary>
    public bool IsActive => Hierarchy.Tree.IsActive(Node);

    /// <summary>The matrix from the entity's space to the world's here, as of now.</summary>
    public Matrix4x4 WorldMatrix => Poses.WorldOf(Hierarchy, Node).ToMatrix();

    /// <summary>The entity's origin in the world here, as of now.</summary>
    public Vector3 WorldPosition => Poses.WorldOf(Hierarchy, Node).Translation;

    /// <summary>Checked, since the node may have gone to another entity.</summary>
    internal int Node
    {
        get
        {
            Entity.World.Locate(Entity);
            return Hierarchy.Tree.EntityOf(_node) == Entity.Id
                ? _node
                : throw new InvalidOperationException($"The {Entity} has left this place. Ask for its Places again.");
        }
    }

    private HierarchySystem Hierarchy => HierarchySystem.Of(Entity.World);
}
