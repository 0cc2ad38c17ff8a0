using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Streaming;

/// <summary>The standard that relates luma and chroma to red, green and blue.</summary>
public enum YuvMatrix
{
    /// <summary>High-definition video.</summary>
    Bt709,

    /// <summary>Standard-definition video, JPEG and most webcams.</summary>
    Bt601,

    /// <summary>Ultra-high-definition video, with non-constant luminance.</summary>
    Bt2020,
}

/// <summary>The codes that stand for black and white.</summary>
public enum YuvRange
{
    /// <summary>16 and 235, or 64 and 940 at 10 bits.</summary>
    Limited,

    /// <summary>The lowest and the highest.</summary>
    Full,
}

/// <summary>The size and layout of a frame. Chroma planes round odd sizes up.</summary>
/// <param name="Width">The width in pixels, padding included.</param>
/// <param name="Height">The height in pixels, padding included.</param>
/// <param name="Format">How its pixels lie in planes.</param>
public readonly record struct FrameDescription(int Width, int Height, FrameFormat Format)
{
    /// <summary>For a YUV format: its matrix. BT.709 unless it is set, whatever the size.</summary>
    public YuvMatrix Matrix { get; init; }

    /// <summary>For a YUV format: its range. Limited unless it is set.</summary>
    public YuvRange Range { get; init; }

    /// <summary>Rows in memory are padded to a multiple of this many bytes: a power of two, up to 4096.</summary>
    public int RowAlignment { get; init; } = 1;

    /// <summary>The bytes that all planes take, one after another.</summary>
    public int ByteCount
    {
        get
        {
            Check();
            return (int)CountBytes();
        }
    }

    internal PixelRect Whole => new(0, 0, Width, Height);

    /// <summary>The bytes of pixels in one row of a plane, without padding.</summary>
    public int RowBytes(int plane) => TexelsOf(plane, Whole).Width * Format.InMemory(plane).BlockBytes;

    /// <summary>The number of rows in a plane.</summary>
    public int RowCount(int plane) => TexelsOf(plane, Whole).Height;

    /// <summary>Its size and format.</summary>
    public override string ToString() => $"{Width}x{Height} {Format}";

    internal int Stride(int plane) => (RowBytes(plane) + RowAlignment - 1) & -RowAlignment;

    /// <summary>The texels of a plane that an area of pixels touches.</summary>
    internal PixelRect TexelsOf(int plane, PixelRect area)
    {
        CheckPlane(plane);
        var (stepX, stepY) = plane > 0 || Format.HasPairs ? (Format.ChromaStepX, Format.ChromaStepY) : (1, 1);
        int left = area.X / stepX, top = area.Y / stepY, texels = Format.HasPairs ? 2 : 1;
        return new(
            left * texels,
            top,
            (((area.X + area.Width + stepX - 1) / stepX) - left) * texels,
            ((area.Y + area.Height + stepY - 1) / stepY) - top);
    }

    internal void CheckPlane(int plane)
    {
        if ((uint)plane >= (Format?.PlaneCount ?? 0))
        {
            throw new ArgumentOutOfRangeException(
                nameof(plane),
                $"A {this} frame has no plane {plane}: it has {Format?.PlaneCount ?? 0}, counted from 0.");
        }
    }

    internal void Check()
    {
        string? fault = null;
        if (Format is null)
        {
            fault = "it has no format";
        }
        else if (Width is < 1 or > 65536 || Height is < 1 or > 65536)
        {
            fault = "each side runs from 1 to 65536";
        }
        else if (RowAlignment > 4096 || !int.IsPow2(RowAlignment))
        {
            fault = $"its row alignment of {RowAlignment} is not a power of two up to 4096";
        }
        else if ((uint)Matrix > (uint)YuvMatrix.Bt2020 || (uint)Range > (uint)YuvRange.Full)
        {
            fault = $"there is no matrix {Matrix} with range {Range}";
        }
        else if (CountBytes() > 1 << 30)
        {
            fault = "it would take over 1 GiB";
        }

        if (fault is not null)
        {
            throw new ArgumentException($"A frame cannot be {this}: {fault}.");
        }
    }

    private long CountBytes()
    {
        var bytes = 0L;
        for (var plane = 0; plane < Format.PlaneCount; plane++)
        {
            bytes += (long)Stride(plane) * RowCount(plane);
        }

        return bytes;
    }
}
