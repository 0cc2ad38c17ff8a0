using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>
/// How one value follows from others. With a spec it combines <paramref name="Own"/> into <paramref name="Inherited"/>, or
/// generates from <paramref name="Own"/> alone. Without, it lays <paramref name="Own"/> over an array at an offset.
/// Row 0 stands for zeros.
/// </summary>
internal readonly record struct Derivation(UniformSpec? Spec, bool Generates, int Inherited, int Own, int OwnRows, int Offset, int Rows);

/// <summary>Values that are combined, generated or pieced together. Each is kept once, and follows its inputs.</summary>
internal sealed class DerivedValues(ValueTable table)
{
    private readonly ValueTable.Allocator _allocator = new(table);
    private readonly Dictionary<Derivation, int> _rows = [];

    // Inputs are always made before what uses them.
    private readonly List<(Derivation Recipe, int Row)> _inOrder = [];
    private long _checkpoint;

    public int Count => _inOrder.Count;

    public int RowOf(in Derivation recipe)
    {
        if (!_rows.TryGetValue(recipe, out var row))
        {
            _rows[recipe] = row = _allocator.Allocate(recipe.Rows);
            _inOrder.Add((recipe, row));
            table.Write(row, recipe.Rows);
        }

        return row;
    }

    public void Refresh()
    {
        if (table.Stamps.Latest == _checkpoint)
        {
            return;
        }

        foreach (var (recipe, row) in _inOrder)
        {
            if (table.ChangedSince(_checkpoint, row, 1) || table.ChangedSince(_checkpoint, recipe.Own, recipe.OwnRows) ||
                (recipe.Inherited != 0 && table.ChangedSince(_checkpoint, recipe.Inherited, recipe.Rows)))
            {
                Compute(recipe, row);
            }
        }

        _checkpoint = table.Stamps.Checkpoint();
    }

    /// <summary>Nothing counts who uses a derived value; when they pile up, all are dropped and the scene asks again.</summary>
    public void Clear()
    {
        _inOrder.ForEach(derived => _allocator.Free(derived.Row, derived.Recipe.Rows));
        _inOrder.Clear();
        _rows.Clear();
    }

    private void Compute(in Derivation recipe, int row)
    {
        var own = table.Read(recipe.Own, recipe.OwnRows);
        var result = table.Write(row, recipe.Rows);
        if (recipe.Generates)
        {
            recipe.Spec!.Generate!(own, result);
        }
        else if (recipe.Spec is not null)
        {
            recipe.Spec.Combine!(table.Read(recipe.Inherited, recipe.Rows), own, result);
        }
        else
        {
            result.Clear();
            table.Read(recipe.Inherited, recipe.Inherited == 0 ? 0 : recipe.Rows).CopyTo(result);
            own.CopyTo(result[recipe.Offset..]);
        }
    }
}
