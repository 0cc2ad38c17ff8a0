using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Core.Ecs;

/// <summary>Matching entities whose components lie side by side. It is valid only inside its query.</summary>
public readonly ref struct Chunk
{
    private readonly World _world;

    internal Chunk(World world, Block block, int start, int count)
    {
        _world = world;
        Block = block;
        Start = start;
        Count = count;
    }

    /// <summary>The number of entities.</summary>
    public int Count { get; }

    internal Block Block { get; }

    internal int Start { get; }

    internal ReadOnlySpan<int> Ids => Block.Ids.AsSpan(Start, Count);

    /// <summary>The entity in a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Entity EntityAt(int index) => _world.EntityAt(Ids[index]);

    /// <summary>Whether its entities have the component.</summary>
    public bool Has<T>() => _world.FindStore<T>()?.Column(Block.Number) is not null;

    /// <summary>Their components, to change. All count as changed.</summary>
    public Span<T> Get<T>()
    {
        var rows = Rows<T>();
        if (_world.FindStore<T>()!.Changed is { } ticks)
        {
            ticks[Block.Number].Rows.AsSpan(Start, Count).Fill(_world.Tick);
            ticks[Block.Number].Latest = _world.Tick;
        }

        return rows;
    }

    /// <summary>Their components, to read.</summary>
    public ReadOnlySpan<T> Read<T>() => Rows<T>();

    private Span<T> Rows<T>()
    {
        var column = _world.FindStore<T>()?.Column(Block.Number) ?? throw new InvalidOperationException(
            $"This chunk has no {typeof(T).Name}; it has {Block.Archetype}. Ask for it with WithAll, or test with Has.");
        return MemoryMarshal.CreateSpan(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(column), Start), Count);
    }
}

/// <summary>Walks a query's chunks in a <c>foreach</c>, and refuses structural changes until the loop ends.</summary>
public ref struct ChunkEnumerator : IDisposable
{
    private readonly QueryState _state;
    private bool _isRunning;
    private int _since;
    private int _archetype;
    private int _block;
    private int _row;

    internal ChunkEnumerator(QueryState state) => _state = state;

    /// <summary>The chunk that the loop has reached.</summary>
    public Chunk Current { get; private set; }

    /// <summary>For <c>foreach</c>.</summary>
    public readonly ChunkEnumerator GetEnumerator() => this;

    /// <summary>Moves to the next chunk, if there is one.</summary>
    public bool MoveNext()
    {
        if (!_isRunning)
        {
            _isRunning = true;
            _state.Refresh();
            _state.World.Lock();
            _since = _state.IsFiltered ? _state.World.Advance(ref _state.Cursor) : 0;
        }

        for (; _archetype < _state.Archetypes.Count; _archetype++, _block = 0)
        {
            var archetype = _state.Archetypes[_archetype];
            for (; _block <= archetype.TailIndex; _block++, _row = 0)
            {
                var block = archetype.Blocks[_block];
                var (start, end) = _state.IsFiltered ? _state.NextRun(block, _row, _since) : (_row, block.Count);
                if (end > start)
                {
                    Current = new(_state.World, block, start, end - start);
                    _row = end;
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Ends the query.</summary>
    public void Dispose()
    {
        if (_isRunning)
        {
            _isRunning = false;
            _state.World.Unlock();
        }
    }
}
