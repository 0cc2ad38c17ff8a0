using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Core.Ecs;

// Each move reads all that it needs before it writes: on many CPUs a load waits for the address of every store before it.
public sealed partial class World
{
    /// <summary>Fills the hole with the archetype's last row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RemoveRow(Block block, int location)
    {
        var tail = block.Archetype.FilledTail();
        var (last, row) = (tail.Count - 1, Location.Row(location));
        tail.Count = last;
        if (location == Location.Of(tail.Number, last))
        {
            return;
        }

        var moved = IdAt(tail, last);
        ref var record = ref RecordOf(moved).Location;
        IdAt(block, row) = moved;
        ref var source = ref MemoryMarshal.GetArrayDataReference(tail.Columns);
        ref var column = ref MemoryMarshal.GetArrayDataReference(block.Columns);
        var count = block.Columns.Length;
        for (; count > 0; count--)
        {
            column.Fill((uint)row, source, (uint)last);
            column = ref Unsafe.Add(ref column, 1);
            source = ref Unsafe.Add(ref source, 1);
        }

        record = location;
    }

    /// <summary>Moves an entity to the archetype that has one component more or less, and returns its new location.</summary>
    private int MoveRow(int id, int from, ComponentStore toggled)
    {
        var block = BlockAt(from);
        var (source, archetype) = (block.Archetype, Neighbour(block.Archetype, toggled));
        var (target, tail) = (archetype.Tail.Count < archetype.Tail.Ids.Length ? archetype.Tail : AdvanceTail(archetype), source.FilledTail());
        if (source.NeedsCare)
        {
            source.MoveTyped(from, Location.Of(target.Number, target.Count), toggled);
        }

        return MoveRawRow(id, from, block, target, tail, toggled.Type.Id);
    }

    // It calls nothing, so that all stays in registers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int MoveRawRow(int id, int from, Block block, Block target, Block tail, int toggled)
    {
        var (row, targetRow, last) = ((uint)Location.Row(from), (uint)target.Count, (uint)tail.Count - 1);
        ref var column = ref MemoryMarshal.GetArrayDataReference(block.Columns);
        ref var end = ref Unsafe.Add(ref column, block.Columns.Length);
        ref var into = ref MemoryMarshal.GetArrayDataReference(target.Columns);
        ref var source = ref MemoryMarshal.GetArrayDataReference(tail.Columns);
        var (moved, to) = (IdAt(tail, (int)last), Location.Of(target.Number, (int)targetRow));
        ref var hole = ref IdAt(block, (int)row);
        ref var added = ref IdAt(target, (int)targetRow);
        ref var records = ref RecordOf(0);
        (target.Count, tail.Count, added, hole) = ((int)targetRow + 1, (int)last, id, moved);
        Unsafe.Add(ref records, moved).Location = from;
        Unsafe.Add(ref records, id).Location = to;
        for (; Unsafe.IsAddressLessThan(ref column, ref end); column = ref Unsafe.Add(ref column, 1), source = ref Unsafe.Add(ref source, 1))
        {
            if (column.TypeId == toggled)
            {
                column.Fill(row, source, last);
                continue;
            }

            // Both lists are in one order, so only the toggled column can lie between.
            if (into.TypeId == toggled)
            {
                into = ref Unsafe.Add(ref into, 1);
            }

            column.MoveOut(row, into, targetRow, source, last);
            into = ref Unsafe.Add(ref into, 1);
        }

        return to;
    }

    // Changes come in runs. Guessing the last block lets the CPU start on it before the entity's record has arrived.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block BlockAt(int location) => _lastBlock.Number == Location.Block(location) ? _lastBlock : _lastBlock = _blocks[Location.Block(location)];

    // Rows and ids here come from the world's own records, so they are in range.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int IdAt(Block block, int row) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(block.Ids), (uint)row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref EntityRecord RecordOf(int id) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_records), (uint)id);
}
