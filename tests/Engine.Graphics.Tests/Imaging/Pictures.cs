using Engine.Graphics.Imaging;

namespace Engine.Graphics.Tests.Imaging;

/// <summary>Generates pictures and measures how far two differ.</summary>
internal static class Pictures
{
    /// <summary>Smooth colours with hard edges and a little grain. Alpha, if any, is a ramp.</summary>
    public static Image Scene(int width, int height, PixelFormat format = PixelFormat.Rgb8)
    {
        var random = new Random(1);
        var pixels = new byte[width * height * 4];
        for (var i = 0; i < width * height; i++)
        {
            int x = i % width, y = i / width, shade = (((x / 23) + (y / 17)) % 2 * 40) + random.Next(6);
            pixels[4 * i] = (byte)(100 + (90 * Math.Sin(x / 19.0)) + shade);
            pixels[(4 * i) + 1] = (byte)(100 + (90 * Math.Cos(y / 13.0)) + shade);
            pixels[(4 * i) + 2] = (byte)(100 + (90 * Math.Sin((x + y) / 31.0)) + shade);
            pixels[(4 * i) + 3] = (byte)(255 - (255 * (x + y) / (width + height)));
        }

        return new Image(width, height, PixelFormat.Rgba8, pixels).Convert(format);
    }

    public static Image Noise(int width, int height, PixelFormat format)
    {
        var bytes = new byte[format.ByteCount(width, height)];
        new Random(width + height).NextBytes(bytes);
        return new(width, height, format, bytes);
    }

    public static Image Grey(int width, params byte[] pixels) =>
        new(width, pixels.Length / width, PixelFormat.Luminance8, pixels);

    public static Image Rgba(int width, params byte[] pixels) =>
        new(width, pixels.Length / 4 / width, PixelFormat.Rgba8, pixels);

    public static void AssertSame(Image expected, Image actual)
    {
        Assert.Equal((expected.Width, expected.Height, expected.Format), (actual.Width, actual.Height, actual.Format));
        Assert.Equal(expected.Pixels, actual.Pixels);
    }

    /// <summary>No channel differs by more than <paramref name="levels"/> of 255.</summary>
    public static void AssertClose(Image expected, Image actual, double levels, string name = "")
    {
        var worst = Differences(expected, actual).Max();
        Assert.True(worst <= levels + 0.001, $"{name} differs by {worst:F3} levels, and {levels} are allowed.");
    }

    /// <summary>
    /// The peak signal-to-noise ratio is at least <paramref name="decibels"/>. It counts alpha if the expected picture
    /// has any.
    /// </summary>
    public static void AssertPsnr(Image expected, Image actual, double decibels, string name = "")
    {
        var channels = expected.Format.HasAlpha ? 4 : 3;
        var psnr = 10 * Math.Log10(
            255.0 * 255 /
            Differences(expected, actual).Where((_, i) => i % 4 < channels).Average(error => (double)error * error));
        TestContext.Current.TestOutputHelper.WriteLine($"{name}: {psnr:F1} dB");
        Assert.True(psnr >= decibels, $"{name} has a PSNR of {psnr:F1} dB, below {decibels}.");
    }

    private static float[] Differences(Image expected, Image actual)
    {
        Assert.Equal((expected.Width, expected.Height), (actual.Width, actual.Height));
        var result = expected.Convert(PixelFormat.Rgba32Float).Data.Read<float>().ToArray();
        var other = actual.Convert(PixelFormat.Rgba32Float).Data.Read<float>();
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = Math.Abs(result[i] - other[i]) * 255;
        }

        return result;
    }
}
