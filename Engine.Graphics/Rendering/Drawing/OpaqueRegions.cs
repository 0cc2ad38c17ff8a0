using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Scenes;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>
/// Where each opaque batch lies in one view's instance table. Its instances are in no order and it has some room to
/// spare, so an item that comes, goes, or crosses the edge of the view is one record written and not a new table.
/// </summary>
internal sealed class OpaqueRegions(InstanceTable table, List<DrawCommand> commands, Culler culler)
{
    private readonly List<Region> _regions = [];
    private int[] _regionOfBatch = [];
    private int[] _itemAtSlot = [];
    private int _slotCount;

    // Made on the first patch after a build, since many scenes are built again in every frame. Region 0 means nowhere.
    private (int Region, int Index)[] _placeOfItem = [];
    private bool _knowsPlaces;

    /// <summary>Whether some batch is culled, so that what moves must be tested again.</summary>
    public bool HasBounds { get; private set; }

    public int Culled
    {
        get
        {
            var culled = 0;
            foreach (ref var region in CollectionsMarshal.AsSpan(_regions)[(HasBounds ? 1 : _regions.Count)..])
            {
                culled += region.Bounds is null ? 0 : region.Batch.Count - region.Count;
            }

            return culled;
        }
    }

    public bool BoundsHold()
    {
        foreach (ref var region in CollectionsMarshal.AsSpan(_regions)[1..])
        {
            if (Culler.BoundsOf(region.Batch) != region.Bounds)
            {
                return false;
            }
        }

        return true;
    }

    public void Clear()
    {
        _regions.Clear();
        _regions.Add(default);
        (_slotCount, _knowsPlaces, HasBounds) = (0, false, false);
    }

    /// <summary>Room for the items that are about to be added.</summary>
    public Span<int> Stage(int count)
    {
        Arrays.Grow(ref _itemAtSlot, _slotCount + count + Spare(count));
        return _itemAtSlot.AsSpan(_slotCount, count);
    }

    /// <summary>Keeps the first <paramref name="count"/> staged items, which the last command draws if there are any.</summary>
    public void Add(Batch batch, Bounds? bounds, int count)
    {
        var capacity = count == 0 ? 0 : count + Spare(count);
        Arrays.Grow(ref _regionOfBatch, batch.Number + 1);
        _regionOfBatch[batch.Number] = _regions.Count;
        _regions.Add(new() { Batch = batch, Bounds = bounds, Command = commands.Count - 1, FirstSlot = _slotCount, Count = count, Capacity = capacity });
        table.Advance(count == 0 ? 0 : Spare(count) * commands[^1].Width);
        (_slotCount, HasBounds) = (_slotCount + capacity, HasBounds || bounds is not null);
    }

    /// <summary>The region of a batch, or 0.</summary>
    public int Find(Batch batch) => batch.Number < _regionOfBatch.Length && _regionOfBatch[batch.Number] is var at && at < _regions.Count && _regions[at].Batch == batch ? at : 0;

    /// <summary>A hint that these items are about to be patched.</summary>
    public void Anticipate(ReadOnlySpan<int> items)
    {
        foreach (var item in _knowsPlaces ? items : [])
        {
            if (item < _placeOfItem.Length && _placeOfItem[item] is { Region: > 0 } place)
            {
                ref readonly var region = ref CollectionsMarshal.AsSpan(_regions)[place.Region];
                Prefetch.Element(_itemAtSlot, region.FirstSlot + place.Index);
                table.Anticipate(CollectionsMarshal.AsSpan(commands)[region.Command], place.Index);
            }
        }
    }

    /// <summary>Brings an item up to date in <paramref name="target"/>, or takes it out for 0. False if only a new build can.</summary>
    public bool TryPatch(Scene scene, int item, int target, bool hasOnlyMoved)
    {
        LearnPlaces(scene.Store);
        ref var region = ref CollectionsMarshal.AsSpan(_regions)[target];
        var isSeen = target != 0 && (region.Bounds is not { } bounds || culler.Sees(region.Batch, bounds, scene.Hierarchy.Transforms.Matrices[scene.Store.Items[item].Node]));
        ref var place = ref _placeOfItem[item];
        if (place.Region != (isSeen ? target : 0))
        {
            if ((place.Region != 0 && !TryRemove(item)) || (isSeen && region.Count == region.Capacity))
            {
                return false;
            }

            if (isSeen)
            {
                (place, hasOnlyMoved) = ((target, region.Count), false);
                _itemAtSlot[region.FirstSlot + region.Count] = item;
                CollectionsMarshal.AsSpan(commands)[region.Command].Count = ++region.Count;
            }
        }

        if (isSeen && !hasOnlyMoved)
        {
            table.Write(CollectionsMarshal.AsSpan(commands)[region.Command], place.Index, region.Batch.Record(scene.Store.Items[item].Index));
        }

        return true;
    }

    private static int Spare(int count) => count < 2 ? 0 : 2 + (count / 16);

    private bool TryRemove(int item)
    {
        (var place, _placeOfItem[item]) = (_placeOfItem[item], default);
        ref var region = ref CollectionsMarshal.AsSpan(_regions)[place.Region];
        CollectionsMarshal.AsSpan(commands)[region.Command].Count = --region.Count;
        if (place.Index < region.Count)
        {
            _placeOfItem[_itemAtSlot[region.FirstSlot + place.Index] = _itemAtSlot[region.FirstSlot + region.Count]] = place;
            table.Move(CollectionsMarshal.AsSpan(commands)[region.Command], region.Count, place.Index);
        }

        return region.Count > 0;
    }

    private void LearnPlaces(BatchStore store)
    {
        Arrays.Grow(ref _placeOfItem, store.Items.Length);
        if (_knowsPlaces)
        {
            return;
        }

        _knowsPlaces = true;
        _placeOfItem.AsSpan().Clear();
        for (var at = 1; at < _regions.Count; at++)
        {
            var items = _itemAtSlot.AsSpan(_regions[at].FirstSlot, _regions[at].Count);
            for (var index = 0; index < items.Length; index++)
            {
                _placeOfItem[items[index]] = (at, index);
            }
        }
    }

    private struct Region
    {
        public Batch Batch;
        public Bounds? Bounds;
        public int Command;
        public int FirstSlot;
        public int Count;
        public int Capacity;
    }
}
