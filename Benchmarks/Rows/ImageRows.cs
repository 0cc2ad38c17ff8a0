using Benchmarks.Scoreboard;
using StbImageSharp;

namespace Benchmarks.Rows;

internal static class ImageRows
{
    private const int Size = 2048;

    public static Row[] All => [new("media.decode", 0.55, Decode)];

    private static Measurement Decode()
    {
        var picture = Photograph();
        byte[] png = picture.Encode(ImageFileFormat.Png), jpeg = picture.Encode(ImageFileFormat.Jpeg);
        Same.Pixels(Image.Decode(png, "png"), ByStb(png), allowedPixels: 0, tolerance: 0);
        Same.Pixels(Image.Decode(jpeg, "jpeg"), ByStb(jpeg), allowedPixels: 0);
        byte[][] files = [png, jpeg];
        return Timing.Compare(
            new(() => Array.ForEach(files, file => Image.Decode(file, "picture"))),
            new(() => Array.ForEach(files, file => ImageResult.FromMemory(file))));
    }

    private static Image ByStb(byte[] file) => new(Size, Size, PixelFormat.Rgb8, ImageResult.FromMemory(file).Data);

    /// <summary>Noise at several scales, which compresses about as a photograph does.</summary>
    private static Image Photograph()
    {
        var random = new Random(1);
        var pixels = new byte[Size * Size * 3];
        foreach (var (side, share) in ((int, int)[])[(8, 2), (64, 4), (512, 6), (Size, 24)])
        {
            var noise = new Image(side, side, PixelFormat.Rgb8);
            random.NextBytes(noise.Data.Write<byte>());
            var layer = noise.Resize(Size, Size).Pixels;
            for (var i = 0; i < pixels.Length; i++)
            {
                pixels[i] += (byte)(layer[i] / share);
            }
        }

        return new(Size, Size, PixelFormat.Rgb8, pixels);
    }
}
