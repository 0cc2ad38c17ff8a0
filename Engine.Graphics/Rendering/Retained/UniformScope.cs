using Engine.Core.Data;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>A value that is in scope: <see cref="Count"/> elements from <see cref="First"/> on.</summary>
internal struct Binding
{
    public int NameId;

    /// <summary>What sets it; none for the world.</summary>
    public NodeId Node;
    public ValueRow Row;
    public int First;
    public int Count;
    public UniformType Type;
    public Texture[]? Textures;

    /// <summary>The binding of the same name that this one hides, or 0.</summary>
    public int Hidden;

    /// <summary>What <see cref="FoldedRow"/> was worked out for.</summary>
    public object? FoldedFor;

    /// <summary>This value together with all that it hides.</summary>
    public ValueRow FoldedRow;

    public readonly bool IsSetByEntity => Node != 0;

    public readonly bool IsOne(UniformType type) => Type == type && First == 0 && Count == 1;

    public readonly bool Fits(UniformType type, int length) => Type == type && First + Count <= length;
}

/// <summary>The uniform values in scope during a walk down the tree, as a stack. Binding 0 means none.</summary>
internal sealed class UniformScope(DerivedValues derived)
{
    private readonly Stack<int> _unfolded = new();
    private Binding[] _bindings = new Binding[16];
    private int[] _innermost = [];

    public int Depth { get; private set; } = 1;

    public ref readonly Binding this[int binding] => ref _bindings[binding];

    public int Innermost(int nameId) => nameId < _innermost.Length ? _innermost[nameId] : 0;

    /// <summary>A name in scope that differs from this one only in letter case.</summary>
    public string? NameLike(string name) =>
        UniformNames.InOtherCases(name).FirstOrDefault(other => Innermost(UniformNames.IdOf(other)) != 0);

    public void Push(UniformRows? uniforms, NodeId node)
    {
        if (uniforms is not { Source.IsEnabled: true })
        {
            return;
        }

        var entries = uniforms.Source.Entries;
        for (var i = 0; i < entries.Count; i++)
        {
            var entry = entries[i];
            ref var binding = ref Push(entry.NameId, node, entry.Type, uniforms.RowOf(i), entry.Count);
            binding.First = entry.First;
            if (entry.Type.IsTexture)
            {
                binding.Textures = entry.Textures;
            }
        }
    }

    public ref Binding Push(int nameId, NodeId node, UniformType type, ValueRow row, int count)
    {
        Arrays.Grow(ref _bindings, Depth + 1);
        Arrays.Grow(ref _innermost, nameId + 1);
        ref var binding = ref _bindings[Depth];
        binding.NameId = nameId;
        binding.Node = node;
        binding.Type = type;
        binding.Row = row;
        binding.First = 0;
        binding.Count = count;
        binding.Hidden = _innermost[nameId];
        _innermost[nameId] = Depth++;
        return ref binding;
    }

    public void PopTo(int depth)
    {
        while (Depth > depth)
        {
            ref var binding = ref _bindings[--Depth];
            _innermost[binding.NameId] = binding.Hidden;
            binding.Textures = null;
            binding.FoldedFor = null;
        }
    }

    /// <summary>Folds a value and those that it hides through its spec's combine function.</summary>
    /// <param name="innermost">The value's binding.</param>
    /// <param name="spec">The uniform.</param>
    /// <param name="viewRow">What stands in for the world's own value, if anything.</param>
    /// <param name="misfit">A binding of the wrong type, or 0.</param>
    public ValueRow Combine(int innermost, UniformSpec spec, ValueRow viewRow, out int misfit)
    {
        var row = viewRow;
        _unfolded.Clear();
        for (var at = innermost; Counts(at, viewRow); at = _bindings[at].Hidden)
        {
            if (_bindings[at].FoldedFor == spec)
            {
                row = _bindings[at].FoldedRow;
                break;
            }

            if (!_bindings[at].IsOne(spec.Type))
            {
                misfit = at;
                return default;
            }

            _unfolded.Push(at);
        }

        var rows = spec.Type.Rows;
        while (_unfolded.TryPop(out var at))
        {
            ref var binding = ref _bindings[at];
            var kind = row == viewRow ? DerivationKind.CombineWithView : DerivationKind.Combine;
            row = row.Exists ? derived.RowOf(new(kind, spec, rows, row, binding.Row, rows)) : binding.Row;
            binding.FoldedFor = spec;
            binding.FoldedRow = row;
        }

        misfit = 0;
        return row;
    }

    /// <summary>Pieces an array together from the bindings that set parts of it.</summary>
    /// <param name="innermost">The nearest of them.</param>
    /// <param name="uniform">The array.</param>
    /// <param name="viewRow">What stands in for the world's own value, if anything.</param>
    /// <param name="defaultRow">Its initialiser, if it has one.</param>
    /// <param name="misfit">A binding that does not fit the array, or 0.</param>
    public ValueRow Piece(int innermost, ProgramUniform uniform, ValueRow viewRow, ValueRow defaultRow, out int misfit)
    {
        var row = viewRow.Exists ? viewRow : defaultRow;
        _unfolded.Clear();
        for (var at = innermost; Counts(at, viewRow); at = _bindings[at].Hidden)
        {
            ref var binding = ref _bindings[at];
            if (!binding.Fits(uniform.Type, uniform.ArrayLength))
            {
                misfit = at;
                return default;
            }

            if (binding.Count == uniform.ArrayLength)
            {
                row = binding.Row;
                break;
            }

            if (ReferenceEquals(binding.FoldedFor, uniform))
            {
                row = binding.FoldedRow;
                break;
            }

            _unfolded.Push(at);
        }

        var rowsEach = uniform.Type.Rows;
        while (_unfolded.TryPop(out var at))
        {
            ref var binding = ref _bindings[at];
            row = derived.RowOf(new(
                DerivationKind.Overlay, null, uniform.TotalRows, row, binding.Row, binding.Count * rowsEach,
                binding.First * rowsEach));
            binding.FoldedFor = uniform;
            binding.FoldedRow = row;
        }

        misfit = 0;
        return row;
    }

    /// <summary>The world's own bindings do not count where a view's row stands in for them.</summary>
    private bool Counts(int binding, ValueRow viewRow) =>
        viewRow.Exists ? _bindings[binding].IsSetByEntity : binding != 0;
}
