using System.Diagnostics;
using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// The opaque instances of one view. Within a region they are in no order, so an item that comes, goes or crosses the
/// edge of the view is one instance written. A region that fills up moves to the end of the table.
/// </summary>
/// <param name="tableNumber">The number of its instance table within its phase.</param>
/// <param name="segmentStarts">The items that keep their places, each of which starts a segment.</param>
internal sealed class OpaqueRegions(int tableNumber, ItemList segmentStarts)
{
    private readonly OpaqueBuckets _buckets = new();
    private readonly Buffer<ItemId> _added = new();
    private readonly Buffer<ItemId> _removed = new();
    private readonly Buffer<ItemId> _itemAtSlot = new();

    // By item. It is filled in at the first removal, since many scenes never have one.
    private Place[] _places = [];
    private bool _knowsPlaces;
    private int _count;
    private int _emptyRegions;
    private int _slotsReserved;

    public InstanceTable Table { get; } = new();

    public ReadOnlySpan<int> InDrawingOrder => _buckets.InDrawingOrder;

    public ref readonly Region this[int region] => ref _buckets.Regions[region];

    public DrawCommand CommandFor(in Region region) => new()
    {
        Batch = region.Batch,
        Textures = region.Textures,
        Layout = region.Layout,
        Sample = _itemAtSlot[region.FirstSlot],
        Table = tableNumber,
        FirstWord = region.FirstWord,
        Count = region.Count,
    };

    public void Add(ItemId item) => _added.Add(item);

    public void Remove(ItemId item) => _removed.Add(item);

    public void Clear()
    {
        _added.Clear();
        _removed.Clear();
        ClearRegions();
    }

    /// <summary>Returns whether anything has changed.</summary>
    public bool Commit(PhaseContext context, bool haveSegmentsChanged)
    {
        if (_added.Count + _removed.Count == 0 && !(haveSegmentsChanged && _count > 0))
        {
            _added.ClearAndTrim();
            return false;
        }

        _buckets.Reserve(context.Scene.Batches.IdLimit);
        RemoveListed(context.Scene.Items.IdLimit);
        if (haveSegmentsChanged || _added.Count > _count || IsWasteful())
        {
            LayOutAgain(context);
        }
        else
        {
            AddListed(context, isNewTable: false);
        }

        _buckets.Sort();
        _added.ClearAndTrim();
        return true;
    }

    private static int RoomFor(int count) => count + 1 + (count / 16);

    private static int MostSlotsFor(int instances, int regions) => 4096 + (3 * instances) + (4 * regions);

    private bool IsWasteful()
    {
        var regions = _buckets.Regions.Count;
        return _itemAtSlot.Count > MostSlotsFor(_count, regions) || _emptyRegions > 16384 + (regions / 2);
    }

    private void ClearRegions()
    {
        _buckets.Clear();
        _itemAtSlot.Clear();
        Table.Resize(0);
        _knowsPlaces = false;
        _count = 0;
        _emptyRegions = 0;
    }

    private Bucket BucketOf(ItemId item, Batch batch, PhaseContext context)
    {
        var segment = segmentStarts.Count == 0
            ? 0
            : segmentStarts.PlaceFor(item, 0, segmentStarts.Count, context.Scene);
        return _buckets.Find(batch, segment, context);
    }

    /// <summary>Counts the items of each region first, so that each gets the room that it needs and no more.</summary>
    private void LayOutAgain(PhaseContext context)
    {
        foreach (ref var region in _buckets.Regions)
        {
            _itemAtSlot.Span.Slice(region.FirstSlot, region.Count).CopyTo(_added.Extend(region.Count));
        }

        ClearRegions();
        var items = context.Scene.Items;
        foreach (var item in _added)
        {
            var bucket = BucketOf(item, items.BatchOf(item), context);
            _buckets.Regions[bucket.Region].Capacity++;
        }

        foreach (ref var region in _buckets.Regions.Span[1..])
        {
            MoveToEnd(ref region, RoomFor(region.Capacity));
        }

        ReserveForRoaming(context.Scene);
        _emptyRegions = _buckets.Regions.Count - 1;
        AddListed(context, isNewTable: true);
        Table.Stamps.MarkAll();
    }

    /// <summary>
    /// A view of part of a world fills its table with regions that have moved, so it takes that room at once.
    /// </summary>
    private void ReserveForRoaming(Scene scene)
    {
        const int MostReserved = 1 << 18;
        var seen = _added.Count;
        if (seen == 0 || seen > scene.Items.IdLimit / 2)
        {
            return;
        }

        var mostUsed = MostSlotsFor(seen, Math.Min(scene.Batches.IdLimit, 4 * seen));
        var slots = Math.Min(Math.Min(2 * mostUsed, 4 * scene.Items.IdLimit), MostReserved);
        if (slots > _slotsReserved + (_slotsReserved / 2))
        {
            _slotsReserved = slots;
            _itemAtSlot.Reserve(slots);
            Table.Reserve(slots * (1 + (Table.Count / _itemAtSlot.Count)));
        }
    }

