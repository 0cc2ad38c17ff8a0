using Engine.Graphics.Shaders.Lighting;

namespace Engine.Graphics.Materials;

/// <summary>How light of any brightness is fitted to a screen.</summary>
public enum ToneCurve
{
    /// <summary>Colours stay as they are up to 70% of full light; brighter ones ease towards white.</summary>
    Neutral,

    /// <summary>An S-curve: more contrast, and a long run into white.</summary>
    Filmic,

    /// <summary>Each channel is cut off at full light, as with no tone mapping.</summary>
    Clamp,
}

/// <summary>
/// A component that tone-maps its world's lit materials and sky, whichever entity has it. It costs no extra pass.
/// </summary>
public sealed class ToneMapping
{
    /// <summary>The curve.</summary>
    public ToneCurve Curve { get; set => field = Require.Defined(value); }

    /// <summary>Multiplies light before the curve; 1 unless set.</summary>
    public float Exposure { get; set => field = Require.Strength(value); } = 1;

    internal LightingFeatures Feature => Curve switch
    {
        ToneCurve.Neutral => LightingFeatures.ToneNeutral,
        ToneCurve.Filmic => LightingFeatures.ToneFilmic,
        _ => LightingFeatures.ToneClamp,
    };
}
