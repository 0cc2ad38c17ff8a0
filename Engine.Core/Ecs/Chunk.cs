using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Core.Ecs;

/// <summary>Matching entities whose components lie side by side. It is valid only inside its query.</summary>
public readonly ref struct Chunk
{
    private readonly QueryState _query;

    internal Chunk(QueryState query, Block block, int start, int count)
    {
        _query = query;
        Block = block;
        Start = start;
        Count = count;
    }

    /// <summary>The number of entities.</summary>
    public int Count { get; }

    internal Block Block { get; }

    internal int Start { get; }

    internal World World => _query.World;

    internal bool IsFiltered => _query.Filter is not null;

    internal ReadOnlySpan<int> Ids => Block.Ids.AsSpan(Start, Count);

    /// <summary>The entity in a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Entity EntityAt(int index) => World.EntityAt(Ids[index]);

    /// <summary>Whether its entities have the component.</summary>
    public bool Has<T>() => World.FindStore<T>()?.Column(Block.Number) is not null;

    /// <summary>Their components, to change. All count as changed.</summary>
    public Span<T> Get<T>()
    {
        var rows = Rows<T>();
        World.LendForWriting(new(ComponentType<T>.Number, Block.Number, Start, Count));
        return rows;
    }

    /// <summary>Their components, to read.</summary>
    public ReadOnlySpan<T> Read<T>() => Rows<T>();

    /// <summary>Leaves the rows from this one on, which a filtered query will not reach, to its next run.</summary>
    internal void PostponeFrom(int index) => _query.Filter!.Postpone(Ids[index..]);

    private Span<T> Rows<T>()
    {
        var column = World.FindStore<T>()?.Column(Block.Number);
        if (column is null)
        {
            ThrowAbsent(typeof(T), Block);
        }

        ref var first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(column), Start);
        return MemoryMarshal.CreateSpan(ref first, Count);
    }

    [DoesNotReturn]
    private static void ThrowAbsent(Type type, Block block) => throw new InvalidOperationException(
        $"This chunk has no {type.Name}; it has {block.Archetype}. Ask for it with WithAll, or test with Has.");
}
