using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Silk.NET.OpenGL;
using PixelFormat = Engine.Graphics.Imaging.PixelFormat;

namespace Engine.Graphics.Backends.OpenGL;

/// <summary>OpenGL's names for the seam's values. The arrays follow the order of the seam's enums.</summary>
internal static class GLEnums
{
    private const InternalFormat FirstAstc = (InternalFormat)0x93B0;
    private const InternalFormat FirstSrgbAstc = (InternalFormat)0x93D0;

    private static readonly GLEnum[] _factors =
    [
        GLEnum.Zero, GLEnum.One, GLEnum.SrcColor, GLEnum.OneMinusSrcColor, GLEnum.SrcAlpha, GLEnum.OneMinusSrcAlpha,
        GLEnum.DstColor, GLEnum.OneMinusDstColor,
        GLEnum.DstAlpha, GLEnum.OneMinusDstAlpha, GLEnum.ConstantColor, GLEnum.OneMinusConstantColor,
        GLEnum.ConstantAlpha, GLEnum.OneMinusConstantAlpha, GLEnum.SrcAlphaSaturate,
    ];

    private static readonly GLEnum[] _equations =
    [
        GLEnum.FuncAdd,
        GLEnum.FuncSubtract,
        GLEnum.FuncReverseSubtract,
        GLEnum.Min,
        GLEnum.Max,
    ];
    private static readonly GLEnum[] _comparisons =
    [
        GLEnum.Never, GLEnum.Less, GLEnum.Lequal, GLEnum.Equal, GLEnum.Notequal, GLEnum.Gequal, GLEnum.Greater,
        GLEnum.Always,
    ];
    private static readonly GLEnum[] _operations =
    [
        GLEnum.Keep, GLEnum.Zero, GLEnum.Replace, GLEnum.Invert, GLEnum.Incr, GLEnum.Decr, GLEnum.IncrWrap,
        GLEnum.DecrWrap,
    ];
    private static readonly GLEnum[] _topologies =
    [
        GLEnum.Points,
        GLEnum.Lines,
        GLEnum.LineStrip,
        GLEnum.Triangles,
        GLEnum.TriangleStrip,
    ];
    private static readonly GLEnum[] _scalars =
    [
        GLEnum.Byte, GLEnum.UnsignedByte, GLEnum.Short, GLEnum.UnsignedShort, GLEnum.Int, GLEnum.UnsignedInt,
        GLEnum.HalfFloat, GLEnum.Float,
    ];
    private static readonly GLEnum[] _wraps = [GLEnum.Repeat, GLEnum.ClampToEdge, GLEnum.MirroredRepeat];
    private static readonly GLEnum[] _kinds =
    [
        GLEnum.Texture2D,
        GLEnum.TextureCubeMap,
        GLEnum.Texture2DArray,
        GLEnum.Texture3D,
    ];
    private static readonly GLEnum[] _usages = [GLEnum.StaticDraw, GLEnum.DynamicDraw, GLEnum.StreamDraw];

    public static GLEnum ToGL(this BlendFactor value) => _factors[(int)value];

    public static GLEnum ToGL(this BlendEquation value) => _equations[(int)value];

    public static GLEnum ToGL(this CompareFunction value) => _comparisons[(int)value];

    public static GLEnum ToGL(this StencilOperation value) => _operations[(int)value];

    public static GLEnum ToGL(this Topology value) => _topologies[(int)value];

    public static GLEnum ToGL(this VertexScalar value) => _scalars[(int)value];

    public static GLEnum ToGL(this Wrap value) => _wraps[(int)value];

    public static GLEnum ToGL(this TextureKind value) => _kinds[(int)value];

    public static GLEnum ToGL(this BufferUsage value) => _usages[(int)value];

