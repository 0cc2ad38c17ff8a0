using Engine.Core.Maths;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Rendering.Scenes;

/// <summary>A state table with everything inherited filled in.</summary>
internal sealed class RenderState
{
    public readonly StateTable Table;
    public readonly PipelineState Pipeline;

    private RenderState(in StateTable table)
    {
        Table = table;
        Pipeline = new()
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
        IsOpaque = Pipeline is { DepthTest: true, DepthWrite: true, DepthFunction: CompareFunction.Less, ColorMask: ColorChannels.All } &&
            Pipeline.Blend == Blend.Opaque && Pipeline.FrontStencil == Stencil.Off && Pipeline.BackStencil == Stencil.Off;
    }

    public static RenderState Default { get; } = new(default);

    /// <summary>Whether the nearest fragment wins whatever the order of draws, so that they may be regrouped.</summary>
    public bool IsOpaque { get; }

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

    /// <summary>Interns states, so that equal ones are the same object.</summary>
    internal sealed class Pool
    {
        // An animated state makes a new one each frame. Forgetting them all costs only some extra batches.
        private const int Capacity = 16384;

        private readonly Dictionary<StateTable, RenderState> _states = [];
        private (RenderState? Inherited, Material? Material, RenderState Result) _lastMaterial;

        public RenderState Apply(RenderState inherited, Material material)
        {
            if (material.HasState && (_lastMaterial.Inherited != inherited || _lastMaterial.Material != material))
            {
                _lastMaterial = (inherited, material, Apply(inherited, material.State));
            }

            return material.HasState ? _lastMaterial.Result : inherited;
        }

        public RenderState Apply(RenderState inherited, in StateTable own)
        {
            var key = own.Over(inherited.Table);
            if (!_states.TryGetValue(key, out var state))
            {
                state = key == default ? Default : new(key);
                if (!IsValid(state.Pipeline))
                {
                    throw new GraphicsException($"A state table holds a number that is not a value of its enum: {own}.");
                }

                if (MixesConstants(state.Pipeline.Blend))
                {
                    throw new GraphicsException($"{state.Pipeline.Blend} weighs colour by both the blend colour and its alpha, which not every backend can do. Use one of the two.");
                }

                if (_states.Count == Capacity)
                {
                    _states.Clear();
                }

                _states[key] = state;
            }

            return state;
        }
    }
}
