using System.Runtime.InteropServices;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering;

/// <summary>A camera, and the node that it sees from.</summary>
internal readonly record struct ActiveCamera(Camera Camera, Entity Entity, NodeId Node, long TreeOrder);

/// <summary>A world's active cameras, in drawing order.</summary>
internal sealed class CameraList(HierarchySystem hierarchy)
{
    private readonly List<ActiveCamera> _active = [];

    public ReadOnlySpan<ActiveCamera> Active => CollectionsMarshal.AsSpan(_active);

    public void Update()
    {
        _active.Clear();
        foreach (var chunk in hierarchy.World.Chunks(EntitiesWith<Camera>.Description))
        {
            for (var i = 0; i < chunk.Count; i++)
            {
                var camera = chunk.Read<Camera>()[i];
                var node = FindActiveNode(chunk.Ids[i]);
                if (camera is not null && node != 0)
                {
                    _active.Add(new(camera, chunk.EntityAt(i), new(node), hierarchy.Order.Enter(node)));
                }
            }
        }

        _active.Sort(static (a, b) => (a.Camera.Order, a.TreeOrder).CompareTo((b.Camera.Order, b.TreeOrder)));
    }

    /// <summary>A camera in a shared subtree draws once, from its first parent if that is active. 0 if no place is.</summary>
    private int FindActiveNode(int entity)
    {
        var node = entity;
        while (node != 0 && !hierarchy.Tree.IsActive(node))
        {
            node = hierarchy.Tree.NextCopy(node);
        }

        return node;
    }
}
