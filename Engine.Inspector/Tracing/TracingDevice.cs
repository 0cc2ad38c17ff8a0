using System.Runtime.InteropServices;
using Engine.Core.Diagnostics;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Rendering.Tools;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Inspector.Entities;

namespace Engine.Inspector.Tracing;

/// <summary>Calls in a row that draw one batch, or with no title, that belong to none.</summary>
internal sealed record TracedBatch(string? Title, List<string> Calls);

/// <summary>A render pass, or the calls between two.</summary>
internal sealed record TracedPass(string Title, List<TracedBatch> Batches);

/// <summary>Writes down the device calls of one frame, and passes them on.</summary>
internal sealed class TracingDevice(Renderer renderer, World world) : DeviceFilter(renderer.Device)
{
    private const int MaxCalls = 20_000;

    private readonly Dictionary<DeviceObject, string> _names = NamesOn(renderer.Cache, world);
    private string _view = "";
    private DrawCommand? _command;
    private Call _call;
    private ShaderProgram? _effect;
    private TracedPass? _pass;
    private TracedBatch? _batch;
    private int _calls;
    private int _passCount;

    public List<TracedPass> Passes { get; } = [];

    public int LeftOut => Math.Max(0, _calls - MaxCalls);

    public override void OnView(View view, DeviceView onDevice, PhaseSet phases) => StartView(view, null);

    public override void OnEffect(View view, ShaderProgram program) => StartView(view, program);

    public override void OnCall(in Call call, in DrawCommand command)
    {
        _call = call;
        _command = command;
        _batch = null;
    }

    public override DeviceBuffer CreateBuffer(BufferKind kind, int size, BufferUsage usage, string label) =>
        Created(
            base.CreateBuffer(kind, size, usage, label),
            $"CreateBuffer(\"{label}\", {kind}, {size} bytes, {usage})",
            label);

    public override DeviceTexture CreateTexture(in TextureDescription description, string label) =>
        Created(base.CreateTexture(description, label), $"CreateTexture(\"{label}\", {description})", label);

    public override DeviceSampler CreateSampler(in Sampler sampler) =>
        Created(base.CreateSampler(sampler), $"CreateSampler({sampler})");

    public override DeviceProgram CreateProgram(ProgramDescription description) =>
        Created(base.CreateProgram(description), $"CreateProgram(\"{description.Label}\")");

    public override DevicePipeline CreatePipeline(in PipelineDescription description) =>
        Created(base.CreatePipeline(description), $"CreatePipeline({description.Topology}, {description.State})");

    public override DeviceGeometry CreateGeometry(
        VertexLayout layout, ReadOnlySpan<VertexSource> streams, DeviceBuffer? indices, int indexBytes) =>
        Created(
            base.CreateGeometry(layout, streams, indices, indexBytes),
            $"CreateGeometry({streams.Length} streams, {(indices is null ? "no" : $"{indexBytes}-byte")} indices)");

    public override DeviceFramebuffer CreateFramebuffer(ReadOnlySpan<Attachment> colors, Attachment? depth) =>
        Created(
            base.CreateFramebuffer(colors, depth),
            $"CreateFramebuffer({colors.Length} colour, {(depth is null ? 0 : 1)} depth)");

    public override void WriteBuffer(DeviceBuffer buffer, int offset, ReadOnlySpan<byte> data)
    {
        Note($"WriteBuffer({NameOf(buffer)}, {data.Length} bytes at {offset})");
        base.WriteBuffer(buffer, offset, data);
    }

    public override int WriteRanges(
        DeviceBuffer buffer, ReadOnlySpan<byte> table, ReadOnlySpan<(int Start, int End)> ranges)
    {
        var sent = base.WriteRanges(buffer, table, ranges);
        Note(
            $"WriteBuffer({NameOf(buffer)}, {sent} bytes for {ranges.Length} " +
            $"{(ranges.Length == 1 ? "range" : "ranges")})");
        return sent;
    }