    private void AddListed(PhaseContext context, bool isNewTable)
    {
        var items = context.Scene.Items;
        var regionsBefore = _buckets.Regions.Count;
        if (_knowsPlaces)
        {
            Arrays.Grow(ref _places, items.IdLimit);
        }

        foreach (var id in _added)
        {
            ref readonly var item = ref items[id];
            var batch = context.Scene.Batches[item.Batch];
            var bucket = BucketOf(id, batch, context);
            ref var region = ref _buckets.Regions[bucket.Region];
            if (region.Count == region.Capacity)
            {
                MoveToEnd(ref region, 2 + region.Count + (region.Count / 2));
            }

            var layout = region.Layout;
            var first = region.FirstWord + (region.Count * layout.Width);
            var words = isNewTable ? Table.Words.Slice(first, layout.Width) : Table.Edit(first, layout.Width);
            InstanceTable.Write(words, item.Node, bucket.TextureSet, batch.Record(item.Index), layout.Columns);
            region.Textures.CountUsers(bucket.TextureSet, +1);
            _itemAtSlot[region.FirstSlot + region.Count] = id;
            if (_knowsPlaces)
            {
                _places[id] = new(bucket.Region, region.Count);
            }

            _emptyRegions -= region.Count == 0 ? 1 : 0;
            region.Count++;
        }

        _emptyRegions += _buckets.Regions.Count - regionsBefore;
        _count += _added.Count;
    }

    private void MoveToEnd(ref Region region, int capacity)
    {
        // A multi-draw counts from the start of the table in whole instances.
        var width = region.Layout.Width;
        var firstWord = (Table.Count + width - 1) / width * width;
        Table.Resize(firstWord + (capacity * width));
        if (region.Count > 0)
        {
            Table.Words.Slice(region.FirstWord, region.Count * width)
                .CopyTo(Table.Edit(firstWord, region.Count * width));
        }

        var firstSlot = _itemAtSlot.Count;
        var slots = _itemAtSlot.Extend(capacity);
        _itemAtSlot.Span.Slice(region.FirstSlot, region.Count).CopyTo(slots);
        region.FirstWord = firstWord;
        region.FirstSlot = firstSlot;
        region.Capacity = capacity;
    }

    private void RemoveListed(int idLimit)
    {
        if (_removed.Count == 0)
        {
            return;
        }

        LearnPlaces(idLimit);
        AnticipateRemovals();
        foreach (var item in _removed)
        {
            RemoveAt(_places[item], item);
        }

        _count -= _removed.Count;
        _removed.ClearAndTrim();
    }

    // Scattered removals spend their time waiting for memory. Asking for it all first lets the waits overlap.
    private void AnticipateRemovals()
    {
        foreach (var item in _removed.Span[..Math.Min(_removed.Count, 2048)])
        {
            var place = _places[item];
            ref var region = ref _buckets.Regions[place.Region];
            Prefetch.Value(ref _itemAtSlot[region.FirstSlot + place.Index]);
            Prefetch.Value(ref Table.Words[region.FirstWord + (place.Index * region.Layout.Width)]);
        }
    }

    /// <summary>Fills the place from the end of its region.</summary>
    private void RemoveAt(Place place, ItemId item)
    {
        ref var region = ref _buckets.Regions[place.Region];
        Debug.Assert(_itemAtSlot[region.FirstSlot + place.Index] == item, "An item knows its place in its region.");
        var width = region.Layout.Width;
        var hole = region.FirstWord + (place.Index * width);
        region.Textures.CountUsers(InstanceTable.TextureSetOf(Table.Words[hole]), -1);
        region.Count--;
        _emptyRegions += region.Count == 0 ? 1 : 0;
        if (place.Index < region.Count)
        {
            var last = _itemAtSlot[region.FirstSlot + region.Count];
            _itemAtSlot[region.FirstSlot + place.Index] = last;
            _places[last] = place;
            Arrays.CopyFew(
                Table.Words.Slice(region.FirstWord + (region.Count * width), width), Table.Edit(hole, width));
        }
    }

    private void LearnPlaces(int idLimit)
    {
        if (_knowsPlaces)
        {
            return;
        }

        _knowsPlaces = true;
        Arrays.Grow(ref _places, idLimit);
        for (var number = 1; number < _buckets.Regions.Count; number++)
        {
            ref var region = ref _buckets.Regions[number];
            for (var index = 0; index < region.Count; index++)
            {
                _places[_itemAtSlot[region.FirstSlot + index]] = new(number, index);
            }
        }
    }

    private readonly record struct Place(int Region, int Index);
}
