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

    public void Update() => List(_active, includesInactive: false);

    public List<ActiveCamera> ListAll()
    {
        List<ActiveCamera> all = [];
        List(all, includesInactive: true);
        return all;
    }

    private void List(List<ActiveCamera> found, bool includesInactive)
    {
        found.Clear();
        foreach (var chunk in hierarchy.World.Chunks(EntitiesWith<Camera>.Description))
        {
            for (var i = 0; i < chunk.Count; i++)
            {
                var camera = chunk.Read<Camera>()[i];
                var node = includesInactive ? chunk.Ids[i] : FindActiveNode(chunk.Ids[i]);
                if (camera is not null && node != 0)
                {
                    found.Add(new(camera, chunk.EntityAt(i), new(node), hierarchy.Order.Enter(node)));
                }
            }
        }

        found.Sort(static (a, b) => (a.Camera.Order, a.TreeOrder).CompareTo((b.Camera.Order, b.TreeOrder)));
    }

    /// <summary>
    /// A camera in a shared subtree draws once, from its first parent if that is active. 0 if no place is.
    /// </summary>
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
