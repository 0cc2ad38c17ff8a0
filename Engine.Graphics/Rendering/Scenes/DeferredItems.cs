using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Hierarchy;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>
/// The items of one draw order other than the tree's, by sort layer and then in tree order. A node that moves gets new
/// items, so those that stay keep their order, and an edit costs one merge and no sort of the rest.
/// </summary>
internal sealed class DeferredItems(BatchStore store, TreeOrder order, SegmentKind kind)
{
    private readonly List<int> _added = [];
    private readonly IdSet _touched = new();
    private int[] _items = [];
    private int _count;
    private Key[] _keys = [];

    public Segment Segment { get; } = new(kind);

    public ReadOnlySpan<int> InOrder => _items.AsSpan(0, _count);

    /// <summary>The item has come, gone or changed its layer.</summary>
    public void Touch(int item) => _touched.Add(item);

    public bool Precedes(int item, int other) => KeyOf(item).CompareTo(KeyOf(other)) < 0;

    public void Commit()
    {
        if (_touched.Count == 0)
        {
            return;
        }

        var kept = _touched.Count <= 8 ? DropFewTouched() : DropTouched();
        foreach (var item in _touched.Ids)
        {
            if (store.Batches[store.Items[item].Batch]?.Segment == Segment)
            {
                Arrays.Grow(ref _keys, _added.Count + 1);
                _keys[_added.Count] = KeyOf(item);
                _added.Add(item);
            }
        }

        _keys.AsSpan(0, _added.Count).Sort(CollectionsMarshal.AsSpan(_added));
        Merge(kept);
        _added.Clear();
        _touched.Clear();
    }

    // A vector search and a block move for each beat one plain pass.
    private int DropFewTouched()
    {
        var kept = _items.AsSpan(0, _count);
        foreach (var item in _touched.Ids)
        {
            if (kept.IndexOf(item) is var index and >= 0)
            {
                kept[(index + 1)..].CopyTo(kept[index..]);
                kept = kept[..^1];
            }
        }

        return kept.Length;
    }

    private int DropTouched()
    {
        var kept = 0;
        foreach (var item in InOrder)
        {
            _items[kept] = item;
            kept += _touched.Contains(item) ? 0 : 1;
        }

        return kept;
    }

    // From the back, so that each kept item moves once.
    private void Merge(int kept)
    {
        Arrays.Grow(ref _items, _count = kept + _added.Count);
        for (var next = _added.Count - 1; next >= 0; next--)
        {
            var low = 0;
            for (var high = kept; low < high;)
            {
                var middle = (low + high) / 2;
                (low, high) = KeyOf(_items[middle]).CompareTo(_keys[next]) < 0 ? (middle + 1, high) : (low, middle);
            }

            _items.AsSpan(low, kept - low).CopyTo(_items.AsSpan(low + next + 1));
            (_items[low + next], kept) = (_added[next], low);
        }
    }

    private Key KeyOf(int item) => new(store.Batches[store.Items[item].Batch].Look.Key.SortLayer, order.Enter(store.Items[item].Node), store.PartOf(item));

    private readonly record struct Key(int Layer, long Enter, int Part) : IComparable<Key>
    {
        public int CompareTo(Key other) => Layer != other.Layer ? Layer.CompareTo(other.Layer) : Enter != other.Enter ? Enter.CompareTo(other.Enter) : Part - other.Part;
    }
}
