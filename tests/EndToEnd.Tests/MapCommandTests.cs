using Game.Sample.Viewers;

namespace EndToEnd.Tests;

public class MapCommandTests
{
    [Fact]
    public void AMapIsConvertedAndViewedWithFilesFromTheFolderAboveButNoHigher()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["game/maps"]);
        var red = new Image(1, 1, PixelFormat.Rgba8, [255, 0, 0, 255]).Resize(8, 8);
        red.Save(folder["game/red.png"]);
        red.Save(folder["red.png"]);
        var path = folder["game/maps/m.tmx"];
        File.WriteAllText(path, """
            <map orientation="orthogonal" width="2" height="1" tilewidth="8" tileheight="8">
             <tileset firstgid="1" tilewidth="8" tileheight="8"><image source="../red.png"/></tileset>
             <layer width="2" height="1" offsety="3"><data encoding="csv">0,1</data></layer>
            </map>
            """);
        Command.Sample("convert", path, folder["out.png"]).Run().Quiet();
        var picture = Image.Load(folder["out.png"]).Shows(8, 3, Color.Red).Shows(7, 3, Color.Transparent)
            .Shows(8, 2, Color.Transparent);
        Assert.Equal((16, 11), (picture.Width, picture.Height));
        Samples.Photograph(Backend.OpenGL, 128, 128, 1, app => Viewer.For(path)(app, new())).Shows(100, 70, Color.Red);

        File.WriteAllText(path, File.ReadAllText(path).Replace("../", "../../"));
        Assert.Matches("m.tmx.*red.png.*outside.*--assets", Assert.Throws<IOException>(() => Viewer.For(path)).Message);
        Assert.Single(MapViewer.Load(path, folder.Root).Layers);
    }
}
