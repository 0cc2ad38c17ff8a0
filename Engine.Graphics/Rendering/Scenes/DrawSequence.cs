using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Hierarchy;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>An item that keeps its place in tree order, and the opaque items up to the next such one. The first step has no item.</summary>
internal record struct Step(int Item, Segment? Opaque);

/// <summary>
/// The scene's items in drawing order. Ordered items form a sorted list, and each opaque item lies in the segment after
/// the ordered item that precedes it. Editing an opaque item is a binary search; edits to ordered ones are merged in once an update.
/// </summary>
internal sealed class DrawSequence(BatchStore store, TreeOrder order)
{
    private readonly Segment _ordered = new(SegmentKind.Ordered);
    private readonly DeferredItems[] _deferred =
        [.. Enum.GetValues<DrawOrder>()[1..].Select(drawOrder => new DeferredItems(store, order, drawOrder == DrawOrder.Background ? SegmentKind.Ordered : SegmentKind.Late))];

    private readonly List<int> _added = [];
    private readonly List<int> _removed = [];
    private readonly Stack<Segment> _spare = new();
    private List<Step> _steps = [default];
    private List<Step> _merged = [];
    private int[] _firstItems = [];

    public ReadOnlySpan<Step> Steps => CollectionsMarshal.AsSpan(_steps);

    /// <summary>A hint that the items of these nodes are about to be removed.</summary>
    public void Anticipate(ReadOnlySpan<int> nodes)
    {
        Prefetch.Elements(store.Items, _firstItems, nodes);
        foreach (var node in nodes)
        {
            if (store.Items[FirstItem(node)] is { Batch: > 0 } item)
            {
                var batch = store.Batches[item.Batch];
                Prefetch.Element(batch.Items, item.Index);
                Prefetch.Element(batch.Records, item.Index * batch.RecordLength);
            }
        }
    }

    public void AnticipatePut(int node) => Prefetch.Element(_firstItems, node);

    public int FirstItem(int node) => node < _firstItems.Length ? _firstItems[node] : 0;

    public ReadOnlySpan<int> Deferred(DrawOrder drawOrder) => _deferred[(int)drawOrder - 1].InOrder;

    public bool PrecedesIn(DrawOrder drawOrder, int item, int other) => _deferred[(int)drawOrder - 1].Precedes(item, other);

    /// <summary>Gives a node the item after <paramref name="previous"/>, or its first for 0, and returns that item.</summary>
    public int Put(int node, int previous, Look look, Shape? shape, ReadOnlySpan<int> record)
    {
        Arrays.Grow(ref _firstItems, node + 1);
        var item = After(node, previous);
        if (item != 0 && IsOrdered(item) != look.IsOrdered)
        {
            Truncate(node, previous);
            item = 0;
        }

        if (item == 0)
        {
            item = store.NewItem(node, previous);
            if (previous == 0)
            {
                _firstItems[node] = item;
            }

            if (look.IsOrdered)
            {
                _added.Add(item);
            }
        }

        if (LookOf(item) is var before && before != look)
        {
            DeferredOf(before)?.Touch(item);
            DeferredOf(look)?.Touch(item);
        }

        var segment = look.IsOrdered ? _ordered : DeferredOf(look)?.Segment ?? SegmentOf(item);
        store.Place(item, segment, look, shape, record);
        return item;
    }

    /// <summary>Removes the node's items after <paramref name="previous"/>, or all for 0.</summary>
    public void Truncate(int node, int previous)
    {
        if (FirstItem(node) == 0)
        {
            return;
        }

        for (var item = After(node, previous); item != 0;)
        {
            var (next, isOrdered) = (store.NextOf(item), IsOrdered(item));
            DeferredOf(LookOf(item))?.Touch(item);
            store.Unplace(item);
            if (isOrdered)
            {
                // It stays in the list, still in order, until that is next compacted.
                _removed.Add(item);
            }
            else
            {
                store.FreeItem(item);
            }

            item = next;
        }

        if (previous == 0)
        {
            _firstItems[node] = 0;
        }
        else
        {
            store.EndChainAt(previous);
        }
    }

