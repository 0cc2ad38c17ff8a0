using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Shaders;

namespace Engine.Inspector.Entities;

/// <summary>Something that sets a value: a node, and which of its components. There is no node for a default.</summary>
internal sealed record Origin(Node? Node, string Through, string Value);

/// <summary>A value in effect, with all that set it, nearest first.</summary>
internal sealed record InheritedValue(string Name, string Value, List<Origin> Origins, string Note = "");

/// <summary>Finds which ancestor gave a node, or one part that it emits, each uniform and state item.</summary>
internal sealed class Origins(Node node, PartKey? part)
{
    private const int MaxOrigins = 8;

    private static readonly (string Name, Func<StateTable, object?> Read, object Default)[] _stateItems =
        StateItems(RenderState.Default.Pipeline);

    private readonly Scene _scene = Scene.Of(node.World);

    public static IEnumerable<string> Differences(StateTable one, StateTable other) =>
        _stateItems.Where(item => !Equals(item.Read(one) ?? item.Default, item.Read(other) ?? item.Default))
            .Select(item => item.Name);

    public IEnumerable<InheritedValue> State()
    {
        var materials =
            Found<Material>().Select(found => new Origin(found.Node, nameof(Material), found.Value.Program.Label));
        yield return Nearest(
            "Program",
            part?.Material is { } own ? materials.Prepend(new(node, "its part", own.Program.Label)) : materials,
            ShaderProgram.Flat.Label);
        yield return Nearest(
            nameof(Layers),
            Found<Layers>().Select(found => new Origin(found.Node, nameof(Layers), $"0x{found.Value.Mask:X}")),
            "0x1");

        var tables = StateTables().ToList();
        foreach (var (name, read, initial) in _stateItems)
        {
            yield return Nearest(
                name,
                tables.Where(found => read(found.Table) is not null)
                    .Select(found => new Origin(found.Node, found.Through, Describe(read(found.Table)!))),
                Describe(initial));
        }
    }

    /// <summary>
    /// The uniforms that a drawn item's program reads, with the values that it is given, then those that nothing reads.
    /// </summary>
    public IEnumerable<InheritedValue> Uniforms(ItemId? item)
    {
        var setters = Setters().ToLookup(setter => setter.NameId);
        var batch = item is { } drawn ? _scene.Items.BatchOf(drawn) : null;
        var use = batch?.State.Use;
        foreach (var (i, uniform) in (use?.Interface.Uniforms ?? []).Index())
        {
            var origins = setters[use!.NameIds[i]].Select(setter => setter.Origin).Take(MaxOrigins).ToList();
            var row = use.Columns[i] != ProgramUse.NoColumn
                ? _scene.Items.RecordOf(item!.Value)[use.Columns[i]]
                : batch!.State.SharedRows[i];
            var isFromView = (batch!.State.FromView & (1UL << i)) != 0;
            var value = uniform switch
            {
                _ when isFromView => origins.FirstOrDefault()?.Value ?? "",
                { Type.IsTexture: true } =>
                    string.Join(", ", batch.Textures.Slots.ToArray().Skip(uniform.TextureSlot).Take(uniform.TotalRows)),
                _ => UniformText.Format(
                    uniform.Type, _scene.Values.Read(row, Math.Min(uniform.TotalRows, _scene.Values.Count - row))),
            };
            if (IsGivenByPart(item!.Value, use.NameIds[i]))
            {
                origins.Insert(0, new(node, "its part", value));
            }
            else if (isFromView || origins.Count == 0)
            {
                var source = row == use.DefaultRows[i]
                    ? "the shader's initialiser"
                    : $"generated from {uniform.Spec.Source?.Name}";
                origins.Insert(0, new(null, isFromView ? "each camera" : source, value));
            }

            var rule = uniform switch
            {
                _ when origins.Count < 2 || isFromView => "",
                { Spec.Combine: not null } => "combined",
                { ArrayLength: > 0 } => "nearest for each element",
                _ => "",
            };
            yield return new(uniform.Name, value, origins, rule);
        }

        foreach (var same in setters.Where(same => use?.NameIds.Contains(same.Key) != true))
        {
            var isPose = same.Key == UniformNames.Modelview;
            var unread = use is null ? "" : "not read";
            yield return new(
                same.First().Name,
                same.First().Origin.Value,
                [.. same.Select(setter => setter.Origin).Take(MaxOrigins)],
                isPose ? "combined" : unread);
        }
    }

    private static InheritedValue Nearest(string name, IEnumerable<Origin> origins, string initial)
    {
        var found = origins.Take(MaxOrigins).DefaultIfEmpty(new(null, "default", initial)).ToList();
        return new(name, found[0].Value, found);
    }

    private static string Describe(object value) =>
        (value is Blend or Stencil
            ? Member.PresetsOf(value.GetType()).FirstOrDefault(preset => value.Equals(preset.Make())).Name
            : null) ?? ValueText.Format(value);

