using System.Diagnostics;
using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>Which views draw an item.</summary>
/// <param name="Layers">The layers that it is on.</param>
/// <param name="MayCastShadow">False under a <see cref="CastsShadow"/> that says no.</param>
internal readonly record struct Audience(uint Layers, bool MayCastShadow);

/// <summary>How an item is drawn several times, once for each group of elements that it has for one uniform.</summary>
/// <param name="Uniform">The uniform's place in its program.</param>
/// <param name="Rows">The rows of each group; 0 if the item is drawn once.</param>
internal readonly record struct Repetition(int Uniform, int Rows);

/// <summary>All that the items of a batch have in common. The shape is null for a clear.</summary>
internal readonly record struct BatchKey(
    DrawState State, TextureSet Textures, Shape? Shape, DrawOrder Order, Audience Audience, Repetition Repetition)
{
    // States and texture sets are interned, so identity is enough, and far quicker.
    public bool Equals(BatchKey other) =>
        ReferenceEquals(State, other.State) &&
        ReferenceEquals(Textures, other.Textures) &&
        Shape == other.Shape &&
        Order == other.Order &&
        Audience == other.Audience &&
        Repetition == other.Repetition;

    public override int GetHashCode() =>
        HashCode.Combine(State.Number, Textures.Number, RuntimeHelpers.GetHashCode(Shape), Audience.Layers);
}

/// <summary>Items that differ only in their node and their record, in no order.</summary>
internal sealed class Batch(BatchId id, BatchKey key)
{
    private ValueRow[] _records = [];
    private ItemId[] _items = [];
    private bool _hasHeadroom;

    public BatchId Id => id;

    public BatchKey Key => key;

    public DrawState State => key.State;

    public TextureSet Textures => key.Textures;

    /// <summary>Null for a clear.</summary>
    public Shape? Shape => key.Shape;

    public DrawOrder Order => key.Order;

    public Repetition Repetition => key.Repetition;

    public DrawOrderTraits OrderTraits { get; } = key.Order.Traits;

    public bool Repeats => key.Repetition.Rows != 0;

    /// <summary>
    /// The row of each uniform that could be per instance, and then the number of repeats if it has any.
    /// </summary>
    public int RecordLength { get; } = (key.State.Use?.RecordLength ?? 0) + (key.Repetition.Rows != 0 ? 1 : 0);

    /// <summary>Whether the nearest of its items wins whatever their order, so that they may be regrouped.</summary>
    public bool IsOpaque { get; } = key is { Order: DrawOrder.Tree, Shape: not null, State.Render.IsOpaque: true };

    /// <summary>Whether it is a solid thing in the world, which stops light.</summary>
    public bool CastsShadow { get; } = WouldCastShadow(key);

    /// <summary>What its items are culled by, unless they have bounds of their own. Null if nothing is known.</summary>
    public Bounds? ShapeBounds { get; private set; }

    /// <summary>The point of its shape that is sorted by distance.</summary>
    public Vector3 ShapeCenter { get; private set; }

    /// <summary>
    /// Whether some of its items have been sorted by bounds of their own, in place of <see cref="ShapeCenter"/>.
    /// </summary>
    public bool HasOwnCenters { get; set; }

    /// <summary>Counts the items that the same views draw.</summary>
    public required StrongBox<int> Tally { get; init; }

    /// <summary>The frame in which it last lost an item.</summary>
    public long LastUsed { get; set; }

    /// <summary>For a renderer to remember how it bound the shape.</summary>
    public object? Binding { get; set; }

    public int Count { get; private set; }

    /// <summary>Its items' records, one after another. It is another array once the batch has grown.</summary>
    public ValueRow[] Records => _records;

    public ReadOnlySpan<ItemId> Items => _items.AsSpan(0, Count);

    public static bool WouldCastShadow(in BatchKey key) => key is
    {
        Order: DrawOrder.Tree,
        Audience.MayCastShadow: true,
        Shape.Primitive.Traits.HasFaces: true,
        State: { IgnoresCamera: false, Render: { IsOpaque: true, FillsView: true } },
    };

    public bool IsDrawnBy(uint layers, bool isShadow) =>
        (key.Audience.Layers & layers) != 0 && (CastsShadow || !isShadow);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ValueRow> Record(int index) => _records.AsSpan(index * RecordLength, RecordLength);

    /// <summary>Returns the item's index.</summary>
    public int Add(ItemId item, ReadOnlySpan<ValueRow> record)
    {
        Debug.Assert(record.Length == RecordLength, "A record has the batch's columns.");
        Arrays.Grow(ref _records, (Count + 1) * RecordLength);
        Arrays.Grow(ref _items, Count + 1);
        Arrays.CopyFew(record, Record(Count));
        _items[Count] = item;
        Tally.Value++;
        return Count++;
    }

    /// <summary>Fills the place from the end, and returns the item that has moved there.</summary>
    public ItemId RemoveAt(int index)
    {
        if (!_hasHeadroom)
        {
            AddHeadroom();
        }

        Count--;
        Tally.Value--;
        Arrays.CopyFew(Record(Count), Record(index));
        _items[index] = _items[Count];
        return _items[index];
    }

    /// <summary>A hint that the item at an index is about to be removed.</summary>
    public void Anticipate(int index)
    {
        Prefetch.Element(_items, index);
        Prefetch.Element(_records, index * RecordLength);
    }

    /// <summary>Reads the shape's extent again, and returns whether that has changed.</summary>
    public bool MeasureShape()
    {
        if (Shape is not { IsDisposed: false } shape)
        {
            return false;
        }

        var bounds = shape.Bounds;
        if (bounds is null && State.Use!.Program.KeepsVerticesInPlace && shape.Buffers.Length == 1)
        {
            bounds = shape.TryMeasure();
        }

        var center = Vector3.Zero;
        if (Order == DrawOrder.BackToFront && (bounds ?? shape.TryMeasure()) is { IsEmpty: false } extent)
        {
            center = extent.Center;
        }

        var hasChanged = bounds != ShapeBounds || center != ShapeCenter;
        ShapeBounds = bounds;
        ShapeCenter = center;
        return hasChanged;
    }

    // Once items come and go, their number wavers by a few times its root, and each new peak would allocate.
    private void AddHeadroom()
    {
        _hasHeadroom = true;
        var most = Count + 4 + (int)(6 * MathF.Sqrt(Count));
        Arrays.Grow(ref _records, most * RecordLength);
        Arrays.Grow(ref _items, most);
    }
}
