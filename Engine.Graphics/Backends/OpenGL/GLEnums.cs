using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Silk.NET.OpenGL;
using PixelFormat = Engine.Graphics.Imaging.PixelFormat;

namespace Engine.Graphics.Backends.OpenGL;

/// <summary>OpenGL's names for the seam's values. The arrays follow the order of the seam's enums.</summary>
internal static class GLEnums
{
    private static readonly GLEnum[] _factors =
    [
        GLEnum.Zero, GLEnum.One, GLEnum.SrcColor, GLEnum.OneMinusSrcColor, GLEnum.SrcAlpha, GLEnum.OneMinusSrcAlpha, GLEnum.DstColor, GLEnum.OneMinusDstColor,
        GLEnum.DstAlpha, GLEnum.OneMinusDstAlpha, GLEnum.ConstantColor, GLEnum.OneMinusConstantColor, GLEnum.ConstantAlpha, GLEnum.OneMinusConstantAlpha, GLEnum.SrcAlphaSaturate,
    ];

    private static readonly GLEnum[] _equations = [GLEnum.FuncAdd, GLEnum.FuncSubtract, GLEnum.FuncReverseSubtract, GLEnum.Min, GLEnum.Max];
    private static readonly GLEnum[] _comparisons = [GLEnum.Never, GLEnum.Less, GLEnum.Lequal, GLEnum.Equal, GLEnum.Notequal, GLEnum.Gequal, GLEnum.Greater, GLEnum.Always];
    private static readonly GLEnum[] _operations = [GLEnum.Keep, GLEnum.Zero, GLEnum.Replace, GLEnum.Invert, GLEnum.Incr, GLEnum.Decr, GLEnum.IncrWrap, GLEnum.DecrWrap];
    private static readonly GLEnum[] _topologies = [GLEnum.Points, GLEnum.Lines, GLEnum.LineStrip, GLEnum.Triangles, GLEnum.TriangleStrip];
    private static readonly GLEnum[] _scalars = [GLEnum.Byte, GLEnum.UnsignedByte, GLEnum.Short, GLEnum.UnsignedShort, GLEnum.Int, GLEnum.UnsignedInt, GLEnum.HalfFloat, GLEnum.Float];
    private static readonly GLEnum[] _wraps = [GLEnum.Repeat, GLEnum.ClampToEdge, GLEnum.MirroredRepeat];
    private static readonly GLEnum[] _kinds = [GLEnum.Texture2D, GLEnum.TextureCubeMap, GLEnum.Texture2DArray, GLEnum.Texture3D];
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
        PixelFormat.Depth24Stencil8 => (GLEnum.Depth24Stencil8, GLEnum.DepthStencil, GLEnum.UnsignedInt248),
        PixelFormat.Dxt1 => ((GLEnum)InternalFormat.CompressedRgbaS3TCDxt1Ext, 0, 0),
        PixelFormat.Dxt3 => ((GLEnum)InternalFormat.CompressedRgbaS3TCDxt3Ext, 0, 0),
        PixelFormat.Dxt5 => ((GLEnum)InternalFormat.CompressedRgbaS3TCDxt5Ext, 0, 0),

        // ETC2 reads every ETC1 block.
        PixelFormat.Etc1 => (GLEnum.CompressedRgb8Etc2, 0, 0),
        _ => null,
    };

    public static GLEnum AttachmentPoint(this PixelFormat format, int index) =>
        format == PixelFormat.Depth24Stencil8 ? GLEnum.DepthStencilAttachment : format.IsDepth ? GLEnum.DepthAttachment : GLEnum.ColorAttachment0 + index;
}
