using Engine.Core.Data;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>Keeps items in batches, and interns looks. Item 0 and batch 0 mean none.</summary>
internal sealed class BatchStore
{
    public Item[] Items = new Item[1];
    public Batch[] Batches = new Batch[1];

    // A batch that empties is kept this many updates, so that things which come and go allocate nothing.
    private const int IdleUpdates = 128;

    private readonly Dictionary<(Segment Segment, int Look, Shape? Shape), Batch> _byKey = [];
    private readonly HashSet<Look> _looks = [];
    private readonly Stack<int> _freeBatches = new();
    private readonly HashSet<Segment> _swept = [];

    // By item. Scenes with one item to a node leave this empty.
    private (int Next, int Part)[] _chains = [];
    private Batch? _last;
    private int _itemCount = 1;
    private int _firstFreeItem;
    private int _lookCount;
    private int _emptied;
    private long _updates;

    /// <summary>Rises whenever a draw list would come out differently.</summary>
    public long Version => OrderVersion + LateEdits.Count + OpaqueEdits.Count;

    public long OrderVersion { get; private set; } = 1;

    public EditJournal OpaqueEdits { get; } = new();

    public EditJournal LateEdits { get; } = new();

    /// <summary>How many items at the start are in the first one's batch.</summary>
    public int CountInSameBatch(ReadOnlySpan<int> items)
    {
        var (known, count) = (Items, 1);
        for (var batch = known[items[0]].Batch; count < items.Length && known[items[count]].Batch == batch;)
        {
            count++;
        }

        return count;
    }

    public Look Intern(Look scratch)
    {
        if (_last is not null && _last.Look.Equals(scratch))
        {
            return _last.Look;
        }

        if (!_looks.TryGetValue(scratch, out var look))
        {
            _looks.Add(look = scratch.Copy(_lookCount++));
            look.Key.Use?.LookCount += 1;
        }

        return look;
    }

    public bool WasLastUsed(Look look, Shape shape) => _last is not null && _last.Look == look && _last.Shape == shape;

    /// <summary>The node's next item, or 0.</summary>
    public int NextOf(int item) => item < _chains.Length ? _chains[item].Next : 0;

    /// <summary>The item's place among its node's.</summary>
    public int PartOf(int item) => item < _chains.Length ? _chains[item].Part : 0;

    public void EndChainAt(int item)
    {
        if (item < _chains.Length)
        {
            _chains[item].Next = 0;
        }
    }

    /// <summary>An item that follows <paramref name="previous"/> at its node, or is the first for 0.</summary>
    public int NewItem(int node, int previous)
    {
        var item = _firstFreeItem != 0 ? _firstFreeItem : _itemCount++;
        Arrays.Grow(ref Items, _itemCount);
        Prefetch.Element(Items, _firstFreeItem = Items[item].Index);
        Items[item] = new() { Node = node };
        if (previous != 0)
        {
            Arrays.Grow(ref _chains, _itemCount);
            (_chains[previous].Next, _chains[item]) = (item, (0, _chains[previous].Part + 1));
        }
        else if (item < _chains.Length)
        {
            _chains[item] = default;
        }

        return item;
    }

    public void FreeItem(int item) => (Items[item], _firstFreeItem) = (new() { Index = _firstFreeItem }, item);

    /// <summary>Puts an item in the right batch with this record, which may be its present one.</summary>
    public void Place(int item, Segment segment, Look look, Shape? shape, ReadOnlySpan<int> record)
    {
        var batch = BatchFor(segment, look, shape);
        if (Items[item].Batch != batch.Number)
        {
            var index = batch.Add(item, record);
            Unplace(item);
            (Items[item].Batch, Items[item].Index) = (batch.Number, index);
            segment.ItemCount++;
            NoteEdit(item, segment);
        }
        else if (!record.SequenceEqual(batch.Record(Items[item].Index)))
        {
            record.CopyTo(batch.Record(Items[item].Index));
            NoteEdit(item, segment);
        }
    }

    public void Unplace(int item)
    {
        if (Items[item].Batch == 0)
        {
            return;
        }

        var (batch, index) = (Batches[Items[item].Batch], Items[item].Index);
        Items[batch.RemoveAt(index)].Index = index;
        Items[item].Batch = 0;
        batch.Segment.ItemCount--;
        batch.LastUsed = _updates;
        _emptied += batch.Count == 0 ? 1 : 0;
        NoteEdit(item, batch.Segment);
    }

    /// <summary>Now and then, forgets batches and looks that have been empty a while. Returns whether it looked.</summary>
    public bool Sweep()
    {
        if (++_updates % IdleUpdates != 0 || _emptied == 0)
        {
            return false;
        }

        (_emptied, _last) = (0, null);
        foreach (var (key, batch) in _byKey)
        {
            if (batch.Count == 0 && _updates - batch.LastUsed < IdleUpdates)
            {
                _emptied++;
            }
            else if (batch.Count == 0)
            {
                _byKey.Remove(key);
                _swept.Add(batch.Segment);
                _freeBatches.Push(batch.Number);
                Batches[batch.Number] = null!;
                batch.Look.BatchCount--;
                batch.LastUsed = -1;
            }
        }

        foreach (var segment in _swept)
        {
            segment.Batches.RemoveAll(static batch => batch.LastUsed < 0);
        }

        _swept.Clear();
        foreach (var look in _looks)
        {
            if (look.BatchCount == 0)
            {
                _looks.Remove(look);
                look.Key.Use?.LookCount -= 1;
            }
        }

        return true;
    }

    private void NoteEdit(int item, Segment segment)
    {
        // Past these numbers, a new draw list costs less than following the edits.
        switch (segment.Kind)
        {
            case SegmentKind.Opaque:
                OpaqueEdits.Add(item, 256 + (_itemCount / 32));
                break;
            case SegmentKind.Late:
                LateEdits.Add(item, 512);
                break;
            default:
                OrderVersion++;
                break;
        }
    }

    private Batch BatchFor(Segment segment, Look look, Shape? shape)
    {
        if (_last is not null && _last.Look == look && _last.Shape == shape && _last.Segment == segment)
        {
            return _last;
        }

        if (!_byKey.TryGetValue((segment, look.Number, shape), out _last))
        {
            var number = _freeBatches.TryPop(out var free) ? free : _byKey.Count + 1;
            Arrays.Grow(ref Batches, number + 1);
            _byKey[(segment, look.Number, shape)] = Batches[number] = _last = new(number, segment, look, shape);
            segment.Batches.Add(_last);
            segment.IsSorted = false;
            look.BatchCount++;
        }

        return _last;
    }
}
