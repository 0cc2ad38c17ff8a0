using Engine.Graphics.Imaging;
using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Streaming;

/// <summary>The memory of one plane, top row first. Its last row needs no padding.</summary>
public readonly struct PlaneMemory
{
    private readonly Memory<byte> _managed;
    private readonly nint _address;

    /// <summary>A plane in managed memory.</summary>
    /// <param name="bytes">Its rows.</param>
    /// <param name="stride">The bytes from the start of one row to the start of the next.</param>
    public PlaneMemory(Memory<byte> bytes, int stride)
    {
        _managed = bytes;
        Length = bytes.Length;
        Stride = stride;
    }

    /// <summary>A plane in native memory.</summary>
    /// <param name="address">Its first byte.</param>
    /// <param name="length">The bytes that may be read and written there.</param>
    /// <param name="stride">The bytes from the start of one row to the start of the next.</param>
    public PlaneMemory(nint address, int length, int stride)
    {
        ArgumentOutOfRangeException.ThrowIfZero(address);
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        _address = address;
        Length = length;
        Stride = stride;
    }

    internal int Length { get; }

    internal int Stride { get; }

    internal unsafe Span<byte> Bytes => _address != 0 ? new((void*)_address, Length) : _managed.Span;

    /// <summary>Copies rows of pixels, and leaves the target's padding alone.</summary>
    internal static void CopyRows(
        ReadOnlySpan<byte> source,
        int stride,
        PixelFormat from,
        in PlaneMemory target,
        PixelFormat to,
        int width,
        int height)
    {
        int read = width * from.BlockBytes, written = width * to.BlockBytes;
        if (stride == read && target.Stride == written)
        {
            read = read * height;
            written = written * height;
            height = 1;
        }

        var bytes = target.Bytes;
        for (var y = 0; y < height; y++)
        {
            if (read == written)
            {
                source.Slice(y * stride, read).CopyTo(bytes[(y * target.Stride)..]);
            }
            else
            {
                ByteShuffle.Convert(from, source.Slice(y * stride, read), to, bytes.Slice(y * target.Stride, written));
            }
        }
    }
}
