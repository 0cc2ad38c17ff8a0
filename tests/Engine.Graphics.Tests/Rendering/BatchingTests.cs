using static Engine.Graphics.Tests.Fixtures;

namespace Engine.Graphics.Tests.Rendering;

public class BatchingTests
{
    public static MatrixTheoryData<Backend, int> Seeds => new(Enum.GetValues<Backend>(), Enumerable.Range(1, 6));

    [Theory, MemberData(nameof(Seeds))]
    public void RetainedBatchesMatchPlainTreeOrderOverRandomEdits(
        Backend backend, int seed) => WithCamera(backend, scene =>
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
            scene.World.Create(
                Square,
                Transform.At(((i + 0.5f) / 32) - 1, 0).Scaled(1 / 32f, 1, 1),
                new Uniforms().Set("uGlow", i / 255f))
                .SetParent(root);
        }

        var image = scene.Draw();
        Assert.All(Enumerable.Range(0, 64), i => image.Shows(i, 32, new(i / 255f, 0, 0), 0));
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);
    });

    [Theory, MemberData(nameof(Seeds))]
    public void ALargeOpaqueSceneIsPatchedToWhatANewOneWouldDraw(Backend backend, int seed) =>
        AssertPatchedLikeNew(
            backend, world => new Crowd(world, seed).EditFrame, counts => (counts.Shapes, counts.Culled));

    [Theory, MemberData(nameof(Seeds))]
    public void SpritesGlassAndOverlaysArePatchedToWhatANewSceneWouldDraw(Backend backend, int seed) =>
        AssertPatchedLikeNew(
            backend,
            world => new Glassworks(world, seed).EditFrame,
            counts => (counts.Shapes, counts.Culled, counts.DrawCalls));

    [Theory, BothBackends]
    public void ASmallEditAmongSortedShapesUploadsLittleAndAllocatesNothing(Backend backend) => WithCamera(backend, scene =>
    {
        var glass = new Material(ShaderProgram.Flat)
        {
            State = new() { Blend = Blend.Alpha },
            Order = DrawOrder.BackToFront,
        };
        Entity[] panes =
        [
            .. Enumerable.Range(0, 20_000)
                .Select(i => scene.World.Create(Square, glass, Transform.At(0, 0, i * 1e-5f).Scaled(0.001f))),
        ];
        var texture = new Texture(new Image(1, 1));
        var step = 2e-4f;
        scene.Draw();
        Action[] edits =
        [
            () => panes[777].Get<Transform>().Position.Z += step = -step,
            () => panes[9000].SetParent(scene.World.Create()),
            () => texture.Sampler = Sampler.NearestClamp,
        ];
        foreach (var edit in edits)
        {
            edit();
            scene.Draw();
            Assert.InRange(scene.Renderer.Statistics.UploadedBytes, 0, 4096);
            Assert.Equal((20_000, 1), (scene.Renderer.Statistics.Shapes, scene.Renderer.Statistics.DrawCalls));
        }

        Assert.Equal(0, Allocations.Measure(() =>
        {
            edits[0]();
            scene.Renderer.Draw(scene.World);
        }, runs: 4));
    });

    [Theory, BothBackends]
    public void ASortedShapeWhoseVerticesMoveIsSortedAgain(Backend backend) => WithCamera(backend, scene =>
    {
        var glass = new Material(ShaderProgram.Flat)
        {
            State = new() { Blend = Blend.Alpha },
            Order = DrawOrder.BackToFront,
        };
        static Vector3[] At(float z) => [new(-3, -1, z), new(7, -1, z), new(0, 5, z)];
        var corners = VertexBuffer.Create<Vector3>(At(0.5f), new VertexFormat().Add<Vector3>("aVertex"));
        scene.World.Create(new Shape(corners), glass, Color.Red with { A = 0.5f });
        scene.World.Create(Full, glass, Color.Green with { A = 0.5f });
        scene.Draw().Shows(new(0.5f, 0.25f, 0));
        corners.Update<Vector3>(0, At(-0.5f));
        scene.Draw().Shows(new(0.25f, 0.5f, 0));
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
        var corners = VertexBuffer.Create<Vector2>(
            [new(5, -1), new(7, -1), new(6, 1)], new VertexFormat().Add<Vector2>("aVertex"));
        scene.World.Create(new Shape(corners));
        scene.Draw().Shows(Color.Black);
        corners.Update<Vector2>(0, [new(-3, -1), new(7, -1), new(0, 1)]);
        scene.Draw().Shows(Color.White);
    });

    [Theory, BothBackends]
    public void BackToFrontMaterialsAreSortedByDistance(Backend backend) => WithCamera(backend, scene =>
    {
        var glass = new Material(ShaderProgram.Flat)
        {
            State = new() { Blend = Blend.Alpha },
            Order = DrawOrder.BackToFront,
        };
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
            scene.World.Query(static (ref Transform transform, ref Color color) =>
                transform.Position.X = color.R = 1 - color.R);
            entities[0].Destroy();
            entities[0] = scene.World.Create(Square, Transform.Identity, Color.Red).SetParent(entities[1]);
            Draw();
            scene.Renderer.Wait();
        }, runs: 6));
    });

    private static void AssertPatchedLikeNew<T>(
        Backend backend, Func<World, Action<int>> build, Func<FrameStatistics, T> compared) => WithCamera(backend, scene =>
    {
        var edit = build(scene.World);
        for (var frame = 1; frame <= 40; frame++)
        {
            edit(frame);
            var patched = scene.Draw();
            var counts = scene.Renderer.Statistics;
            using var fresh = new TestScene(scene.Renderer);
            fresh.AddCamera();
            Enumerable.Range(1, frame).ToList().ForEach(build(fresh.World));
            Assert.True(PixelAssert.Differing(fresh.Draw(), patched) == 0, $"Frame {frame} differs.");
            Assert.Equal(compared(scene.Renderer.Statistics), compared(counts));
        }
    });
}
