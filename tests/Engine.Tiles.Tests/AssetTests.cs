using Engine.Tiles.Files;

namespace Engine.Tiles.Tests;

public class AssetTests
{
    [Fact]
    public void AnEditedFileShowsInTheMapThatTheGameHolds() => Gpu.Run(Backend.OpenGL, scene =>
    {
        using var folder = new TempFolder();
        var files = TiledTests.Layer(TiledTests.Data("csv"));
        files.Files.ToList().ForEach(file => File.WriteAllBytes(folder[file.Key], file.Value));
        var assets = scene.World.UseTiles().Assets;
        assets.Source = AssetSource.Folder(folder.Root);
        scene.World.Create(assets.Load<TileMap>("map.tmx"), Transform.Identity);
        scene.AddPixelCamera(0, 0);
        scene.Draw().Shows(Color.Red);
        File.WriteAllBytes(folder["sheet.png"], Fixtures.Paint(17, 17, (_, _) => Color.Cyan).Encode());
        assets.ReloadChanged();
        scene.Draw().Shows(Color.Cyan);
    });

    [Fact]
    public void ASavedMapComesBackWithItsEdits()
    {
        using var world = new World().UseTiles();
        world.Assets.Source = TiledTests.Layer(TiledTests.Data("csv"));
        var map = world.Assets.Load<TileMap>("map.tmx");
        var ground = map.GetTileLayer("ground");
        ground[0, 0] = Tile.Empty;
        ground[-40, 7] = new(map.Tilesets[0][2], TileFlips.Diagonal);
        var expected = ground.Tiles.ToList();
        var saved = MapSaving.Store(world.Assets, map);
        ground.Fill(new(0, 0, 50, 50), map.Tilesets[0][1]);
        ground.IsVisible = false;

        var damaged = saved with { Layers = [saved.Layers[0] with { Cells = saved.Layers[0].Cells[..40] }] };
        Assert.Throws<InvalidDataException>(() => MapSaving.Restore(world, damaged));
        Assert.False(ground.IsVisible);
        Assert.Same(map, MapSaving.Restore(world, saved));
        Assert.Equal(expected, ground.Tiles);
        Assert.True(ground.IsVisible);
        Assert.Contains(
            "Assets.Add",
            Assert.Throws<InvalidOperationException>(() => MapSaving.Store(world.Assets, new(8, 8))).Message);
    }
}
