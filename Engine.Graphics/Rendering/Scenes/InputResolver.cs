using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>Matches a program's inputs with what is in scope, and says clearly what is missing.</summary>
internal sealed class InputResolver(HierarchySystem hierarchy, UniformScope scope, DerivedValues derived, IdSet viewNames)
{
    private int[] _record = [];
    private ProgramUse _use = null!;
    private int _node;

    /// <summary>What <see cref="Resolve"/> found. It is scratch, to be interned.</summary>
    public Look Look { get; } = new();

    public ReadOnlySpan<int> Record => _record.AsSpan(0, Look.RecordLength);

    public void ResolveClear(int node, in LookKey key, in ClearValues clear)
    {
        Look.Reset(key, clear);
        Arrays.Grow(ref _record, 1);
        _record[0] = node;
    }

    public void Resolve(int node, in LookKey key, string? repeatedUniform)
    {
        (_node, _use) = (node, key.Use!);
        Look.Reset(key);
        Arrays.Grow(ref _record, _use.RecordLength + 1);
        _record[0] = node;
        var uniforms = _use.Interface.Uniforms;
        for (var i = 0; i < uniforms.Length; i++)
        {
            var (uniform, nameId, column) = (uniforms[i], _use.NameIds[i], _use.Columns[i]);
            var binding = scope.Innermost(nameId);
            var row = 0;
            if (scope[binding].Node == 0 && (UniformNames.ComesFromCamera(nameId) || (viewNames.Contains(nameId) && uniform.Spec.Combine is null)))
            {
                Look.Key.FromView |= 1UL << i;
            }
            else if (uniform.Type.IsTexture)
            {
                ResolveTextures(uniform, binding);
            }
            else if (repeatedUniform is not null && uniform.Name == repeatedUniform && binding != 0)
            {
                (row, Look.Key.Repeated, _record[_use.RecordLength]) = (scope[binding].Row, 1UL << i, scope[binding].Count / Math.Max(1, uniform.ArrayLength));
            }
            else
            {
                row = RowOf(uniform, binding, _use.DefaultRows[i]);
                Look.Key.IgnoresCamera |= nameId == UniformNames.Projection || nameId == UniformNames.View;
                if (column != 0)
                {
                    _use.Note(i, row);
                }
            }

            (column != 0 ? ref _record[column] : ref Look.SharedRows[i]) = row;
        }
    }

    public void CheckAttributes(Shape shape)
    {
        foreach (var attribute in _use.Interface.Attributes)
        {
            if (shape.Find(attribute.Name) is not var (_, field))
            {
                var has = string.Join(", ", shape.Buffers.Concat(shape.Constants).SelectMany(buffer => buffer.Format.Fields).Select(other => other.Name));
                throw Fault($"its {shape} has no attribute {attribute.Name}; it has {(has.Length == 0 ? "none" : has)}. Add it to the vertex format, or call SetConstant");
            }

            if (field.Columns != attribute.Columns || (attribute.Scalar != VertexScalar.Float && !field.IsInteger))
            {
                throw Fault(
                    $"attribute {attribute.Name} is {attribute.Type.GlslName} in the shader, but its {shape} gives {field.Columns} column(s) of {field.Count} " +
                    $"{(field.Normalized ? "normalised " : "")}{field.Component}. Change one to match the other");
            }
        }
    }

    private static string Describe(UniformType type, int length) => length > 0 ? $"{type.GlslName}[{length}]" : type.GlslName;

    private int RowOf(ProgramUniform uniform, int binding, int defaultRow)
    {
        if (binding != 0 && uniform.ArrayLength > 0)
        {
            return Checked(scope.Pieced(binding, uniform, defaultRow), uniform.Name, uniform.Type, uniform.ArrayLength);
        }

        var row = RowOf(uniform.Spec, binding);
        return row != 0 ? row : defaultRow != 0 ? defaultRow : throw Missing(uniform);
    }

    /// <summary>0 if nothing in scope gives it.</summary>
    private int RowOf(UniformSpec spec, int binding)
    {
        if (binding == 0)
        {
            var source = spec.Source is null || spec.Source.Name == "uModelviewMatrix" ? 0 : RowOf(spec.Source, scope.Innermost(UniformNames.IdOf(spec.Source.Name)));
            return source == 0 ? 0 : derived.RowOf(new(spec, true, 0, source, spec.Source!.Type.Rows, 0, spec.Type.Rows));
        }

        ref readonly var own = ref scope[binding];
        var row = spec.Combine is not null ? scope.Combined(binding, spec) : own.Type == spec.Type && own is { First: 0, Count: 1 } ? own.Row : -binding;
        return Checked(row, spec.Name, spec.Type, 0);
    }

    private void ResolveTextures(ProgramUniform uniform, int innermost)
    {
        var slots = Look.Textures.AsSpan(uniform.TextureSlot, Math.Max(1, uniform.ArrayLength));
        var missing = slots.Length;
        for (var at = innermost; missing > 0; at = scope[at].Hidden)
        {
            ref readonly var binding = ref scope[at];
            if (at == 0)
            {
                throw Missing(uniform);
            }

            Checked(binding.Type == uniform.Type && binding.First + binding.Count <= slots.Length ? 1 : -at, uniform.Name, uniform.Type, uniform.ArrayLength);
            for (var i = 0; i < binding.Count; i++)
            {
                missing -= slots[binding.First + i] is null ? 1 : 0;
                slots[binding.First + i] ??= binding.Textures![i];
            }
        }
    }

    private int Checked(int row, string name, UniformType type, int arrayLength) => row >= 0 ? row : throw Mistyped(scope[-row], name, type, arrayLength);

    private GraphicsException Mistyped(in Binding given, string name, UniformType type, int arrayLength) => Fault(
        $"uniform {name} is {Describe(type, arrayLength)} in the shader, but {(given.Node == 0 ? "the world" : EntityOf(given.Node))} sets it as " +
        $"{Describe(given.Type, given is { First: 0, Count: 1 } ? 0 : given.First + given.Count)}" +
        $"{(given.Type == UniformType.Float4 && type == UniformType.Float3 ? ", as a Color does" : "")}. Change one to match the other");

    private GraphicsException Missing(ProgramUniform uniform) => Fault(
        $"nothing sets uniform {Describe(uniform.Type, uniform.ArrayLength)} {uniform.Name}" + (uniform.Spec.Source is { } source
            ? $", or {source.Name} that it is generated from. Matrices that follow from transforms and cameras cannot be sources: use uNormalMatrix, or compute it in the shader"
            : scope.NameLike(uniform.Name) is { } similar ? $", though {similar} is set. Names are case-sensitive"
            : ". Set it in the Uniforms of the entity, its material, an ancestor or the world"));

    private GraphicsException Fault(string problem) => new($"Cannot draw {EntityOf(_node)} with program \"{_use.Program.Label}\": {problem}.");

    private Entity EntityOf(int node) => hierarchy.World.EntityAt(hierarchy.Tree.EntityOf(node));
}
