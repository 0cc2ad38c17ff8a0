using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>One shape, or one clear, at one node.</summary>
internal struct Item
{
    public NodeId Node;

    /// <summary>None once it is removed.</summary>
    public BatchId Batch;

    /// <summary>Its place in the batch. Once it is removed, the next free id.</summary>
    public int Index;
}

/// <summary>
/// The distances from the camera at which an item is drawn, measured to a node. The default has no limit.
/// </summary>
internal readonly record struct DistanceLimit(NodeId Origin, float Min, float Max)
{
    public bool IsSet => Origin != 0;

    public bool Allows(float distance) => distance >= Min && distance < Max;
}

/// <summary>What only some items have. Scenes whose items all have the defaults keep none of it.</summary>
/// <param name="Part">The drawable that it shows, if an emitter made it.</param>
/// <param name="SortLayer">Its layer within its draw order.</param>
/// <param name="SortedWith">The node whose place it is sorted by, if not its own.</param>
/// <param name="Limit">How near and far it is drawn.</param>
/// <param name="Flat">For a layered item, the ancestors that its order depends on.</param>
internal readonly record struct ItemExtras(
    PartId Part, int SortLayer, NodeId SortedWith, DistanceLimit Limit, FlatAnchors Flat = default);

/// <param name="SortedByY">The nearest node with a <see cref="SortByY"/>, its own included.</param>
/// <param name="Sheet">The highest ancestor that has a flat picture, in whose plane the item may lie.</param>
internal readonly record struct FlatAnchors(NodeId SortedByY, NodeId Sheet);

/// <summary>A scene's items, by id and by node.</summary>
internal sealed class ItemStore(BatchStore batches)
{
    private Item[] _items = new Item[1];
    private SparseColumn<ItemId> _firstOfNode = new();
    private SparseColumn<Link> _links = new();
    private SparseColumn<PartId> _parts = new();
    private SparseColumn<int> _sortLayers = new();
    private SparseColumn<NodeId> _sortedWith = new();
    private SparseColumn<DistanceLimit> _limits = new();
    private SparseColumn<FlatAnchors> _flatAnchors = new();
    private ItemId _firstFree;
    private int _limited;
    private int _sortedByY;

    /// <summary>One more than the highest id.</summary>
    public int IdLimit { get; private set; } = 1;

    /// <summary>The items that came, went or changed in any way but their place and sort layer.</summary>
    public EditJournal Edits { get; } = new();

    /// <summary>The same, and those with new bounds, until the spatial index has taken them in.</summary>
    public BitSet Unindexed { get; } = new();

    public bool HasDistanceLimits => _limited > 0;

    public bool HasItemsSortedByY => _sortedByY > 0;

    public bool HasLinesOrPoints => batches.HasLinesOrPoints;

    /// <summary>By id.</summary>
    public ReadOnlySpan<Item> All => _items;

    public ref readonly Item this[ItemId item] => ref _items[item];

    public bool Exists(ItemId item) => _items[item].Batch.Exists;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Batch BatchOf(ItemId item) => batches[_items[item].Batch];

    public ReadOnlySpan<ValueRow> RecordOf(ItemId item) => BatchOf(item).Record(_items[item].Index);

    public PartId PartOf(ItemId item) => _parts[item];

    public int SortLayerOf(ItemId item) => _sortLayers[item];

    public DistanceLimit DistanceLimitOf(ItemId item) => _limits[item];

    public FlatAnchors FlatAnchorsOf(ItemId item) => _flatAnchors[item];

    /// <summary>The node whose place decides where the item is sorted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public NodeId SortedWith(ItemId item) => _sortedWith[item] is { Value: not 0 } other ? other : _items[item].Node;

    /// <summary>Its place among its node's items, from 0.</summary>
    public int OrdinalOf(ItemId item) => _links[item].Ordinal;

    /// <summary>A node's items, in drawing order.</summary>
    public ItemsOfNode At(NodeId node) => new(this, _firstOfNode[node]);

    public void AddAllTo(BitSet set)
    {
        for (var id = 1; id < IdLimit; id++)
        {
            if (_items[id].Batch.Exists)
            {
                set.Add(id);
            }
        }
    }

    /// <summary>Makes room in one step for a scene that is loading.</summary>
    public void Reserve(int items, int nodes)
    {
        Arrays.Grow(ref _items, IdLimit + items);
        _firstOfNode.Reserve(nodes);
    }

    /// <summary>
    /// Sets the node's item after <paramref name="previous"/>, or its first for none, and returns it.
    /// </summary>
    public ItemId Put(NodeId node, ItemId previous, Batch batch, ReadOnlySpan<ValueRow> record, in ItemExtras extras)
    {
        var item = After(node, previous);
        if (!item.Exists)
        {
            item = Create(node, previous);
        }

        var hasChanged = SetExtras(item, extras);
        if (_items[item].Batch != batch.Id)
        {
            LeaveBatch(item);
            _items[item].Batch = batch.Id;
            _items[item].Index = batch.Add(item, record);
            hasChanged = true;
        }
        else if (!MemoryMarshal.AsBytes(record).SequenceEqual(MemoryMarshal.AsBytes(RecordOf(item))))
        {
            record.CopyTo(batch.Record(_items[item].Index));
            hasChanged = true;
        }

        if (hasChanged)
        {
            NoteEdit(item);
        }

        return item;
    }