    /// <summary>Null for a format that OpenGL's core profile lacks.</summary>
    public static (GLEnum Internal, GLEnum Layout, GLEnum Type)? ToGL(this PixelFormat format) => format switch
    {
        PixelFormat.R8 => (GLEnum.R8, GLEnum.Red, GLEnum.UnsignedByte),
        PixelFormat.Rg8 => (GLEnum.RG8, GLEnum.RG, GLEnum.UnsignedByte),
        PixelFormat.Rgba8 => (GLEnum.Rgba8, GLEnum.Rgba, GLEnum.UnsignedByte),
        PixelFormat.Bgra8 => (GLEnum.Rgba8, GLEnum.Bgra, GLEnum.UnsignedByte),
        PixelFormat.Srgba8 => (GLEnum.Srgb8Alpha8, GLEnum.Rgba, GLEnum.UnsignedByte),
        PixelFormat.Rgb565 => (GLEnum.Rgb565, GLEnum.Rgb, GLEnum.UnsignedShort565),
        PixelFormat.Rgba4444 => (GLEnum.Rgba4, GLEnum.Rgba, GLEnum.UnsignedShort4444),
        PixelFormat.Rgba5551 => (GLEnum.Rgb5A1, GLEnum.Rgba, GLEnum.UnsignedShort5551),
        PixelFormat.R16 => (GLEnum.R16, GLEnum.Red, GLEnum.UnsignedShort),
        PixelFormat.Rg16 => (GLEnum.RG16, GLEnum.RG, GLEnum.UnsignedShort),
        PixelFormat.Rgba16 => (GLEnum.Rgba16, GLEnum.Rgba, GLEnum.UnsignedShort),
        PixelFormat.R16Float => (GLEnum.R16f, GLEnum.Red, GLEnum.HalfFloat),
        PixelFormat.Rg16Float => (GLEnum.RG16f, GLEnum.RG, GLEnum.HalfFloat),
        PixelFormat.Rgba16Float => (GLEnum.Rgba16f, GLEnum.Rgba, GLEnum.HalfFloat),
        PixelFormat.R32Float => (GLEnum.R32f, GLEnum.Red, GLEnum.Float),
        PixelFormat.Rg32Float => (GLEnum.RG32f, GLEnum.RG, GLEnum.Float),
        PixelFormat.Rgba32Float => (GLEnum.Rgba32f, GLEnum.Rgba, GLEnum.Float),
        PixelFormat.Depth16 => (GLEnum.DepthComponent16, GLEnum.DepthComponent, GLEnum.UnsignedShort),
        PixelFormat.Depth32Float => (GLEnum.DepthComponent32f, GLEnum.DepthComponent, GLEnum.Float),
        PixelFormat.Depth24Stencil8 or PixelFormat.Stencil8 =>
            (GLEnum.Depth24Stencil8, GLEnum.DepthStencil, GLEnum.UnsignedInt248),
        PixelFormat.R8Snorm => (GLEnum.R8SNorm, GLEnum.Red, GLEnum.Byte),
        PixelFormat.R8Int => (GLEnum.R8i, GLEnum.RedInteger, GLEnum.Byte),
        PixelFormat.R8UInt => (GLEnum.R8ui, GLEnum.RedInteger, GLEnum.UnsignedByte),
        PixelFormat.R16Int => (GLEnum.R16i, GLEnum.RedInteger, GLEnum.Short),
        PixelFormat.R16UInt => (GLEnum.R16ui, GLEnum.RedInteger, GLEnum.UnsignedShort),
        PixelFormat.R32Int => (GLEnum.R32i, GLEnum.RedInteger, GLEnum.Int),
        PixelFormat.R32UInt => (GLEnum.R32ui, GLEnum.RedInteger, GLEnum.UnsignedInt),
        PixelFormat.Rg8Snorm => (GLEnum.RG8SNorm, GLEnum.RG, GLEnum.Byte),
        PixelFormat.Rg8Int => (GLEnum.RG8i, GLEnum.RGInteger, GLEnum.Byte),
        PixelFormat.Rg8UInt => (GLEnum.RG8ui, GLEnum.RGInteger, GLEnum.UnsignedByte),
        PixelFormat.Rg16Int => (GLEnum.RG16i, GLEnum.RGInteger, GLEnum.Short),
        PixelFormat.Rg16UInt => (GLEnum.RG16ui, GLEnum.RGInteger, GLEnum.UnsignedShort),
        PixelFormat.Rg32Int => (GLEnum.RG32i, GLEnum.RGInteger, GLEnum.Int),
        PixelFormat.Rg32UInt => (GLEnum.RG32ui, GLEnum.RGInteger, GLEnum.UnsignedInt),
        PixelFormat.Rgba8Snorm => (GLEnum.Rgba8SNorm, GLEnum.Rgba, GLEnum.Byte),
        PixelFormat.Rgba8Int => (GLEnum.Rgba8i, GLEnum.RgbaInteger, GLEnum.Byte),
        PixelFormat.Rgba8UInt => (GLEnum.Rgba8ui, GLEnum.RgbaInteger, GLEnum.UnsignedByte),
        PixelFormat.Rgba16Int => (GLEnum.Rgba16i, GLEnum.RgbaInteger, GLEnum.Short),
        PixelFormat.Rgba16UInt => (GLEnum.Rgba16ui, GLEnum.RgbaInteger, GLEnum.UnsignedShort),
        PixelFormat.Rgba32Int => (GLEnum.Rgba32i, GLEnum.RgbaInteger, GLEnum.Int),
        PixelFormat.Rgba32UInt => (GLEnum.Rgba32ui, GLEnum.RgbaInteger, GLEnum.UnsignedInt),
        PixelFormat.Rgb10A2 => (GLEnum.Rgb10A2, GLEnum.Rgba, GLEnum.UnsignedInt2101010Rev),
        PixelFormat.Rgb10A2UInt => (GLEnum.Rgb10A2ui, GLEnum.RgbaInteger, GLEnum.UnsignedInt2101010Rev),
        PixelFormat.Rg11B10Float => (GLEnum.R11fG11fB10f, GLEnum.Rgb, GLEnum.UnsignedInt10f11f11fRev),
        PixelFormat.Rgb9E5 => (GLEnum.Rgb9E5, GLEnum.Rgb, GLEnum.UnsignedInt5999Rev),
        PixelFormat.Depth24 => (GLEnum.DepthComponent24, GLEnum.DepthComponent, GLEnum.UnsignedInt),
        PixelFormat.Depth32FloatStencil8 =>
            (GLEnum.Depth32fStencil8, GLEnum.DepthStencil, GLEnum.Float32UnsignedInt248Rev),
        PixelFormat.Dxt1 => Blocks(InternalFormat.CompressedRgbaS3TCDxt1Ext),
        PixelFormat.Dxt3 => Blocks(InternalFormat.CompressedRgbaS3TCDxt3Ext),
        PixelFormat.Dxt5 => Blocks(InternalFormat.CompressedRgbaS3TCDxt5Ext),
        PixelFormat.Dxt1Srgb => Blocks(InternalFormat.CompressedSrgbAlphaS3TCDxt1Ext),
        PixelFormat.Dxt3Srgb => Blocks(InternalFormat.CompressedSrgbAlphaS3TCDxt3Ext),
        PixelFormat.Dxt5Srgb => Blocks(InternalFormat.CompressedSrgbAlphaS3TCDxt5Ext),
        PixelFormat.Bc4 => Blocks(InternalFormat.CompressedRedRgtc1),
        PixelFormat.Bc5 => Blocks(InternalFormat.CompressedRGRgtc2),
        PixelFormat.Bc6H => Blocks(InternalFormat.CompressedRgbBptcUnsignedFloat),
        PixelFormat.Bc6HSigned => Blocks(InternalFormat.CompressedRgbBptcSignedFloat),
        PixelFormat.Bc7 => Blocks(InternalFormat.CompressedRgbaBptcUnorm),
        PixelFormat.Bc7Srgb => Blocks(InternalFormat.CompressedSrgbAlphaBptcUnorm),
        PixelFormat.Etc2RgbSrgb => Blocks(InternalFormat.CompressedSrgb8Etc2),
        PixelFormat.Etc2RgbA1 => Blocks(InternalFormat.CompressedRgb8PunchthroughAlpha1Etc2),
        PixelFormat.Etc2RgbA1Srgb => Blocks(InternalFormat.CompressedSrgb8PunchthroughAlpha1Etc2),
        PixelFormat.Etc2Rgba => Blocks(InternalFormat.CompressedRgba8Etc2Eac),
        PixelFormat.Etc2RgbaSrgb => Blocks(InternalFormat.CompressedSrgb8Alpha8Etc2Eac),

        // ETC2 reads every ETC1 block.
        PixelFormat.Etc1 or PixelFormat.Etc2Rgb => Blocks(InternalFormat.CompressedRgb8Etc2),
        { IsAstc: true } =>
            Blocks((format.IsSrgb ? FirstSrgbAstc : FirstAstc) + PixelFormats.Astc.IndexOf(format.Linear)),
        _ => null,
    };

    public static GLEnum AttachmentPoint(this PixelFormat format, int index) => format switch
    {
        { HasStencil: true } => GLEnum.DepthStencilAttachment,
        { IsDepth: true } => GLEnum.DepthAttachment,
        _ => GLEnum.ColorAttachment0 + index,
    };

    private static (GLEnum, GLEnum, GLEnum) Blocks(InternalFormat format) => ((GLEnum)format, 0, 0);
}
