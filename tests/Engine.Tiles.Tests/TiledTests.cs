using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace Engine.Tiles.Tests;

public class TiledTests
{
    private static readonly uint[] _gids = [1, 0, 0x80000002, 0x40000003, 0x20000004, 4];

    public static string Data(string format)
    {
        using var bytes = new MemoryStream();
        using (Stream stream = format switch
        {
            "gzip" => new GZipStream(bytes, CompressionLevel.Fastest),
            "zlib" => new ZLibStream(bytes, CompressionLevel.Fastest),
            "zstd" => new ZstdSharp.CompressionStream(bytes),
            _ => bytes,
        })
        {
            stream.Write(MemoryMarshal.AsBytes(_gids.AsSpan()));
        }

        return format switch
        {
            "xml" =>
                $"<data>{string.Concat(_gids.Select(gid => gid == 0 ? "<tile/>" : $"<tile gid='{gid}'/>"))}</data>",
            "csv" => $"<data encoding='csv'>\n{string.Join(",\n", _gids)}\n</data>",
            _ =>
                $"<data encoding='base64' compression='{format}'>\n {Convert.ToBase64String(bytes.ToArray())}\n</data>",
        };
    }

    internal static MemoryAssets Layer(string data) =>
        Fixtures.Tmx($"<layer name='ground' width='3' height='2'>{data}</layer>");

    internal static MemoryAssets WithObjects() => Fixtures.Tmx(
        """
        <group name="things" offsetx="100" offsety="10" opacity="0.5">
         <objectgroup name="spawns" offsety="5" opacity="0.5">
          <object id="1" name="door" type="Door" x="8" y="16" width="4" height="6" rotation="90">
           <properties>
            <property name="key" type="object" value="2"/>
            <property name="note">two
        lines</property>
            <property name="glow" type="color" value="#80ff0000"/>
            <property name="sound" type="file" value="sounds/../creak.wav"/>
            <property name="loot" type="list"><item type="int" value="3"/><item type="int" value="5"/></property>
           </properties>
          </object>
          <object id="2" template="parts/key.tx" x="1" y="2">
           <properties><property name="stats" type="class"><properties><property name="b" type="float" value="2.5"/></properties></property></properties>
          </object>
          <object id="3" x="1" y="1"><polygon points="0,0 4,0 4,3.5"/></object>
         </objectgroup>
        </group>
        """,
        tiles: "<tile id='1'><animation><frame tileid='2' duration='100'/>" +
            "<frame tileid='3' duration='300'/></animation></tile>")
        .With("parts/key.tx", """
            <template><tileset firstgid="7" source="set.tsj"/>
             <object name="key" gid="2147483656"><properties>
              <property name="stats" type="class"><properties><property name="a" type="int" value="1"/><property name="b" type="int" value="1"/></properties></property>
             </properties></object>
            </template>
            """)
        .With("parts/set.tsj", """
            { "name": "items", "tilewidth": 8, "tileheight": 8, "image": "../sheet.png", "objectalignment": "center",
              "tiles": [{ "id": 1, "type": "Pickup", "properties": [{ "name": "heavy", "type": "bool", "value": true }],
                          "objectgroup": { "objects": [{ "x": 1, "y": 2, "width": 4, "height": 4, "ellipse": true }] } }] }
            """);

    [Theory]
    [InlineData("xml"), InlineData("csv"), InlineData(""), InlineData("gzip"), InlineData("zlib"), InlineData("zstd")]
    public void EveryEncodingGivesTheSameTiles(string format)
    {
        var map = Layer(Data(format)).Load();
        var tiles = map.Tilesets[0];
        Tile[] expected =
        [
            tiles[0], default, new(tiles[1], TileFlips.Horizontal),
            new(tiles[2], TileFlips.Vertical), new(tiles[3], TileFlips.Diagonal), tiles[3],
        ];
        Assert.Equal(expected, Enumerable.Range(0, 6).Select(i => map.GetTileLayer("ground")[i % 3, i / 3]));
        Assert.Equal(new(new(0, -16, 0), new(24, 0, 0)), map.Bounds);
    }

    [Fact]
    public void ObjectsReachTheGameWithTheirTemplatesAndProperties()
    {
        var map = WithObjects().Load();
        var door = map.FindObject("Door");
        Assert.Equal(new(108, -31), door.Position);
        Assert.InRange(Vector2.Distance(new(105, -33), door.Center), 0, 1e-4f);
        Assert.Equal("two\nlines", door.Properties.Get<string>("note"));
        Assert.Equal(Color.FromBytes(255, 0, 0, 128), door.Properties.Get<Color>("glow"));
        Assert.Equal("creak.wav", door.Properties.Get<string>("sound"));
        Assert.Equal([3f, 5f], door.Properties.GetList<float>("loot"));
        Assert.Equal(7, door.Properties.Get("missing", 7));
        Assert.Contains("'note'", Assert.Throws<InvalidCastException>(() => door.Properties.Get("note", 7)).Message);

        var key = map.FindObject(door.Properties.Get<ObjectLink>("key"));
        Assert.Equal(
            ("key", "Pickup", 1, TileFlips.Horizontal), (key.Name, key.Class, key.Tile.Type.Id, key.Tile.Flips));
        Assert.Equal((new Vector2(8), new Vector2(0.5f)), (key.Size, key.Pivot));
        Assert.True(key.Properties.Get<bool>("heavy"));
        var stats = key.Properties.Get<MapProperties>("stats");
        Assert.Equal((1, 2.5f), (stats.Get<int>("a"), stats.Get<float>("b")));
        Assert.Equal(
            (ObjectShape.Ellipse, new Vector2(3, -4)),
            (key.Tile.Type.Colliders[0].Shape, key.Tile.Type.Colliders[0].Center));

        Assert.Equal([new(101, -16), new(105, -16), new(105, -19.5f)], map.Objects.Last().Outline());
        Assert.Equal(0.25f, map.GetObjectLayer("things/spawns").TotalTint.A);
        Assert.Equal([2, 3, 3, 2], new[] { 0.05, 0.1, 0.39, 0.4 }.Select(time => map.Tilesets[0][1].FrameAt(time).Id));
    }

