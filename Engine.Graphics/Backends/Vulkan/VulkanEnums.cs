using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using SDL;
using static SDL.SDL_GPUBlendFactor;
using static SDL.SDL_GPUCompareOp;
using static SDL.SDL_GPUPrimitiveType;
using static SDL.SDL_GPUStencilOp;
using static SDL.SDL_GPUTextureFormat;
using static SDL.SDL_GPUVertexElementFormat;

namespace Engine.Graphics.Backends.Vulkan;

/// <summary>SDL's names for the seam's values. The arrays follow the order of the seam's enums.</summary>
internal static class VulkanEnums
{
    // SDL has no factors for the constant's alpha; the pipeline spreads that over the constant's channels instead.
    private static readonly SDL_GPUBlendFactor[] _factors =
    [
        SDL_GPU_BLENDFACTOR_ZERO,
        SDL_GPU_BLENDFACTOR_ONE,
        SDL_GPU_BLENDFACTOR_SRC_COLOR,
        SDL_GPU_BLENDFACTOR_ONE_MINUS_SRC_COLOR,
        SDL_GPU_BLENDFACTOR_SRC_ALPHA,
        SDL_GPU_BLENDFACTOR_ONE_MINUS_SRC_ALPHA,
        SDL_GPU_BLENDFACTOR_DST_COLOR,
        SDL_GPU_BLENDFACTOR_ONE_MINUS_DST_COLOR,
        SDL_GPU_BLENDFACTOR_DST_ALPHA,
        SDL_GPU_BLENDFACTOR_ONE_MINUS_DST_ALPHA,
        SDL_GPU_BLENDFACTOR_CONSTANT_COLOR,
        SDL_GPU_BLENDFACTOR_ONE_MINUS_CONSTANT_COLOR,
        SDL_GPU_BLENDFACTOR_CONSTANT_COLOR,
        SDL_GPU_BLENDFACTOR_ONE_MINUS_CONSTANT_COLOR, SDL_GPU_BLENDFACTOR_SRC_ALPHA_SATURATE,
    ];

    private static readonly SDL_GPUCompareOp[] _comparisons =
    [
        SDL_GPU_COMPAREOP_NEVER,
        SDL_GPU_COMPAREOP_LESS,
        SDL_GPU_COMPAREOP_LESS_OR_EQUAL,
        SDL_GPU_COMPAREOP_EQUAL,
        SDL_GPU_COMPAREOP_NOT_EQUAL,
        SDL_GPU_COMPAREOP_GREATER_OR_EQUAL, SDL_GPU_COMPAREOP_GREATER, SDL_GPU_COMPAREOP_ALWAYS,
    ];

    private static readonly SDL_GPUStencilOp[] _operations =
    [
        SDL_GPU_STENCILOP_KEEP,
        SDL_GPU_STENCILOP_ZERO,
        SDL_GPU_STENCILOP_REPLACE,
        SDL_GPU_STENCILOP_INVERT,
        SDL_GPU_STENCILOP_INCREMENT_AND_CLAMP,
        SDL_GPU_STENCILOP_DECREMENT_AND_CLAMP,
        SDL_GPU_STENCILOP_INCREMENT_AND_WRAP,
        SDL_GPU_STENCILOP_DECREMENT_AND_WRAP,
    ];

    private static readonly SDL_GPUPrimitiveType[] _topologies =
        [
            SDL_GPU_PRIMITIVETYPE_POINTLIST, SDL_GPU_PRIMITIVETYPE_LINELIST, SDL_GPU_PRIMITIVETYPE_LINESTRIP,
            SDL_GPU_PRIMITIVETYPE_TRIANGLELIST, SDL_GPU_PRIMITIVETYPE_TRIANGLESTRIP,
        ];

    public static SDL_GPUBlendFactor ToSdl(this BlendFactor value) => _factors[(int)value];

    public static SDL_GPUBlendOp ToSdl(this BlendEquation value) => SDL_GPUBlendOp.SDL_GPU_BLENDOP_ADD + (int)value;

    public static SDL_GPUCompareOp ToSdl(this CompareFunction value) => _comparisons[(int)value];

    public static SDL_GPUStencilOp ToSdl(this StencilOperation value) => _operations[(int)value];

    public static SDL_GPUPrimitiveType ToSdl(this Topology value) => _topologies[(int)value];

    public static SDL_GPUFilter ToSdl(this Filter value) =>
        value == Filter.Linear ? SDL_GPUFilter.SDL_GPU_FILTER_LINEAR : SDL_GPUFilter.SDL_GPU_FILTER_NEAREST;

    public static SDL_GPUSampleCount SampleCount(int samples) =>
        SDL_GPUSampleCount.SDL_GPU_SAMPLECOUNT_1 + int.Log2(samples);

