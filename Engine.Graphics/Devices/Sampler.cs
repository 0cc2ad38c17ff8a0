namespace Engine.Graphics.Devices;

/// <summary>How neighbouring texels, or mip levels, are read.</summary>
public enum Filter : byte
{
    /// <summary>Mixed.</summary>
    Linear,

    /// <summary>The nearest one alone.</summary>
    Nearest,
}

/// <summary>What lies outside texture coordinates 0..1.</summary>
public enum Wrap : byte
{
    /// <summary>The texture again.</summary>
    Repeat,

    /// <summary>The edge texels.</summary>
    Clamp,

    /// <summary>The texture, mirrored each time.</summary>
    Mirror,
}

/// <summary>How a texture is read. The default is linear, repeating, and uses every mip level.</summary>
public readonly record struct Sampler
{
    /// <summary>Smooth, and clamped at the edges.</summary>
    public static Sampler LinearClamp => default(Sampler).WithWrap(Wrap.Clamp);

    /// <summary>Blocky, and clamped at the edges.</summary>
    public static Sampler NearestClamp =>
        LinearClamp with { MinFilter = Filter.Nearest, MagFilter = Filter.Nearest, MipFilter = Filter.Nearest };

    /// <summary>The filter where texels are smaller than pixels.</summary>
    public Filter MinFilter { get; init; }

    /// <summary>The filter where texels are larger than pixels.</summary>
    public Filter MagFilter { get; init; }

    /// <summary>The filter between mip levels.</summary>
    public Filter MipFilter { get; init; }

    /// <summary>Wrapping across.</summary>
    public Wrap WrapU { get; init; }

    /// <summary>Wrapping down.</summary>
    public Wrap WrapV { get; init; }

    /// <summary>Wrapping through a 3D texture.</summary>
    public Wrap WrapW { get; init; }

    /// <summary>
    /// The most samples taken along a slanted surface; 1 or less turns that off. The device's limit caps it.
    /// </summary>
    public float MaxAnisotropy { get; init; }

    /// <summary>The sharpest mip level that is read.</summary>
    public float MinLod { get; init; }

    /// <summary>The blurriest mip level that is read; null for the last.</summary>
    public float? MaxLod { get; init; }

    /// <summary>
    /// For a depth texture read through a shadow sampler: how the given depth is compared with the stored one.
    /// </summary>
    public CompareFunction? Compare { get; init; }

    /// <summary>This sampler with one wrap mode on every axis.</summary>
    public Sampler WithWrap(Wrap wrap) => this with { WrapU = wrap, WrapV = wrap, WrapW = wrap };
}
