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

    /// <summary>Whether its rows are moved as a <see cref="RawColumn"/>.</summary>
    protected bool _isRaw;

    protected readonly List<Archetype> _archetypes = [];

    protected abstract int BlockCount { get; }

    /// <summary>Makes room for this many blocks. Every store covers every block of its world, so that looking one up needs no check.</summary>
    public abstract void Cover(int blocks);

    /// <summary>Returns the block's column if it is raw.</summary>
    public abstract RawColumn? AddBlock(Block block);

    public abstract void NotifyRemoved(Entity entity, int location);

    public abstract object GetBoxed(int location);

    public abstract void SetBoxed(int location, object value, int tick);

    /// <summary>Some living entity's value, or null if there is none.</summary>
    public object? FirstBoxed()
    {
        foreach (var archetype in _archetypes)
        {
            var first = archetype.Blocks[0];
            if (first.Count > 0)
            {
                return GetBoxed(Location.Of(first.Number, 0));
            }
        }

        return null;
    }

    public void TrackChanged()
    {
        Changed ??= NewTicks();
        AskForCare();
    }

    public void TrackAdded()
    {
        Added ??= NewTicks();
        AskForCare();
    }

    /// <summary>Copies a row to <paramref name="to"/> unless that is -1, then the last row to its place: ticks always, and values unless raw.</summary>
    public void Move(int from, int to, int last)
    {
        if (to >= 0)
        {
            CopyTick(Changed, from, to);
            CopyTick(Added, from, to);
        }

        CopyTick(Changed, last, from);
        CopyTick(Added, last, from);
        if (!_isRaw)
        {
            MoveValue(from, to, last);
        }
    }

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
    private static void CopyTick(TickColumn[]? columns, int from, int to)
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

    protected abstract void MoveValue(int from, int to, int last);

    protected void AskForCare() => _archetypes.ForEach(archetype => archetype.NeedsCare = true);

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
        : base(ComponentType<T>.Instance) => _isRaw = !RuntimeHelpers.IsReferenceOrContainsReferences<T>() && Unsafe.SizeOf<T>() is >= RawColumn.LeastSize and <= RawColumn.MostSize;

    protected override int BlockCount => _columns.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[]? Column(int block) => Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_columns), (uint)block);

    /// <summary>A null reference where the entity lacks the component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Find(int location) =>
        ref Column(Location.Block(location)) is { } column ? ref RowOf(column, location) : ref Unsafe.NullRef<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int location) => ref RowOf(Column(Location.Block(location))!, location);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkChanged(int location, int tick) => Changed?[Location.Block(location)].Mark(Location.Row(location), tick);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Initialize(int location, in T value, int tick)
    {
        At(location) = value;
        MarkChanged(location, tick);
        Added?[Location.Block(location)].Mark(Location.Row(location), tick);
    }

    public void Listen(IRemovalListener<T> listener)
    {
        (_listeners, HasListeners) = ([.. _listeners, listener], true);
        AskForCare();
    }

    public void StopListening(IRemovalListener<T> listener)
    {
        _listeners = Array.FindAll(_listeners, other => other != listener);
        HasListeners = _listeners.Length > 0;
    }

    public override void Cover(int blocks) => Arrays.Grow(ref _columns, blocks);

    public override unsafe RawColumn? AddBlock(Block block)
    {
        var column = _columns[block.Number] = GC.AllocateArray<T>(block.Ids.Length, pinned: _isRaw);
        AddTicks(ref Changed, block);
        AddTicks(ref Added, block);
        if (block.Archetype.Blocks[0] == block)
        {
            _archetypes.Add(block.Archetype);
            block.Archetype.NeedsCare |= !_isRaw || HasListeners || Changed is not null || Added is not null;
        }

        return _isRaw ? new((byte*)Unsafe.AsPointer(ref column[0]), Unsafe.SizeOf<T>(), Type.Id) : null;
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

    protected override void MoveValue(int from, int to, int last)
    {
        ref var own = ref At(from);
        ref var tail = ref At(last);
        if (to >= 0)
        {
            At(to) = own;
        }

        (own, tail) = (tail, default!);
    }

    protected override int CapacityOf(int block) => _columns[block]?.Length ?? 0;

    // Locations come only from entity records, so the row is in range.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T RowOf(T[] column, int location) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(column), (uint)Location.Row(location));
}
