using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Ecs;

namespace Engine.Core.Hierarchy;

/// <summary>
/// Reports the entities that were given another parent or place among their siblings, or were enabled or disabled.
/// Their descendants are not listed.
/// </summary>
public sealed class HierarchyReader : IDisposable
{
    private readonly HierarchySystem _hierarchy;
    private readonly IdSet _changed = new();
    private readonly List<Entity> _taken = [];

    /// <summary>Starts recording. Make it once, and keep it.</summary>
    public HierarchyReader(World world)
    {
        ArgumentNullException.ThrowIfNull(world);
        _hierarchy = HierarchySystem.Of(world);
        _hierarchy.Rearranged += Note;
    }

    /// <summary>
    /// The living entities that have changed since the last call, each once; one that took over the id of such an
    /// entity may be among them. The span is good until the next call.
    /// </summary>
    public ReadOnlySpan<Entity> Take()
    {
        _taken.Clear();
        foreach (var id in _changed.Ids)
        {
            if (_hierarchy.World.IsAlive(id))
            {
                _taken.Add(_hierarchy.World.EntityAt(id));
            }
        }

        _changed.Clear();
        return CollectionsMarshal.AsSpan(_taken);
    }

    /// <summary>Stops recording.</summary>
    public void Dispose() => _hierarchy.Rearranged -= Note;

    private void Note(int id) => _changed.Add(id);
}
