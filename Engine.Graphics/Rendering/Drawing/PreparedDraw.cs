using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>The device objects that draw one batch into one kind of target. A batch keeps a short list of them.</summary>
internal sealed class PreparedDraw
{
    public ShapeBinding Binding = null!;
    public ProgramVariant Variant = null!;
    public Topology Topology;

    /// <summary>Null when every face is culled.</summary>
    public DevicePipeline? Pipeline;

    /// <summary>Set when the faces need different stencil references or masks, and so a draw each.</summary>
    public DevicePipeline? BackPipeline;

    private const int MaxKept = 8;

    private PreparedDraw? _next;
    private Purpose _purpose;
    private int _stateVersion;

    public static PreparedDraw For(Batch batch, in Purpose purpose, ResourceCache cache)
    {
        var kept = 0;
        for (var known = (PreparedDraw?)batch.Prepared; known is not null; known = known._next, kept++)
        {
            if (AreSame(known._purpose, purpose))
            {
                if (known._stateVersion != batch.Look.Key.State.Version)
                {
                    known.Create(batch, cache);
                }

                known.Binding.Sync(batch.Shape!);
                return known;
            }
        }

        var prepared = new PreparedDraw { _purpose = purpose, _next = kept < MaxKept ? (PreparedDraw?)batch.Prepared : null };
        prepared.Create(batch, cache);
        batch.Prepared = prepared;
        return prepared;
    }

    public static bool AreSame(in Purpose a, in Purpose b) =>
        a.Programs == b.Programs && a.Epoch == b.Epoch && ReferenceEquals(a.Target, b.Target) && a.Mask == b.Mask && a.IsViewMirrored == b.IsViewMirrored;

    private static PipelineState Fit(PipelineState state, Topology topology, TargetLayout target, ResourceCache cache)
    {
        var limits = cache.Device.Capabilities;
        var isLines = topology is Topology.Lines or Topology.LineStrip;
        if (isLines && state.LineWidth > limits.MaxLineWidth)
        {
            cache.ReportOnce($"lines are at most {limits.MaxLineWidth} pixels wide here, so wider ones are drawn at that. See DeviceCapabilities.MaxLineWidth.");
        }

        if (target.Samples > 1 && !state.Multisample && !limits.CanSwitchMultisampling)
        {
            cache.ReportOnce("multisampling cannot be turned off on a multisampled target here, so it stays on. See DeviceCapabilities.CanSwitchMultisampling.");
        }

        if (state.AlphaToCoverage && target.Samples > 1 && target.Colors is not [{ HasAlpha: true }, ..])
        {
            throw new GraphicsException($"AlphaToCoverage needs alpha in the target's first colour texture, which is {(target.Colors is [var first, ..] ? first : "absent")}. Use Rgba8 or Rgba16Float.");
        }

        var hasStencil = target.Depth is { HasStencil: true };
        var hasFaces = topology >= Topology.Triangles;
        return state with
        {
            LineWidth = isLines ? Math.Min(state.LineWidth, limits.MaxLineWidth) : 1,
            Multisample = state.Multisample || !limits.CanSwitchMultisampling,
            AlphaToCoverage = state.AlphaToCoverage && target.Samples > 1,
            DepthTest = state.DepthTest && target.Depth is not null,
            Cull = hasFaces ? state.Cull : CullMode.None,
            FrontStencil = !hasStencil ? Stencil.Off : hasFaces && state.Cull == CullMode.Front ? state.BackStencil : state.FrontStencil,
            BackStencil = !hasStencil ? Stencil.Off : hasFaces && state.Cull != CullMode.Back ? state.BackStencil : state.FrontStencil,
        };
    }

    private void Create(Batch batch, ResourceCache cache)
    {
        var (key, shape, programs) = (batch.Look.Key, batch.Shape!, _purpose.Programs);
        Binding = shape.MirrorOn<ShapeMirror>(cache).BindingFor(key.Use!.Interface);
        Binding.Sync(shape);
        Variant = programs.VariantFor(key.Use.Program, _purpose.Mask, key.FromView, _purpose.Target.Colors.Length);
        Topology = ShapeBinding.TopologyOf(shape.Primitive);
        var state = Fit(key.State.Pipeline, Topology, _purpose.Target, cache);
        if (key.IsMirrored != (_purpose.IsViewMirrored && !key.IgnoresCamera))
        {
            state = state with { FrontFace = state.FrontFace == FrontFace.Clockwise ? FrontFace.CounterClockwise : FrontFace.Clockwise };
        }

        DevicePipeline Make(PipelineState made) => programs.PipelineFor(new(Variant.Program, Binding.Layout, Topology, made, _purpose.Target));
        (Pipeline, BackPipeline, _stateVersion) = (null, null, key.State.Version);
        var (front, back) = (state.FrontStencil, state.BackStencil);
        if (state.Cull == CullMode.None && (front.Reference, front.ReadMask, front.WriteMask) != (back.Reference, back.ReadMask, back.WriteMask))
        {
            Pipeline = Make(state with { Cull = CullMode.Back, BackStencil = front });
            BackPipeline = Make(state with { Cull = CullMode.Front, FrontStencil = back });
        }
        else if (state.Cull != CullMode.Both)
        {
            Pipeline = Make(state);
        }
    }

    internal readonly record struct Purpose(ProgramCache Programs, int Epoch, TargetLayout Target, ulong Mask, bool IsViewMirrored);
}
