using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Rendering;

public class BatchingTests
{
    public static MatrixTheoryData<Backend, int> Seeds => new(Enum.GetValues<Backend>(), Enumerable.Range(1, 6));

    [Theory, MemberData(nameof(Seeds))]
    public void RetainedBatchesMatchPlainTreeOrderOverRandomEdits(Backend backend, int seed) => WithCamera(backend, scene =>
    {
        var edited = new RandomScene(scene.World, seed);
        var mostDrawn = 0;
        for (var frame = 1; frame <= 30; frame++)
        {
            edited.EditFrame(frame);
            scene.Renderer.IsBatching = true;
            var batched = scene.Draw();
            mostDrawn = Math.Max(mostDrawn, scene.Renderer.Statistics.Shapes);

            // The same edits on a world that was never drawn, so that nothing retained can be wrong in both.
            using var plain = new TestScene(scene.Renderer);
            plain.AddCamera();
            var replayed = new RandomScene(plain.World, seed);
            Enumerable.Range(1, frame).ToList().ForEach(replayed.EditFrame);
            scene.Renderer.IsBatching = false;
            Assert.True(PixelAssert.Differing(plain.Draw(), batched) == 0, $"Frame {frame} differs.");
        }

        Assert.InRange(mostDrawn, 20, 100_000);
    });

    [Theory, BothBackends]
    public void EntitiesWithTheirOwnUniformsShareOneDrawOfTheGamesShader(Backend backend) => WithCamera(backend, scene =>
    {
        var root = scene.World.Create(new Material(Showing("uniform float uGlow;", "vec4(uGlow, 0, 0, 1)")));
        for (var i = 0; i < 64; i++)
        {
            scene.World.Create(Square, Transform.At(((i + 0.5f) / 32) - 1, 0).Scaled(1 / 32f, 1, 1), new Uniforms().Set("uGlow", i / 255f)).SetParent(root);
        }

        var image = scene.Draw();
        Assert.All(Enumerable.Range(0, 64), i => image.Shows(i, 32, new(i / 255f, 0, 0), 0));
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);
    });

    [Theory, MemberData(nameof(Seeds))]
    public void ALargeOpaqueSceneIsPatchedToWhatANewOneWouldDraw(Backend backend, int seed) => WithCamera(backend, scene =>
    {
        var edited = new Crowd(scene.World, seed);
        for (var frame = 1; frame <= 40; frame++)
        {
            edited.EditFrame(frame);
            var (patched, counts) = (scene.Draw(), scene.Renderer.Statistics);
            using var fresh = new TestScene(scene.Renderer);
            fresh.AddCamera();
            var replayed = new Crowd(fresh.World, seed);
            Enumerable.Range(1, frame).ToList().ForEach(replayed.EditFrame);
            Assert.True(PixelAssert.Differing(fresh.Draw(), patched) == 0, $"Frame {frame} differs.");
            Assert.Equal((scene.Renderer.Statistics.Shapes, scene.Renderer.Statistics.Culled), (counts.Shapes, counts.Culled));
        }
    });

    [Theory, BothBackends]
    public void ACustomShaderIsCulledOnlyWhenTheGameGivesBounds(Backend backend) => WithCamera(backend, scene =>
    {
        var shape = Shape.Rectangle();
        scene.World.Create(shape, Transform.At(5, 0));
        scene.World.Create(shape, Transform.At(5, 0), new Material(Showing("", "vec4(1)")));
        scene.Draw();
        Assert.Equal((1, 1), (scene.Renderer.Statistics.Shapes, scene.Renderer.Statistics.Culled));
        shape.Bounds = shape.MeasureBounds();
        scene.Draw();
        Assert.Equal((0, 2), (scene.Renderer.Statistics.Shapes, scene.Renderer.Statistics.Culled));
    });

    [Theory, BothBackends]
    public void AShapeWhoseVerticesMoveIntoViewIsDrawn(Backend backend) => WithCamera(backend, scene =>
    {
        var corners = VertexBuffer.Create<Vector2>([new(5, -1), new(7, -1), new(6, 1)], new VertexFormat().Add<Vector2>("aVertex"));
        scene.World.Create(new Shape(corners));
        scene.Draw().Shows(Color.Black);
        corners.Update<Vector2>(0, [new(-3, -1), new(7, -1), new(0, 1)]);
        scene.Draw().Shows(Color.White);
    });

    [Theory, BothBackends]
    public void BackToFrontMaterialsAreSortedByDistance(Backend backend) => WithCamera(backend, scene =>
    {
        var glass = new Material(ShaderProgram.Flat) { State = new() { Blend = Blend.Alpha }, Order = DrawOrder.BackToFront };
        var red = scene.World.Create(Full, glass, Color.Red with { A = 0.5f }, Transform.At(0, 0, 0.5f));
        scene.World.Create(Full, glass, Color.Green with { A = 0.5f });
        scene.Draw().Shows(new(0.5f, 0.25f, 0));
        red.Set(Transform.At(0, 0, -0.5f));
        scene.Draw().Shows(new(0.25f, 0.5f, 0));
    });

    [Theory, BothBackends]
    public void AFrameCostsWhatChangedAndAllocatesNothing(Backend backend) => WithCamera(backend, scene =>
    {
        var entities = new Entity[20_000];
        scene.World.CreateMany(entities, Square, Transform.At(0, 0).Scaled(0.001f), Color.Red);
        void Draw() => scene.Renderer.Draw(scene.World);
        Draw();
        Draw();
        Assert.Equal(0, scene.Renderer.Statistics.UploadedBytes);
        entities[777].Set(Color.Green).Get<Transform>().Position.X = 0.5f;
        Draw();
        Assert.InRange(scene.Renderer.Statistics.UploadedBytes, 1, 4096);
        entities[5].Destroy();
        entities[9000].SetParent(entities[2]).Get<Transform>().Position.X = 9999;
        Draw();
        Assert.InRange(scene.Renderer.Statistics.UploadedBytes, 1, 4096);
        Assert.Equal(0, Allocations.Measure(() =>
        {
            scene.World.Query(static (ref Transform transform, ref Color color) => transform.Position.X = color.R = 1 - color.R);
            entities[0].Destroy();
            entities[0] = scene.World.Create(Square, Transform.Identity, Color.Red).SetParent(entities[1]);
            Draw();
            scene.Renderer.Wait();
        }, runs: 6));
    });
}
