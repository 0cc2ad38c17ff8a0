using Engine.Core.Maths;
using Engine.Graphics.Imaging;

namespace Engine.Graphics.Tests.Imaging;

/// <summary>Generated pictures, and comparisons in steps of 1/255.</summary>
internal static class Pictures
{
    public static Image Noise(int width, int height, PixelFormat format = PixelFormat.Rgba8, int seed = 1)
    {
        var image = new Image(width, height, format);
        new Random(seed).NextBytes(image.Data.Write<byte>());
        return image;
    }

    public static Image Draw(int width, int height, Func<int, int, Color> color, PixelFormat format = PixelFormat.Rgba8)
    {
        var image = new Image(width, height, format);
        for (var i = 0; i < width * height; i++)
        {
            image.SetPixel(i % width, i / width, color(i % width, i / width));
        }

        return image;
    }

    /// <summary>Soft waves in every channel, with no symmetry.</summary>
    public static Image Waves(int width, int height, PixelFormat format = PixelFormat.Rgba8) => Draw(width, height, (x, y) =>
    {
        float Wave(float alongX, float alongY) => 0.5f + (0.45f * MathF.Sin((x * alongX) + (y * alongY)));
        return new(Wave(0.05f, 0.02f), Wave(0.03f, -0.04f), Wave(-0.02f, 0.06f), Wave(0.01f, 0.05f));
    }, format);

    /// <summary>The files with these extensions under a folder of the corpus.</summary>
    public static string[] Corpus(string folder, params string[] extensions)
    {
        string[] files = [.. Directory.EnumerateFiles(TestData.Find($"corpus/images/{folder}"), "*", SearchOption.AllDirectories)
            .Where(file => extensions.Contains(Path.GetExtension(file))).Order(StringComparer.Ordinal)];
        Assert.NotEmpty(files);
        return files;
    }

    public static void AssertClose(Image expected, Image actual, double tolerance = 0, string label = "")
    {
        var (worst, at, _) = Compare(expected, actual, label);
        var (x, y) = (at % expected.Width, at / expected.Width);
        Assert.True(worst <= tolerance + 0.001, $"{label} differs by {worst:F2} at ({x}, {y}): expected {expected.GetPixel(x, y)}, got {actual.GetPixel(x, y)}.");
    }

    /// <summary>The peak signal-to-noise ratio in dB, over RGB and over alpha if <paramref name="expected"/> has it.</summary>
    public static double Psnr(Image expected, Image actual) =>
        10 * Math.Log10(255.0 * 255 * expected.Width * expected.Height * (expected.Format.HasAlpha ? 4 : 3) / Compare(expected, actual, "").Squares);

    private static (double Worst, int At, double Squares) Compare(Image expected, Image actual, string label)
    {
        Assert.Equal((label, expected.Width, expected.Height), (label, actual.Width, actual.Height));
        ReadOnlySpan<ushort> want = expected.Convert(PixelFormat.Rgba16).Data.Read<ushort>(), got = actual.Convert(PixelFormat.Rgba16).Data.Read<ushort>();
        var (worst, at, squares) = (0.0, 0, 0.0);
        for (var i = 0; i < want.Length; i++)
        {
            var error = Math.Abs(want[i] - got[i]) / 257.0;
            squares += error * error;
            (worst, at) = error > worst ? (error, i / 4) : (worst, at);
        }

        return (worst, at, squares);
    }
}
