using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// Rows of the value table that are written anew for each view. They stand for the root value of a uniform that some
/// camera sets, where entities combine with it, set part of it or generate another from it.
/// </summary>
internal sealed class ViewValues(ValueTable table)
{
    private readonly ValueTable.Allocator _allocator = new(table);
    private readonly IdSet _names = new();
    private readonly Dictionary<Root, ValueRow> _rows = [];
    private readonly Buffer<UInt4> _scratch = new();

    /// <summary>Whether the present view sets a value. One more row after it says so.</summary>
    public static bool IsSet(ValueTable table, ValueRow row, int rows) => table.Read(row.After(rows), 1)[0].X != 0;

    /// <summary>Notes that a camera or the lights set a name, and returns whether that is news.</summary>
    public bool AddName(int nameId) => _names.Add(nameId);

    public bool IsSetByViews(int nameId) => _names.Contains(nameId);

    /// <param name="nameId">The uniform.</param>
    /// <param name="type">Its type.</param>
    /// <param name="length">Its elements.</param>
    /// <param name="initial">What elements hold that the view does not set; null for zeros.</param>
    public ValueRow RowOf(int nameId, UniformType type, int length, UInt4[]? initial)
    {
        var root = new Root(nameId, type, length, initial);
        if (!_rows.TryGetValue(root, out var row))
        {
            row = _allocator.Allocate(root.Rows + 1);
            table.Write(row, root.Rows + 1).Clear();
            _rows[root] = row;
        }

        return row;
    }

    public void Fill(ViewUniforms uniforms)
    {
        foreach (var (root, row) in _rows)
        {
            var values = _scratch.Resize(root.Rows + 1);
            values.Clear();
            root.Initial.AsSpan().CopyTo(values);
            if (uniforms.Sets(root.NameId, root.Type, root.Length))
            {
                uniforms.Overlay(root.NameId, root.Type, values[..^1]);
                values[^1] = new(1, 0, 0, 0);
            }

            table.WriteIfDifferent(row, values);
        }
    }

    public void ClearRows()
    {
        foreach (var (root, row) in _rows)
        {
            _allocator.Free(row, root.Rows + 1);
        }

        _rows.Clear();
    }

    private readonly record struct Root(int NameId, UniformType Type, int Length, UInt4[]? Initial)
    {
        public int Rows => Length * Type.Rows;
    }
}
