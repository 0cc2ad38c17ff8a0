using System.Text;

namespace Engine.Tiles.Tests;

internal sealed class MemoryAssets : AssetSource
{
    public Dictionary<string, byte[]> Files { get; } = [];

    public override IEnumerable<string> Names => Files.Keys;

    public MemoryAssets With(string name, string text) => With(name, Encoding.UTF8.GetBytes(text));

    public MemoryAssets With(string name, byte[] bytes)
    {
        Files[name] = bytes;
        return this;
    }

    public override string ToString() => "the test's files";

    protected override bool Contains(string name) => Files.ContainsKey(name);

    protected override byte[] Read(string name) => Files[name];
}

internal static class Fixtures
{
    public static Color[] Colors { get; } = [Color.Red, Color.Green, Color.Blue, Color.Yellow];

    /// <summary>Two rows of two plain tiles, in <see cref="Colors"/>.</summary>
    public static Image PlainSheet(int side = 8) =>
        Paint(2 * side, 2 * side, (x, y) => Colors[(y / side * 2) + (x / side)]);

    public static Image Paint(int width, int height, Func<int, int, Color> colorAt)
    {
        var image = new Image(width, height);
        for (var i = 0; i < width * height; i++)
        {
            image.SetPixel(i % width, i / width, colorAt(i % width, i / width));
        }

        return image;
    }

    /// <summary>Every pixel differs from its neighbours, and some are clear, so that any slip shows.</summary>
    public static Image Noise(int width, int height, int seed = 1)
    {
        var random = new Random(seed);
        float[] alphas = [0, 0.5f, 1, 1, 1];
        return Paint(
            width, height, (_, _) =>
                new(random.NextSingle(), random.NextSingle(), random.NextSingle(), alphas[random.Next(5)]));
    }

    /// <summary>The files of a 3x2 map of 8-pixel cells, whose tileset is <see cref="PlainSheet"/>.</summary>
    public static MemoryAssets Tmx(string layers, string attributes = "", string tiles = "") => new MemoryAssets()
        .With("sheet.png", PlainSheet().Encode())
        .With("map.tmx", $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <map orientation="orthogonal" width="3" height="2" tilewidth="8" tileheight="8" {attributes}>
             <tileset firstgid="1" name="plain" tilewidth="8" tileheight="8"><image source="sheet.png"/>{tiles}</tileset>
             {layers}
            </map>
            """);

    public static TileMap Load(this MemoryAssets files, MapOptions options = null) =>
        TileMap.Load(files, files.Names.Last(name => name.Contains("map.")), options);

    public static MemoryAssets Replacing(this MemoryAssets files, string name, string text, string replacement)
    {
        var old = files.ReadText(name);
        Assert.Contains(text, old);
        return files.With(name, old.Replace(text, replacement));
    }

    public static Entity AddPixelCamera(this TestScene scene, float x, float y, int zoom = 1)
    {
        var camera = Camera.PixelExact(zoom);
        camera.Background = Color.Black;
        return scene.World.Create(camera, Transform.At(x, y));
    }
}