    private static (string, Func<StateTable, object?>, object)[] StateItems(PipelineState initial) =>
    [
        (nameof(StateTable.Blend), table => table.Blend, initial.Blend),
        (nameof(StateTable.BlendColor), table => table.BlendColor, initial.BlendColor),
        (nameof(StateTable.ColorMask), table => table.ColorMask, initial.ColorMask),
        (nameof(StateTable.Cull), table => table.Cull, initial.Cull),
        (nameof(StateTable.FrontFace), table => table.FrontFace, initial.FrontFace),
        (nameof(StateTable.DepthTest), table => table.DepthTest, initial.DepthTest),
        (nameof(StateTable.DepthFunction), table => table.DepthFunction, initial.DepthFunction),
        (nameof(StateTable.DepthWrite), table => table.DepthWrite, initial.DepthWrite),
        (nameof(StateTable.DepthRange), table => table.DepthRange, (0f, 1f)),
        (nameof(StateTable.PolygonOffset), table => table.PolygonOffset, (initial.OffsetFactor, initial.OffsetUnits)),
        (nameof(StateTable.FrontStencil), table => table.FrontStencil, initial.FrontStencil),
        (nameof(StateTable.BackStencil), table => table.BackStencil, initial.BackStencil),
        (nameof(StateTable.Scissor), table => table.Scissor, "none"),
        (nameof(StateTable.Viewport), table => table.Viewport, "the camera's"),
        (nameof(StateTable.LineWidth), table => table.LineWidth, initial.LineWidth),
        (nameof(StateTable.Multisample), table => table.Multisample, initial.Multisample),
        (nameof(StateTable.AlphaToCoverage), table => table.AlphaToCoverage, initial.AlphaToCoverage),
    ];

    private static IEnumerable<(int NameId, string Name, Origin Origin)> SettersIn(
        Uniforms? uniforms, Node holder, string through) => uniforms is not { IsEnabled: true }
        ? []
        : Enumerable.Reverse(uniforms.Entries).Select(entry =>
            (entry.NameId, entry.Name, new Origin(holder, through, UniformText.Format(entry))));

    private static T? Own<T>(Node holder)
        where T : class => holder.Entity.TryGet<T>(out var component) ? component : null;

    private bool IsGivenByPart(ItemId item, int nameId) => part is { } key && (
        (key.ValueName == nameId && _scene.Parts[_scene.Items.PartOf(item)].Row.Exists) ||
        (key.HeaderName == nameId && key.HeaderRows > 0) ||
        (key.FirstTexture.NameId == nameId && key.FirstTexture.Texture is not null) ||
        (key.SecondTexture.NameId == nameId && key.SecondTexture.Texture is not null));

    private IEnumerable<(Node Node, T Value)> Found<T>() =>
        node.Lineage.Where(holder => holder.Entity.Has<T>()).Select(holder => (holder, holder.Entity.Read<T>()));

    private IEnumerable<(Node Node, string Through, StateTable Table)> StateTables()
    {
        foreach (var holder in node.Lineage)
        {
            if (holder.Entity.TryGet<StateTable>(out var table))
            {
                yield return (holder, nameof(StateTable), table);
            }

            if (holder == node && part?.Material is { } emitted)
            {
                yield return (holder, "its part", emitted.State);
            }

            if (Own<Material>(holder) is { } material)
            {
                yield return (holder, nameof(Material), material.State);
            }
        }
    }

    // The reverse of the order in which the scene brings values into scope.
    private IEnumerable<(int NameId, string Name, Origin Origin)> Setters() =>
    [
        .. SettersIn(part?.Uniforms, node, "its part"),
        .. SettersIn(part?.Material?.Uniforms, node, "its part"),
        .. node.Lineage.SelectMany(holder => BoundOn(holder)
            .Concat(SettersIn(Own<Uniforms>(holder), holder, nameof(Uniforms)))
            .Concat(
                Enumerable.Reverse(Own<UniformBlocks>(holder)?.Items ?? [])
                    .SelectMany(block => SettersIn(block, holder, nameof(UniformBlocks))))
            .Concat(SettersIn(Own<Material>(holder)?.Uniforms, holder, nameof(Material)))),
        .. SettersIn(_scene.Uniforms.Root.Source, new(node.World, 0), nameof(Uniforms)),
    ];

    private IEnumerable<(int NameId, string Name, Origin Origin)> BoundOn(Node holder) => Enumerable.Reverse(
        _scene.Uniforms.Bound)
        .Where(bound => bound.RowOf(holder.Entity.Id).Exists)
        .Select(bound => (
            bound.NameId,
            bound.Name,
            new Origin(
                holder,
                bound.Component.Name,
                UniformText.Format(bound.Type, _scene.Values.Read(bound.RowOf(holder.Entity.Id), bound.Type.Rows)))));
}