    public override void WriteTexture(
        DeviceTexture texture, in TextureRegion region, ReadOnlySpan<byte> data, int rowBytes)
    {
        Note($"WriteTexture({NameOf(texture)}, {Describe(region)}, {data.Length} bytes)");
        base.WriteTexture(texture, region, data, rowBytes);
    }

    public override void Upload(DeviceTransfer source, int rowBytes, DeviceTexture texture, in TextureRegion region)
    {
        Note($"Upload({NameOf(texture)}, {Describe(region)})");
        base.Upload(source, rowBytes, texture, region);
    }

    public override void Blit(
        DeviceTexture source,
        in TextureRegion from,
        DeviceTexture target,
        in TextureRegion to,
        Filter filter,
        bool flipsRows)
    {
        Note($"Blit({NameOf(source)}, {Describe(from)}, into {NameOf(target)}, {Describe(to)}, {filter})");
        base.Blit(source, from, target, to, filter, flipsRows);
    }

    public override void GenerateMipmaps(DeviceTexture texture)
    {
        Note($"GenerateMipmaps({NameOf(texture)})");
        base.GenerateMipmaps(texture);
    }

    public override void BeginPass(DeviceFramebuffer framebuffer, in ClearValues clear)
    {
        StartPass($"Pass {++_passCount}: {_view}");
        Note(
            $"BeginPass(colour {Describe(clear.Color)}; depth {Describe(clear.Depth)}; " +
            $"stencil {Describe(clear.Stencil)})");
        base.BeginPass(framebuffer, clear);
    }

    public override void SetTables(DeviceBuffer instances, DeviceBuffer transforms, DeviceBuffer values)
    {
        Note(
            $"SetTables(instances {instances.Size}, transforms {transforms.Size}, uniform values {values.Size} bytes)");
        base.SetTables(instances, transforms, values);
    }

    public override void SetViewport(PixelRect area, float nearDepth, float farDepth)
    {
        NoteInBatch($"SetViewport({area}, depth {Describe(nearDepth)} to {Describe(farDepth)})");
        base.SetViewport(area, nearDepth, farDepth);
    }

    public override void SetScissor(PixelRect area)
    {
        NoteInBatch($"SetScissor({area})");
        base.SetScissor(area);
    }

    public override void SetPipeline(DevicePipeline pipeline)
    {
        var state = _command?.Batch.State;
        var changed = state?.Use is null
            ? []
            : Origins.Differences(state.Render.Table, default).Select(item => $", sets {item}");
        NoteInBatch($"SetPipeline(\"{(state?.Use?.Program ?? _effect)?.Label ?? "clear"}\"{string.Concat(changed)})");
        base.SetPipeline(pipeline);
    }

    public override void SetUniforms(ReadOnlySpan<byte> block)
    {
        var values = new List<string> { $"{block.Length} bytes" };
        if (_command?.Batch.State.Use is { } use && _call.Pipelines is { Variant.Translated.BlockOffsets: var offsets })
        {
            foreach (var (i, uniform) in use.Interface.Uniforms.Index().Where(pair => !pair.Item.Type.IsTexture))
            {
                values.Add(offsets[i] < 0
                    ? $"{uniform.Name} per instance"
                    : $"{uniform.Name} = {UniformText.Format(uniform.Type, MemoryMarshal.Cast<byte, UInt4>(block[offsets[i]..])[..uniform.TotalRows])}");
            }
        }

        NoteInBatch($"SetUniforms({string.Join("; ", values)})");
        base.SetUniforms(block);
    }

    public override void SetTexture(int slot, DeviceTexture texture, DeviceSampler sampler)
    {
        NoteInBatch(
            $"SetTexture({slot}, {NameOf(texture)}, {texture.Description.Width}x{texture.Description.Height} " +
            $"{texture.Description.Format})");
        base.SetTexture(slot, texture, sampler);
    }

