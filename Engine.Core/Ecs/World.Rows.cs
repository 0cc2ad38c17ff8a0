using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Engine.Core.Ecs;

// Moving rows. An archetype stays packed: its last row fills any hole. Each move reads all that it needs before it
// writes, since on many CPUs a load waits for the address of every store before it.
public sealed partial class World
{
    /// <summary>Unchecked: rows come from the world's own records.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref int IdAt(Block block, int row)
    {
        Debug.Assert((uint)row < (uint)block.Capacity, "A row is within its block.");
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(block.Ids), (uint)row);
    }

    /// <summary>Unchecked: ids come from the world's own handles and blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref EntityRecord RecordOf(int id)
    {
        Debug.Assert((uint)id < (uint)_records.Length, "The records never shrink.");
        return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_records), (uint)id);
    }

    /// <summary>Fills the hole with the archetype's last row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RemoveRow(Block block, int location)
    {
        var tail = block.Archetype.FilledTail();
        var lastRow = tail.Count - 1;
        var row = Location.Row(location);
        tail.Count = lastRow;
        if (location == Location.Of(tail.Number, lastRow))
        {
            return;
        }

        var lastId = IdAt(tail, lastRow);
        ref var lastLocation = ref RecordOf(lastId).Location;
        IdAt(block, row) = lastId;
        ref var tailColumn = ref MemoryMarshal.GetArrayDataReference(tail.Columns);
        ref var column = ref MemoryMarshal.GetArrayDataReference(block.Columns);
        for (var left = block.Columns.Length; left > 0; left--)
        {
            column.Fill((uint)row, tailColumn, (uint)lastRow);
            column = ref Unsafe.Add(ref column, 1);
            tailColumn = ref Unsafe.Add(ref tailColumn, 1);
        }

        lastLocation = location;
    }

    /// <summary>
    /// Moves an entity to the archetype with one component more or less, and returns its new location.
    /// </summary>
    private int MoveRow(int id, int from, ComponentStore toggled)
    {
        var block = BlockAt(from);
        var source = block.Archetype;
        var target = BlockWithRoom(Neighbour(source, toggled));
        var tail = source.FilledTail();
        if (source.NeedsTypedMoves)
        {
            source.MoveTyped(from, Location.Of(target.Number, target.Count), toggled);
        }

        return MoveRawRow(id, from, block, target, tail, toggled.Type.Id);
    }

    // It calls nothing, so that all stays in registers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int MoveRawRow(int id, int from, Block block, Block target, Block tail, int toggledType)
    {
        Debug.Assert(block.Ids[Location.Row(from)] == id, "An entity's record and its row agree.");
        var row = (uint)Location.Row(from);
        var targetRow = (uint)target.Count;
        var lastRow = (uint)tail.Count - 1;
        ref var column = ref MemoryMarshal.GetArrayDataReference(block.Columns);
        ref var end = ref Unsafe.Add(ref column, block.Columns.Length);
        ref var targetColumn = ref MemoryMarshal.GetArrayDataReference(target.Columns);
        ref var tailColumn = ref MemoryMarshal.GetArrayDataReference(tail.Columns);
        var lastId = IdAt(tail, (int)lastRow);
        var to = Location.Of(target.Number, (int)targetRow);
        ref var idInHole = ref IdAt(block, (int)row);
        ref var idInTarget = ref IdAt(target, (int)targetRow);
        ref var records = ref RecordOf(0);

        target.Count = (int)targetRow + 1;
        tail.Count = (int)lastRow;
        idInTarget = id;
        idInHole = lastId;

        // In this order, since the entity may itself be the last.
        Unsafe.Add(ref records, lastId).Location = from;
        Unsafe.Add(ref records, id).Location = to;
        while (Unsafe.IsAddressLessThan(ref column, ref end))
        {
            if (column.TypeId == toggledType)
            {
                column.Fill(row, tailColumn, lastRow);
            }
            else
            {
                // Both lists are in one order, so only the toggled column can lie between.
                if (targetColumn.TypeId == toggledType)
                {
                    targetColumn = ref Unsafe.Add(ref targetColumn, 1);
                }

                Debug.Assert(targetColumn.TypeId == column.TypeId, "Neighbours differ in one column.");
                column.MoveOut(row, targetColumn, targetRow, tailColumn, lastRow);
                targetColumn = ref Unsafe.Add(ref targetColumn, 1);
            }

            column = ref Unsafe.Add(ref column, 1);
            tailColumn = ref Unsafe.Add(ref tailColumn, 1);
        }

        return to;
    }

    // Changes come in runs. Guessing the last block lets the CPU start on it before the entity's record has arrived.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Block BlockAt(int location)
    {
        var block = _lastBlock;
        if (block.Number != Location.Block(location))
        {
            block = _blocks[Location.Block(location)];
            _lastBlock = block;
        }

        return block;
    }
}
