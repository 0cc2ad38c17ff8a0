using System.Globalization;
using System.Runtime.InteropServices;
using Benchmarks.Peers;
using Benchmarks.Scenes;
using Benchmarks.Scoreboard;

namespace Benchmarks.Rows;

internal static class SceneRows
{
    public const string Resident = "measure-resident";
    private const int Boxes = 100_000;

    // The bytes that Ion takes for a node of this scene, as the project's targets give it. Ion itself is not run here.
    private const int IonBytesPerNode = 687;

    public static Row[] All =>
    [
        AgainstFloor("scene.moving", 2, Boxes, Drawing.Instanced, scene => scene.MoveAll()),
        AgainstFloor("scene.million", 2, 10 * Boxes, Drawing.Instanced, scene => scene.MoveAll()),
        AgainstFloor("scene.sparse", 0.2, Boxes, Drawing.Instanced, scene => scene.MoveFew()) with { Verify = () => VerifyAgainstTreeOrder(scene => scene.MoveFew()) },
        AgainstFloor("scene.churn", 1, Boxes, Drawing.Instanced, scene => scene.Churn()) with { Verify = () => VerifyAgainstTreeOrder(scene => scene.Churn()) },
        AgainstFloor("scene.camera", 0.5, Boxes, Drawing.Instanced, scene => scene.MoveCamera()) with { Verify = () => VerifyAgainstTreeOrder(scene => scene.MoveCamera()) },
        AgainstFloor("scene.static", 0.005, Boxes, Drawing.PerBox, scene => scene.Draw()),
        AgainstFloor("scene.unbatched", 1.3, Boxes / 10, Drawing.PerMesh, scene => scene.MoveAll()),
        new("scene.osg", 0.025, () => AgainstOsg(verifies: false)!) { NeedsDisplay = true, Verify = () => AgainstOsg(verifies: true) },
        AgainstFloor("scene.opengl", 1.15, Boxes, Drawing.Instanced, scene => scene.MoveAll()) with { IsRasterised = true },
        new("scene.vulkan", 1.15, AgainstVulkanFloor) { IsRasterised = true },
        new("scene.memory", 0.5, Memory),
        new("scene.garbage", 0, Garbage),
    ];

    /// <summary>What the process holds for a moving scene, less the description that it was built from.</summary>
    public static long ResidentBytes(int count)
    {
        var field = new BoxField(count);
        using var scene = new EngineScene(field);
        Timing.WarmUp(new(scene.MoveAll));
        Timing.WarmUp(new(scene.MoveAll));
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        return Environment.WorkingSet - MemoryMarshal.AsBytes(field.Places.AsSpan()).Length - MemoryMarshal.AsBytes(field.Colors.AsSpan()).Length;
    }

    private static Row AgainstFloor(string name, double limit, int count, Drawing drawing, Action<EngineScene> frame)
    {
        T WithBoth<T>(Func<EngineScene, OpenGLFloor, T> use)
        {
            var field = new BoxField(count);
            using var scene = new EngineScene(field, hasDistinctMeshes: drawing == Drawing.PerMesh);
            using var floor = new OpenGLFloor(field, drawing);
            floor.MoveAll();
            scene.MoveAll();
            return use(scene, floor);
        }

        // Changing context is no part of either side's frame.
        return new(name, limit, () => WithBoth((scene, floor) =>
            Timing.Compare(new(() => frame(scene), scene.Renderer.Wait), new(drawing == Drawing.PerBox ? floor.Draw : floor.MoveAll, floor.Context.MakeCurrent))))
        {
            Verify = () =>
            {
                var (ours, baseline) = WithBoth((scene, floor) => (scene.Renderer.ReadScreen(), floor.Context.ReadScreen()));
                Same.Pixels(ours, baseline);
            },
        };
    }

    // No floor does these edits, so the check is that the retained picture is what a plain walk of the tree gives.
    private static void VerifyAgainstTreeOrder(Action<EngineScene> frame)
    {
        using var scene = new EngineScene(new(Boxes));
        frame(scene);
        frame(scene);
        var retained = scene.Renderer.ReadScreen();
        scene.Renderer.IsBatching = false;
        scene.Draw();
        Same.Pixels(retained, scene.Renderer.ReadScreen());
    }

    private static Measurement? AgainstOsg(bool verifies)
    {
        var field = new BoxField(Boxes);
        using var peer = new OpenSceneGraph(field);
        using var scene = new EngineScene(field);
        peer.MoveAll();
        scene.MoveAll();
        if (verifies)
        {
            Same.Pixels(scene.Renderer.ReadScreen(), peer.ReadScreen());
            return null;
        }

        return Timing.Compare(new(scene.MoveAll), new(peer.MoveAll));
    }

    private static Measurement AgainstVulkanFloor()
    {
        var field = new BoxField(Boxes);
        using var floor = new VulkanFloor(field);
        using var scene = new EngineScene(field, Backend.Vulkan);
        floor.MoveAll();
        scene.MoveAll();
        Same.Pixels(scene.Renderer.ReadScreen(), floor.ReadScreen());
        return Timing.Compare(new(scene.MoveAll), new(floor.MoveAll));
    }

    // A process for each size, so that neither reuses what the other has freed.
    private static Measurement Memory()
    {
        static double At(int count) => double.Parse(RowProcess.Start([Resident, $"{count}"], isRasterised: false, needsDisplay: false), CultureInfo.InvariantCulture);
        return new((At(Boxes) - At(Boxes / 10)) / (0.9 * Boxes), IonBytesPerNode, "bytes");
    }

    private static Measurement Garbage()
    {
        const int Frames = 200;
        using var scene = new EngineScene(new(Boxes));
        Timing.WarmUp(new(scene.MoveAll));
        var bytes = -GC.GetTotalAllocatedBytes(precise: true);
        for (var frame = 0; frame < Frames; frame++)
        {
            scene.MoveAll();
        }

        return PerFrame(bytes + GC.GetTotalAllocatedBytes(precise: true), Frames);
    }

    // Apart, or the result's own object would be allocated before the counter is read.
    private static Measurement PerFrame(long bytes, int frames) => new(bytes / (double)frames, 1, "bytes");
}