    public override void SetGeometry(DeviceGeometry geometry)
    {
        NoteInBatch($"SetGeometry({_command?.Batch.Shape?.ToString() ?? "none"})");
        base.SetGeometry(geometry);
    }

    public override void Draw(in DrawCall call)
    {
        NoteInBatch(
            $"Draw({call.Count} vertices from {call.First}, {call.Instances} " +
            $"{(call.Instances == 1 ? "instance" : "instances")})");
        base.Draw(call);
    }

    public override void DrawMany(DeviceBuffer commands, int first, int count, int firstWord, int recordWords)
    {
        NoteInBatch($"DrawMany({count} commands from {first})");
        base.DrawMany(commands, first, count, firstWord, recordWords);
    }

    public override void EndPass()
    {
        Note("EndPass()");
        _pass = null;
        base.EndPass();
    }

    public override void EndFrame(DeviceTexture? picture)
    {
        Note($"EndFrame({(picture is null ? "" : NameOf(picture))})");
        base.EndFrame(picture);
    }

    private static string Describe(object? value) => value is null ? "kept" : ValueText.Format(value);

    private static string Describe(in TextureRegion region) =>
        $"{region.Area}, layer {region.Layer}, level {region.Level}";

    private static Dictionary<DeviceObject, string> NamesOn(ResourceCache cache, World world)
    {
        var tables = Scene.Of(world).MirrorOn<DeviceScene>(cache);
        IEnumerable<(DeviceObject? Object, string? Name)> named =
        [
            (tables.Transforms.Buffer, "transforms"),
            (tables.Values.Buffer, "uniform values"),
            .. cache.Mirrors.Select(mirror => (
                (mirror as TextureMirror)?.Texture
                    ?? (DeviceObject?)(mirror is BufferMirror { Block: null } own ? own.Buffer : null),
                mirror.Resource.TryGetTarget(out var resource) ? resource.Label : null)),
        ];
        return named.Where(pair => pair is (not null, { Length: > 0 }))
            .DistinctBy(pair => pair.Object)
            .ToDictionary(pair => pair.Object!, pair => pair.Name!);
    }

    private string NameOf(DeviceObject item) => _names.TryGetValue(item, out var name) ? $"\"{name}\"" : "unlabelled";

    private T Created<T>(T created, string call, string label = "")
        where T : DeviceObject
    {
        Note(call);
        if (label.Length > 0)
        {
            _names[created] = label;
        }

        return created;
    }

    private void StartPass(string title)
    {
        _pass = new(title, []);
        _batch = null;
        if (_calls < MaxCalls)
        {
            Passes.Add(_pass);
        }
    }

    private void StartView(View view, ShaderProgram? effect)
    {
        var purpose = view.IsShadow ? "shadows for " : "";
        var camera = view.Entity.IsAlive ? $"camera of {view.Entity}" : "default view";
        _view = $"{(effect is null ? purpose : $"effect \"{effect.Label}\" for ")}{camera} into {view.Target}";
        _effect = effect;
        _command = null;
    }

    private void NoteInBatch(string call) => Note(call, _batch?.Title ?? DescribeBatch());

    private string DescribeBatch()
    {
        if (_command is not { Batch: { Shape: { } shape, State.Use: { } use } } command)
        {
            return _effect is null ? "Clear part of the target" : "Cover the view";
        }

        var what = _call.CommandCount > 1
            ? $"{_call.Instances} × {_call.CommandCount} shapes"
            : $"{command.Count} × {shape}";
        var sample = new Node(world, Scene.Of(world).Items[command.Sample].Node);
        return $"{what} with \"{use.Program.Label}\", such as {sample.Title}";
    }

    private void Note(string call, string? batch = null)
    {
        if (_pass is null)
        {
            StartPass("Outside passes");
        }

        if (_calls++ >= MaxCalls)
        {
            return;
        }

        if (_batch is null || _batch.Title != batch)
        {
            _pass!.Batches.Add(_batch = new(batch, []));
        }

        _batch.Calls.Add(call);
    }
}