    public static SDL_GPUSamplerAddressMode ToSdl(this Wrap value) => value switch
    {
        Wrap.Repeat => SDL_GPUSamplerAddressMode.SDL_GPU_SAMPLERADDRESSMODE_REPEAT,
        Wrap.Clamp => SDL_GPUSamplerAddressMode.SDL_GPU_SAMPLERADDRESSMODE_CLAMP_TO_EDGE,
        _ => SDL_GPUSamplerAddressMode.SDL_GPU_SAMPLERADDRESSMODE_MIRRORED_REPEAT,
    };

    public static SDL_GPUTextureType ToSdl(this TextureKind value) => value switch
    {
        TextureKind.Flat => SDL_GPUTextureType.SDL_GPU_TEXTURETYPE_2D,
        TextureKind.Cube => SDL_GPUTextureType.SDL_GPU_TEXTURETYPE_CUBE,
        TextureKind.Array => SDL_GPUTextureType.SDL_GPU_TEXTURETYPE_2D_ARRAY,
        _ => SDL_GPUTextureType.SDL_GPU_TEXTURETYPE_3D,
    };

    public static SDL_GPUVertexElementFormat ToSdl(this VertexElement element) => element.Scalar switch
    {
        VertexScalar.Int => SDL_GPU_VERTEXELEMENTFORMAT_INT + (element.Count - 1),
        VertexScalar.UInt => SDL_GPU_VERTEXELEMENTFORMAT_UINT + (element.Count - 1),
        VertexScalar.Float => SDL_GPU_VERTEXELEMENTFORMAT_FLOAT + (element.Count - 1),
        var narrow => (element.Count / 4) + narrow switch
        {
            VertexScalar.SByte =>
                element.Normalized ? SDL_GPU_VERTEXELEMENTFORMAT_BYTE2_NORM : SDL_GPU_VERTEXELEMENTFORMAT_BYTE2,
            VertexScalar.Byte =>
                element.Normalized ? SDL_GPU_VERTEXELEMENTFORMAT_UBYTE2_NORM : SDL_GPU_VERTEXELEMENTFORMAT_UBYTE2,
            VertexScalar.Short =>
                element.Normalized ? SDL_GPU_VERTEXELEMENTFORMAT_SHORT2_NORM : SDL_GPU_VERTEXELEMENTFORMAT_SHORT2,
            VertexScalar.UShort =>
                element.Normalized ? SDL_GPU_VERTEXELEMENTFORMAT_USHORT2_NORM : SDL_GPU_VERTEXELEMENTFORMAT_USHORT2,
            _ => SDL_GPU_VERTEXELEMENTFORMAT_HALF2,
        },
    };

