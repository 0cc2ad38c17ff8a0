using Engine.Core.Data;
using Engine.Core.Maths;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>
/// Every uniform value of a scene, as 16-byte rows that shaders can fetch. Draws refer to values by row, so a new value
/// is one write here and no batch changes.
/// </summary>
internal sealed class ValueTable
{
    private UInt4[] _rows = new UInt4[16];

    /// <summary>Row 0 is never given out, so 0 can mean no value.</summary>
    public int Count { get; private set; } = 1;

    public PageStamps Stamps { get; } = new();

    public ReadOnlySpan<UInt4> All => _rows.AsSpan(0, Count);

    public ReadOnlySpan<UInt4> Read(int row, int count) => _rows.AsSpan(row, count);

    /// <summary>A hint that the rows of these entities are about to be written.</summary>
    public void Anticipate(int[] rows, ReadOnlySpan<int> entities) => Prefetch.Elements(_rows, rows, entities);

    public Span<UInt4> Write(int row, int count)
    {
        Stamps.Mark(row, count);
        return _rows.AsSpan(row, count);
    }

    public bool ChangedSince(long checkpoint, int row, int count)
    {
        for (var seen = row; seen < row + count; seen += PageStamps.PageSize - (seen % PageStamps.PageSize))
        {
            if (Stamps.PageChangedSince(checkpoint, seen))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Hands out runs of rows, and reuses only those that it handed out itself.</summary>
    internal sealed class Allocator(ValueTable table)
    {
        private readonly Stack<int>?[] _free = new Stack<int>?[32];

        /// <summary>Whether a run that was allocated for one length serves for the other.</summary>
        public static bool Fits(int allocated, int wanted) => SizeClass(allocated) == SizeClass(wanted);

        public int Allocate(int rows)
        {
            if (_free[SizeClass(rows)] is { Count: > 0 } free)
            {
                return free.Pop();
            }

            var row = table.Count;
            table.Count += 1 << SizeClass(rows);
            Arrays.Grow(ref table._rows, table.Count);
            table.Stamps.Grow(table.Count);
            return row;
        }

        public void Free(int row, int rows) => (_free[SizeClass(rows)] ??= new()).Push(row);

        private static int SizeClass(int rows) => rows <= 1 ? 0 : int.Log2(rows - 1) + 1;
    }
}
