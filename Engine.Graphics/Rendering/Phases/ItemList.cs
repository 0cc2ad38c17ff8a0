using System.Diagnostics;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>Items with a key each, in the order of their keys and then of the tree.</summary>
internal sealed class ItemList
{
    /// <summary>What <see cref="FirstChanged"/> is when nothing has.</summary>
    public const int Unchanged = int.MaxValue;

    private readonly Buffer<ItemId> _items = new();
    private readonly Buffer<ulong> _keys = new();

    public int Count => _items.Count;

    public Span<ItemId> Items => _items.Span;

    public Span<ulong> Keys => _keys.Span;

    /// <summary>All before this place is as it was when the reader last reset it.</summary>
    public int FirstChanged { get; set; } = Unchanged;

    public static bool PrecedesInTree(Scene scene, ItemId item, ItemId other)
    {
        var node = scene.Items[item].Node;
        var otherNode = scene.Items[other].Node;
        return node == otherNode
            ? scene.Items.OrdinalOf(item) < scene.Items.OrdinalOf(other)
            : scene.Hierarchy.Order.Enter(node) < scene.Hierarchy.Order.Enter(otherNode);
    }

    /// <summary>The first place at which two lists of items differ.</summary>
    public static int FirstDifference(ReadOnlySpan<ItemId> one, ReadOnlySpan<ItemId> other)
    {
        var same = MemoryMarshal.Cast<ItemId, int>(one).CommonPrefixLength(MemoryMarshal.Cast<ItemId, int>(other));
        return same == one.Length && same == other.Length ? Unchanged : same;
    }

    public void Clear()
    {
        Resize(0);
        FirstChanged = 0;
    }

    /// <summary>Adds an item out of order, to a list that will be sorted.</summary>
    public void Append(ItemId item)
    {
        _items.Add(item);
        _keys.Add(0);
    }

    public void Resize(int count)
    {
        _items.Resize(count);
        _keys.Resize(count);
    }

    /// <summary>Puts it in tree order, with every key 0.</summary>
    public void SortByTree(Scene scene, RadixSorter sorter)
    {
        var items = Items;
        var keys = Keys;
        for (var i = 0; i < items.Length; i++)
        {
            keys[i] = (ulong)scene.Items.OrdinalOf(items[i]);
        }

        sorter.Sort(keys, items);
        for (var i = 0; i < items.Length; i++)
        {
            keys[i] = (ulong)scene.Hierarchy.Order.Enter(scene.Items[items[i]].Node);
        }

        sorter.Sort(keys, items);
        keys.Clear();
    }

    public void RemoveAll(BitSet removed)
    {
        var items = Items;
        var keys = Keys;
        var kept = 0;
        while (kept < items.Length && !removed.Contains(items[kept]))
        {
            kept++;
        }

        if (kept == items.Length)
        {
            return;
        }

        FirstChanged = Math.Min(FirstChanged, kept);
        for (var i = kept + 1; i < items.Length; i++)
        {
            items[kept] = items[i];
            keys[kept] = keys[i];
            kept += removed.Contains(items[i]) ? 0 : 1;
        }

        Resize(kept);
    }

    /// <summary>
    /// Takes in the items of another sorted list. It works from the back, so that each of its own moves once.
    /// </summary>
    public void Merge(ItemList added, Scene scene)
    {
        var unmoved = Count;
        Resize(Count + added.Count);
        for (var next = added.Count - 1; next >= 0; next--)
        {
            var place = PlaceFor(added.Items[next], added.Keys[next], unmoved, scene);
            Items[place..unmoved].CopyTo(Items[(place + next + 1)..]);
            Keys[place..unmoved].CopyTo(Keys[(place + next + 1)..]);
            Items[place + next] = added.Items[next];
            Keys[place + next] = added.Keys[next];
            unmoved = place;
            FirstChanged = Math.Min(FirstChanged, place);
        }
    }

    /// <summary>How many of the first <paramref name="count"/> items go before this one.</summary>
    public int PlaceFor(ItemId item, ulong key, int count, Scene scene)
    {
        Debug.Assert(scene.Items.Exists(item), "Only items that exist have a place in the tree.");

        // New things mostly go last.
        if (count == 0 || Precedes(count - 1, item, key, scene))
        {
            return count;
        }

        var low = 0;
        var high = count - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (Precedes(middle, item, key, scene))
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    private bool Precedes(int place, ItemId item, ulong key, Scene scene) =>
        _keys[place] == key ? PrecedesInTree(scene, _items[place], item) : _keys[place] < key;
}
