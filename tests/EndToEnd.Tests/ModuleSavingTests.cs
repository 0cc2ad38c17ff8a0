using Engine.Particles;
using Engine.Saving;
using Engine.Tiles;

namespace EndToEnd.Tests;

public class ModuleSavingTests
{
    [Fact]
    public void MapsAndParticlesGoOnFromASaveAsIfNothingHadHappened() => Gpu.Run(() =>
    {
        using var folder = new TempFolder();
        using var app = Gpu.NewApp(Backend.OpenGL);
        var saves = app.UseTiles().UseParticles().Saves;
        var tiles = new Tileset(new Image(1, 1, PixelFormat.Rgba8, [0, 0, 255, 255]).Resize(8, 8), 8, 8);
        var map = app.Assets.Add("level", new TileMap(8, 8));
        var ground = map.AddTileLayer("ground");
        ground.Fill(new(-2, 1, 4, 2), tiles[0]);
        var emitter = new ParticleEmitter
        {
            Rate = 200,
            Bursts = [new(30, Every: 0.1f)],
            Shape = EmitterShape.Circle(9),
            Speed = (10, 60),
            Gravity = new(0, -40, 0),
            Size = 5,
            SizeOverLife = new(1, 0),
            ColorOverLife = new(Color.Red, Color.Yellow),
            Placement = Placement.World,
        };
        app.World.Create(Camera.PixelExact(), Transform.Identity, new NotSaved());
        app.World.Create(map, Transform.Identity);
        app.World.Create(emitter.FastForward(1), Transform.Identity);
        PictureAfter(frames: 2);
        emitter.Emit(9, new() { Color = Color.Green });
        saves.Save(folder["save.json"]);
        var expected = PictureAfter(frames: 8);

        ground.Fill(ground.Area, Tile.Empty);
        Assert.InRange(PixelAssert.Differing(expected, PictureAfter(frames: 1)), 500, 64 * 64);
        saves.Load(folder["save.json"]);
        Assert.Equal(0, PixelAssert.Differing(expected, PictureAfter(frames: 8)));

        Image PictureAfter(int frames)
        {
            Enumerable.Range(0, frames).ToList().ForEach(_ => app.Step());
            return app.Renderer.ReadScreen();
        }
    });
}
