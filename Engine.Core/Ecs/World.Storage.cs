using System.Runtime.CompilerServices;
using Engine.Core.Data;

namespace Engine.Core.Ecs;

public sealed partial class World
{
    private const int FirstBlockRows = 32;

    private readonly List<Archetype> _archetypes = [];
    private readonly Dictionary<string, Archetype> _archetypesByKey = [];
    private readonly Archetype _empty;
    private ComponentStore?[] _stores = [];
    private Archetype?[] _signatures = [];
    private Block[] _blocks = [];
    private FirstStores _firstStores;
    private Block _lastBlock;
    private int _blockCount;

    internal List<Archetype> Archetypes => _archetypes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ComponentStore<T>? FindStore<T>()
    {
        var number = ComponentType<T>.Number;
        if (number < FirstStores.Length)
        {
            return Unsafe.As<ComponentStore<T>?>(_firstStores[number]);
        }

        return number < _stores.Length ? Unsafe.As<ComponentStore<T>?>(_stores[number]) : null;
    }

    internal ComponentStore StoreOf(ComponentType type)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        Arrays.Grow(ref _stores, type.Id + 1);
        if (_stores[type.Id] is not { } store)
        {
            store = type.CreateStore();
            store.Cover(_blocks.Length);
            _stores[type.Id] = store;
            if (type.Type.IsAssignableTo(typeof(IStartsPlugin)))
            {
                _waitingToStart.Add(store);
            }

            if (type.Id < FirstStores.Length)
            {
                _firstStores[type.Id] = store;
            }
        }

        return store;
    }

    /// <summary>For a type that some archetype has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ComponentStore<T> Store<T>() => FindStore<T>()!;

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
            throw new ArgumentException(
                $"An entity holds one component of each type, but {repeated} was given twice.", nameof(types));
        }

        Arrays.Grow(ref _signatures, signature + 1);
        var archetype = ArchetypeOf(types.Select(StoreOf));
        _signatures[signature] = archetype;
        return archetype;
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
        var stores = archetype.Stores;
        var neighbour = ArchetypeOf(archetype.Has(toggled.Type) ? stores.Except([toggled]) : stores.Append(toggled));
        Arrays.Grow(ref archetype.Neighbours, toggled.Type.Id + 1);
        archetype.Neighbours[toggled.Type.Id] = neighbour;
        return neighbour;
    }

    private Archetype ArchetypeOf(IEnumerable<ComponentStore> stores)
    {
        var sorted = stores.OrderBy(store => store.Type.Id).ToArray();
        var key = string.Join(',', sorted.Select(store => store.Type.Id));
        if (!_archetypesByKey.TryGetValue(key, out var archetype))
        {
            archetype = new(sorted);
            _archetypesByKey[key] = archetype;
            archetype.Tail = AddBlock(archetype, FirstBlockRows);
            _archetypes.Add(archetype);
        }

        return archetype;
    }

    private Block AddBlock(Archetype archetype, int rows)
    {
        if (_blockCount == Location.MaxBlocks)
        {
            throw new InvalidOperationException(
                $"The world is full, with {EntityCount} entities in {_archetypes.Count} combinations of components.");
        }

        var block = new Block(archetype, _blockCount, rows);
        Arrays.Grow(ref _blocks, _blockCount + 1);
        _blocks[_blockCount++] = block;
        foreach (var store in _stores)
        {
            store?.Cover(_blocks.Length);
        }

        archetype.Blocks.Add(block);
        block.Columns = [.. archetype.Stores.Select(store => store.AddBlock(block)).OfType<RawColumn>()];

        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AddRow(Archetype archetype, int id)
    {
        var block = BlockWithRoom(archetype);
        var row = block.Count++;
        block.Ids[row] = id;
        return Location.Of(block.Number, row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block BlockWithRoom(Archetype archetype)
    {
        var tail = archetype.Tail;
        return tail.Count < tail.Capacity ? tail : AdvanceTail(archetype);
    }

    private Block AdvanceTail(Archetype archetype)
    {
        if (archetype.TailIndex + 1 == archetype.Blocks.Count)
        {
            AddBlock(archetype, Math.Min(archetype.Tail.Capacity * 2, Location.MaxRows));
        }

        archetype.TailIndex++;
        archetype.Tail = archetype.Blocks[archetype.TailIndex];
        return archetype.Tail;
    }

    /// <summary>
    /// A copy of the start of the stores, inside the world itself: a type's number is a constant, so its store is one
    /// read away.
    /// </summary>
    [InlineArray(Length)]
    private struct FirstStores
    {
        public const int Length = 128;

        private ComponentStore? _first;
    }
}
