using Engine.Graphics.Imaging.Processing;

namespace Engine.Graphics.Imaging.Blocks;

internal static class BlockCodec
{
    public static Image Decode(Image image) => throw Refuse(image.Format);

    public static Rgba DecodePixel(Image image, int x, int y) => throw Refuse(image.Format);

    public static Image Encode(Image image, PixelFormat format) => throw Refuse(format);

    public static Image Reencode(Image image, PixelFormat format) => throw Refuse(format);

    private static NotSupportedException Refuse(PixelFormat format) => new($"{format} images cannot be converted.");
}
