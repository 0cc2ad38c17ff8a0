namespace Engine.Tiles.Tests;

public class DrawingTests
{
    private readonly Tileset _tiles = new(Fixtures.PlainSheet(), 8, 8);
    private readonly TileMap _map = new(8, 8);

    [Theory, BothBackends]
    public void EditsAndLooksShowInTheNextFrame(Backend backend) => Gpu.Run(backend, scene =>
    {
        var ground = _map.AddTileLayer("ground");
        ground[0, 0] = _tiles[0];
        scene.World.UseTiles().Create(_map, Transform.Identity);
        scene.AddPixelCamera(0, 0);
        scene.Draw().Shows(32, 32, Color.Red).Shows(39, 39, Color.Red).Shows(31, 32, Color.Black)
            .Shows(40, 39, Color.Black);

        ground[0, 0] = _tiles[1];
        scene.Draw().Shows(Color.Green);
        ground[-1, -1] = new Tileset().Add(Fixtures.Paint(8, 8, (_, _) => Color.Cyan));
        ground[900, 900] = _tiles[2];
        scene.Draw().Shows(31, 31, Color.Cyan).Shows(Color.Green);
        ground.Offset = new(8, -8);
        ground.Opacity = 0.5f;
        scene.Draw().Shows(new(0, 0.5f, 0.5f));
        ground.Opacity = -0.01f;
        scene.Draw().Shows(Color.Black);

        var things = _map.AddObjectLayer("things");
        var coin = new MapObject
        {
            Tile = _tiles[3],
            Size = new(20, 4),
            Pivot = new(0.5f),
            Rotation = Angle.Degrees(45),
        };
        things.Add(coin);
        scene.Draw().Shows(37, 26, Color.Yellow).Shows(37, 37, Color.Black);
        things.Remove(coin);
        scene.Draw().Shows(Color.Black);
        var sky = _map.AddImageLayer("sky", Fixtures.PlainSheet());
        sky.RepeatsX = true;
        scene.Draw().Shows(0, 32, Color.Red).Shows(15, 47, Color.Yellow).Shows(15, 48, Color.Black);
        _map.RemoveLayer(sky);
        scene.Draw().Shows(Color.Black);
    });

    [Theory, Fuzzed, BothBackends]
    public void TilesNeverGapOrBleed(Backend backend) => Gpu.Run(backend, scene =>
    {
        // The size of a layer's largest tile decides which of three ways it is drawn.
        var random = new Random(1);
        foreach (var largest in new[] { 8, 12, 64 })
        {
            var layer = _map.AddTileLayer($"up to {largest}");
            layer[0, 0] = new Tileset().Add(new Image(largest, largest));
            for (var i = 0; i < 100 * 100; i++)
            {
                layer[4000 + (i % 100), 4000 + (i / 100)] = new(_tiles[1], (TileFlips)random.Next(8));
            }

            // A pixel that is covered twice would be brighter.
            layer.Opacity = 0.5f;
        }

        scene.World.UseTiles().Create(_map, Transform.Identity);
        var eye = scene.World.Create(Transform.Identity);
        for (var view = 0; view < Fuzzing.Runs(36); view++)
        {
            _map.Layers.Index().ToList().ForEach(layer => layer.Item.IsVisible = layer.Index == view % 3);
            _map.Filter = view % 2 == 0 ? Filter.Linear : Filter.Nearest;
            var camera = view % 5 == 4
                ? Camera.Perspective(Angle.Degrees(50))
                : Camera.Orthographic(view < 6 ? 64 : 3 + (300 * random.NextSingle()));
            camera.Background = Color.Black;
            var place = Transform.At(32400.5f + (view < 6 ? 0 : random.NextSingle()), -32400.5f, 100);
            eye.Remove<Camera>();
            eye.Add(camera)
                .Set(view < 12 ? place : place.Rotated(new(0.1f, 0.1f, 1), Angle.Radians(random.NextSingle())));
            Assert.Equal(
                0, scene.Draw().Count(color => color.R > 0 || color.B > 0 || MathF.Abs(color.G - 0.5f) > 0.01f));
        }
    });

