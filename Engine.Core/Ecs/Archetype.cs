using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Engine.Core.Ecs;

/// <summary>Where an entity's components are: a block's number and a row, in one integer.</summary>
internal static class Location
{
    public const int RowBits = 12;
    public const int MaxRows = 1 << RowBits;
    public const int MaxBlocks = 1 << (31 - RowBits);

    /// <summary>Where a component goes when it is removed.</summary>
    public const int Nowhere = -1;

    public static int Of(int block, int row) => (block << RowBits) | row;

    public static int Block(int location) => location >> RowBits;

    public static int Row(int location) => location & (MaxRows - 1);
}

/// <summary>The generation is odd while the slot is alive. A free slot's location is the next free slot.</summary>
internal struct EntityRecord
{
    public int Generation;
    public int Location;
}

/// <summary>Rows of one archetype. Blocks never move or grow, so creating entities copies nothing.</summary>
internal sealed class Block(Archetype archetype, int number, int capacity)
{
    public readonly Archetype Archetype = archetype;
    public readonly int Number = number;
    public readonly int[] Ids = new int[capacity];

    /// <summary>Those of the archetype's stores that are raw, in order.</summary>
    public RawColumn[] Columns = [];

    public int Count;

    public int Capacity => Ids.Length;
}

/// <summary>All entities with one set of component types, packed from the first block on.</summary>
internal sealed class Archetype(ComponentStore[] stores)
{
    /// <summary>Sorted by type id.</summary>
    public readonly ComponentStore[] Stores = stores;

    public readonly List<Block> Blocks = [];

    /// <summary>By type id: the archetype with that type added, or removed.</summary>
    public Archetype?[] Neighbours = [];

    /// <summary>The block that rows are added to and taken from. Those after it are empty.</summary>
    public Block Tail = null!;

    public int TailIndex;

    /// <summary>
    /// Whether copying bytes is not enough to move or drop a row, because some store is not raw, keeps ticks or has
    /// listeners.
    /// </summary>
    public bool NeedsTypedMoves;

    /// <summary>Sorted by name, since type ids differ from run to run.</summary>
    public IReadOnlyList<Type> Types =>
        field ??= [.. Stores.Select(store => store.Type.Type).OrderBy(type => type.ToString(), StringComparer.Ordinal)];

    /// <summary>The block with the last row. There must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block FilledTail() => Tail.Count != 0 ? Tail : Retreat();

    /// <summary>Does what raw columns do not, for a row that is about to move, perhaps to nowhere.</summary>
    public void MoveTyped(int from, int to, ComponentStore? dropped)
    {
        var last = Location.Of(FilledTail().Number, Tail.Count - 1);
        foreach (var store in Stores)
        {
            store.Move(from, store == dropped ? Location.Nowhere : to, last);
        }
    }

    public bool Has(ComponentType type)
    {
        foreach (var store in Stores)
        {
            if (store.Type == type)
            {
                return true;
            }
        }

        return false;
    }

    public override string ToString() =>
        Stores.Length == 0 ? "no components" : string.Join(", ", Stores.Select(store => store.Type));

    private Block Retreat()
    {
        Debug.Assert(TailIndex > 0, "Only an archetype with rows is asked for its last.");
        TailIndex--;
        Tail = Blocks[TailIndex];
        return Tail;
    }
}
