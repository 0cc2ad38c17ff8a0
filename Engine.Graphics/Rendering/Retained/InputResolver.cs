using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>Matches a program's inputs with what is in scope, and says clearly what is missing.</summary>
internal sealed class InputResolver(
    HierarchySystem hierarchy, BatchStore batches, UniformScope scope, DerivedValues derived, ViewValues views)
{
    private readonly Buffer<ValueRow> _record = new();
    private ProgramUse _use = null!;
    private NodeId _node;

    /// <summary>Scratch, which the caller resets, <see cref="Resolve"/> fills in, and the caller interns.</summary>
    public DrawState State { get; } = new();

    /// <inheritdoc cref="State"/>
    public TextureSet Textures { get; } = new();

    public Repetition Repetition { get; private set; }

    public ReadOnlySpan<ValueRow> Record => _record.Span;

    /// <param name="node">Where the item is.</param>
    /// <param name="part">Its drawable, whose own values override all in scope; the default if it has none.</param>
    public void Resolve(NodeId node, in Part part)
    {
        _node = node;
        _use = State.Use!;
        _record.Resize(_use.RecordLength);
        Repetition = default;
        var uniforms = _use.Interface.Uniforms;
        var ownName = part.Row.Exists ? part.Kind.Key.ValueName : -1;
        for (var i = 0; i < uniforms.Length; i++)
        {
            var row = _use.NameIds[i] == ownName ? ResolveOwnValues(i, part) : ResolveInScope(i);
            var column = _use.Columns[i];
            if (column == ProgramUse.NoColumn)
            {
                State.SharedRows[i] = row;
                continue;
            }

            _record[column] = row;
            if (row.Exists && _use.NoteRow(i, row))
            {
                batches.LayoutVersion++;
            }
        }
    }

    public void CheckAttributes(Shape shape)
    {
        foreach (var attribute in _use.Interface.Attributes)
        {
            if (shape.Find(attribute.Name) is not var (_, field))
            {
                var names = shape.Buffers.Concat(shape.Constants).SelectMany(buffer => buffer.Format.Fields);
                var has = string.Join(", ", names.Select(other => other.Name).DefaultIfEmpty("none"));
                throw Fault(
                    $"its {shape} has no attribute {attribute.Name}; it has {has}. " +
                    "Add it to the vertex format, or call SetConstant");
            }

            if (field.Columns != attribute.Columns || (attribute.Scalar != VertexScalar.Float && !field.IsInteger))
            {
                throw Fault(
                    $"attribute {attribute.Name} is {attribute.Type.GlslName} in the shader, but its {shape} gives " +
                    $"{field.Columns} column(s) of {field.Count} {(field.Normalized ? "normalised " : "")}" +
                    $"{field.Component}. Change one to match the other");
            }
        }
    }

    private static string Describe(UniformType type, int length) =>
        length > 0 ? $"{type.GlslName}[{length}]" : type.GlslName;

    private ValueRow ResolveOwnValues(int index, in Part part)
    {
        var uniform = _use.Interface.Uniforms[index];
        var key = part.Kind.Key;
        var rows = part.Rows - key.HeaderRows;
        var rowsEach = key.RowsPerRepeat > 0 ? key.RowsPerRepeat : uniform.TotalRows;
        if (key.ValueType != uniform.Type || rows % rowsEach != 0)
        {
            throw Fault(
                $"uniform {uniform.Name} is {Describe(uniform.Type, uniform.ArrayLength)} in the shader, but its " +
                $"drawable gives {Describe(key.ValueType, rows / key.ValueType.Rows)}. Give a whole multiple of it");
        }

        if (rows > rowsEach)
        {
            if (_use.Columns[index] == ProgramUse.NoColumn)
            {
                throw Fault(
                    $"uniform {uniform.Name} cannot differ among instances, so its drawable cannot repeat. " +
                    "Read it only in the vertex shader, by index");
            }

            Repetition = new(index, rowsEach);
            _record.Add(new(rows / rowsEach));
            if (_use.RequirePerInstance(index))
            {
                batches.LayoutVersion++;
            }
        }

        return part.Row.After(key.HeaderRows);
    }

    /// <summary>None for a texture, and for a value that the view supplies.</summary>
    private ValueRow ResolveInScope(int index)
    {
        var uniform = _use.Interface.Uniforms[index];
        var nameId = _use.NameIds[index];
        var binding = scope.Innermost(nameId);
        var isSetByViews = views.IsSetByViews(nameId);
        var isLeftToView = !scope[binding].IsSetByEntity && (isSetByViews || UniformNames.ComesFromCamera(nameId));
        if (isLeftToView && (_use.TooLongToShare & (1UL << index)) == 0)
        {
            State.FromView |= 1UL << index;
            return default;
        }

        if (uniform.Type.IsTexture)
        {
            ResolveTextures(uniform, binding, isSetByViews);
            return default;
        }

        State.IgnoresCamera |= nameId == UniformNames.Projection || nameId == UniformNames.View;
        var defaultRow = _use.DefaultRows[index];
        var row = uniform.Parts is null ? RowOf(uniform, nameId, defaultRow) : Gather(uniform);
        if (row.Exists)
        {
            return row;
        }

        return defaultRow.Exists ? defaultRow : throw Missing(uniform);
    }

    /// <summary>Lays one member of each element of an array of structs end to end.</summary>
    private ValueRow Gather(ProgramUniform uniform)
    {
        var gathered = default(ValueRow);
        var offset = 0;
        foreach (var part in uniform.Parts!)
        {
            var row = RowOf(part, UniformNames.IdOf(part.Name), default);
            if (row.Exists)
            {
                gathered = derived.RowOf(
                    new(DerivationKind.Overlay, null, uniform.TotalRows, gathered, row, part.TotalRows, offset));
            }
            else if (part.Default is null)
            {
                throw Missing(part);
            }

            offset += part.TotalRows;
        }

        return gathered;
    }

    /// <summary>For a single value or an array. None if nothing in scope gives it.</summary>
    private ValueRow RowOf(ProgramUniform uniform, int nameId, ValueRow defaultRow)
    {
        var binding = scope.Innermost(nameId);
        var isSetByViews = views.IsSetByViews(nameId);
        if (uniform.ArrayLength == 0 || (binding == 0 && !isSetByViews))
        {
            return RowOf(uniform.Spec, nameId);
        }

        var viewRow = isSetByViews ? views.RowOf(nameId, uniform.Type, uniform.ArrayLength, uniform.Default) : default;
        var pieced = scope.Piece(binding, uniform, viewRow, defaultRow, out var misfit);
        return misfit == 0 ? pieced : throw Mistyped(misfit, uniform.Name, uniform.Type, uniform.ArrayLength);
    }

    /// <summary>For a single value. None if nothing in scope gives it.</summary>
    private ValueRow RowOf(UniformSpec spec, int nameId)
    {
        var binding = scope.Innermost(nameId);
        var isSetByViews = views.IsSetByViews(nameId) && !UniformNames.ComesFromCamera(nameId);
        if (isSetByViews && !scope[binding].IsSetByEntity)
        {
            State.NameNeededOfView = nameId;
            return views.RowOf(nameId, spec.Type, 1, null);
        }

        if (binding == 0)
        {
            return GeneratedRow(spec);
        }

        if (spec.Combine is null)
        {
            return scope[binding].IsOne(spec.Type)
                ? scope[binding].Row
                : throw Mistyped(binding, spec.Name, spec.Type, 0);
        }

        var viewRow = isSetByViews ? views.RowOf(nameId, spec.Type, 1, null) : default;
        var combined = scope.Combine(binding, spec, viewRow, out var misfit);
        return misfit == 0 ? combined : throw Mistyped(misfit, spec.Name, spec.Type, 0);
    }

    private ValueRow GeneratedRow(UniformSpec spec)
    {
        if (spec.Source is not { Name: not "uModelviewMatrix" } source)
        {
            return default;
        }

        var sourceRow = RowOf(source, UniformNames.IdOf(source.Name));
        return sourceRow.Exists
            ? derived.RowOf(new(DerivationKind.Generate, spec, spec.Type.Rows, default, sourceRow, source.Type.Rows))
            : default;
    }

    /// <summary>Leaves the slots empty that the view is to fill.</summary>
    private void ResolveTextures(ProgramUniform uniform, int innermost, bool isSetByViews)
    {
        var slots = Textures.Slots.Slice(uniform.TextureSlot, Math.Max(1, uniform.ArrayLength));
        var missing = slots.Length;
        for (var at = innermost; missing > 0; at = scope[at].Hidden)
        {
            ref readonly var binding = ref scope[at];
            if (isSetByViews && !binding.IsSetByEntity)
            {
                return;
            }

            if (at == 0)
            {
                throw Missing(uniform);
            }

            if (!binding.Fits(uniform.Type, slots.Length))
            {
                throw Mistyped(at, uniform.Name, uniform.Type, uniform.ArrayLength);
            }

            for (var i = 0; i < binding.Count; i++)
            {
                if (slots[binding.First + i] is null)
                {
                    slots[binding.First + i] = binding.Textures![i];
                    missing--;
                }
            }
        }
    }

    private GraphicsException Mistyped(int binding, string name, UniformType type, int arrayLength)
    {
        var given = scope[binding];
        var setter = given.IsSetByEntity ? EntityOf(given.Node).ToString() : "the world";
        var givenLength = given.IsOne(given.Type) ? 0 : given.First + given.Count;
        var hint = given.Type == UniformType.Float4 && type == UniformType.Float3 ? ", as a Color does" : "";
        return Fault(
            $"uniform {name} is {Describe(type, arrayLength)} in the shader, but {setter} sets it as " +
            $"{Describe(given.Type, givenLength)}{hint}. Change one to match the other");
    }

    private GraphicsException Missing(ProgramUniform uniform)
    {
        var problem = $"nothing sets uniform {Describe(uniform.Type, uniform.ArrayLength)} {uniform.Name}";
        if (uniform.Spec.Source is { } source)
        {
            return Fault(
                $"{problem}, or {source.Name} that it is generated from. Matrices that follow from transforms and " +
                "cameras cannot be sources: use uNormalMatrix, or compute it in the shader");
        }

        return Fault(scope.NameLike(uniform.Name) is { } similar
            ? $"{problem}, though {similar} is set. Names are case-sensitive"
            : $"{problem}. Set it in the Uniforms of the entity, its material, an ancestor or the world");
    }

    private GraphicsException Fault(string problem) =>
        new($"Cannot draw {EntityOf(_node)} with program \"{_use.Program.Label}\": {problem}.");

    private Entity EntityOf(NodeId node) => hierarchy.World.EntityAt(hierarchy.Tree.EntityOf(node));
}
