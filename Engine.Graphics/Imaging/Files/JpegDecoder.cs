using System.Runtime.InteropServices;
using Engine.Graphics.Imaging.Processing;
using StbImageSharp;

namespace Engine.Graphics.Imaging.Files;

/// <summary>JPEG through StbImageSharp, which sees only files that <see cref="JpegOutline"/> has passed.</summary>
internal static class JpegDecoder
{
    public static unsafe Image Decode(ReadOnlySpan<byte> bytes, ImageLimits limits)
    {
        var outline = new JpegOutline(bytes, limits);
        using var stream = new MemoryStream(outline.Essentials.GetBuffer(), 0, (int)outline.Essentials.Length);
        int width, height, channels;
        byte* pixels = null;
        try
        {
            pixels = StbImage.stbi__load_and_postprocess_8bit(new StbImage.stbi__context(stream), &width, &height, &channels, outline.Format.BlockBytes);

            // After some kinds of damage stb stops early and reports success, with the rest of its buffer never written.
            if (pixels is null || stream.Position < stream.Length)
            {
                throw Undecodable();
            }

            var image = new Image(width, height, outline.Format, new ReadOnlySpan<byte>(pixels, width * height * outline.Format.BlockBytes));
            return Reorienter.Upright(image, outline.Orientation);
        }
        catch (IndexOutOfRangeException)
        {
            throw Undecodable();
        }
        finally
        {
            Marshal.FreeHGlobal((nint)pixels);
        }
    }

    private static InvalidDataException Undecodable() => BadFile.Damaged("its JPEG pixel data does not decode");
}
