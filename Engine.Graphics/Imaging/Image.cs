using Engine.Core.Data;

namespace Engine.Graphics.Imaging;

/// <summary>A picture in memory: tightly packed rows, the top one first. It needs no GPU.</summary>
public sealed partial class Image
{
    /// <summary>An image whose bytes are all zero.</summary>
    public Image(int width, int height, PixelFormat format = PixelFormat.Rgba8)
        : this(width, height, format, DataContainer.Allocate(CheckedByteCount(width, height, format)))
    {
    }

    /// <summary>An image with its own copy of <paramref name="pixels"/>.</summary>
    public Image(int width, int height, PixelFormat format, ReadOnlySpan<byte> pixels)
        : this(width, height, format, DataContainer.Copy(pixels))
    {
    }

    /// <summary>
    /// An image over <paramref name="data"/>. Changes to the container reach the textures that use the image.
    /// </summary>
    public Image(int width, int height, PixelFormat format, DataContainer data)
    {
        ArgumentNullException.ThrowIfNull(data);
        var expected = CheckedByteCount(width, height, format);
        if (format.IsPvrtc && !(int.IsPow2(width) && int.IsPow2(height)))
        {
            throw new ArgumentException(
                $"A {format} image cannot be {width}x{height}: both sides must be powers of two.", nameof(width));
        }

        if (data.Length != expected)
        {
            throw new ArgumentException(
                $"A {width}x{height} {format} image takes {expected} bytes, but {data.Length} were given.",
                nameof(data));
        }

        Width = width;
        Height = height;
        Format = format;
        Data = data;
    }

    /// <summary>The width in pixels.</summary>
    public int Width { get; }

    /// <summary>The height in pixels.</summary>
    public int Height { get; }

    /// <summary>How its pixels are stored.</summary>
    public PixelFormat Format { get; }

    /// <summary>The container of its pixels; write through it to change them.</summary>
    public DataContainer Data { get; }

    /// <summary>Its bytes.</summary>
    public ReadOnlySpan<byte> Pixels => Data.Read<byte>();

    internal static int CheckedByteCount(int width, int height, PixelFormat format) =>
        width > 0 &&
            height > 0 &&
            (long)width * height <= Array.MaxLength &&
            format.ByteCount(width, height) is var bytes &&
            bytes <= Array.MaxLength
            ? (int)bytes
            : throw new ArgumentOutOfRangeException(
                nameof(width),
                $"A {format} image cannot be {width}x{height}: it needs at least one pixel and under 2 GiB.");
}
