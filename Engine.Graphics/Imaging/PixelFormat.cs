namespace Engine.Graphics.Imaging;

/// <summary>
/// How pixels are stored; words are in the machine's byte order. Whole numbers are read as 0..1, unless the name ends
/// in Snorm, or in Int or UInt, which shaders read through an <c>isampler</c> or a <c>usampler</c>.
/// </summary>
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

    /// <summary>Signed 8-bit red, read as -1..1.</summary>
    R8Snorm,

    /// <summary>Signed 8-bit red and green, read as -1..1.</summary>
    Rg8Snorm,

    /// <summary>Signed 8-bit red, green and blue, read as -1..1.</summary>
    Rgb8Snorm,

    /// <summary>Signed 8-bit red, green, blue and alpha, read as -1..1.</summary>
    Rgba8Snorm,

    /// <summary>Signed 8-bit integers: red.</summary>
    R8Int,

    /// <summary>Signed 8-bit integers: red and green.</summary>
    Rg8Int,

    /// <summary>Signed 8-bit integers: red, green and blue.</summary>
    Rgb8Int,

    /// <summary>Signed 8-bit integers: red, green, blue and alpha.</summary>
    Rgba8Int,

    /// <summary>Unsigned 8-bit integers: red.</summary>
    R8UInt,

    /// <summary>Unsigned 8-bit integers: red and green.</summary>
    Rg8UInt,

    /// <summary>Unsigned 8-bit integers: red, green and blue.</summary>
    Rgb8UInt,

    /// <summary>Unsigned 8-bit integers: red, green, blue and alpha.</summary>
    Rgba8UInt,

    /// <summary>Signed 16-bit integers: red.</summary>
    R16Int,

    /// <summary>Signed 16-bit integers: red and green.</summary>
    Rg16Int,

    /// <summary>Signed 16-bit integers: red, green and blue.</summary>
    Rgb16Int,

    /// <summary>Signed 16-bit integers: red, green, blue and alpha.</summary>
    Rgba16Int,

    /// <summary>Unsigned 16-bit integers: red.</summary>
    R16UInt,

    /// <summary>Unsigned 16-bit integers: red and green.</summary>
    Rg16UInt,

    /// <summary>Unsigned 16-bit integers: red, green and blue.</summary>
    Rgb16UInt,

    /// <summary>Unsigned 16-bit integers: red, green, blue and alpha.</summary>
    Rgba16UInt,

    /// <summary>Signed 32-bit integers: red.</summary>
    R32Int,

    /// <summary>Signed 32-bit integers: red and green.</summary>
    Rg32Int,

    /// <summary>Signed 32-bit integers: red, green and blue.</summary>
    Rgb32Int,

    /// <summary>Signed 32-bit integers: red, green, blue and alpha.</summary>
    Rgba32Int,

    /// <summary>Unsigned 32-bit integers: red.</summary>
    R32UInt,

    /// <summary>Unsigned 32-bit integers: red and green.</summary>
    Rg32UInt,

    /// <summary>Unsigned 32-bit integers: red, green and blue.</summary>
    Rgb32UInt,

    /// <summary>Unsigned 32-bit integers: red, green, blue and alpha.</summary>
    Rgba32UInt,

    /// <summary>One 32-bit word: 10 bits each of red, green and blue, from the lowest up, and 2 of alpha.</summary>
    Rgb10A2,

    /// <summary>As <see cref="Rgb10A2"/>, read as unsigned integers.</summary>
    Rgb10A2UInt,

    /// <summary>One 32-bit word of unsigned floats: 11 bits of red, lowest, 11 of green and 10 of blue.</summary>
    Rg11B10Float,

    /// <summary>
    /// One 32-bit word: 9 bits each of red, green and blue, from the lowest up, and an exponent that they share.
    /// </summary>
    Rgb9E5,

    /// <summary>Depth of at least 24 bits. Only drawing can fill it.</summary>
    Depth24,

    /// <summary>Float depth with an 8-bit stencil. Only drawing can fill it.</summary>
    Depth32FloatStencil8,

    /// <summary>An 8-bit stencil with no depth test. It takes a target's depth place, and cannot be sampled.</summary>
    Stencil8,

    /// <summary>BC4 blocks: red.</summary>
    Bc4,

    /// <summary>BC5 blocks: red and green.</summary>
    Bc5,

    /// <summary>BC6H blocks: unsigned half floats.</summary>
    Bc6H,

    /// <summary>BC6H blocks: signed half floats.</summary>
    Bc6HSigned,

    /// <summary>BC7 blocks.</summary>
    Bc7,

    /// <summary>ETC2 blocks.</summary>
    Etc2Rgb,

    /// <summary>ETC2 blocks with 1-bit alpha.</summary>
    Etc2RgbA1,

    /// <summary>ETC2 blocks with EAC alpha.</summary>
    Etc2Rgba,

    /// <summary>As <see cref="Dxt1"/>, but sampled as sRGB.</summary>
    Dxt1Srgb,

    /// <summary>As <see cref="Dxt3"/>, but sampled as sRGB.</summary>
    Dxt3Srgb,

    /// <summary>As <see cref="Dxt5"/>, but sampled as sRGB.</summary>
    Dxt5Srgb,

    /// <summary>As <see cref="Bc7"/>, but sampled as sRGB.</summary>
    Bc7Srgb,

    /// <summary>As <see cref="Etc2Rgb"/>, but sampled as sRGB.</summary>
    Etc2RgbSrgb,

    /// <summary>As <see cref="Etc2RgbA1"/>, but sampled as sRGB.</summary>
    Etc2RgbA1Srgb,

    /// <summary>As <see cref="Etc2Rgba"/>, but sampled as sRGB.</summary>
    Etc2RgbaSrgb,

    /// <summary>ASTC blocks of 4 by 4 pixels.</summary>
    Astc4x4,

    /// <summary>ASTC blocks of 5 by 4 pixels.</summary>
    Astc5x4,

    /// <summary>ASTC blocks of 5 by 5 pixels.</summary>
    Astc5x5,

    /// <summary>ASTC blocks of 6 by 5 pixels.</summary>
    Astc6x5,

    /// <summary>ASTC blocks of 6 by 6 pixels.</summary>
    Astc6x6,

    /// <summary>ASTC blocks of 8 by 5 pixels.</summary>
    Astc8x5,

    /// <summary>ASTC blocks of 8 by 6 pixels.</summary>
    Astc8x6,

    /// <summary>ASTC blocks of 8 by 8 pixels.</summary>
    Astc8x8,

    /// <summary>ASTC blocks of 10 by 5 pixels.</summary>
    Astc10x5,

    /// <summary>ASTC blocks of 10 by 6 pixels.</summary>
    Astc10x6,

    /// <summary>ASTC blocks of 10 by 8 pixels.</summary>
    Astc10x8,

    /// <summary>ASTC blocks of 10 by 10 pixels.</summary>
    Astc10x10,

    /// <summary>ASTC blocks of 12 by 10 pixels.</summary>
    Astc12x10,

    /// <summary>ASTC blocks of 12 by 12 pixels.</summary>
    Astc12x12,

    /// <summary>As <see cref="Astc4x4"/>, but sampled as sRGB.</summary>
    Astc4x4Srgb,

    /// <summary>As <see cref="Astc5x4"/>, but sampled as sRGB.</summary>
    Astc5x4Srgb,

    /// <summary>As <see cref="Astc5x5"/>, but sampled as sRGB.</summary>
    Astc5x5Srgb,

    /// <summary>As <see cref="Astc6x5"/>, but sampled as sRGB.</summary>
    Astc6x5Srgb,

    /// <summary>As <see cref="Astc6x6"/>, but sampled as sRGB.</summary>
    Astc6x6Srgb,

    /// <summary>As <see cref="Astc8x5"/>, but sampled as sRGB.</summary>
    Astc8x5Srgb,

    /// <summary>As <see cref="Astc8x6"/>, but sampled as sRGB.</summary>
    Astc8x6Srgb,

    /// <summary>As <see cref="Astc8x8"/>, but sampled as sRGB.</summary>
    Astc8x8Srgb,

    /// <summary>As <see cref="Astc10x5"/>, but sampled as sRGB.</summary>
    Astc10x5Srgb,

    /// <summary>As <see cref="Astc10x6"/>, but sampled as sRGB.</summary>
    Astc10x6Srgb,

    /// <summary>As <see cref="Astc10x8"/>, but sampled as sRGB.</summary>
    Astc10x8Srgb,

    /// <summary>As <see cref="Astc10x10"/>, but sampled as sRGB.</summary>
    Astc10x10Srgb,

    /// <summary>As <see cref="Astc12x10"/>, but sampled as sRGB.</summary>
    Astc12x10Srgb,

    /// <summary>As <see cref="Astc12x12"/>, but sampled as sRGB.</summary>
    Astc12x12Srgb,
}
