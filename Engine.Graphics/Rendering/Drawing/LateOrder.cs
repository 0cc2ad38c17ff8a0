using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Scenes;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>The items that one view sees after the tree, in drawing order: layered, back to front, then overlays.</summary>
internal sealed class LateOrder(Culler culler)
{
    private readonly DepthSorter _sorter = new();
    private readonly List<int> _items = [];

    // For the back-to-front items, which start at _firstSorted.
    private readonly List<uint> _depths = [];
    private readonly IdSet _knownBatches = new();
    private BatchFacts[] _facts = [];
    private int _firstSorted;
    private uint _layers;
    private bool _culls;

    public ReadOnlySpan<int> Items => CollectionsMarshal.AsSpan(_items);

    /// <summary>Whether something is sorted or culled, so that a move can change the list.</summary>
    public bool DependsOnPlacement { get; private set; }

    /// <summary>How many edits cost less than a new build. Each shifts the list, and a sort is dear.</summary>
    public int EditBudget => 12 + (int)(100L * _depths.Count / Math.Max(1, _items.Count));

    /// <summary>Dotted with a place in the world, it gives that place's Z in the view.</summary>
    public Vector4 DepthAxis { get; set; }

    public void Build(Scene scene, uint layers, bool culls)
    {
        foreach (var batch in _knownBatches.Ids)
        {
            _facts[batch] = default;
        }

        _knownBatches.Clear();
        _items.Clear();
        _sorter.Clear();
        (_layers, _culls, DependsOnPlacement) = (layers, culls, false);
        AddInOrder(scene, DrawOrder.Layered);
        _firstSorted = _items.Count;
        foreach (var item in layers == 0 ? [] : scene.Sequence.Deferred(DrawOrder.BackToFront))
        {
            if (IsSeen(scene, item, out var depth))
            {
                _sorter.Add(item, depth);
            }
        }

        CollectionsMarshal.SetCount(_items, _firstSorted + _sorter.Count);
        CollectionsMarshal.SetCount(_depths, _sorter.Count);
        _sorter.Sort(CollectionsMarshal.AsSpan(_items)[_firstSorted..], CollectionsMarshal.AsSpan(_depths));
        AddInOrder(scene, DrawOrder.Overlay);
    }

    public int CountCulled()
    {
        var drawable = 0;
        foreach (var batch in _knownBatches.Ids)
        {
            drawable += _facts[batch].IsDrawn ? _facts[batch].Batch!.Count : 0;
        }

        return drawable - _items.Count;
    }

    /// <summary>Whether the shapes still have the bounds that they were sorted and culled by.</summary>
    public bool BoundsHold()
    {
        foreach (var number in _knownBatches.Ids)
        {
            ref var known = ref _facts[number];
            if (known.Batch is not { Count: > 0 } batch)
            {
                known = default;
            }
            else if (Measure(batch) is var now && (now.Bounds != known.Bounds || now.Center != known.Center))
            {
                return false;
            }
        }

        return true;
    }

    public bool IsPlacedByPosition(BatchStore store, int batch) => FactsOf(store, batch).IsPlacedByPosition;

    /// <summary>Whether the batch's instances still have the per-instance uniforms that they were laid out with.</summary>
    public bool KeepsLayout(BatchStore store, int batch) => FactsOf(store, batch).Varying == store.Batches[batch].Look.Key.Use!.Varying;

    /// <summary>Whether an item that may have moved is where it belongs, or rightly absent.</summary>
    public bool IsInPlace(Scene scene, int item)
    {
        var (index, isSeen) = (Items.IndexOf(item), IsSeen(scene, item, out var depth));
        return index < 0 ? !isSeen : isSeen && (!IsSorted(index) || _depths[index - _firstSorted] == depth);
    }

    /// <summary>Returns the place that it had, or -1.</summary>
    public int Remove(int item)
    {
        var index = Items.IndexOf(item);
        if (index >= 0)
        {
            if (IsSorted(index))
            {
                _depths.RemoveAt(index - _firstSorted);
            }

            _firstSorted -= index < _firstSorted ? 1 : 0;
            _items.RemoveAt(index);
        }

        return index;
    }

