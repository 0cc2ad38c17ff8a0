using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Hierarchy;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Visibility;

/// <summary>An item that has moved lately.</summary>
internal readonly record struct MovingItem(ItemId Item, NodeId Node, LocalBox Box);

/// <summary>
/// The items that are kept out of the tree because they move. A move costs nothing here: each view tests them where
/// they are.
/// </summary>
internal sealed class MovingItems(WorldTransforms transforms) : IParallelJob
{
    private const int ItemsPerTask = 4096;

    // A crowd that is nearly all in view is drawn whole, since testing it would cost more than it saves.
    private const int SmallestCrowd = 4096;
    private const int CrowdSamples = 128;
    private const int MostHiddenSamples = CrowdSamples / 8;

    private readonly Buffer<MovingItem> _items = new();
    private readonly BitSet _members = new();
    private readonly Buffer<int> _seen = new();
    private readonly Buffer<int> _seenByTask = new();
    private SparseColumn<int> _indices = new();
    private Frustum _frustum;

    public ReadOnlySpan<MovingItem> All => _items.Span;

    /// <summary>It must have the item.</summary>
    public ref readonly MovingItem this[ItemId item] => ref _items[_indices[item]];

    /// <summary>A hint that the item is about to be replaced or removed.</summary>
    public void Anticipate(ItemId item)
    {
        if (Contains(item))
        {
            Prefetch.Value(ref _items[_indices[item]]);
        }
    }

    public bool Contains(ItemId item) => _members.Contains(item);

    public void Add(in MovingItem moving)
    {
        _indices[moving.Item] = _items.Count;
        _items.Add(moving);
        _members.Add(moving.Item);
    }

    /// <summary>Gives an item that it has another box.</summary>
    public void Replace(in MovingItem moving) => _items[_indices[moving.Item]] = moving;

    public void Remove(ItemId item)
    {
        if (!Contains(item))
        {
            return;
        }

        var index = _indices[item];
        var last = _items.Last;
        _items[index] = last;
        _indices[last.Item] = index;
        _items.Resize(_items.Count - 1);
        _members.Remove(item);
    }

    /// <summary>Adds those that a frustum may see to a set, which must have room for them.</summary>
    public void FindSeen(in Frustum frustum, BitSet found)
    {
        _frustum = frustum;
        if (IsCrowdInView())
        {
            found.UnionWith(_members);
            return;
        }

        var tasks = (_items.Count + ItemsPerTask - 1) / ItemsPerTask;
        _seen.Resize(_items.Count);
        _seenByTask.Resize(tasks);
        Workers.Run(this, tasks);
        for (var task = 0; task < tasks; task++)
        {
            found.AddAll(_seen.Span.Slice(task * ItemsPerTask, _seenByTask[task]));
        }
    }

    void IParallelJob.Execute(int index)
    {
        var first = index * ItemsPerTask;
        var items = All.Slice(first, Math.Min(ItemsPerTask, _items.Count - first));
        var seen = _seen.Span[first..];
        var matrices = transforms.Matrices;
        var count = 0;
        foreach (ref readonly var moving in items)
        {
            // Written whatever the verdict, since a branch on that would mostly be mispredicted.
            seen[count] = moving.Item;
            count += Unsafe.BitCast<bool, byte>(moving.Box.IsSeen(matrices[moving.Node], _frustum));
        }

        _seenByTask[index] = count;
    }

    private bool IsCrowdInView()
    {
        if (_items.Count < SmallestCrowd)
        {
            return false;
        }

        var hidden = 0;
        for (var sample = 0; sample < CrowdSamples; sample++)
        {
            // The offset keeps the samples from falling in one column of things that were made in rows.
            var spacing = _items.Count / CrowdSamples;
            ref var moving = ref _items[(sample * spacing) + (sample * 37 % spacing)];
            hidden += moving.Box.IsSeen(transforms.Matrices[moving.Node], _frustum) ? 0 : 1;
        }

        return hidden <= MostHiddenSamples;
    }
}
