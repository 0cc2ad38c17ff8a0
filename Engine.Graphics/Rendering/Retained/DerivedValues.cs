using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Retained;

internal enum DerivationKind
{
    /// <summary>The spec's combine function takes the inherited value and the own one.</summary>
    Combine,

    /// <summary>
    /// The same, where the inherited value is one of <see cref="ViewValues"/>, which a view may lack.
    /// </summary>
    CombineWithView,

    /// <summary>The spec's generate function takes the own value alone.</summary>
    Generate,

    /// <summary>The own value is some elements of an array, and the rest are inherited or zero.</summary>
    Overlay,
}

/// <summary>How one value follows from others.</summary>
/// <param name="Kind">The way.</param>
/// <param name="Spec">What has the function, if there is one.</param>
/// <param name="Rows">The length of the result, and of the inherited value.</param>
/// <param name="Inherited">None stands for zeros.</param>
/// <param name="Own">The nearer value.</param>
/// <param name="OwnRows">Its length.</param>
/// <param name="OwnOffset">The row of an array at which it starts.</param>
internal readonly record struct Derivation(
    DerivationKind Kind, UniformSpec? Spec, int Rows, ValueRow Inherited, ValueRow Own, int OwnRows, int OwnOffset = 0);

/// <summary>
/// Values that are combined, generated or pieced together. Each is kept once, and follows its inputs.
/// </summary>
internal sealed class DerivedValues(ValueTable table)
{
    private readonly ValueTable.Allocator _allocator = new(table);
    private readonly Dictionary<Derivation, ValueRow> _rows = [];

    // Inputs are always made before what uses them.
    private readonly List<(Derivation Recipe, ValueRow Row)> _inOrder = [];
    private long _checkpoint;

    public int Count => _inOrder.Count;

    public ValueRow RowOf(in Derivation recipe)
    {
        if (!_rows.TryGetValue(recipe, out var row))
        {
            row = _allocator.Allocate(recipe.Rows);
            _rows[recipe] = row;
            _inOrder.Add((recipe, row));

            // A row that was written counts as out of date.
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
            if (IsOutOfDate(recipe, row))
            {
                Compute(recipe, row);
            }
        }

        _checkpoint = table.Stamps.Checkpoint();
    }

    /// <summary>Nothing counts who uses a derived value. When they pile up, all go and the scene asks again.</summary>
    public void Clear()
    {
        foreach (var (recipe, row) in _inOrder)
        {
            _allocator.Free(row, recipe.Rows);
        }

        _inOrder.Clear();
        _rows.Clear();
    }

    private bool IsOutOfDate(in Derivation recipe, ValueRow row) =>
        table.ChangedSince(_checkpoint, row, 1) ||
        table.ChangedSince(_checkpoint, recipe.Own, recipe.OwnRows) ||
        (recipe.Inherited.Exists && table.ChangedSince(_checkpoint, recipe.Inherited, recipe.Rows));

    private void Compute(in Derivation recipe, ValueRow row)
    {
        var own = table.Read(recipe.Own, recipe.OwnRows);
        var inherited = recipe.Inherited.Exists ? table.Read(recipe.Inherited, recipe.Rows) : [];
        var result = table.Write(row, recipe.Rows);
        switch (recipe.Kind)
        {
            case DerivationKind.CombineWithView when !ViewValues.IsSet(table, recipe.Inherited, recipe.Rows):
                own.CopyTo(result);
                break;
            case DerivationKind.Combine or DerivationKind.CombineWithView:
                recipe.Spec!.Combine!(inherited, own, result);
                break;
            case DerivationKind.Generate:
                recipe.Spec!.Generate!(own, result);
                break;
            default:
                result.Clear();
                inherited.CopyTo(result);
                own.CopyTo(result[recipe.OwnOffset..]);
                break;
        }
    }
}
