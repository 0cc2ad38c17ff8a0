namespace Engine.Core.Ecs;

/// <summary>Where an entity's components are: a block's number and a row, in one integer.</summary>
internal static class Location
{
    public const int RowBits = 12;
    public const int MaxRows = 1 << RowBits;
    public const int MaxBlocks = 1 << (31 - RowBits);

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

    /// <summary>In the order of the archetype's stores.</summary>
    public readonly RawColumn[] Columns = new RawColumn[archetype.Stores.Length];

    public int Count;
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

    public override string ToString() => Stores.Length == 0 ? "no components" : string.Join(", ", Stores.Select(store => store.Type));
}
