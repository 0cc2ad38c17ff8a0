using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>What a state is drawn with, besides its own contents.</summary>
internal readonly record struct PipelinePurpose(
    ProgramCache Programs,
    int Epoch,
    TargetLayout Target,
    VertexLayout Vertices,
    Topology Topology,
    VariantKey Variant,
    bool IsViewMirrored)
{
    // Layouts are interned, so identity is enough, and far quicker.
    public bool Matches(in PipelinePurpose other) =>
        Variant == other.Variant &&
        ReferenceEquals(Target, other.Target) &&
        ReferenceEquals(Vertices, other.Vertices) &&
        Topology == other.Topology &&
        IsViewMirrored == other.IsViewMirrored &&
        Programs == other.Programs &&
        Epoch == other.Epoch;
}

/// <summary>The device objects that draw one state for one purpose. A state keeps a short list of them.</summary>
internal sealed class StatePipelines
{
    private const int MostKept = 24;

    private readonly PipelinePurpose _purpose;
    private readonly StatePipelines? _next;
    private int _stateVersion = -1;

    private StatePipelines(in PipelinePurpose purpose, StatePipelines? next)
    {
        _purpose = purpose;
        _next = next;
    }

    public ProgramVariant Variant { get; private set; } = null!;

    public Topology Topology => _purpose.Topology;

    /// <summary>Null when every face is culled.</summary>
    public DevicePipeline? Main { get; private set; }

    /// <summary>Set when the faces need different stencil references or masks, and so a draw each.</summary>
    public DevicePipeline? ForBackFaces { get; private set; }

    public static StatePipelines For(DrawState state, in PipelinePurpose purpose, ResourceCache cache)
    {
        var first = (StatePipelines?)state.Pipelines;
        var found = first;
        var passed = 0;
        for (; found is not null && !found._purpose.Matches(purpose); found = found._next)
        {
            passed++;
        }

        if (found is null)
        {
            found = new(purpose, passed < MostKept ? first : null);
            state.Pipelines = found;
        }

        if (found._stateVersion != state.Render.Version)
        {
            found.Create(state, cache);
        }

        return found;
    }

    private static bool FacesNeedTwoDraws(in PipelineState state)
    {
        var front = state.FrontStencil;
        var back = state.BackStencil;
        var differ =
            front.Reference != back.Reference || front.ReadMask != back.ReadMask || front.WriteMask != back.WriteMask;
        return differ && state.Cull == CullMode.None;
    }

    private void Create(DrawState drawState, ResourceCache cache)
    {
        Variant = _purpose.Programs.VariantFor(drawState, _purpose.Variant);
        ReportWhatIsLacking(drawState.Render.Pipeline, cache);
        var state = FitToTarget(drawState.Render.Pipeline, cache.Device.Capabilities);
        if (drawState.IsMirrored != (_purpose.IsViewMirrored && !drawState.IgnoresCamera))
        {
            var swapped = state.FrontFace == FrontFace.Clockwise ? FrontFace.CounterClockwise : FrontFace.Clockwise;
            state = state with { FrontFace = swapped };
        }

        Main = null;
        ForBackFaces = null;
        if (FacesNeedTwoDraws(state))
        {
            Main = PipelineFor(state with { Cull = CullMode.Back, BackStencil = state.FrontStencil });
            ForBackFaces = PipelineFor(state with { Cull = CullMode.Front, FrontStencil = state.BackStencil });
        }
        else if (state.Cull != CullMode.Both)
        {
            Main = PipelineFor(state);
        }

        _stateVersion = drawState.Render.Version;
    }

    private DevicePipeline PipelineFor(in PipelineState state) =>
        _purpose.Programs.PipelineFor(new(Variant.Program, _purpose.Vertices, Topology, state, _purpose.Target));

    private void ReportWhatIsLacking(in PipelineState state, ResourceCache cache)
    {
        var limits = cache.Device.Capabilities;
        var target = _purpose.Target;
        if (Topology is Topology.Lines or Topology.LineStrip && state.LineWidth > limits.MaxLineWidth)
        {
            cache.ReportOnce(
                $"lines are at most {limits.MaxLineWidth} pixels wide here, so wider ones are drawn at that. " +
                "See DeviceCapabilities.MaxLineWidth.");
        }

        if (target.Samples > 1 && !state.Multisample && !limits.CanSwitchMultisampling)
        {
            cache.ReportOnce(
                "multisampling cannot be turned off on a multisampled target here, so it stays on. " +
                "See DeviceCapabilities.CanSwitchMultisampling.");
        }

        if (state.AlphaToCoverage && target.Samples > 1 && target.Colors is not [{ HasAlpha: true }, ..])
        {
            var first = target.Colors is [var format, ..] ? format.ToString() : "absent";
            throw new GraphicsException(
                $"AlphaToCoverage needs alpha in the target's first colour texture, which is {first}. " +
                $"Use Rgba8 or Rgba16Float.");
        }
    }

    /// <summary>Turns off what the target, the topology or the device has no use for.</summary>
    private PipelineState FitToTarget(PipelineState state, DeviceCapabilities limits)
    {
        var target = _purpose.Target;
        var isLines = Topology is Topology.Lines or Topology.LineStrip;
        state = state with
        {
            LineWidth = isLines ? Math.Min(state.LineWidth, limits.MaxLineWidth) : 1,
            Multisample = state.Multisample || !limits.CanSwitchMultisampling,
            AlphaToCoverage = state.AlphaToCoverage && target.Samples > 1,
            DepthTest = state.DepthTest && target.Depth is not null,
        };
        if (!Topology.HasFaces)
        {
            state = state with { Cull = CullMode.None, BackStencil = state.FrontStencil };
        }

        if (target.Depth is not { HasStencil: true })
        {
            return state with { FrontStencil = Stencil.Off, BackStencil = Stencil.Off };
        }

        return state.Cull switch
        {
            CullMode.Front => state with { FrontStencil = state.BackStencil },
            CullMode.Back => state with { BackStencil = state.FrontStencil },
            _ => state,
        };
    }
}
