using Engine.Graphics.Imaging.Blocks;

namespace Engine.Graphics.Imaging.Files;

/// <summary>How a texture file stores its pixels, and how they become an image of <see cref="Format"/>.</summary>
/// <param name="Format">The format of the images that it gives.</param>
/// <param name="BlockSide">1 for plain pixels, or 4.</param>
/// <param name="BlockBytes">The stored bytes of a pixel or block.</param>
/// <param name="Unpack">
/// Fills an image from stored bytes. Without it they are already in <paramref name="Format"/>.
/// </param>
internal sealed record StoredFormat(
    PixelFormat Format, int BlockSide, int BlockBytes, Action<ReadOnlySpan<byte>, Image>? Unpack = null)
{
    /// <summary>Whether a GPU that takes these blocks as <see cref="Format"/> would show them wrongly.</summary>
    public Func<Image, bool>? NeedsDecoding { get; init; }

    public static implicit operator StoredFormat(PixelFormat format) =>
        new(format, format.IsCompressed ? 4 : 1, format.BlockBytes);

    public static implicit operator StoredFormat(ChannelMasks masks) =>
        new(masks.Format, 1, masks.Bytes, (bytes, image) => masks.Unpack(bytes, image.Data.Bytes));

    public static StoredFormat OpaqueDxt1 { get; } = new(PixelFormat.Dxt1, 4, 8)
    {
        NeedsDecoding = DxtDecoder.HasClearPixels,
    };

    public long ByteCount(int width, int height) => Unpack is null
        ? Format.ByteCount(width, height)
        : (long)((width + BlockSide - 1) / BlockSide) * ((height + BlockSide - 1) / BlockSide) * BlockBytes;

    public Image Read(ReadOnlySpan<byte> bytes, int width, int height)
    {
        if (Unpack is null)
        {
            return new(width, height, Format, bytes);
        }

        var image = new Image(width, height, Format);
        Unpack(bytes, image);
        return image;
    }
}
