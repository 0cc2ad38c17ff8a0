namespace Engine.Tiles.Tests;

public class LdtkTests
{
    internal static MemoryAssets Project() => new MemoryAssets()
        .With("art/sheet.png", Fixtures.PlainSheet().Encode())
        .With("map.ldtk", """
            { "jsonVersion": "1.5.3", "defaultGridSize": 8, "worldLayout": "Free", "worlds": [],
              "defs": {
                "tilesets": [
                  { "uid": 1, "identifier": "Sheet", "relPath": "art/sheet.png", "tileGridSize": 8, "__cWid": 2,
                    "enumTags": [{ "enumValueId": "Hot", "tileIds": [3] }], "customData": [{ "tileId": 3, "data": "lava" }] },
                  { "uid": 2, "relPath": null, "embedAtlas": "LdtkIcons", "tileGridSize": 16 }],
                "layers": [{ "uid": 10 }, { "uid": 11, "intGridValues": [{ "value": 1, "identifier": "wall", "color": "#00FFFF" }] }] },
              "levels": [
                { "identifier": "Yard", "worldX": 0, "worldY": 0, "pxWid": 16, "pxHei": 8, "__bgColor": "#FF00FF", "layerInstances": [
                  { "__identifier": "Walls", "__type": "IntGrid", "layerDefUid": 11, "__gridSize": 8, "__cWid": 2, "__cHei": 1, "intGridCsv": [0, 1] }] },
                { "identifier": "Cave", "worldX": 16, "worldY": 8, "pxWid": 24, "pxHei": 8, "externalRelPath": "levels/cave.ldtkl", "layerInstances": null }] }
            """)
        .With("levels/cave.ldtkl", """
            { "identifier": "Cave", "pxWid": 24, "pxHei": 8, "__bgColor": "#000000",
              "fieldInstances": [{ "__identifier": "dark", "__type": "Bool", "__value": true }],
              "layerInstances": [
                { "__identifier": "Things", "__type": "Entities", "layerDefUid": 10, "__gridSize": 8, "entityInstances": [
                  { "__identifier": "Bat", "iid": "a", "px": [4, 8], "__pivot": [0.5, 1], "width": 4, "height": 6, "__tags": ["enemy"],
                    "__tile": { "tilesetUid": 2, "x": 0, "y": 0, "w": 16, "h": 16 }, "fieldInstances": [
                    { "__identifier": "route", "__type": "Array<Point>", "__value": [{ "cx": 1, "cy": 0 }] },
                    { "__identifier": "mate", "__type": "EntityRef", "__value": { "entityIid": "a" } },
                    { "__identifier": "drop", "__type": "LocalEnum.Item", "__value": null }] }] },
                { "__identifier": "Walls", "__type": "IntGrid", "layerDefUid": 11, "__gridSize": 8, "__cWid": 3, "__cHei": 1,
                  "__tilesetDefUid": 1, "intGridCsv": [1, 0, 1], "autoLayerTiles": [
                  { "px": [0, 0], "src": [0, 0], "f": 1 }, { "px": [0, 0], "src": [0, 8], "f": 0, "a": 0.5 }, { "px": [10, 0], "src": [8, 8], "f": 0 }] }] }
            """);

    [Fact]
    public void LevelsBecomeGroupsWithTheirValuesAndEntities()
    {
        var map = Project().Load();
        var walls = map.GetTileLayer("Cave/Walls");
        Assert.Equal(("wall", 1), (walls.TileAt(new(20, -12)).Class, walls[2, 0].Properties.Get<int>("value")));
        Assert.True(walls[1, 0].IsEmpty);
        var lava = map.GetTileLayer("Walls 1")[1, 0].Properties;
        Assert.Equal((true, "lava"), (lava.Get<bool>("Hot"), lava.Get<string>("data")));
        var bat = map.FindObject("Bat");
        Assert.Equal((new Vector2(20, -16), new Vector2(20, -13)), (bat.Position, bat.Center));
        Assert.Equal([new(28, -12)], bat.Properties.GetList<Vector2>("route"));
        Assert.Same(bat, map.FindObject(bat.Properties.Get<ObjectLink>("mate")));
        Assert.Equal(("none", true), (bat.Properties.Get("drop", "none"), bat.Properties.Get<bool>("enemy")));
    }

    [Fact]
    public void OneLevelLoadsAtTheOriginWithoutTheOthersFiles()
    {
        var cave = Project().Load(new() { Level = "Cave" });
        Assert.Equal((new Vector2(4, -8), true), (cave.FindObject("Bat").Position, cave.Properties.Get<bool>("dark")));
        var files = Project();
        files.Files.Remove("levels/cave.ldtkl");
        Assert.Equal(new(16, 8, 0), files.Load(new() { Level = "Yard" }).Bounds.Size);
        Assert.Contains("levels/cave.ldtkl", Assert.Throws<MapException>(() => files.Load()).Message);
        Assert.Contains("Yard, Cave", Assert.Throws<MapException>(() => files.Load(new() { Level = "Moon" })).Message);
    }

    [Fact]
    public void ATileThatCoversALaterCellGoesAboveIt()
    {
        var files = Project()
            .Replacing("levels/cave.ldtkl", "{ \"px\": [0, 0], \"src\": [0, 0]", "{ \"px\": [16, 0], \"src\": [0, 0]");
        var map = files.Load();
        Assert.False(map.GetTileLayer("Walls 1")[2, 0].IsEmpty);
        Assert.Equal("lava", map.GetTileLayer("Walls 2")[1, 0].Properties.Get<string>("data"));
    }

    [Theory, BothBackends]
    public void StackedFadedAndMovedTilesAreDrawn(Backend backend) => Gpu.Run(backend, scene =>
        Project().Load().ToImage(scene.Renderer)
            .Shows(4, 4, Color.Magenta).Shows(12, 4, Color.Cyan).Shows(4, 12, Color.Transparent)
            .Shows(20, 12, new(0.5f, 0, 0.5f)).Shows(25, 12, Color.Black).Shows(33, 12, Color.Yellow)
            .Shows(34, 12, Color.Black));
}
