using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Graphics.Materials;

/// <summary>An entity has one place in the tree, or several if it is in a shared subtree. Each is a node.</summary>
internal static class Places
{
    /// <summary>The first active one among a node and the copies that follow it, or 0.</summary>
    public static int FirstActive(NodeTree tree, int node)
    {
        while (node != 0 && !tree.IsActive(node))
        {
            node = tree.NextCopy(node);
        }

        return node;
    }
}

/// <summary>The entities that have a component and are active somewhere, each with the first such place.</summary>
internal sealed class ActiveComponents<T>(World world, NodeTree tree)
    where T : class
{
    private readonly QueryDescription _query = new QueryDescription().WithAll<T>();
    private readonly List<(T Component, Entity Entity, int Node)> _found = [];

    public List<(T Component, Entity Entity, int Node)> Find()
    {
        _found.Clear();
        foreach (var chunk in world.Chunks(_query))
        {
            var components = chunk.Read<T>();
            for (var i = 0; i < chunk.Count; i++)
            {
                var node = Places.FirstActive(tree, chunk.EntityAt(i).Id);
                if (components[i] is { } component && node != 0)
                {
                    _found.Add((component, chunk.EntityAt(i), node));
                }
            }
        }

        return _found;
    }
}
