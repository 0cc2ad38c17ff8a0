using Engine.Core.Maths;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>A state table with everything inherited filled in. Only one that is pinned ever changes.</summary>
internal sealed class RenderState
{
    public StateTable Table;
    public PipelineState Pipeline;

    public RenderState(in StateTable table, PinnedState? pin = null, in StateTable belowPin = default)
    {
        (Pin, BelowPin) = (pin, belowPin);
        Become(table);
        IsOpaque = HidesAll(Pipeline);
    }

    public static RenderState Default { get; } = new(default);

    /// <summary>Whether the nearest fragment wins whatever the order of draws, so that they may be regrouped.</summary>
    public bool IsOpaque { get; }

    public PinnedState? Pin { get; }

    /// <summary>What is set between <see cref="Pin"/> and here.</summary>
    public StateTable BelowPin { get; }

    public int Version { get; private set; }

    /// <summary>Whether its draws would keep their order, and their shadows.</summary>
    public bool CanBecome(in StateTable table) =>
        HidesAll(PipelineOf(table)) == IsOpaque && table is { Viewport: null, Scissor: null, DepthRange: null } == Table is { Viewport: null, Scissor: null, DepthRange: null };

    public void Become(in StateTable table)
    {
        var pipeline = PipelineOf(table);
        (Version, Table, Pipeline) = (Version + (pipeline == Pipeline ? 0 : 1), table, pipeline);
    }

    private static bool HidesAll(in PipelineState state) => state is { DepthTest: true, DepthWrite: true, DepthFunction: CompareFunction.Less, ColorMask: ColorChannels.All } &&
        state.Blend == Blend.Opaque && state.FrontStencil == Stencil.Off && state.BackStencil == Stencil.Off;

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
        return !IsValid(state) ? throw new GraphicsException($"A state table holds a number that is not a value of its enum: {table}.") :
            MixesConstants(state.Blend) ? throw new GraphicsException($"{state.Blend} weighs colour by both the blend colour and its alpha, which not every backend can do. Use one of the two.") :
            state;
    }

    private static bool MixesConstants(Blend blend) => (blend.SourceColor, blend.DestinationColor) is
        (BlendFactor.ConstantColor or BlendFactor.OneMinusConstantColor, BlendFactor.ConstantAlpha or BlendFactor.OneMinusConstantAlpha) or
        (BlendFactor.ConstantAlpha or BlendFactor.OneMinusConstantAlpha, BlendFactor.ConstantColor or BlendFactor.OneMinusConstantColor);

    private static bool IsValid(Stencil stencil) =>
        Enum.IsDefined(stencil.Function) && Enum.IsDefined(stencil.Pass) && Enum.IsDefined(stencil.Fail) && Enum.IsDefined(stencil.DepthFail);

    private static bool IsValid(in PipelineState state) =>
        Enum.IsDefined(state.Blend.SourceColor) && Enum.IsDefined(state.Blend.DestinationColor) && Enum.IsDefined(state.Blend.ColorEquation) &&
        Enum.IsDefined(state.Blend.SourceAlpha) && Enum.IsDefined(state.Blend.DestinationAlpha) && Enum.IsDefined(state.Blend.AlphaEquation) &&
        state.ColorMask <= ColorChannels.All && Enum.IsDefined(state.Cull) && Enum.IsDefined(state.FrontFace) && Enum.IsDefined(state.DepthFunction) &&
        IsValid(state.FrontStencil) && IsValid(state.BackStencil);
}
