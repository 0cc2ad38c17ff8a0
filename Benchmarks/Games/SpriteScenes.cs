namespace Benchmarks.Games;

internal static class SpriteScenes
{
    private const int Tile = 16;
    private const int ShotLife = 30;
    private const int SparkLife = 60;

    /// <summary>
    /// A sprite for each tile of a map, about 3,700 of them in view. Shots are born and die in each frame.
    /// </summary>
    public static Action Tiles(App app, int count, int shotsPerFrame)
    {
        var world = app.World;
        var random = new Random(1);
        var sheet = Art.Chequer(1, 8 * Tile);
        for (var i = 0; i < count; i++)
        {
            var area = new PixelRect(Tile * random.Next(8), Tile * random.Next(8), Tile, Tile);
            world.Create(new Sprite(sheet, area), Transform.At(new Vector3(Art.Cell(i, count) * Tile, 0)));
        }

        var camera = world.Create(Camera.PixelExact(), Transform.Identity);
        var shot = new Sprite(Art.Chequer(2, 8)) { SortLayer = 1 };
        var shots = new Queue<Entity>();
        var radius = 2 * MathF.Sqrt(count);
        var frame = 0;
        return () =>
        {
            var angle = ++frame * 3 / radius;
            var middle = Transform.At(radius * MathF.Cos(angle), radius * MathF.Sin(angle));
            camera.Set(middle);
            world.Query(static (ref Transform transform, in Motion motion) => transform.Position += motion.PerFrame);
            for (var i = 0; i < shotsPerFrame; i++)
            {
                shots.Enqueue(world.Create(shot, middle, new Motion((Art.AnyVector(random) * 8) with { Z = 0 })));
                if (shots.Count > ShotLife * shotsPerFrame)
                {
                    shots.Dequeue().Destroy();
                }
            }
        };
    }

    /// <summary>Sprites that bounce off the edges of the screen. When sorted, lower ones are in front.</summary>
    public static Action Bouncing(App app, int count, int textureCount, bool isSorted = false)
    {
        var world = app.World;
        var random = new Random(1);
        Texture[] textures = [.. Enumerable.Range(0, textureCount).Select(seed => Art.Chequer(seed, Tile))];
        world.Create(Camera.PixelExact(), Transform.Identity);
        for (var i = 0; i < count; i++)
        {
            var start = Transform.At(Art.AnyVector(random) * new Vector3(640, 360, 0));
            var motion = new Motion(Art.AnyVector(random) * new Vector3(2, 2, 0));
            world.Create(new Sprite(textures[i % textureCount]), start, motion);
        }

        return () =>
        {
            world.Query(static (ref Transform transform, ref Motion motion) =>
            {
                transform.Position += motion.PerFrame;
                var isOutside = Vector3.GreaterThan(Vector3.Abs(transform.Position), new(640, 360, 1));
                motion.PerFrame = Vector3.ConditionalSelect(isOutside, -motion.PerFrame, motion.PerFrame);
            });
            if (isSorted)
            {
                world.Query(static (ref Sprite sprite, in Transform at) => sprite.SortLayer = (int)-at.Position.Y);
            }
        };
    }

    /// <summary>Blended billboards of two textures, each an entity, that fly and fade for a second.</summary>
    public static Action Sparks(App app, int count)
    {
        var world = app.World;
        var random = new Random(1);
        Texture[] textures = [Art.Chequer(1, Tile), Art.Chequer(2, Tile)];
        world.Create(Camera.Perspective(Angle.Degrees(60)), Transform.At(0, 0, 20));
        void Emit(int life)
        {
            var sprite = new Sprite(textures[random.Next(2)]) { Placement = Placement.Billboard, Size = new(0.1f) };
            var start = Transform.At(2 * Art.AnyVector(random));
            world.Create(sprite, start, new Spark(0.15f * Art.AnyVector(random), life));
        }

        for (var i = 0; i < count; i++)
        {
            Emit((i % SparkLife) + 1);
        }

        return () =>
        {
            world.Query(static (Entity entity, ref Spark spark, ref Sprite sprite, ref Transform transform) =>
            {
                spark.FramesLeft--;
                transform.Position += spark.PerFrame;
                sprite.Color = new(1, 1, 1, spark.FramesLeft / (float)SparkLife);
                if (spark.FramesLeft == 0)
                {
                    entity.World.Commands.Destroy(entity);
                }
            });
            for (var i = 0; i < count / SparkLife; i++)
            {
                Emit(SparkLife);
            }
        };
    }

    private record struct Spark(Vector3 PerFrame, int FramesLeft);
}
