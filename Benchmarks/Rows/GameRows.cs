using Benchmarks.Games;
using Benchmarks.Peers;
using Benchmarks.Scoreboard;

namespace Benchmarks.Rows;

/// <summary>
/// Whole frames of scenes that are shaped like games. Most are set against the floor: plain C# that works out 100,000
/// world matrices.
/// </summary>
internal static class GameRows
{
    private const int Million = 1_000_000;
    private const int MapCells = 4096 * 4096;

    // The plain path draws each thing by itself, in software, so pictures are compared in a smaller scene.
    private const int CheckedCount = 600;

    // Of 921,600. Where two surfaces cut each other, the order of drawing decides a few pixels.
    private const int AllowedPixels = 50;

    private static readonly Workload _city = (app, count) => new Town(app, count).Fly;
    private static readonly Workload _crowd = (app, count) => Crowds.Creatures(app, count);
    private static readonly Workload _tiles = (app, count) => SpriteScenes.Tiles(app, count, shotsPerFrame: 0);

    private delegate Action Workload(App app, int count);

    public static Row[] All =>
    [
        InFloors("city", 1.8, 100_000, _city),
        Against("bigcity", 1.3, Million, (app, count) => new Town(app, count, inView: 5000).Fly, 100_000, _city),
        InFloors("traffic", 7, Million, (app, count) => new Town(app, count).Traffic()),
        InFloors("rebuild", 4, 100_000, (app, count) => new Town(app, count, InViewOf(count)).Rebuilding()),
        InFloors("anypair", 6, 100_000, (app, count) => new Town(app, count, mixesPairs: true).Fly),
        InFloors("materials", 10, 5000, Crowds.Materials),
        InFloors("pick", 2, Million, (app, count) => new Town(app, count).Pick) with { Verify = VerifyPicks },
        InFloors("crowd", 25, 10_000, _crowd),
        InFloors("unseen", 4, 10_000, (app, count) => Crowds.Creatures(app, count, skipsUnseen: true)),
        InFloors("paused", 1, 10_000, (app, count) => Crowds.Creatures(app, count, isStill: true), checkedFrames: 1),
        Against("crowdgpu", 1.5, 1000, _crowd, 50, _crowd) with { IsRasterised = true },
        InFloors("labels", 0.5, 100_000, Crowds.Names),
        InFloors("tiles", 1, Million, (app, count) => SpriteScenes.Tiles(app, count, shotsPerFrame: 10)),
        Against("tilesgpu", 1.3, Million, _tiles, 10_000, _tiles) with { IsRasterised = true },
        Against("textures", 1.5, 20_000, Bouncing(textures: 8), 20_000, Bouncing(textures: 1)),
        InFloors("ysort", 3, 20_000, Bouncing(textures: 8, isSorted: true)),
        InFloors("sparks", 12, 50_000, SpriteScenes.Sparks),
        new("games.spritesize", 1, SpriteBytes),
        InFloors("map", 1, MapCells, ModuleScenes.Map),
        Against("mapgpu", 1.3, MapCells, ModuleScenes.Map, 128 * 128, ModuleScenes.Map) with { IsRasterised = true },
        new("games.mapsize", 1, MapBytes),
        InFloors("particles", 2, 100_000, (app, count) => ModuleScenes.Fountain(app, count)),
    ];

    // In the small town that is checked, a twentieth would often hold none of a frame's edits.
    private static int InViewOf(int count) => Math.Max(count / 20, CheckedCount);

    private static Workload Bouncing(int textures, bool isSorted = false) =>
        (app, count) => SpriteScenes.Bouncing(app, count, textures, isSorted);

    private static Row InFloors(string name, double limit, int count, Workload workload, int checkedFrames = 3)
    {
        return new($"games.{name}", limit, Measure) { Verify = () => VerifyPictures(workload, checkedFrames) };

        Measurement Measure()
        {
            using var game = new HeadlessGame(app => workload(app, count));
            return Compare(game, new(new FlatHierarchy(new(100_000)).MoveAll));
        }
    }

    private static Row Against(
        string name, double limit, int count, Workload workload, int baseCount, Workload baseline)
    {
        return new($"games.{name}", limit, Measure) { Verify = () => VerifyPictures(workload, frames: 3) };

        Measurement Measure()
        {
            using var other = new HeadlessGame(app => baseline(app, baseCount));
            using var game = new HeadlessGame(app => workload(app, count));
            return Compare(game, new(other.Frame, Prepare: other.App.Renderer.Wait));
        }
    }

    private static Measurement Compare(HeadlessGame game, Side baseline)
    {
        var measurement = Timing.Compare(new(game.Frame, Prepare: game.App.Renderer.Wait), baseline);
        var garbage = Timing.GarbagePerRun(game.Frame, runs: 10);
        return measurement with { Note = $"{game.App.Renderer.Statistics.DrawCalls} draws, {garbage:0} B of garbage" };
    }

    /// <summary>A twin of the game is drawn by the plain path: in tree order, with no culling and no batches.</summary>
    private static void VerifyPictures(Workload workload, int frames)
    {
        using var game = new HeadlessGame(app => workload(app, CheckedCount));
        using var twin = new HeadlessGame(app => workload(app, CheckedCount));
        twin.App.Renderer.IsBatching = false;
        Same.Pictures(frames, game.NextPicture, twin.NextPicture, AllowedPixels);
    }

    private static void VerifyPicks()
    {
        using var app = new App("picks", new() { IsHeadless = true, Size = new(64, 64) });
        var town = new Town(app, 10_000);
        Entity[] moved = [];
        Entity[] Hits()
        {
            app.Step();
            moved = town.LiftSomeProps();
            return Array.ConvertAll(moved, town.PickFromAbove);
        }

        Same.EachFrame(frames: 3, Hits, () => moved, (hits, expected) => Same.Values("hits", hits, expected));
    }

    /// <summary>Managed and device memory for each cell, against the target of 8 bytes.</summary>
    private static Measurement MapBytes()
    {
        var before = GC.GetTotalMemory(forceFullCollection: true);
        using var game = new HeadlessGame(app => ModuleScenes.Map(app, MapCells));
        Timing.WarmUp(new(game.Frame));
        var bytes = GC.GetTotalMemory(forceFullCollection: true) - before + game.App.Renderer.GpuBytes;
        return new((double)bytes / MapCells, 8, "bytes");
    }

    /// <summary>Managed and device memory for each sprite, against the target of 500 bytes.</summary>
    private static Measurement SpriteBytes()
    {
        const int Few = 10_000;
        const int Many = 200_000;
        static double BytesFor(int count)
        {
            var before = GC.GetTotalMemory(forceFullCollection: true);
            using var game = new HeadlessGame(app => _tiles(app, count));
            Timing.WarmUp(new(game.Frame));
            return GC.GetTotalMemory(forceFullCollection: true) - before + game.App.Renderer.GpuBytes;
        }

        var few = BytesFor(Few);
        return new((BytesFor(Many) - few) / (Many - Few), 500, "bytes");
    }
}
