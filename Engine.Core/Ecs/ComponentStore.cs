using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;

namespace Engine.Core.Ecs;

internal interface IRemovalListener<T>
{
    void Removed(Entity entity, in T component);
}

/// <summary>Every value of one component type in a world: a column for each block that has the type.</summary>
internal abstract class ComponentStore(ComponentType type, bool isRaw)
{
    public readonly ComponentType Type = type;

    /// <summary>Null until a reader asks.</summary>
    public TickTable? Changed;

    /// <summary>Null until a reader asks.</summary>
    public TickTable? Added;

    /// <summary>Null until a reader asks.</summary>
    public RemovalTicks? Removed;

    public bool HasListeners;

    private readonly List<Archetype> _archetypes = [];

    /// <summary>Whether its values are moved as bytes, by a <see cref="RawColumn"/>.</summary>
    protected bool IsRaw { get; } = isRaw;

    /// <summary>
    /// Makes room for this many blocks. Every store covers every block of its world, so that looking one up needs no
    /// check.
    /// </summary>
    public abstract void Cover(int blocks);

    public abstract void NotifyRemoved(Entity entity, int location);

    public abstract object GetBoxed(int location);

    public abstract void SetBoxed(int location, object value, int tick);

    /// <summary>Gives a new block a column, and returns that if it is raw.</summary>
    public RawColumn? AddBlock(Block block)
    {
        if (block.Archetype.Blocks[0] == block)
        {
            _archetypes.Add(block.Archetype);
            block.Archetype.NeedsTypedMoves |= !IsRaw || HasListeners || Changed is not null || Added is not null;
        }

        Changed?.AddBlock(block);
        Added?.AddBlock(block);
        return AddColumn(block);
    }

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

    public TickTable TrackChanged() => Changed ??= NewTickTable();

    public TickTable TrackAdded() => Added ??= NewTickTable();

    /// <summary>
    /// Copies a row to <paramref name="to"/>, unless that is nowhere, and then the last row to its place: ticks always,
    /// and values unless they are raw.
    /// </summary>
    public void Move(int from, int to, int last)
    {
        Changed?.Move(from, to, last);
        Added?.Move(from, to, last);
        if (!IsRaw)
        {
            MoveValue(from, to, last);
        }
    }

    protected abstract RawColumn? AddColumn(Block block);

    protected abstract void MoveValue(int from, int to, int last);

    protected void RequireTypedMoves() => _archetypes.ForEach(archetype => archetype.NeedsTypedMoves = true);

    private TickTable NewTickTable()
    {
        var table = new TickTable();
        foreach (var block in _archetypes.SelectMany(archetype => archetype.Blocks))
        {
            table.AddBlock(block);
        }

        RequireTypedMoves();
        return table;
    }
}

internal sealed class ComponentStore<T>() : ComponentStore(ComponentType<T>.Instance, RawColumn.CanHold<T>())
{
    // By block number; null for a block without the type.
    private T[]?[] _columns = [];
    private IRemovalListener<T>[] _listeners = [];

    /// <summary>Unchecked: locations come only from entity records.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T RowOf(T[] column, int location)
    {
        Debug.Assert(Location.Row(location) < column.Length, "A location's row is within its block.");
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(column), (uint)Location.Row(location));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[]? Column(int block)
    {
        Debug.Assert((uint)block < (uint)_columns.Length, "Every store covers every block.");
        return Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_columns), (uint)block);
    }

    /// <summary>A null reference where the entity lacks the component.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Find(int location) =>
        ref Column(Location.Block(location)) is { } column ? ref RowOf(column, location) : ref Unsafe.NullRef<T>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T At(int location) => ref RowOf(Column(Location.Block(location))!, location);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkChanged(int location, int tick) => Changed?.Mark(location, tick);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Initialize(int location, in T value, int tick)
    {
        At(location) = value;
        Changed?.Mark(location, tick);
        Added?.Mark(location, tick);
    }

    public void Listen(IRemovalListener<T> listener)
    {
        _listeners = [.. _listeners, listener];
        HasListeners = true;
        RequireTypedMoves();
    }

    public void StopListening(IRemovalListener<T> listener)
    {
        _listeners = Array.FindAll(_listeners, other => other != listener);
        HasListeners = _listeners.Length > 0;
    }

    public override void Cover(int blocks) => Arrays.Grow(ref _columns, blocks);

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

    protected override unsafe RawColumn? AddColumn(Block block)
    {
        var column = GC.AllocateArray<T>(block.Capacity, pinned: IsRaw);
        _columns[block.Number] = column;
        return IsRaw ? new((byte*)Unsafe.AsPointer(ref column[0]), Unsafe.SizeOf<T>(), Type.Id) : null;
    }

    protected override void MoveValue(int from, int to, int last)
    {
        ref var own = ref At(from);
        ref var tail = ref At(last);
        if (to != Location.Nowhere)
        {
            At(to) = own;
        }

        own = tail;

        // So that the vacant row keeps nothing alive.
        tail = default!;
    }
}
