namespace Engine.Graphics.Devices;

/// <summary>What a colour is multiplied by before blending.</summary>
public enum BlendFactor : byte
{
    /// <summary>0.</summary>
    Zero,

    /// <summary>1.</summary>
    One,

    /// <summary>The fragment's colour.</summary>
    SourceColor,

    /// <summary>1 minus the fragment's colour.</summary>
    OneMinusSourceColor,

    /// <summary>The fragment's alpha.</summary>
    SourceAlpha,

    /// <summary>1 minus the fragment's alpha.</summary>
    OneMinusSourceAlpha,

    /// <summary>The target's colour.</summary>
    DestinationColor,

    /// <summary>1 minus the target's colour.</summary>
    OneMinusDestinationColor,

    /// <summary>The target's alpha.</summary>
    DestinationAlpha,

    /// <summary>1 minus the target's alpha.</summary>
    OneMinusDestinationAlpha,

    /// <summary>The blend colour.</summary>
    ConstantColor,

    /// <summary>1 minus the blend colour.</summary>
    OneMinusConstantColor,

    /// <summary>The blend colour's alpha.</summary>
    ConstantAlpha,

    /// <summary>1 minus the blend colour's alpha.</summary>
    OneMinusConstantAlpha,

    /// <summary>The lesser of the fragment's alpha and 1 minus the target's.</summary>
    SourceAlphaSaturate,
}

/// <summary>How the weighted fragment and target are joined.</summary>
public enum BlendEquation : byte
{
    /// <summary>Fragment plus target.</summary>
    Add,

    /// <summary>Fragment minus target.</summary>
    Subtract,

    /// <summary>Target minus fragment.</summary>
    ReverseSubtract,

    /// <summary>The lesser; factors are ignored.</summary>
    Min,

    /// <summary>The greater; factors are ignored.</summary>
    Max,
}

/// <summary>How a fragment is mixed with what the target holds.</summary>
/// <param name="SourceColor">Weighs the fragment's colour.</param>
/// <param name="DestinationColor">Weighs the target's colour.</param>
/// <param name="SourceAlpha">Weighs the fragment's alpha.</param>
/// <param name="DestinationAlpha">Weighs the target's alpha.</param>
/// <param name="ColorEquation">Joins the colours.</param>
/// <param name="AlphaEquation">Joins the alphas.</param>
public readonly record struct Blend(
    BlendFactor SourceColor,
    BlendFactor DestinationColor,
    BlendFactor SourceAlpha,
    BlendFactor DestinationAlpha,
    BlendEquation ColorEquation = BlendEquation.Add,
    BlendEquation AlphaEquation = BlendEquation.Add)
{
    /// <summary>No blending: the fragment replaces the target.</summary>
    public static Blend Opaque => new(BlendFactor.One, BlendFactor.Zero, BlendFactor.One, BlendFactor.Zero);

    /// <summary>
    /// For straight alpha. An opaque target stays opaque, and a transparent one ends up premultiplied.
    /// </summary>
    public static Blend Alpha =>
        new(BlendFactor.SourceAlpha, BlendFactor.OneMinusSourceAlpha, BlendFactor.One, BlendFactor.OneMinusSourceAlpha);

    /// <summary>
    /// For colours already multiplied by their alpha, such as a target drawn with <see cref="Alpha"/>.
    /// </summary>
    public static Blend Premultiplied =>
        new(BlendFactor.One, BlendFactor.OneMinusSourceAlpha, BlendFactor.One, BlendFactor.OneMinusSourceAlpha);

    /// <summary>Adds light, weighted by alpha, and leaves the target's alpha alone.</summary>
    public static Blend Additive => new(BlendFactor.SourceAlpha, BlendFactor.One, BlendFactor.Zero, BlendFactor.One);
}
