using StbImageWriteSharp;

namespace Engine.Graphics.Imaging.Files.Jpeg;

internal static class JpegEncoder
{
    public static unsafe void Write(Image image, Stream stream, int quality)
    {
        if (Math.Max(image.Width, image.Height) > ushort.MaxValue)
        {
            throw new NotSupportedException(
                $"JPEG holds at most 65535 pixels a side, and this image is {image.Width}x{image.Height}. " +
                $"Save it as PNG.");
        }

        fixed (byte* pixels = image.As(PixelFormat.Rgb8).Pixels)
        {
            new ImageWriter().WriteJpg(
                pixels, image.Width, image.Height, ColorComponents.RedGreenBlue, stream, quality);
        }
    }
}