    [Theory]
    [InlineData("utf-8", "Zoë"), InlineData("utf-16", "Zoë"), InlineData("utf-16BE", "Zoë")]
    [InlineData("iso-8859-1", "Zoë"), InlineData("windows-1252", "5 €"), InlineData("shift_jis", "地面")]
    public void TextIsReadAsDeclaredAndNeverGuessed(string name, string word)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var files = Fixtures.Tmx($"<objectgroup name='{word}'/>");
        var text = files.ReadText("map.tmx").Replace("\n", "\r\n");
        files.With("map.tmx", [.. encoding.GetPreamble(), .. encoding.GetBytes(text.Replace("UTF-8", name))]);
        Assert.Equal(word, files.Load().Layers[0].Name);
        if (!name.StartsWith("utf", StringComparison.Ordinal))
        {
            files.With("map.tmx", encoding.GetBytes(text));
            Assert.Contains("Save it as UTF-8", Assert.Throws<MapException>(() => files.Load()).Message);
        }
    }

    [Theory]
    [InlineData("sheet.png", "../sheet.png", "line 3: the image '../sheet.png' lies outside")]
    [InlineData("sheet.png", "/sheet.png", "lies outside")]
    [InlineData("sheet.png", "C:\\art\\sheet.png", "lies outside")]
    [InlineData("sheet.png", "Sheet.png", "Letter case matters")]
    [InlineData("sheet.png", "map.tmx", "its image cannot be read")]
    [InlineData("firstgid=\"1\"", "firstgid=\"1\" source=\"map.tmx\"", "is not one")]
    [InlineData("orthogonal", "round", "'orientation' is 'round'")]
    [InlineData("tileheight=\"8\">", "tileheight=\"99\">", "do not fit a sheet of 16x16")]
    [InlineData("\n4\n", "\n9\n", "the tileset 'plain' has no tile 8")]
    [InlineData("\n4\n", "\nx\n", "cell 5 of the layer is 'x'")]
    [InlineData("\n4\n", "", "ends after 5 cells")]
    [InlineData("\n4\n", "4,4", "more than the 6 cells")]
    [InlineData("'csv'", "'base64'", "not valid base64")]
    [InlineData("width='3'", "width='2000000000'", "x and y run from")]
    [InlineData("width='3' height='2'", "width='30000' height='30000'", "MaxCells")]
    [InlineData("name='ground'", "opacity='0,5'", "'opacity' is '0,5', and must be a number")]
    [InlineData("</map>", "", "not valid XML")]
    public void ABadFileIsNamedWithItsCause(string text, string replacement, string cause)
    {
        var files = Layer(Data("csv")).Replacing("map.tmx", text, replacement);
        var message = Assert.Throws<MapException>(() => files.Load()).Message;
        Assert.StartsWith("Cannot load the map 'map.tmx'", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void ADoctypeIsSkippedAndItsEntitiesAreNotExpanded()
    {
        var files = Layer(Data("csv")).Replacing("map.tmx", "<map ", "<!DOCTYPE map [<!ENTITY e 'ground'>]><map ");
        Assert.Single(files.Load().Layers);
        files.Replacing("map.tmx", "name='ground'", "name='&e;'");
        Assert.Contains("entity", Assert.Throws<MapException>(() => files.Load()).Message);
    }

    [Fact]
    public void ASymbolicLinkDoesNotLeadOutside()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows makes links only in developer mode.");
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["maps"]);
        File.WriteAllBytes(folder["maps/map.tmx"], Layer(Data("csv")).Files["map.tmx"]);
        Fixtures.PlainSheet().Save(folder["sheet.png"]);
        File.CreateSymbolicLink(folder["maps/sheet.png"], folder["sheet.png"]);
        Assert.True(Assert.Throws<MapException>(() => TileMap.Load(folder["maps/map.tmx"])).LeavesSource);
        Assert.Single(TileMap.Load(AssetSource.Folder(folder.Root), "maps/map.tmx").Layers);
    }

    [Fact]
    public void LimitsHold()
    {
        var files = WithObjects();
        Assert.Contains(
            "MaxElements", Assert.Throws<MapException>(() => files.Load(new() { MaxElements = 20 })).Message);
        Assert.Contains("MaxBytes", Assert.Throws<MapException>(() => files.Load(new() { MaxBytes = 2000 })).Message);
        var deep = Fixtures.Tmx(string.Concat(Enumerable.Repeat("<group>", 100_000)));
        Assert.Contains("nested", Assert.Throws<MapException>(() => deep.Load()).Message);
    }

    [Fact]
    public void EveryMapOfTheCorpusLoads()
    {
        var source = AssetSource.Folder(TestData.Find("corpus/maps"));
        var maps = source.Names.Where(name => Path.GetExtension(name) is ".tmx" or ".ldtk").ToList();
        Assert.InRange(maps.Count, 27, 100);
        Assert.All(maps, name => Assert.NotEmpty(TileMap.Load(source, name).Layers));
        var list = TileMap.Load(source, "tiled/tiled_object_list_property.tmx").Objects.First()
            .Properties["list property"];
        Assert.Equal([new ObjectLink("4"), new ObjectLink("3"), true], (IReadOnlyList<object>)list);
        Assert.Equal([0.25f, 0.25f], SpriteSheet.Load(source, "aseprite/boonga.json").CreateFlipBook().Durations);
    }
}
