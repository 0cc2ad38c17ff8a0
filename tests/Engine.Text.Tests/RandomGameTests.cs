using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;

namespace Engine.Text.Tests;

public class RandomGameTests
{
    private const int Frames = 36;

    public static MatrixTheoryData<Backend, int> Seeds => new(Enum.GetValues<Backend>(), [1, 2]);

    [Theory, MemberData(nameof(Seeds))]
    public void CulledAndBatchedPicturesEqualThoseOfThePlainPath(Backend backend, int seed) => Gpu.Run(backend, scene =>
    {
        scene.Renderer.Resize(192, 96);
        var game = new RandomGame(scene.World, seed);
        var leastCulled = int.MaxValue;
        for (var frame = 1; frame <= Frames; frame++)
        {
            game.EditFrame(frame);
            scene.Renderer.IsBatching = true;
            var batched = scene.Draw();
            var statistics = scene.Renderer.Statistics;
            leastCulled = Math.Min(leastCulled, statistics.Culled);
            if (frame % 4 == 0)
            {
                Assert.True(
                    PixelAssert.Differing(DrawPlainly(scene, seed, frame), batched, tolerance: 1) == 0,
                    $"Frame {frame} differs.");
                Assert.True(scene.Renderer.Statistics.DrawCalls > 2 * statistics.DrawCalls);
            }
        }

        Assert.InRange(leastCulled, 100, 10_000);
    });

    // On a world that was never drawn, so that nothing retained can be wrong in both.
    private static Image DrawPlainly(TestScene scene, int seed, int frames)
    {
        using var plain = new TestScene(scene.Renderer);
        var game = new RandomGame(plain.World, seed);
        Enumerable.Range(1, frames).ToList().ForEach(game.EditFrame);
        scene.Renderer.IsBatching = false;
        return plain.Draw();
    }
}
