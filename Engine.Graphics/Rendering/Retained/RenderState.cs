using Engine.Core.Maths;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>A state table with everything inherited filled in. Only one that is pinned ever changes.</summary>
internal sealed class RenderState
{
    private StateTable _table;
    private PipelineState _pipeline;

    public RenderState(in StateTable table, PinnedState? pin = null, in StateTable belowPin = default)
    {
        Pin = pin;
        BelowPin = belowPin;
        Become(table);
        IsOpaque = HidesAllBehind(_pipeline);
        FillsView = LeavesViewAlone(table);
    }

    public static RenderState Default { get; } = new(default);

    public ref readonly StateTable Table => ref _table;

    public ref readonly PipelineState Pipeline => ref _pipeline;

    /// <summary>Whether the nearest fragment wins whatever the order of draws, so that they may be regrouped.</summary>
    public bool IsOpaque { get; }

    /// <summary>Whether it has no viewport, scissor or depth range of its own.</summary>
    public bool FillsView { get; }

    public PinnedState? Pin { get; }

    /// <summary>What is set between <see cref="Pin"/> and here.</summary>
    public StateTable BelowPin { get; }

    /// <summary>Rises when <see cref="Pipeline"/> changes.</summary>
    public int Version { get; private set; }

    /// <summary>Whether its draws would keep their order, and their shadows.</summary>
    public bool CanBecome(in StateTable table) =>
        HidesAllBehind(PipelineOf(table)) == IsOpaque && LeavesViewAlone(table) == FillsView;

    public void Become(in StateTable table)
    {
        var pipeline = PipelineOf(table);
        if (pipeline != _pipeline)
        {
            Version++;
        }

        _table = table;
        _pipeline = pipeline;
    }

    private static bool LeavesViewAlone(in StateTable table) =>
        table is { Viewport: null, Scissor: null, DepthRange: null };

    private static bool HidesAllBehind(in PipelineState state) =>
        state is
        {
            DepthTest: true,
            DepthWrite: true,
            DepthFunction: CompareFunction.Less,
            ColorMask: ColorChannels.All,
        } &&
        state.Blend == Blend.Opaque &&
        state.FrontStencil == Stencil.Off &&
        state.BackStencil == Stencil.Off;

    private static PipelineState PipelineOf(in StateTable table)
    {
        var state = new PipelineState
        {
            Blend = table.Blend ?? Blend.Opaque,
            BlendColor = table.BlendColor ?? Color.Transparent,
            ColorMask = table.ColorMask ?? ColorChannels.All,
            Cull = table.Cull ?? CullMode.Back,
            FrontFace = table.FrontFace ?? FrontFace.CounterClockwise,
            DepthTest = table.DepthTest ?? true,
            DepthFunction = table.DepthFunction ?? CompareFunction.Less,
            DepthWrite = table.DepthWrite ?? true,
            OffsetFactor = table.PolygonOffset?.Factor ?? 0,
            OffsetUnits = table.PolygonOffset?.Units ?? 0,
            FrontStencil = table.FrontStencil ?? Stencil.Off,
            BackStencil = table.BackStencil ?? Stencil.Off,
            LineWidth = table.LineWidth ?? 1,
            Multisample = table.Multisample ?? true,
            AlphaToCoverage = table.AlphaToCoverage ?? false,
        };
        if (!IsValid(state))
        {
            throw new GraphicsException($"A state table holds a number that is not a value of its enum: {table}.");
        }

        if (MixesConstants(state.Blend))
        {
            throw new GraphicsException(
                $"{state.Blend} weighs colour by both the blend colour and its alpha, which not every backend can " +
                $"do. " +
                "Use one of the two.");
        }

        return state;
    }

    private static bool MixesConstants(Blend blend) =>
        (ReadsConstantColor(blend.SourceColor) && ReadsConstantAlpha(blend.DestinationColor)) ||
        (ReadsConstantAlpha(blend.SourceColor) && ReadsConstantColor(blend.DestinationColor));

    private static bool ReadsConstantColor(BlendFactor factor) =>
        factor is BlendFactor.ConstantColor or BlendFactor.OneMinusConstantColor;

    private static bool ReadsConstantAlpha(BlendFactor factor) =>
        factor is BlendFactor.ConstantAlpha or BlendFactor.OneMinusConstantAlpha;

    private static bool IsValid(in PipelineState state) =>
        IsValid(state.Blend) &&
        IsValid(state.FrontStencil) &&
        IsValid(state.BackStencil) &&
        (state.ColorMask & ~ColorChannels.All) == 0 &&
        Enum.IsDefined(state.Cull) &&
        Enum.IsDefined(state.FrontFace) &&
        Enum.IsDefined(state.DepthFunction);

    private static bool IsValid(Blend blend) =>
        Enum.IsDefined(blend.SourceColor) &&
        Enum.IsDefined(blend.DestinationColor) &&
        Enum.IsDefined(blend.ColorEquation) &&
        Enum.IsDefined(blend.SourceAlpha) &&
        Enum.IsDefined(blend.DestinationAlpha) &&
        Enum.IsDefined(blend.AlphaEquation);

    private static bool IsValid(Stencil stencil) =>
        Enum.IsDefined(stencil.Function) &&
        Enum.IsDefined(stencil.Pass) &&
        Enum.IsDefined(stencil.Fail) &&
        Enum.IsDefined(stencil.DepthFail);
}
