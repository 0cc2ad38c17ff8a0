namespace Engine.Tiles.Tests;

public class SpriteSheetTests
{
    internal static MemoryAssets Sheet() => new MemoryAssets()
        .With("art/hero.png", Fixtures.PlainSheet().Encode())
        .With("art/hero.json", """
            { "frames": {
                "hero 0": { "frame": { "x": 0, "y": 0, "w": 8, "h": 8 }, "duration": 100 },
                "hero 1": { "frame": { "x": 8, "y": 0, "w": 8, "h": 8 }, "duration": 300 },
                "hero 2": { "frame": { "x": 0, "y": 8, "w": 8, "h": 8 }, "duration": 50 } },
              "meta": { "image": "C:\\art\\hero.png", "frameTags": [
                { "name": "back", "from": 1, "to": 2, "direction": "reverse" },
                { "name": "sway", "from": 0, "to": 2, "direction": "pingpong" },
                { "name": "nod", "from": 0, "to": 2, "direction": "pingpong_reverse", "repeat": "3" },
                { "name": "twice", "from": 0, "to": 1, "direction": "forward", "repeat": "2" }],
                "slices": [{ "name": "feet", "keys": [{ "frame": 0, "bounds": { "x": 2, "y": 4, "w": 4, "h": 4 }, "pivot": { "x": 2, "y": 4 } }] }] } }
            """);

    [Theory]
    [InlineData("back", "21", true), InlineData("sway", "0121", true)]
    [InlineData("nod", "2101210", false), InlineData("twice", "0101", false)]
    public void TagsPlayInTheirDirection(string tag, string order, bool loops)
    {
        var sheet = SpriteSheet.Load(Sheet(), "art/hero.json");
        var book = sheet.CreateFlipBook(tag);
        Assert.Equal(order.Select(digit => sheet.Frames[digit - '0']), book.Frames);
        Assert.Equal(loops, book.Loops);
        Assert.Equal(new(0.5f, 1), sheet.Slices[0].Pivot);
        Assert.Contains("sway", Assert.Throws<KeyNotFoundException>(() => sheet.CreateFlipBook("run")).Message);
    }

    [Fact]
    public void EachFrameShowsForItsOwnTime() => Gpu.Run(Backend.OpenGL, scene =>
    {
        var sheet = SpriteSheet.Load(Sheet(), "art/hero.json");
        var schedule = new Schedule(scene.World);
        var hero = scene.World.Create(sheet.CreateSprite(), sheet.CreateFlipBook());
        scene.AddPixelCamera(0, 0);
        scene.Draw();
        var shown = "";
        for (var step = 1; step <= 16; step++)
        {
            hero.Get<FlipBook>().FramesPerSecond *= step == 12 ? 2 : 1;
            schedule.Run(0.05f);
            shown += Array.IndexOf(Fixtures.Colors, scene.Draw().GetPixel(32, 32));
        }

        Assert.Equal("0111111200111201", shown);
        Assert.Throws<ArgumentException>(() => new FlipBook(sheet.Frames, [0.1f, 0, 0.1f]));
    });

    [Fact]
    public void TrimmedAndRotatedFramesAreRestored() => Gpu.Run(Backend.OpenGL, scene =>
    {
        var files = Sheet().With("art/hero.json", """
            { "frames": [{ "frame": { "x": 0, "y": 0, "w": 8, "h": 16 }, "rotated": true, "trimmed": true,
                           "spriteSourceSize": { "x": 10, "y": 2, "w": 8, "h": 16 }, "sourceSize": { "w": 20, "h": 20 } }] }
            """);
        var sheet = SpriteSheet.Load(files, "art/hero.json");
        Assert.Equal([new(0, 0, 20, 20)], sheet.Frames);
        scene.Renderer.Read(sheet.Texture).Shows(9, 2, Color.Transparent).Shows(10, 2, Color.Green)
            .Shows(17, 17, Color.Red);
    });
}
