using Engine.Particles;
using Engine.Tiles;

namespace Benchmarks.Games;

/// <summary>Games that use the tile and particle modules.</summary>
internal static class ModuleScenes
{
    private const int CellSide = 16;

    /// <summary>
    /// A square map of random tiles, some animated. The camera glides, and 100 cells in view change in each frame.
    /// </summary>
    public static Action Map(App app, int count)
    {
        var side = (int)Math.Sqrt(count);
        var random = new Random(1);
        var sheet = new Image(16 * CellSide, 16 * CellSide);
        random.NextBytes(sheet.Data.Write<byte>());
        var tiles = new Tileset(sheet, CellSide, CellSide);
        for (var id = 0; id < 16; id++)
        {
            tiles[id].Animation = [new(tiles[id], 0.1f), new(tiles[id + 16], 0.1f)];
        }

        var map = new TileMap(CellSide, CellSide);
        var ground = map.AddTileLayer("ground");
        for (var i = 0; i < side * side; i++)
        {
            ground[i % side, i / side] = tiles[random.Next(tiles.Count)];
        }

        app.UseTiles().World.Create(map, Transform.Identity);
        var camera = app.World.Create(Camera.PixelExact(), Transform.Identity);
        return () =>
        {
            var (sin, cos) = MathF.SinCos(app.FrameCount / 300f);
            var middle = (new Vector2(side / 2) + (new Vector2(cos, sin) * side / 10)) * CellSide;
            camera.Get<Transform>().Position = new(middle.X, -middle.Y, 0);
            for (var edit = 0; edit < 100; edit++)
            {
                var x = Math.Clamp(((int)middle.X / CellSide) + random.Next(-40, 40), 0, side - 1);
                var y = Math.Clamp(((int)middle.Y / CellSide) + random.Next(-22, 22), 0, side - 1);
                ground[x, y] = tiles[random.Next(tiles.Count)];
            }
        };
    }

    /// <summary>
    /// A moving fountain with about this many living particles, which last from one to three seconds.
    /// </summary>
    public static Action Fountain(App app, int count, bool isSorted = false, bool hasGusts = false)
    {
        var world = app.UseParticles().World;
        var camera = world.Create(Camera.Perspective(Angle.Degrees(60)), Transform.At(0, 3, 15));
        var emitter = new ParticleEmitter
        {
            Rate = count / 2f,
            Life = (1, 3),
            Shape = EmitterShape.Disc(1),
            Direction = Vector3.UnitY,
            Spread = Angle.Degrees(30),
            Speed = (5, 10),
            Gravity = new(0, -5, 0),
            Drag = 0.5f,
            Size = (0.05f, 0.1f),
            SizeOverLife = new(1, 2, 0),
            ColorOverLife = ColorCurve.FadeOut,
            SortsFrom = isSorted ? camera : Entity.None,
        };
        var entity = world.Create(emitter.FastForward(3), Transform.Identity);
        return () =>
        {
            var sway = MathF.Sin(app.FrameCount / 30f);
            entity.Get<Transform>().Position.X = sway;
            emitter.Gravity = new(hasGusts ? sway : 0, -5, 0);
        };
    }
}
