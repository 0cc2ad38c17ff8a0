using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Engine.Core.Data;
using Engine.Core.Maths;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// Every uniform value of a scene, as 16-byte rows that shaders can fetch. Draws refer to values by row, so a new value
/// is one write here and no batch changes.
/// </summary>
internal sealed class ValueTable
{
    private UInt4[] _rows = new UInt4[16];

    public ValueTable() => Stamps.Grow(Count);

    /// <summary>Row 0 is never given out, so 0 can mean no value. Row 1 is <see cref="CameraRelatives"/>'s.</summary>
    public int Count { get; private set; } = 2;

    public PageStamps Stamps { get; } = new();

    public ReadOnlySpan<UInt4> All => _rows.AsSpan(0, Count);

    public ReadOnlySpan<UInt4> Read(ValueRow row, int count) => _rows.AsSpan(row, count);

    /// <summary>A hint that the row is about to be written.</summary>
    public void Anticipate(ValueRow row) => Prefetch.Element(_rows, row);

    public Span<UInt4> Write(ValueRow row, int count)
    {
        Debug.Assert(count == 0 || (row.Exists && row + count <= Count), "Only rows that were given out are written.");
        Stamps.Mark(row, count);
        return _rows.AsSpan(row, count);
    }

    /// <summary>Threads may call this at once for different rows, while no rows are given out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteFromAnyThread(ValueRow row, Vector128<uint> value)
    {
        Unsafe.As<UInt4, Vector128<uint>>(ref _rows[row]) = value;
        Stamps.MarkFromAnyThread(row);
    }

    /// <summary>Leaves rows that hold these values already alone, so that they are not uploaded again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteIfDifferent(ValueRow row, ReadOnlySpan<UInt4> values)
    {
        if (!MemoryMarshal.AsBytes(values).SequenceEqual(MemoryMarshal.AsBytes(Read(row, values.Length))))
        {
            values.CopyTo(Write(row, values.Length));
        }
    }

    /// <summary>Makes room for this many more rows in one step.</summary>
    public void Reserve(int rows)
    {
        Arrays.Grow(ref _rows, Count + rows);
        Stamps.Grow(Count + rows);
    }

    public bool ChangedSince(long checkpoint, ValueRow row, int count)
    {
        var firstPage = row / PageStamps.PageSize;
        var lastPage = (row + count - 1) / PageStamps.PageSize;
        for (var page = firstPage; count > 0 && page <= lastPage; page++)
        {
            if (Stamps.PageChangedSince(checkpoint, page * PageStamps.PageSize))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Hands out runs of rows, and reuses only those that it handed out itself.</summary>
    internal sealed class Allocator(ValueTable table)
    {
        // Runs are a power of two long. By that power:
        private readonly Stack<ValueRow>?[] _free = new Stack<ValueRow>?[32];

        /// <summary>Whether a run that was allocated for one length serves for the other.</summary>
        public static bool Fits(int allocated, int wanted) => PowerFor(allocated) == PowerFor(wanted);

        public ValueRow Allocate(int rows)
        {
            if (_free[PowerFor(rows)] is { Count: > 0 } free)
            {
                return free.Pop();
            }

            var row = new ValueRow(table.Count);
            table.Count += 1 << PowerFor(rows);
            Arrays.Grow(ref table._rows, table.Count);
            table.Stamps.Grow(table.Count);
            return row;
        }

        public void Free(ValueRow row, int rows)
        {
            Debug.Assert(row.Exists, "Only rows that were given out are freed.");
            var free = _free[PowerFor(rows)] ??= new();
            free.Push(row);
        }

        private static int PowerFor(int rows) => rows <= 1 ? 0 : int.Log2(rows - 1) + 1;
    }
}
