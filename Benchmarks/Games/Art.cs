namespace Benchmarks.Games;

internal static class Art
{
    /// <summary>An opaque chequer, in two colours that follow from the seed.</summary>
    public static Texture Chequer(int seed, int side, bool mipmaps = false)
    {
        var random = new Random(seed);
        Color[] colors = [AnyColor(random), AnyColor(random)];
        var image = new Image(side, side);
        for (var y = 0; y < side; y++)
        {
            for (var x = 0; x < side; x++)
            {
                image.SetPixel(x, y, colors[((x / 3) + (y / 5)) % 2]);
            }
        }

        return new(image, mipmaps: mipmaps);
    }

    public static Color AnyColor(Random random) => new(random.NextSingle(), random.NextSingle(), random.NextSingle());

    /// <summary>Where an item stands in a square grid of unit cells around the origin, filled row by row.</summary>
    public static Vector2 Cell(int index, int count)
    {
        var columns = (int)Math.Ceiling(Math.Sqrt(count));
        return new((index % columns) - (columns / 2), (index / columns) - (columns / 2));
    }

    /// <summary>Each part is between -1 and 1.</summary>
    public static Vector3 AnyVector(Random random) =>
        (2 * new Vector3(random.NextSingle(), random.NextSingle(), random.NextSingle())) - Vector3.One;
}
