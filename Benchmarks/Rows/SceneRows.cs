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
    private const int CheckedFrames = 4;

    // Of 65,536. The sides round differently, which tips about a hundred edges. One frame's edits change more.
    private const int AllowedPixels = 160;

    // The bytes that Ion takes for a node of this scene, as the project's targets give it. Ion itself is not run here.
    private const int IonBytesPerNode = 687;

    public static Row[] All =>
    [
        AgainstFloor("scene.moving", 2, Boxes, Edit.MoveAll),
        AgainstFloor("scene.million", 1.2, 10 * Boxes, Edit.MoveAll),
        AgainstFloor("scene.sparse", 0.35, Boxes, Edit.MoveFew),
        AgainstFloor("scene.churn", 1.5, Boxes, Edit.ReplaceFew),
        AgainstFloor("scene.camera", 0.5, Boxes, Edit.MoveCamera),
        AgainstFloor("scene.static", 0.025, Boxes, Edit.Nothing),
        AgainstFloor("scene.unbatched", 1.1, Boxes / 10, Edit.MoveAll, Drawing.PerMesh),
        new("scene.osg", 0.01, AgainstOsg) { NeedsDisplay = true, Verify = VerifyAgainstOsg },
        AgainstFloor("scene.opengl", 1.15, Boxes, Edit.MoveAll) with { IsRasterised = true },
        new("scene.vulkan", 1.15, AgainstVulkanFloor) { IsRasterised = true, Verify = VerifyAgainstVulkanFloor },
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
        var places = MemoryMarshal.AsBytes(field.Places.AsSpan());
        var colors = MemoryMarshal.AsBytes(field.Colors.AsSpan());
        return Environment.WorkingSet - places.Length - colors.Length;
    }

    private static Row AgainstFloor(
        string name, double limit, int count, Edit edit, Drawing drawing = Drawing.Instanced)
    {
        return new(name, limit, Measure) { Verify = Verify };

        Measurement Measure()
        {
            var field = new BoxField(count);
            using var scene = new EngineScene(field, hasDistinctMeshes: drawing == Drawing.PerMesh);
            using var floor = new OpenGLFloor(field, drawing);

            // Changing context is no part of either side's frame.
            return Timing.Compare(
                new(scene.FrameFor(edit), Prepare: scene.Renderer.Wait),
                new(floor.MoveAll, Prepare: floor.Context.MakeCurrent));
        }

        // The floor shares no code with the engine, and is told where every box should be.
        void Verify()
        {
            var field = new BoxField(count);
            using var scene = new EngineScene(field, hasDistinctMeshes: drawing == Drawing.PerMesh);
            using var floor = new OpenGLFloor(field, drawing);
            var ours = Picture(scene, scene.FrameFor(edit));
            var frame = 0;
            Image Expected()
            {
                frame++;
                floor.Context.MakeCurrent();
                if (edit == Edit.MoveAll)
                {
                    floor.MoveAll();
                }
                else
                {
                    floor.Show(field.PlacesAfter(edit, frame));
                }

                return floor.Context.ReadScreen();
            }

            scene.Draw();
            Same.Pictures(edit == Edit.Nothing ? 1 : CheckedFrames, ours, Expected, AllowedPixels);
        }
    }

    private static Func<Image> Picture(EngineScene scene, Action frame) =>
        new Side(frame).Then(scene.Renderer.ReadScreen);

    private static Measurement AgainstOsg()
    {
        var field = new BoxField(Boxes);
        using var peer = new OpenSceneGraph(field);
        using var scene = new EngineScene(field);
        return Timing.Compare(new(scene.MoveAll), new(peer.MoveAll));
    }

    private static void VerifyAgainstOsg()
    {
        var field = new BoxField(Boxes);
        using var peer = new OpenSceneGraph(field);
        using var scene = new EngineScene(field);
        var expected = new Side(peer.MoveAll).Then(peer.ReadScreen);
        Same.Pictures(CheckedFrames, Picture(scene, scene.MoveAll), expected, AllowedPixels);
    }

    private static Measurement AgainstVulkanFloor()
    {
        var field = new BoxField(Boxes);
        using var floor = new VulkanFloor(field);
        using var scene = new EngineScene(field, Backend.Vulkan);
        return Timing.Compare(new(scene.MoveAll), new(floor.MoveAll));
    }

    private static void VerifyAgainstVulkanFloor()
    {
        var field = new BoxField(Boxes);
        using var floor = new VulkanFloor(field);
        using var scene = new EngineScene(field, Backend.Vulkan);
        var expected = new Side(floor.MoveAll).Then(floor.ReadScreen);
        Same.Pictures(CheckedFrames, Picture(scene, scene.MoveAll), expected, AllowedPixels);
    }

    // A process for each size, so that neither reuses what the other has freed.
    private static Measurement Memory()
    {
        static double At(int count) => double.Parse(
            RowProcess.Start([Resident, $"{count}"], isRasterised: false, needsDisplay: false),
            CultureInfo.InvariantCulture);
        return new((At(Boxes) - At(Boxes / 10)) / (0.9 * Boxes), IonBytesPerNode, "bytes");
    }

    private static Measurement Garbage()
    {
        using var scene = new EngineScene(new(Boxes));
        Timing.WarmUp(new(scene.MoveAll));
        return new(Timing.GarbagePerRun(scene.MoveAll, runs: 200), 1, "bytes");
    }
}
