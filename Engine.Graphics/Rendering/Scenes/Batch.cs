using Engine.Core.Data;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>One shape, or one clear, at one node.</summary>
internal struct Item
{
    public int Node;

    /// <summary>0 once it is removed.</summary>
    public int Batch;

    /// <summary>Its place in the batch; once it is freed, the next free item.</summary>
    public int Index;
}

/// <summary>The records of the items that have one shape and one look, in no order.</summary>
internal sealed class Batch(int number, Segment segment, Look look, Shape? shape)
{
    public readonly int Number = number;
    public readonly Look Look = look;

    /// <summary>Null for a clear.</summary>
    public readonly Shape? Shape = shape;

    public readonly int RecordLength = look.RecordLength;
    public readonly Segment Segment = segment;
    public int[] Records = [];
    public int[] Items = [];
    public int Count;

    /// <summary>The scene's update in which it last lost an item.</summary>
    public long LastUsed;

    /// <summary>For renderers to remember how they drew it.</summary>
    public object? Prepared;

    public Span<int> Record(int index) => Records.AsSpan(index * RecordLength, RecordLength);

    public int Add(int item, ReadOnlySpan<int> record)
    {
        Arrays.Grow(ref Records, (Count + 1) * RecordLength);
        Arrays.Grow(ref Items, Count + 1);
        Arrays.CopyFew(record, Record(Count));
        Items[Count] = item;
        return Count++;
    }

    /// <summary>Fills the place from the end, and returns the item that is there afterwards.</summary>
    public int RemoveAt(int index)
    {
        Arrays.CopyFew(Record(--Count), Record(index));
        return Items[index] = Items[Count];
    }
}

internal enum SegmentKind
{
    /// <summary>All the opaque items between two ordered ones, which may be drawn in any order.</summary>
    Opaque,

    /// <summary>Items that keep their place in the tree, or go before it.</summary>
    Ordered,

    /// <summary>Items that go after the tree.</summary>
    Late,
}

/// <summary>A set of batches.</summary>
internal sealed class Segment(SegmentKind kind)
{
    public readonly SegmentKind Kind = kind;
    public readonly List<Batch> Batches = [];
    public int ItemCount;
    public bool IsSorted = true;

    /// <summary>Puts batches with the same program, then the same look, together.</summary>
    public void Sort()
    {
        if (!IsSorted)
        {
            Batches.Sort(static (a, b) => (a.Look.Key.Use!.Number, a.Look.Number, a.Number).CompareTo((b.Look.Key.Use!.Number, b.Look.Number, b.Number)));
            IsSorted = true;
        }
    }
}
