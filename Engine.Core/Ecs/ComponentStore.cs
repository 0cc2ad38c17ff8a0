using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;

namespace Engine.Core.Ecs;

/// <summary>The tick at which each row of a block was last written, or added. Kept only for types that a reader asks about.</summary>
internal struct TickColumn
{
    public int[]? Rows;
    public int Latest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int row, int tick) => Latest = Rows![row] = tick;
}

internal interface IRemovalListener<T>
{
    void Removed(Entity entity, in T component);
}

/// <summary>Every value of one component type in a world: a column for each block that has the type.</summary>
internal abstract class ComponentStore(ComponentType type)
{
    public readonly ComponentType Type = type;

    /// <summary>By block; null until tracked.</summary>
    public TickColumn[]? Changed;

    /// <summary>By block; null until tracked.</summary>
    public TickColumn[]? Added;

    /// <summary>By entity id, the tick at which it lost the component; null until tracked.</summary>
    public int[]? RemovedAt;

    public int LatestRemoval;

    public bool HasListeners;

    /// <summary>Whether a row is only bytes: it holds no reference, and no one tracks its changes.</summary>
    public bool IsPlain;

    protected abstract int BlockCount { get; }

    public abstract RawColumn AddBlock(Block block);

    /// <summary>Copies a value with its ticks.</summary>
    public abstract void Copy(int from, int to);

    /// <summary>Fills the hole at <paramref name="to"/> from the last row, which lets go of its references.</summary>
    public abstract void Vacate(int last, int to);

    public abstract void NotifyRemoved(Entity entity, int location);

    public abstract object GetBoxed(int location);

    public abstract void SetBoxed(int location, object value, int tick);

    public void TrackChanged() => (Changed, IsPlain) = (Changed ?? NewTicks(), false);

    public void TrackAdded() => (Added, IsPlain) = (Added ?? NewTicks(), false);

    /// <summary>Lowers every tick. One that would fall below 1 stays recent to readers that have waited as long.</summary>
    public void ShiftTicks(int amount)
    {
        foreach (var columns in (ReadOnlySpan<TickColumn[]?>)[Changed, Added])
        {
            foreach (ref var column in columns.AsSpan())
            {
                Shift(column.Rows, amount);
                Shift(new Span<int>(ref column.Latest), amount);
            }
        }

        Shift(RemovedAt, amount);
        Shift(new Span<int>(ref LatestRemoval), amount);
    }

    protected static void AddTicks(ref TickColumn[]? columns, Block block)
    {
        if (columns is not null)
        {
            Arrays.Grow(ref columns, block.Number + 1);
            columns[block.Number].Rows = new int[block.Ids.Length];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static void CopyTick(TickColumn[]? columns, int from, int to)
    {
        if (columns is not null)
        {
            var tick = columns[Location.Block(from)].Rows![Location.Row(from)];
            ref var column = ref columns[Location.Block(to)];
            column.Rows![Location.Row(to)] = tick;
            column.Latest = Math.Max(column.Latest, tick);
        }
    }

    /// <summary>0 for a block without the type.</summary>
    protected abstract int CapacityOf(int block);

    private static void Shift(Span<int> ticks, int amount)
    {
        foreach (ref var tick in ticks)
        {
            tick = tick == 0 ? 0 : Math.Max(1, tick - amount);
        }
    }

    // What exists before tracking starts is new to a reader's first run.
    private TickColumn[] NewTicks()
    {
        var columns = new TickColumn[BlockCount];
        for (var block = 0; block < columns.Length; block++)
        {
            if (CapacityOf(block) is var capacity and > 0)
            {
                columns[block] = new() { Rows = new int[capacity], Latest = 1 };
                columns[block].Rows.AsSpan().Fill(1);
            }
        }

        return columns;
    }
}

internal sealed class ComponentStore<T> : ComponentStore
{
    private T[]?[] _columns = [];
    private IRemovalListener<T>[] _listeners = [];

    public ComponentStore()
        : base(ComponentType<T>.Instance) => IsPlain = !RuntimeHelpers.IsReferenceOrContainsReferences<T>();

    protected override int BlockCount => _columns.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[]? Column(int block)
    {
        var columns = _columns;
        return (uint)block < (uint)columns.Length ? columns[block] : null;
    }

    /// <summary>A null reference where the entity lacks the component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Find(int location) =>
        ref Column(Location.Block(location)) is { } column ? ref RowOf(column, location) : ref Unsafe.NullRef<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int location) => ref RowOf(_columns[Location.Block(location)]!, location);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkChanged(int location, int tick) => Changed?[Location.Block(location)].Mark(Location.Row(location), tick);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Initialize(int location, in T value, int tick)
    {
        At(location) = value;
        if (!IsPlain)
        {
            MarkChanged(location, tick);
            Added?[Location.Block(location)].Mark(Location.Row(location), tick);
        }
    }

    public void Listen(IRemovalListener<T> listener) => (_listeners, HasListeners) = ([.. _listeners, listener], true);

    public void StopListening(IRemovalListener<T> listener)
    {
        _listeners = Array.FindAll(_listeners, other => other != listener);
        HasListeners = _listeners.Length > 0;
    }

    public override unsafe RawColumn AddBlock(Block block)
    {
        Arrays.Grow(ref _columns, block.Number + 1);
        var column = _columns[block.Number] = GC.AllocateArray<T>(block.Ids.Length, pinned: IsPlain);
        AddTicks(ref Changed, block);
        AddTicks(ref Added, block);
        return new(this, IsPlain ? (byte*)Unsafe.AsPointer(ref column[0]) : null, Unsafe.SizeOf<T>());
    }

    public override void Copy(int from, int to)
    {
        At(to) = At(from);
        CopyTick(Changed, from, to);
        CopyTick(Added, from, to);
    }

    public override void Vacate(int last, int to)
    {
        if (last != to)
        {
            Copy(last, to);
        }

        if (RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            At(last) = default!;
        }
    }

    public override void NotifyRemoved(Entity entity, int location)
    {
        foreach (var listener in _listeners)
        {
            listener.Removed(entity, At(location));
        }
    }

    public override object GetBoxed(int location) => At(location)!;

    public override void SetBoxed(int location, object value, int tick)
    {
        At(location) = (T)value;
        MarkChanged(location, tick);
    }

    protected override int CapacityOf(int block) => _columns[block]?.Length ?? 0;

    // Locations come only from entity records, so the row is in range.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T RowOf(T[] column, int location) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(column), (uint)Location.Row(location));
}