    /// <summary>Returns the place that it gets, or -1 if it is not seen. All other edited items must be out, or back in already.</summary>
    public int Insert(Scene scene, int item)
    {
        if (!IsSeen(scene, item, out var depth))
        {
            return -1;
        }

        var (order, endOfSorted) = (scene.Store.Batches[scene.Store.Items[item].Batch].Look.Key.Order, _firstSorted + _depths.Count);
        var (low, high) = order switch { DrawOrder.Layered => (0, _firstSorted), DrawOrder.BackToFront => (_firstSorted, endOfSorted), _ => (endOfSorted, _items.Count) };
        while (low < high)
        {
            var middle = (low + high) / 2;
            var byDepth = order == DrawOrder.BackToFront ? _depths[middle - _firstSorted].CompareTo(depth) : 0;
            (low, high) = byDepth < 0 || (byDepth == 0 && scene.Sequence.PrecedesIn(order, _items[middle], item)) ? (middle + 1, high) : (low, middle);
        }

        if (order == DrawOrder.BackToFront)
        {
            _depths.Insert(low - _firstSorted, depth);
        }

        _firstSorted += order == DrawOrder.Layered ? 1 : 0;
        _items.Insert(low, item);
        return low;
    }

    private bool IsSorted(int index) => (uint)(index - _firstSorted) < (uint)_depths.Count;

    // A run in one batch that nothing culls goes in whole: that is most sprites.
    private void AddInOrder(Scene scene, DrawOrder order)
    {
        var items = _layers == 0 ? [] : scene.Sequence.Deferred(order);
        for (int start = 0, end; start < items.Length; start = end)
        {
            end = start + scene.Store.CountInSameBatch(items[start..]);
            if (FactsOf(scene.Store, scene.Store.Items[items[start]].Batch) is { IsDrawn: true, Bounds: null })
            {
                _items.AddRange(items[start..end]);
                continue;
            }

            foreach (var item in items[start..end])
            {
                if (IsSeen(scene, item, out _))
                {
                    _items.Add(item);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSeen(Scene scene, int item, out uint depth)
    {
        ref readonly var known = ref scene.Store.Items[item];
        ref readonly var facts = ref FactsOf(scene.Store, known.Batch);
        ref readonly var matrix = ref scene.Hierarchy.Transforms.Matrices[known.Node];
        var center = matrix.Apply(facts.Center);
        depth = DepthSorter.KeyOf(facts.IgnoresCamera ? center.Z : Vector3.Dot(center, DepthAxis.AsVector3()) + DepthAxis.W);
        return facts.IsDrawn && (facts.Bounds is not { } bounds || culler.Sees(facts.Batch!, bounds, matrix));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly BatchFacts FactsOf(BatchStore store, int batch)
    {
        if (batch >= _facts.Length || _facts[batch].Batch != store.Batches[batch])
        {
            Learn(store.Batches[batch]);
        }

        return ref _facts[batch];
    }

    private void Learn(Batch batch)
    {
        Arrays.Grow(ref _facts, batch.Number + 1);
        _facts[batch.Number] = Measure(batch);
        _knownBatches.Add(batch.Number);
        DependsOnPlacement |= _facts[batch.Number].IsPlacedByPosition;
    }

    private BatchFacts Measure(Batch batch)
    {
        var isDrawn = (batch.Look.Key.Layers & _layers) != 0;
        var isSorted = isDrawn && batch.Look.Key.Order == DrawOrder.BackToFront;
        var center = isSorted && (batch.Shape!.Bounds ?? batch.Shape.TryMeasure()) is { IsEmpty: false } box ? box.Center : default;
        var bounds = isDrawn && _culls ? Culler.BoundsOf(batch) : null;
        return new(batch, isDrawn, isSorted || bounds is not null, batch.Look.Key.IgnoresCamera, bounds, new(center, 1), batch.Look.Key.Use!.Varying);
    }

    private readonly record struct BatchFacts(Batch? Batch, bool IsDrawn, bool IsPlacedByPosition, bool IgnoresCamera, Bounds? Bounds, Vector4 Center, ulong Varying);
}
