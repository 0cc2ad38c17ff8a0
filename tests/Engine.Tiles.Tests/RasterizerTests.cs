namespace Engine.Tiles.Tests;

/// <summary>Holds our pictures against those of Tiled's own tmxrasterizer.</summary>
public class RasterizerTests
{
    [Theory, Fuzzed, InlineData("orthogonal"), InlineData("isometric"), InlineData("staggered")]
    [InlineData("hexagonal")]
    public void RandomMapsMatchAsXmlAndAsTheJsonThatTiledWrites(string orientation)
    {
        for (var seed = 0; seed < Fuzzing.Runs(2); seed++)
        {
            using var folder = new TempFolder();
            foreach (var (name, bytes) in new RandomMap(seed + (3 * orientation.Length), orientation).Files.Files)
            {
                File.WriteAllBytes(folder[name], bytes);
            }

            RunTiled(folder, "tiled", "--export-map", "json", folder["map.tmx"], folder["map.json"]);
            var expected = Rasterize(folder, folder["map.tmx"]);
            Compare(expected, TileMap.Load(folder["map.tmx"]), Backend.OpenGL, $"seed {seed}");
            Compare(expected, TileMap.Load(folder["map.json"]), Backend.Vulkan, $"seed {seed}");
        }
    }

    [Theory]
    [InlineData("tiled_flipped"), InlineData("tiled_repeat")]
    [InlineData("tiled_object_property"), InlineData("tiled_parallax")]
    public void MapsOfTheCorpusMatch(string name)
    {
        using var folder = new TempFolder();
        var path = TestData.Find($"corpus/maps/tiled/{name}.tmx");
        Compare(Rasterize(folder, path), TileMap.Load(path), Backend.OpenGL, name);
    }

    // The red object is the higher along the grid's Y, and yet the lower on the screen.
    [Theory, BothBackends]
    public void IsometricObjectsAreSortedDownTheScreen(Backend backend) => Gpu.Run(backend, scene =>
    {
        using var folder = new TempFolder();
        Fixtures.Paint(128, 64, (x, _) => x < 64 ? Color.Red : Color.Blue).Save(folder["sheet.png"]);
        File.WriteAllText(folder["map.tmx"], """
            <map orientation="isometric" width="8" height="8" tilewidth="16" tileheight="8">
             <tileset firstgid="1" tilewidth="64" tileheight="64"><image source="sheet.png"/></tileset>
             <objectgroup><object gid="1" x="56" y="40"/><object gid="2" x="40" y="48"/></objectgroup>
            </map>
            """);

        var picture = TileMap.Load(folder["map.tmx"]).ToImage(scene.Renderer);

        picture.Shows(68, 20, Color.Red).Shows(36, 20, Color.Blue);
    });

    private static void RunTiled(TempFolder folder, params string[] command)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Maps are compared with Debian's Tiled.");
        Tool.Run("env", ["QT_QPA_PLATFORM=offscreen", $"HOME={folder.Root}", Tool.Find(command[0]), .. command[1..]]);
    }

    private static Image Rasterize(TempFolder folder, string path)
    {
        RunTiled(folder, "tmxrasterizer", path, folder["expected.png"]);
        return Image.Load(folder["expected.png"]);
    }

    private static void Compare(Image expected, TileMap map, Backend backend, string what) => Gpu.Run(backend, scene =>
    {
        map.ShowsShapes = true;
        map.Filter = Filter.Linear;
        var actual = map.ToImage(scene.Renderer);
        var differing = PixelAssert.Differing(expected.Premultiply(), actual.Premultiply(), tolerance: 4);
        Assert.True(
            differing <= 0.01 * actual.Width * actual.Height,
            $"{differing} pixels of {actual.Width}x{actual.Height} differ for {what}.");
    });
}
