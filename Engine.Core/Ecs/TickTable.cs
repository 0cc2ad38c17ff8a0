using System.Runtime.CompilerServices;
using Engine.Core.Data;

namespace Engine.Core.Ecs;

/// <summary>
/// The tick at which each component of one type was last written, or added. One exists only once a reader asks.
/// </summary>
internal sealed class TickTable
{
    /// <summary>Older than any write, and yet new to a reader's first run.</summary>
    public const int Oldest = 1;

    // By block number.
    private Column[] _columns = [];

    /// <summary>
    /// Lowers ticks. One that would fall below the oldest stays new to readers that have waited as long.
    /// </summary>
    public static void Shift(Span<int> ticks, int amount)
    {
        foreach (ref var tick in ticks)
        {
            tick = tick == 0 ? 0 : Math.Max(Oldest, tick - amount);
        }
    }

    public ReadOnlySpan<int> RowsOf(Block block) => _columns[block.Number].Rows.AsSpan(0, block.Count);

    /// <summary>No row of the block is newer.</summary>
    public int LatestOf(Block block) => _columns[block.Number].Latest;

    public void AddBlock(Block block)
    {
        Arrays.Grow(ref _columns, block.Number + 1);
        _columns[block.Number].Rows = new int[block.Capacity];
        Mark(block.Number, 0, block.Count, Oldest);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int location, int tick)
    {
        ref var column = ref _columns[Location.Block(location)];
        column.Rows[Location.Row(location)] = tick;

        // Threads that all wrote it would fight over its cache line.
        if (column.Latest != tick)
        {
            column.Latest = tick;
        }
    }

    public void Mark(int block, int start, int count, int tick)
    {
        ref var column = ref _columns[block];
        column.Rows.AsSpan(start, count).Fill(tick);
        column.Latest = tick;
    }

    /// <summary>Follows a row as <see cref="ComponentStore.Move"/> moves it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int from, int to, int last)
    {
        if (to != Location.Nowhere)
        {
            Copy(from, to);
        }

        Copy(last, from);
    }

    public void Shift(int amount)
    {
        foreach (ref var column in _columns.AsSpan())
        {
            Shift(column.Rows, amount);
            Shift(new Span<int>(ref column.Latest), amount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Copy(int from, int to)
    {
        var tick = _columns[Location.Block(from)].Rows[Location.Row(from)];
        ref var column = ref _columns[Location.Block(to)];
        column.Rows[Location.Row(to)] = tick;
        column.Latest = Math.Max(column.Latest, tick);
    }

    private struct Column
    {
        public int[] Rows;
        public int Latest;
    }
}
