using Engine.Core.Data;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>
/// One of a phase's commands with its device objects, or several that differ only in shape as one multi-draw.
/// </summary>
internal struct Call
{
    /// <summary>The first of its commands.</summary>
    public int Command;
    public int CommandCount;

    /// <summary>Null for a clear.</summary>
    public StatePipelines? Pipelines;
    public ShapeBinding Shape;

    // For a multi-draw: where its commands start, and its totals.
    public int FirstIndirect;
    public int Instances;
    public long Vertices;

    /// <summary>Where its textures are among those of the frame. It binds none if the last call had the same.</summary>
    public int FirstTexture;
    public int TextureCount;
}

/// <summary>One phase of one view on a device: its tables, and its commands made ready to submit.</summary>
internal sealed class CallList(RenderPhase phase)
{
    private readonly TableMirror?[] _instances = new TableMirror?[phase.Tables.Length];
    private readonly TableMirror _indirectOnDevice = new(BufferKind.DrawCommands, "draw commands");
    private readonly Buffer<IndirectDraw> _indirect = new();
    private readonly Buffer<Call> _calls = new();
    private Inputs _preparedFor;

    public RenderPhase Phase => phase;

    /// <summary>Replaces the variant that each command would choose.</summary>
    public VariantKey? Variant { get; init; }

    public Span<Call> Calls => _calls.Span;

    public DeviceBuffer IndirectCommands => _indirectOnDevice.Buffer;

    public long Bytes =>
        _indirectOnDevice.Bytes + (_instances[0]?.Bytes ?? 0) + (_instances is [_, { } second] ? second.Bytes : 0);

    public DeviceBuffer Instances(int table) => _instances[table]!.Buffer;

    /// <summary>Names the entity in an error that one of its draws met.</summary>
    public static GraphicsException Blame(Scene scene, in DrawCommand command, Exception error)
    {
        var program = command.Batch.State.Use!.Program;
        return new(
            $"Cannot draw {scene.EntityOf(command.Sample)} with program \"{program.Label}\": {error.Message}", error);
    }

    /// <summary>Whether an error is about what a game gave, and so should name the entity.</summary>
    public static bool IsGamesFault(Exception error) =>
        error is ArgumentException or InvalidOperationException || error.GetType() == typeof(GraphicsException);

    /// <summary>Uploads and compiles what the phase needs. Call outside a pass.</summary>
    public void Prepare(Scene scene, View view, bool isBatching, ResourceCache cache, ProgramCache programs)
    {
        for (var table = 0; table < _instances.Length; table++)
        {
            if (phase.Tables[table] is { Count: > 0 } instances)
            {
                var onDevice = _instances[table] ??= new(BufferKind.WordTable, "instances");
                onDevice.LeastBytes = instances.Reserved * sizeof(int);
                onDevice.WriteChanges<int>(cache, instances.Words, instances.Stamps);
            }
        }

        var inputs = new Inputs(
            phase.Version, cache.ShapeEdits, scene.Resolver.States.Version, programs.Epoch, view.TargetOnDevice.Layout,
            view.IsMirrored);
        if (inputs == _preparedFor)
        {
            return;
        }

        _preparedFor = default;
        ListCalls(scene, inputs, isBatching && cache.Device.HasMultiDraw, cache, programs);
        _preparedFor = inputs;
    }

    public void Release()
    {
        _indirectOnDevice.Release();
        foreach (var table in _instances)
        {
            table?.Release();
        }
    }

    public static ShapeBinding BindShape(Batch batch, ResourceCache cache)
    {
        if (batch.Binding is not ShapeBinding binding || binding.Cache != cache)
        {
            binding = batch.Shape!.MirrorOn<ShapeMirror>(cache).BindingFor(batch.State.Use!.Interface);
            batch.Binding = binding;
        }

        binding.Sync(batch.Shape!);
        return binding;
    }

    public static VariantKey VariantOf(in DrawCommand command, TargetLayout target)
    {
        var state = command.Batch.State;
        var hasFragments = target.Colors.Length > 0 || state.Use!.Interface.ShapesDepth;
        var sets = hasFragments ? command.Textures.CompiledSets : 1;
        var switched = sets > 1 ? state.SwitchedTextures : 0;
        return new(command.Layout.Mask, target.Colors.Length, switched, sets, command.Textures.Features);
    }

    private void ListCalls(
        Scene scene, in Inputs inputs, bool usesMultiDraw, ResourceCache cache, ProgramCache programs)
    {
        _calls.Clear();
        _indirect.Clear();
        var commands = phase.Commands;
        var index = 0;
        try
        {
            for (; index < commands.Length; index++)
            {
                ref readonly var command = ref commands[index];
                if (command.Batch.Shape is null)
                {
                    _calls.Add(new() { Command = index, CommandCount = 1 });
                    continue;
                }

                var shape = BindShape(command.Batch, cache);
                if (!usesMultiDraw || !TryJoinLast(commands, command, shape))
                {
                    var topology = ShapeBinding.TopologyOf(command.Batch.Shape.Primitive);
                    var variant = Variant ?? VariantOf(command, inputs.Target);
                    var purpose = new PipelinePurpose(
                        programs, inputs.Epoch, inputs.Target, shape.Layout, topology, variant, inputs.IsViewMirrored);
                    var pipelines = StatePipelines.For(command.Batch.State, purpose, cache);
                    _calls.Add(new() { Command = index, CommandCount = 1, Pipelines = pipelines, Shape = shape });
                }
            }
        }
        catch (Exception error) when (IsGamesFault(error))
        {
            throw Blame(scene, commands[index], error);
        }

        if (_indirect.Count > 0)
        {
            _indirectOnDevice.WriteAll<IndirectDraw>(cache, _indirect.Span);
        }
    }

    private bool TryJoinLast(ReadOnlySpan<DrawCommand> commands, in DrawCommand command, ShapeBinding shape)
    {
        if (_calls.Count == 0 || shape.Pooled is not { } pooled)
        {
            return false;
        }

        ref var call = ref _calls.Last;
        ref readonly var first = ref commands[call.Command];
        var isAlike = first.Textures == command.Textures &&
            ReferenceEquals(first.Batch.State, command.Batch.State) &&
            first.Table == command.Table &&
            first.Batch.Shape!.Primitive == command.Batch.Shape!.Primitive &&
            call.Pipelines!.ForBackFaces is null &&
            call.Shape.Pooled?.Geometry == pooled.Geometry;
        if (!isAlike)
        {
            return false;
        }

        if (call.CommandCount == 1)
        {
            call.FirstIndirect = _indirect.Count;
            AddIndirect(ref call, first, call.Shape.Pooled!.Value);
        }

        call.CommandCount++;
        AddIndirect(ref call, command, pooled);
        return true;
    }

    private void AddIndirect(ref Call call, in DrawCommand command, in PooledShape shape)
    {
        var firstInstance = command.FirstWord / command.Layout.Width;
        _indirect.Add(new(shape.IndexCount, command.Count, shape.FirstIndex, shape.BaseVertex, firstInstance));
        call.Instances += command.Count;
        call.Vertices += (long)command.Count * shape.IndexCount;
    }

    private readonly record struct Inputs(
        long PhaseVersion, long ShapeEdits, long StateVersion, int Epoch, TargetLayout Target, bool IsViewMirrored);
}
