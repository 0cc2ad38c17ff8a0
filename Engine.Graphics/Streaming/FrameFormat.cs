using Engine.Graphics.Imaging;

namespace Engine.Graphics.Streaming;

/// <summary>How the frame shader finds a pixel's channels. The shader knows these numbers.</summary>
internal enum Packing
{
    Direct,
    TwoPlanes,
    ThreePlanes,
    LumaFirstPairs,
    ChromaFirstPairs,
}

/// <summary>
/// How a frame's pixels lie in its planes. A <see cref="PixelFormat"/> that can be drawn into converts to it.
/// </summary>
public sealed class FrameFormat
{
    private static readonly FrameFormat?[] _plain = Array.ConvertAll(Enum.GetValues<PixelFormat>(), format => format is
        PixelFormat.R8 or PixelFormat.Rg8 or PixelFormat.Rgb8 or PixelFormat.Rgba8 or PixelFormat.Bgra8 or
        PixelFormat.Luminance8 or PixelFormat.Srgba8 or
        PixelFormat.Rgb10A2 or PixelFormat.Rg11B10Float ||
        format.Traits is
        {
            Type: ChannelType.UNorm16 or ChannelType.Half or ChannelType.Float,
            Channels: not 3,
            IsDepth: false,
        }
        ? new FrameFormat(format.ToString(), Packing.Direct, 1, 1, format)
        : null);

    private readonly string _name;
    private readonly PixelFormat[] _planes;

    private FrameFormat(string name, Packing packing, int chromaStepX, int chromaStepY, params PixelFormat[] planes)
    {
        _name = name;
        Packing = packing;
        ChromaStepX = chromaStepX;
        ChromaStepY = chromaStepY;
        _planes = planes;
    }

    /// <summary>8-bit red, green, blue and alpha.</summary>
    public static FrameFormat Rgba => PixelFormat.Rgba8;

    /// <summary>8-bit blue, green, red and alpha.</summary>
    public static FrameFormat Bgra => PixelFormat.Bgra8;

    /// <summary>8-bit red, green and blue. Its texture is Rgba8.</summary>
    public static FrameFormat Rgb => PixelFormat.Rgb8;

    /// <summary>8-bit grey, from 0 to 255. Its texture is R8.</summary>
    public static FrameFormat Gray8 => PixelFormat.Luminance8;

    /// <summary>Planes of Y, U and V; U and V have half the width and height.</summary>
    public static FrameFormat I420 { get; } =
        new("I420", Packing.ThreePlanes, 2, 2, PixelFormat.R8, PixelFormat.R8, PixelFormat.R8);

    /// <summary>As <see cref="I420"/>, with V before U.</summary>
    public static FrameFormat Yv12 { get; } = new(
        "YV12", Packing.ThreePlanes, 2, 2, PixelFormat.R8, PixelFormat.R8, PixelFormat.R8)
    { HasVFirst = true };

    /// <summary>A plane of Y, and one of U, V pairs at half the width and height.</summary>
    public static FrameFormat Nv12 { get; } = new("NV12", Packing.TwoPlanes, 2, 2, PixelFormat.R8, PixelFormat.Rg8);

    /// <summary>As <see cref="Nv12"/>, with V before U.</summary>
    public static FrameFormat Nv21 { get; } = new("NV21", Packing.TwoPlanes, 2, 2, PixelFormat.R8, PixelFormat.Rg8)
    {
        HasVFirst = true,
    };

    /// <summary>One plane with Y, U, Y, V for every two pixels.</summary>
    public static FrameFormat Yuy2 { get; } = new("YUY2", Packing.LumaFirstPairs, 2, 1, PixelFormat.Rg8);

    /// <summary>One plane with U, Y, V, Y for every two pixels.</summary>
    public static FrameFormat Uyvy { get; } = new("UYVY", Packing.ChromaFirstPairs, 2, 1, PixelFormat.Rg8);

    /// <summary>Planes of Y, U and V, all of full size.</summary>
    public static FrameFormat Y444 { get; } =
        new("Y444", Packing.ThreePlanes, 1, 1, PixelFormat.R8, PixelFormat.R8, PixelFormat.R8);

    /// <summary>As <see cref="Nv12"/>, with 10 bits at the top of each 16-bit word.</summary>
    public static FrameFormat P010 { get; } = new("P010", Packing.TwoPlanes, 2, 2, PixelFormat.R16, PixelFormat.Rg16);

    /// <summary>The number of planes: 1, 2 or 3.</summary>
    public int PlaneCount => _planes.Length;

    /// <summary>Whether it holds luma and chroma, which a matrix and a range turn into colour.</summary>
    public bool IsYuv => Packing != Packing.Direct;

    internal Packing Packing { get; }

    /// <summary>The pixels across that share one chroma sample.</summary>
    internal int ChromaStepX { get; }

    internal int ChromaStepY { get; }

    internal bool HasVFirst { get; private init; }

    internal bool HasPairs => Packing >= Packing.LumaFirstPairs;

    /// <summary>The same as <see cref="FromPixelFormat"/>.</summary>
    public static implicit operator FrameFormat(PixelFormat format) => FromPixelFormat(format);

    /// <summary>One plane of such pixels.</summary>
    /// <exception cref="ArgumentException">A frame cannot have this format.</exception>
    public static FrameFormat FromPixelFormat(PixelFormat format) => ((uint)format < _plain.Length
        ? _plain[(int)format]
        : null) ??
        throw new ArgumentException(
            $"A frame cannot be {format}. Use one of {string.Join(", ", _plain.OfType<FrameFormat>())}.",
            nameof(format));

    /// <summary>Its name.</summary>
    public override string ToString() => _name;

    internal PixelFormat InMemory(int plane) => _planes[plane];

    internal PixelFormat OnDevice(int plane) => _planes[plane] switch
    {
        PixelFormat.Rgb8 => PixelFormat.Rgba8,
        PixelFormat.Luminance8 => PixelFormat.R8,
        var same => same,
    };
}