    /// <summary>Takes removed ordered items out of the list, joining the segments on either side.</summary>
    public void Compact()
    {
        if (_removed.Count == 0)
        {
            return;
        }

        var steps = CollectionsMarshal.AsSpan(_steps);
        var kept = 0;
        foreach (var step in steps[1..])
        {
            if (store.Items[step.Item].Batch != 0)
            {
                steps[++kept] = step;
            }
            else if (step.Opaque is { } orphan)
            {
                steps[kept].Opaque = steps[kept].Opaque is { } before ? Join(before, orphan) : orphan;
            }
        }

        CollectionsMarshal.SetCount(_steps, kept + 1);
        foreach (var item in _removed)
        {
            store.FreeItem(item);
        }

        _removed.Clear();
    }

    /// <summary>Merges the ordered items that a walk added, in tree order, splitting the segments that they fall in.</summary>
    public void Commit()
    {
        Compact();
        foreach (var deferred in _deferred)
        {
            deferred.Commit();
        }

        if (_added.Count == 0)
        {
            return;
        }

        (_steps, _merged) = (_merged, _steps);
        _steps.Clear();
        var next = 0;
        for (var old = 0; old < _merged.Count; old++)
        {
            var start = _steps.Count;
            _steps.Add(_merged[old]);
            for (; next < _added.Count && (old + 1 == _merged.Count || Precedes(_added[next], _merged[old + 1].Item)); next++)
            {
                _steps.Add(new(_added[next], null));
            }

            if (_steps.Count > start + 1 && _merged[old].Opaque is { ItemCount: > 0 } split)
            {
                Split(split, start);
            }
        }

        _added.Clear();
    }

    private int After(int node, int previous) => previous == 0 ? _firstItems[node] : store.NextOf(previous);

    private bool IsOrdered(int item) => store.Batches[store.Items[item].Batch].Segment == _ordered;

    private (long Enter, int Part) KeyOf(int item) => (order.Enter(store.Items[item].Node), store.PartOf(item));

    private bool Precedes(int item, int other)
    {
        var (a, b) = (KeyOf(item), KeyOf(other));
        return a.Enter < b.Enter || (a.Enter == b.Enter && a.Part < b.Part);
    }

    private DeferredItems? DeferredOf(Look? look) => look is { Key.Order: not DrawOrder.Tree } ? _deferred[(int)look.Key.Order - 1] : null;

    private Look? LookOf(int item) => store.Batches[store.Items[item].Batch]?.Look;

    /// <summary>The segment where an opaque item belongs, which is at step <paramref name="low"/> or later.</summary>
    private Segment SegmentOf(int item, int low = 0)
    {
        var steps = CollectionsMarshal.AsSpan(_steps);
        for (var high = steps.Length - 1; low < high;)
        {
            var middle = (low + high + 1) / 2;
            (low, high) = Precedes(steps[middle].Item, item) ? (middle, high) : (low, middle - 1);
        }

        return steps[low].Opaque ??= _spare.TryPop(out var spare) ? spare : new(SegmentKind.Opaque);
    }

    private void Split(Segment segment, int step)
    {
        foreach (var batch in segment.Batches)
        {
            for (var index = batch.Count - 1; index >= 0; index--)
            {
                if (Precedes(_steps[step + 1].Item, batch.Items[index]))
                {
                    store.Place(batch.Items[index], SegmentOf(batch.Items[index], step + 1), batch.Look, batch.Shape, batch.Record(index));
                }
            }
        }
    }

    private Segment Join(Segment one, Segment other)
    {
        var (larger, smaller) = one.ItemCount >= other.ItemCount ? (one, other) : (other, one);
        foreach (var batch in smaller.Batches)
        {
            while (batch.Count > 0)
            {
                store.Place(batch.Items[batch.Count - 1], larger, batch.Look, batch.Shape, batch.Record(batch.Count - 1));
            }
        }

        _spare.Push(smaller);
        return larger;
    }
}