    /// <summary>Removes the node's items after <paramref name="previous"/>, or all for none.</summary>
    public void Truncate(NodeId node, ItemId previous)
    {
        var item = After(node, previous);
        if (!item.Exists)
        {
            return;
        }

        SetAfter(node, previous, default);
        while (item.Exists)
        {
            var next = _links[item].Next;
            LeaveBatch(item);
            SetExtras(item, default);
            _links[item] = default;
            _items[item] = new() { Index = _firstFree };
            _firstFree = item;
            NoteEdit(item);
            item = next;
        }
    }

    /// <summary>The caller tells the views.</summary>
    public void SetSortLayer(ItemId item, int layer) => _sortLayers[item] = layer;

    /// <summary>Lets threads call <see cref="TrySetOnlySortLayer"/> at once, for different nodes.</summary>
    public void ReserveSortLayers() => _sortLayers.Reserve(IdLimit);

    /// <summary>
    /// False, with nothing changed, unless the node has one item, and that shows this part. The caller tells the views.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySetOnlySortLayer(NodeId node, PartId part, int layer)
    {
        var item = _firstOfNode[node];
        if (_parts[item] != part || _links[item].Next.Exists)
        {
            return false;
        }

        _sortLayers[item] = layer;
        return true;
    }

    /// <summary>A hint that the items of these nodes are about to be removed.</summary>
    public void AnticipateRemoval(ReadOnlySpan<int> nodes)
    {
        // More would push the first out of the cache before they are used.
        nodes = nodes[..Math.Min(nodes.Length, 4096)];
        foreach (var node in nodes)
        {
            Prefetch.Element(_items, _firstOfNode[node]);
        }

        foreach (var node in nodes)
        {
            ref readonly var item = ref _items[_firstOfNode[node]];
            if (item.Batch.Exists)
            {
                batches[item.Batch].Anticipate(item.Index);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AnticipateSorting(ItemId item)
    {
        Prefetch.Element(_items, item);
        _sortLayers.Anticipate(item);
    }

    public void AnticipatePut(NodeId node) => _firstOfNode.Anticipate(node);

    private ItemId After(NodeId node, ItemId previous) => previous.Exists ? _links[previous].Next : _firstOfNode[node];

    private void SetAfter(NodeId node, ItemId previous, ItemId item)
    {
        if (previous.Exists)
        {
            _links[previous] = _links[previous] with { Next = item };
        }
        else
        {
            _firstOfNode[node] = item;
        }
    }

    private ItemId Create(NodeId node, ItemId previous)
    {
        var item = _firstFree.Exists ? _firstFree : new(IdLimit++);
        Arrays.Grow(ref _items, IdLimit);
        Debug.Assert(!Exists(item), "An id is reused only after its item was removed.");
        _firstFree = new(_items[item].Index);
        Prefetch.Element(_items, _firstFree);
        _items[item] = new() { Node = node };
        _links[item] = new(Next: default, Ordinal: previous.Exists ? OrdinalOf(previous) + 1 : 0);
        SetAfter(node, previous, item);
        return item;
    }

    private void LeaveBatch(ItemId item)
    {
        if (!Exists(item))
        {
            return;
        }

        var batch = BatchOf(item);
        var index = _items[item].Index;
        Debug.Assert(batch.Items[index] == item, "An item knows its place in its batch.");
        var moved = batch.RemoveAt(index);
        _items[moved].Index = index;
        batches.NoteRemoval(batch);
    }

    /// <summary>Returns whether they differ from those that it had.</summary>
    private bool SetExtras(ItemId item, in ItemExtras extras)
    {
        var before =
            new ItemExtras(_parts[item], _sortLayers[item], _sortedWith[item], _limits[item], _flatAnchors[item]);
        if (before == extras)
        {
            return false;
        }

        _limited += (extras.Limit.IsSet ? 1 : 0) - (before.Limit.IsSet ? 1 : 0);
        _sortedByY += (extras.Flat.SortedByY != 0 ? 1 : 0) - (before.Flat.SortedByY != 0 ? 1 : 0);
        _flatAnchors[item] = extras.Flat;
        _parts[item] = extras.Part;
        _sortLayers[item] = extras.SortLayer;
        _sortedWith[item] = extras.SortedWith;
        _limits[item] = extras.Limit;
        return true;
    }

    private void NoteEdit(ItemId item)
    {
        Edits.Add(item);
        Unindexed.Add(item);
    }

    internal struct ItemsOfNode(ItemStore store, ItemId first)
    {
        private ItemId _next = first;

        public ItemId Current { get; private set; }

        public readonly ItemsOfNode GetEnumerator() => this;

        public bool MoveNext()
        {
            Current = _next;
            _next = store._links[Current].Next;
            return Current.Exists;
        }
    }

    private readonly record struct Link(ItemId Next, int Ordinal);
}