    [Theory, BothBackends]
    public void AMapFadesIntoFog(Backend backend) => Gpu.Run(backend, scene =>
    {
        _map.AddTileLayer("ground").Fill(new(-500, -500, 1000, 1000), _tiles[0]);
        scene.World.UseTiles().Create(_map, Transform.At(0, -2).Rotated(Vector3.UnitX, Angle.Degrees(-90)));
        scene.World.Create(
            Camera.Perspective(Angle.Degrees(60)), new Fog(Color.Blue, 20) { Start = 10 }, Transform.Identity);
        scene.Draw().Shows(32, 63, Color.Red).Shows(32, 32, Color.Blue, tolerance: 8);
    });

    [Theory, BothBackends]
    public void EachCameraHasItsOwnParallax(Backend backend) => Gpu.Run(backend, scene =>
    {
        var far = _map.AddTileLayer("far");
        far[0, 0] = _tiles[0];
        far[50, 0] = _tiles[2];
        far.Parallax = new(0.5f, 1);
        scene.World.UseTiles().Create(_map, Transform.Identity);
        scene.AddPixelCamera(20, 0).Read<Camera>().Viewport = new(0, 0, 1, 0.5f);
        scene.AddPixelCamera(800, 0).Read<Camera>().Viewport = new(0, 0.5f, 1, 0.5f);
        scene.Draw().Shows(22, 16, Color.Red).Shows(21, 16, Color.Black).Shows(32, 48, Color.Blue)
            .Shows(31, 48, Color.Black);
    });

    [Theory, BothBackends]
    public void SpritesLieBetweenLayersAndKeepStillAgainstThem(Backend backend) => Gpu.Run(backend, scene =>
    {
        var sprite = new Sprite(new(Fixtures.PlainSheet(), Sampler.NearestClamp), new(8, 0, 8, 8))
        {
            Pivot = Vector2.Zero,
        };
        scene.World.UseTiles().Create(sprite, Transform.Identity);
        _map.AddTileLayer("floor")[0, 0] = _tiles[0];
        var roof = _map.AddTileLayer("roof");
        roof[0, 0] = _tiles[2];
        scene.World.Create(_map, Transform.Identity);
        var eye = scene.AddPixelCamera(0, 0, zoom: 3);
        for (var step = 0; step < 12; step++)
        {
            eye.Set(Transform.At(step / 12f, step / -7f));
            Assert.Equal(0, scene.Draw().Count(color => color != Color.Black && color != Color.Green));
        }

        roof.SortLayer = 1;
        scene.Draw().Shows(40, 40, Color.Blue);
    });

    [Theory, BothBackends]
    public void AHugeAnimatedMapIsOneDrawWithNoGarbage(Backend backend) => Gpu.Run(backend, scene =>
    {
        _tiles[0].Animation = [new(_tiles[1], 0.1f), new(_tiles[2], 0.1f)];
        var ground = _map.AddTileLayer("ground");
        ground.Fill(new(0, 0, 1100, 1100), _tiles[0]);
        ground[1090, 1090] = _tiles[3];
        var schedule = new Schedule(scene.World);
        scene.World.Create(_map, Transform.Identity);
        var eye = scene.AddPixelCamera(1090 * 8, -1090 * 8);
        schedule.Run(0.05f);
        scene.Draw().Shows(Color.Yellow).Shows(0, 0, Color.Green);
        schedule.Run(0.1f);
        scene.Draw().Shows(Color.Yellow).Shows(0, 0, Color.Blue);
        Assert.Equal((1, 2), (scene.Renderer.Statistics.DrawCalls, scene.Renderer.Statistics.Primitives));

        var frame = 0;
        Assert.Equal(0, Allocations.Measure(() =>
        {
            ground[1089, 1089] = _tiles[3 * (frame++ % 2)];
            eye.Get<Transform>().Position.X -= 0.3f;
            schedule.Run(0.05f);
            scene.Renderer.Draw(scene.World);
            scene.Renderer.Wait();
        }));
        Assert.InRange(scene.Renderer.Statistics.UploadedBytes, 1, 40_000);
    });

    [Theory, BothBackends]
    public void QuadsOutOfViewAreCulled(Backend backend) => Gpu.Run(backend, scene =>
    {
        var trees = new Tileset().Add(Fixtures.Paint(40, 40, (_, _) => Color.Green));
        _map.AddTileLayer("forest").Fill(new(0, 0, 600, 600), trees);
        scene.World.UseTiles().Create(_map, Transform.Identity);
        scene.AddPixelCamera(1000, -1000);
        Assert.Equal(64 * 64, scene.Draw().Count(color => color == Color.Green));
        Assert.InRange(scene.Renderer.Statistics.Primitives, 1, 16 * 256 * 2);
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);
    });
}
