namespace Engine.Graphics.Shaders.Lighting;

/// <summary>
/// The kinds of lighting that a world uses. Programs are specialised for them, so that a game pays for no other kind.
/// Numbers of lights are not among them: those are data.
/// </summary>
[Flags]
internal enum LightingFeatures
{
    None = 0,
    SunShadows = 1 << 0,
    SoftShadows = 1 << 1,
    LampShadows = 1 << 2,

    /// <summary>An environment that was filtered on the CPU.</summary>
    Environment = 1 << 3,

    /// <summary>An environment that the GPU draws, read through its own mip levels.</summary>
    LiveEnvironment = 1 << 4,
    DecodesEnvironment = 1 << 5,
    Fog = 1 << 6,
    ToneNeutral = 1 << 7,
    ToneFilmic = 1 << 8,
    ToneClamp = 1 << 9,

    /// <summary>The sun has several shadow maps, so a pixel must choose one.</summary>
    Cascades = 1 << 10,

    OfSunShadows = SunShadows | SoftShadows | Cascades,
    Tone = ToneNeutral | ToneFilmic | ToneClamp,
}