    /// <summary>
    /// Drivers have one of two formats with a stencil; <paramref name="depthStencil"/> is this one's.
    /// </summary>
    public static SDL_GPUTextureFormat ToSdl(
        this PixelFormat format, SDL_GPUTextureFormat depthStencil) => format switch
        {
            PixelFormat.R8 => SDL_GPU_TEXTUREFORMAT_R8_UNORM,
            PixelFormat.Rg8 => SDL_GPU_TEXTUREFORMAT_R8G8_UNORM,
            PixelFormat.Rgba8 => SDL_GPU_TEXTUREFORMAT_R8G8B8A8_UNORM,
            PixelFormat.Bgra8 => SDL_GPU_TEXTUREFORMAT_B8G8R8A8_UNORM,
            PixelFormat.Srgba8 => SDL_GPU_TEXTUREFORMAT_R8G8B8A8_UNORM_SRGB,

            // SDL names packed formats from the lowest bits up.
            PixelFormat.Rgb565 => SDL_GPU_TEXTUREFORMAT_B5G6R5_UNORM,
            PixelFormat.R16 => SDL_GPU_TEXTUREFORMAT_R16_UNORM,
            PixelFormat.Rg16 => SDL_GPU_TEXTUREFORMAT_R16G16_UNORM,
            PixelFormat.Rgba16 => SDL_GPU_TEXTUREFORMAT_R16G16B16A16_UNORM,
            PixelFormat.R16Float => SDL_GPU_TEXTUREFORMAT_R16_FLOAT,
            PixelFormat.Rg16Float => SDL_GPU_TEXTUREFORMAT_R16G16_FLOAT,
            PixelFormat.Rgba16Float => SDL_GPU_TEXTUREFORMAT_R16G16B16A16_FLOAT,
            PixelFormat.R32Float => SDL_GPU_TEXTUREFORMAT_R32_FLOAT,
            PixelFormat.Rg32Float => SDL_GPU_TEXTUREFORMAT_R32G32_FLOAT,
            PixelFormat.Rgba32Float => SDL_GPU_TEXTUREFORMAT_R32G32B32A32_FLOAT,
            PixelFormat.Depth16 => SDL_GPU_TEXTUREFORMAT_D16_UNORM,
            PixelFormat.Depth32Float or PixelFormat.Depth24 => SDL_GPU_TEXTUREFORMAT_D32_FLOAT,
            PixelFormat.Depth24Stencil8 or PixelFormat.Stencil8 => depthStencil,
            PixelFormat.Dxt1 => SDL_GPU_TEXTUREFORMAT_BC1_RGBA_UNORM,
            PixelFormat.Dxt3 => SDL_GPU_TEXTUREFORMAT_BC2_RGBA_UNORM,
            PixelFormat.Dxt5 => SDL_GPU_TEXTUREFORMAT_BC3_RGBA_UNORM,
            PixelFormat.R8Snorm => SDL_GPU_TEXTUREFORMAT_R8_SNORM,
            PixelFormat.R8Int => SDL_GPU_TEXTUREFORMAT_R8_INT,
            PixelFormat.R8UInt => SDL_GPU_TEXTUREFORMAT_R8_UINT,
            PixelFormat.R16Int => SDL_GPU_TEXTUREFORMAT_R16_INT,
            PixelFormat.R16UInt => SDL_GPU_TEXTUREFORMAT_R16_UINT,
            PixelFormat.R32Int => SDL_GPU_TEXTUREFORMAT_R32_INT,
            PixelFormat.R32UInt => SDL_GPU_TEXTUREFORMAT_R32_UINT,
            PixelFormat.Rg8Snorm => SDL_GPU_TEXTUREFORMAT_R8G8_SNORM,
            PixelFormat.Rg8Int => SDL_GPU_TEXTUREFORMAT_R8G8_INT,
            PixelFormat.Rg8UInt => SDL_GPU_TEXTUREFORMAT_R8G8_UINT,
            PixelFormat.Rg16Int => SDL_GPU_TEXTUREFORMAT_R16G16_INT,
            PixelFormat.Rg16UInt => SDL_GPU_TEXTUREFORMAT_R16G16_UINT,
            PixelFormat.Rg32Int => SDL_GPU_TEXTUREFORMAT_R32G32_INT,
            PixelFormat.Rg32UInt => SDL_GPU_TEXTUREFORMAT_R32G32_UINT,
            PixelFormat.Rgba8Snorm => SDL_GPU_TEXTUREFORMAT_R8G8B8A8_SNORM,
            PixelFormat.Rgba8Int => SDL_GPU_TEXTUREFORMAT_R8G8B8A8_INT,
            PixelFormat.Rgba8UInt => SDL_GPU_TEXTUREFORMAT_R8G8B8A8_UINT,
            PixelFormat.Rgba16Int => SDL_GPU_TEXTUREFORMAT_R16G16B16A16_INT,
            PixelFormat.Rgba16UInt => SDL_GPU_TEXTUREFORMAT_R16G16B16A16_UINT,
            PixelFormat.Rgba32Int => SDL_GPU_TEXTUREFORMAT_R32G32B32A32_INT,
            PixelFormat.Rgba32UInt => SDL_GPU_TEXTUREFORMAT_R32G32B32A32_UINT,
            PixelFormat.Rgb10A2 => SDL_GPU_TEXTUREFORMAT_R10G10B10A2_UNORM,
            PixelFormat.Rg11B10Float => SDL_GPU_TEXTUREFORMAT_R11G11B10_UFLOAT,
            PixelFormat.Depth32FloatStencil8 => SDL_GPU_TEXTUREFORMAT_D32_FLOAT_S8_UINT,
            PixelFormat.Dxt1Srgb => SDL_GPU_TEXTUREFORMAT_BC1_RGBA_UNORM_SRGB,
            PixelFormat.Dxt3Srgb => SDL_GPU_TEXTUREFORMAT_BC2_RGBA_UNORM_SRGB,
            PixelFormat.Dxt5Srgb => SDL_GPU_TEXTUREFORMAT_BC3_RGBA_UNORM_SRGB,
            PixelFormat.Bc4 => SDL_GPU_TEXTUREFORMAT_BC4_R_UNORM,
            PixelFormat.Bc5 => SDL_GPU_TEXTUREFORMAT_BC5_RG_UNORM,
            PixelFormat.Bc6H => SDL_GPU_TEXTUREFORMAT_BC6H_RGB_UFLOAT,
            PixelFormat.Bc6HSigned => SDL_GPU_TEXTUREFORMAT_BC6H_RGB_FLOAT,
            PixelFormat.Bc7 => SDL_GPU_TEXTUREFORMAT_BC7_RGBA_UNORM,
            PixelFormat.Bc7Srgb => SDL_GPU_TEXTUREFORMAT_BC7_RGBA_UNORM_SRGB,
            { IsAstc: true } => PixelFormats.Astc.IndexOf(format.Linear) +
                (format.IsSrgb ? SDL_GPU_TEXTUREFORMAT_ASTC_4x4_UNORM_SRGB : SDL_GPU_TEXTUREFORMAT_ASTC_4x4_UNORM),
            _ => SDL_GPU_TEXTUREFORMAT_INVALID,
        };
}
