using Engine.Core.Data;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>A value that is in scope, set by <see cref="Node"/>; node 0 is the world.</summary>
internal struct Binding
{
    public int NameId;
    public int Node;
    public int Row;
    public int First;
    public int Count;
    public UniformType Type;
    public Texture[]? Textures;

    /// <summary>The binding of the same name that this one hides, or 0.</summary>
    public int Hidden;

    /// <summary>What <see cref="FoldedRow"/> was worked out for.</summary>
    public object? FoldedFor;

    /// <summary>This value together with all that it hides.</summary>
    public int FoldedRow;
}

/// <summary>The uniform values in scope during a walk down the tree. Binding 0 means none.</summary>
internal sealed class UniformScope(DerivedValues derived)
{
    private readonly Stack<int> _unfolded = new();
    private Binding[] _bindings = new Binding[16];
    private int[] _innermost = [];

    public int Depth { get; private set; } = 1;

    public ref readonly Binding this[int binding] => ref _bindings[binding];

    public int Innermost(int nameId) => nameId < _innermost.Length ? _innermost[nameId] : 0;

    /// <summary>A name in scope that differs from this one only in letter case.</summary>
    public string? NameLike(string name) => UniformNames.InOtherCases(name).FirstOrDefault(other => Innermost(UniformNames.IdOf(other)) != 0);

    public void Push(UniformsMirror mirror, int node)
    {
        var entries = mirror.Source.Entries;
        for (var i = 0; mirror.Source.IsEnabled && i < entries.Count; i++)
        {
            var entry = entries[i];
            Push(new Binding { NameId = entry.NameId, Node = node, Row = mirror.RowOf(i), First = entry.First, Count = entry.Count, Type = entry.Type, Textures = entry.Textures });
        }
    }

    public void Push(in Binding binding)
    {
        Arrays.Grow(ref _bindings, Depth + 1);
        Arrays.Grow(ref _innermost, binding.NameId + 1);
        _bindings[Depth] = binding;
        _bindings[Depth].Hidden = _innermost[binding.NameId];
        _innermost[binding.NameId] = Depth++;
    }

    public void PopTo(int depth)
    {
        while (Depth > depth)
        {
            ref var binding = ref _bindings[--Depth];
            _innermost[binding.NameId] = binding.Hidden;
            (binding.Textures, binding.FoldedFor) = (null, null);
        }
    }

    /// <summary>The row of a value folded through its spec's combine function, or minus the binding that has the wrong type.</summary>
    public int Combined(int innermost, UniformSpec spec)
    {
        var row = 0;
        _unfolded.Clear();
        for (var at = innermost; at != 0 && row == 0; at = _bindings[at].Hidden)
        {
            if (_bindings[at].FoldedFor == spec)
            {
                row = _bindings[at].FoldedRow;
            }
            else if (_bindings[at] is not { First: 0, Count: 1 } || _bindings[at].Type != spec.Type)
            {
                return -at;
            }
            else
            {
                _unfolded.Push(at);
            }
        }

        while (_unfolded.TryPop(out var at))
        {
            ref var binding = ref _bindings[at];
            row = row == 0 ? binding.Row : derived.RowOf(new(spec, false, row, binding.Row, spec.Type.Rows, 0, spec.Type.Rows));
            (binding.FoldedFor, binding.FoldedRow) = (spec, row);
        }

        return row;
    }

    /// <summary>The row of an array pieced together from the bindings that set parts of it, or minus a binding that does not fit.</summary>
    public int Pieced(int innermost, ProgramUniform uniform, int defaultRow)
    {
        var (row, rows) = (defaultRow, uniform.Type.Rows);
        _unfolded.Clear();
        for (var at = innermost; at != 0; at = _bindings[at].Hidden)
        {
            ref var binding = ref _bindings[at];
            if (binding.Type != uniform.Type || binding.First + binding.Count > uniform.ArrayLength)
            {
                return -at;
            }

            if (binding.Count == uniform.ArrayLength || ReferenceEquals(binding.FoldedFor, uniform))
            {
                row = binding.Count == uniform.ArrayLength ? binding.Row : binding.FoldedRow;
                break;
            }

            _unfolded.Push(at);
        }

        while (_unfolded.TryPop(out var at))
        {
            ref var binding = ref _bindings[at];
            row = derived.RowOf(new(null, false, row, binding.Row, binding.Count * rows, binding.First * rows, uniform.ArrayLength * rows));
            (binding.FoldedFor, binding.FoldedRow) = (uniform, row);
        }

        return row;
    }
}
