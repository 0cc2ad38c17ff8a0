using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;

namespace Engine.Core.Ecs;

public sealed partial class World
{
    private const int FirstBlockRows = 32;

    private readonly List<Archetype> _archetypes = [];
    private readonly Dictionary<string, Archetype> _archetypesByKey = [];
    private readonly Archetype _empty;
    private ComponentStore?[] _stores = [];
    private ComponentStore[] _removalTracked = [];
    private Archetype?[] _signatures = [];
    private Block[] _blocks = [];
    private int _blockCount;

    internal List<Archetype> Archetypes => _archetypes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ComponentStore<T>? FindStore<T>()
    {
        var stores = _stores;
        var number = ComponentType<T>.Number;
        return (uint)number < (uint)stores.Length ? Unsafe.As<ComponentStore<T>?>(stores[number]) : null;
    }

    internal ComponentStore StoreOf(ComponentType type)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        Arrays.Grow(ref _stores, type.Id + 1);
        return _stores[type.Id] ??= type.CreateStore();
    }

    internal void TrackRemovalTicks(ComponentStore store)
    {
        if (store.RemovedAt is null)
        {
            store.RemovedAt = [];
            _removalTracked = [.. _removalTracked, store];
        }
    }

    /// <summary>For a type that some archetype has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ComponentStore<T> Store<T>() => Unsafe.As<ComponentStore<T>>(_stores[ComponentType<T>.Number]!);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Archetype? KnownArchetype(int signature)
    {
        var signatures = _signatures;
        return (uint)signature < (uint)signatures.Length ? signatures[signature] : null;
    }

    private Archetype LearnArchetype(int signature, ComponentType[] types)
    {
        RequireUnlocked();
        if (types.CountBy(type => type).FirstOrDefault(pair => pair.Value > 1).Key is { } repeated)
        {
            throw new ArgumentException($"An entity holds one component of each type, but {repeated} was given twice.", nameof(types));
        }

        Arrays.Grow(ref _signatures, signature + 1);
        return _signatures[signature] = ArchetypeOf(types.Select(StoreOf));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Archetype Neighbour(Archetype archetype, ComponentStore toggled)
    {
        var neighbours = archetype.Neighbours;
        var id = toggled.Type.Id;
        return ((uint)id < (uint)neighbours.Length ? neighbours[id] : null) ?? LearnNeighbour(archetype, toggled);
    }

    private Archetype LearnNeighbour(Archetype archetype, ComponentStore toggled)
    {
        Arrays.Grow(ref archetype.Neighbours, toggled.Type.Id + 1);
        return archetype.Neighbours[toggled.Type.Id] =
            ArchetypeOf(archetype.Has(toggled.Type) ? archetype.Stores.Except([toggled]) : archetype.Stores.Append(toggled));
    }

    private Archetype ArchetypeOf(IEnumerable<ComponentStore> stores)
    {
        var sorted = stores.OrderBy(store => store.Type.Id).ToArray();
        var key = string.Join(',', sorted.Select(store => store.Type.Id));
        if (!_archetypesByKey.TryGetValue(key, out var archetype))
        {
            _archetypesByKey[key] = archetype = new(sorted);
            archetype.Tail = AddBlock(archetype, FirstBlockRows);
            _archetypes.Add(archetype);
        }

        return archetype;
    }

    private Block AddBlock(Archetype archetype, int rows)
    {
        if (_blockCount == Location.MaxBlocks)
        {
            throw new InvalidOperationException($"The world is full, with {EntityCount} entities in {_archetypes.Count} combinations of components.");
        }

        var block = new Block(archetype, _blockCount, rows);
        Arrays.Grow(ref _blocks, _blockCount + 1);
        _blocks[_blockCount++] = block;
        archetype.Blocks.Add(block);
        foreach (var (index, store) in archetype.Stores.Index())
        {
            block.Columns[index] = store.AddBlock(block);
        }

        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddRow(Archetype archetype, int id)
    {
        var block = archetype.Tail;
        if (block.Count == block.Ids.Length)
        {
            block = AdvanceTail(archetype);
        }

        var row = block.Count++;
        block.Ids[row] = id;
        return Location.Of(block.Number, row);
    }

    private Block AdvanceTail(Archetype archetype)
    {
        if (archetype.TailIndex + 1 == archetype.Blocks.Count)
        {
            AddBlock(archetype, Math.Min(archetype.Tail.Ids.Length * 2, Location.MaxRows));
        }

        return archetype.Tail = archetype.Blocks[++archetype.TailIndex];
    }

    /// <summary>Fills the hole with the archetype's last row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RemoveRow(Block block, int location)
    {
        var archetype = block.Archetype;
        var tail = archetype.Tail;
        if (tail.Count == 0)
        {
            archetype.Tail = tail = archetype.Blocks[--archetype.TailIndex];
        }

        var (last, row) = (--tail.Count, Location.Row(location));
        ref var target = ref MemoryMarshal.GetArrayDataReference(block.Columns);
        foreach (ref var column in tail.Columns.AsSpan())
        {
            if (column.Store.IsPlain)
            {
                column.CopyTo((uint)last, target, (uint)row);
            }
            else
            {
                column.Store.Vacate(Location.Of(tail.Number, last), location);
            }

            target = ref Unsafe.Add(ref target, 1);
        }

        _records[block.Ids[row] = tail.Ids[last]].Location = location;
    }

    /// <summary>Moves an entity to the archetype that has one component more or less, and returns its new location.</summary>
    private int MoveRow(int id, int from, ComponentStore toggled)
    {
        var block = _blocks[Location.Block(from)];
        var archetype = Neighbour(block.Archetype, toggled);
        var to = AddRow(archetype, id);
        ref var target = ref MemoryMarshal.GetArrayDataReference(archetype.Tail.Columns);
        foreach (ref var column in block.Columns.AsSpan())
        {
            if (column.Store == toggled)
            {
                continue;
            }

            // Both lists are in one order, so only the toggled column can lie between.
            target = ref Unsafe.Add(ref target, target.Store == toggled ? 1 : 0);
            if (column.Store.IsPlain)
            {
                column.CopyTo((uint)Location.Row(from), target, (uint)Location.Row(to));
            }
            else
            {
                column.Store.Copy(from, to);
            }

            target = ref Unsafe.Add(ref target, 1);
        }

        RemoveRow(block, from);
        return _records[id].Location = to;
    }
}
