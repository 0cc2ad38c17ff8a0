namespace Engine.Graphics.Imaging;

/// <summary>
/// The most that an image file may claim. A file beyond it is refused before its pixels are allocated.
/// </summary>
public sealed record ImageLimits
{
    // However small they are, each picture is an object to keep.
    private const int MostPictures = 65_536;

    /// <summary>The limits of every load that names no others. Set it to change them for the whole program.</summary>
    public static ImageLimits Default
    {
        get;
        set => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new();

    /// <summary>The greatest width or height, in pixels: 16,384 unless set.</summary>
    public int MaxSide { get; init => field = (int)Positive(value, nameof(MaxSide)); } = 16_384;

    /// <summary>The most bytes in all of a file's frames, faces and layers at full size: 1 GiB unless set.</summary>
    public long MaxBytes { get; init => field = Positive(value, nameof(MaxBytes)); } = 1L << 30;

    internal void Check(long width, long height, PixelFormat format, long count = 1)
    {
        if (width <= 0 || height <= 0)
        {
            throw new InvalidDataException($"its header gives a size of {width}x{height}, which holds no pixel.");
        }

        if (width > MaxSide || height > MaxSide)
        {
            throw new InvalidDataException(
                $"it claims {width}x{height} pixels, and the limit is {MaxSide} a side. " +
                $"Raise ImageLimits.MaxSide to load it.");
        }

        if (width * height > Array.MaxLength || format.ByteCount((int)width, (int)height) > Array.MaxLength)
        {
            throw new InvalidDataException(
                $"it claims {width}x{height} {format} pixels, and one image must be under 2 GiB.");
        }

        if (count is < 0 or > MostPictures)
        {
            throw new InvalidDataException(
                $"it claims more than {MostPictures} frames or layers. Split it into several files.");
        }

        var bytes = (Int128)format.ByteCount((int)width, (int)height) * count;
        if (bytes > MaxBytes)
        {
            throw new InvalidDataException(
                $"its pixels would take {bytes} bytes, and the limit is {MaxBytes}. " +
                $"Raise ImageLimits.MaxBytes to load it.");
        }
    }

    /// <summary>
    /// Checks the size, and that the file has the <paramref name="fewestBytes"/> that could encode it, then allocates.
    /// </summary>
    internal Image Allocate(long width, long height, PixelFormat format, long fewestBytes, long availableBytes)
    {
        Check(width, height, format);
        return availableBytes >= fewestBytes
            ? new Image((int)width, (int)height, format)
            : throw Files.BadFile.Truncated();
    }

    private static long Positive(long value, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, name);
        return value;
    }
}
