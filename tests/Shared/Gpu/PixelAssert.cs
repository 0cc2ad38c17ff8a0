using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Testing;

/// <summary>Checks on pictures. Tolerances are in 255ths.</summary>
internal static class PixelAssert
{
    public static Image Shows(this Image image, int x, int y, Color expected, float tolerance = 1)
    {
        var actual = image.GetPixel(x, y);
        var error = Vector4.Abs(actual.ToVector4() - expected.ToVector4()) * 255;
        Assert.True(
            Vector4.LessThanOrEqualAll(error, new(tolerance + 0.01f)),
            $"Pixel ({x}, {y}) is {actual}, not {expected}.");
        return image;
    }

    /// <summary>Checks the middle pixel.</summary>
    public static Image Shows(this Image image, Color expected, float tolerance = 1) =>
        image.Shows(image.Width / 2, image.Height / 2, expected, tolerance);

    public static int Count(this Image image, Func<Color, bool> matches) =>
        Enumerable.Range(0, image.Width * image.Height)
            .Count(i => matches(image.GetPixel(i % image.Width, i / image.Width)));

    /// <summary>The number of pixels in which some channel differs by more than the tolerance.</summary>
    public static int Differing(Image expected, Image actual, int tolerance = 0)
    {
        Assert.Equal((expected.Width, expected.Height), (actual.Width, actual.Height));
        ReadOnlySpan<byte> a = expected.Convert(PixelFormat.Rgba8).Pixels, b = actual.Convert(PixelFormat.Rgba8).Pixels;
        var count = 0;
        for (var i = 0; i < a.Length; i++)
        {
            if (Math.Abs(a[i] - b[i]) > tolerance)
            {
                count = count + 1;
                i = i | 3;
            }
        }

        return count;
    }
}
