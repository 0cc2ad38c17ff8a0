namespace Engine.Graphics.Imaging;

/// <summary>How pixels are stored. Integer channels are read as 0..1; words are in the machine's byte order.</summary>
public enum PixelFormat
{
    /// <summary>8-bit red.</summary>
    R8,

    /// <summary>8-bit red and green.</summary>
    Rg8,

    /// <summary>8-bit red, green and blue.</summary>
    Rgb8,

    /// <summary>8-bit red, green, blue and alpha.</summary>
    Rgba8,

    /// <summary>8-bit blue, green, red and alpha.</summary>
    Bgra8,

    /// <summary>8-bit alpha; colour reads as black.</summary>
    Alpha8,

    /// <summary>8-bit grey.</summary>
    Luminance8,

    /// <summary>8-bit grey and alpha.</summary>
    LuminanceAlpha8,

    /// <summary>As <see cref="Rgb8"/>, but sampled as sRGB: shaders see linear light.</summary>
    Srgb8,

    /// <summary>As <see cref="Rgba8"/>, but sampled as sRGB: shaders see linear light.</summary>
    Srgba8,

    /// <summary>One 16-bit word, red in the top bits.</summary>
    Rgb565,

    /// <summary>One 16-bit word, red in the top bits.</summary>
    Rgba4444,

    /// <summary>One 16-bit word, red in the top bits.</summary>
    Rgba5551,

    /// <summary>16-bit red.</summary>
    R16,

    /// <summary>16-bit red and green.</summary>
    Rg16,

    /// <summary>16-bit red, green and blue.</summary>
    Rgb16,

    /// <summary>16-bit red, green, blue and alpha.</summary>
    Rgba16,

    /// <summary>Half-float red.</summary>
    R16Float,

    /// <summary>Half-float red and green.</summary>
    Rg16Float,

    /// <summary>Half-float red, green and blue.</summary>
    Rgb16Float,

    /// <summary>Half-float red, green, blue and alpha.</summary>
    Rgba16Float,

    /// <summary>Float red.</summary>
    R32Float,

    /// <summary>Float red and green.</summary>
    Rg32Float,

    /// <summary>Float red, green and blue.</summary>
    Rgb32Float,

    /// <summary>Float red, green, blue and alpha.</summary>
    Rgba32Float,

    /// <summary>16-bit depth.</summary>
    Depth16,

    /// <summary>Float depth.</summary>
    Depth32Float,

    /// <summary>Depth of at least 24 bits, with an 8-bit stencil. Only drawing can fill it.</summary>
    Depth24Stencil8,

    /// <summary>BC1 blocks, with 1-bit alpha.</summary>
    Dxt1,

    /// <summary>BC2 blocks.</summary>
    Dxt3,

    /// <summary>BC3 blocks.</summary>
    Dxt5,

    /// <summary>ETC1 blocks.</summary>
    Etc1,

    /// <summary>PVRTC1 at 2 bits a pixel, with alpha. Both sides are powers of two.</summary>
    Pvrtc2Bpp,

    /// <summary>PVRTC1 at 4 bits a pixel, with alpha. Both sides are powers of two.</summary>
    Pvrtc4Bpp,
}
