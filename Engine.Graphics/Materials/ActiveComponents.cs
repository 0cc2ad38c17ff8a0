using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Graphics.Materials;

/// <summary>The entities that have a component and are active somewhere, each with the first such place.</summary>
internal sealed class ActiveComponents<T>(World world, NodeTree tree)
    where T : class
{
    private readonly QueryDescription _query = new QueryDescription().WithAll<T>();
    private readonly List<(T Component, Entity Entity, int Node)> _found = [];

    /// <summary>Whether the last search met any, active or not.</summary>
    public bool HasAny { get; private set; }

    public List<(T Component, Entity Entity, int Node)> Find()
    {
        _found.Clear();
        HasAny = false;
        foreach (var chunk in world.Chunks(_query))
        {
            var components = chunk.Read<T>();
            for (var i = 0; i < chunk.Count; i++)
            {
                HasAny = true;
                var node = FirstActive(chunk.EntityAt(i).Id);
                if (components[i] is { } component && node != 0)
                {
                    _found.Add((component, chunk.EntityAt(i), node));
                }
            }
        }

        return _found;
    }

    /// <summary>The first active one among a node and the copies that sharing has made after it, or 0.</summary>
    public int FirstActive(int node)
    {
        while (node != 0 && !tree.IsActive(node))
        {
            node = tree.NextCopy(node);
        }

        return node;
    }
}
