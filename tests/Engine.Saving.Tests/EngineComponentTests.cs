namespace Engine.Saving.Tests;

public class EngineComponentTests
{
    [Theory, BothBackends]
    public void ALoadedSceneWithAnAnimatedModelDrawsAndGoesOnTheSame(Backend backend) => Gpu.Run(() =>
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["kite.gltf"], Kite());
        Image Play(Action<App, Saves> start, int frames)
        {
            using var app = Gpu.NewApp(backend);
            app.Assets.Source = AssetSource.Folder(folder.Root);
            var saves = app.UseText().Saves;
            start(app, saves);
            for (var frame = 0; frame < frames; frame++)
            {
                app.Step();
            }

            saves.Save(folder["save.json"]);
            return app.Renderer.ReadScreen();
        }

        static void Build(App app, Saves saves)
        {
            var camera = Camera.Orthographic(4);
            camera.UseHdr().ToneMapping = new() { Exposure = 3 };
            app.World.Create(camera);
            app.Assets.Load<Model>("kite.gltf").Spawn(
                app.World, Transform.At(-1, -1)).Read<Animator>().Play("fly").Speed = 4;
            app.World.Create(new Label("A") { Font = Font.Default, Placement = Placement.TopLeft });
            app.World.DebugLines.Line(Vector3.Zero, Vector3.One, Color.Red);
        }

        var whole = Play(Build, 9);
        var early = Play(Build, 4);
        var resumed = Play((_, saves) => saves.Load(folder["save.json"]), 5);
        Assert.Equal(whole.Pixels.ToArray(), resumed.Pixels.ToArray());
        Assert.NotEqual(whole.Pixels.ToArray(), early.Pixels.ToArray());
    });

    [Fact]
    public void ABodyIsSavedWhereItIsAndNotWhereItIsDrawn()
    {
        static Game Start(out Schedule systems)
        {
            var game = new Game();
            systems = new(game.World);
            game.World.Use<PhysicsWorld>();
            return game;
        }

        using var first = Start(out var firstSystems);
        var bob = first.World.Create(
            new Name("bob"), Body.Dynamic(), Collider.Sphere(), Joint.Ball(new(-2, 0, 0)), Transform.At(2, 0));
        for (var frame = 0; frame < 20; frame++)
        {
            firstSystems.Run(1 / 60f);
        }

        using var second = Start(out var secondSystems);
        second.Saves.Load(first.Saves.Capture());
        Assert.Equal(InterpolatedTransform.TrueTransformOf(bob), second.World.Find("bob").Read<Transform>());
        for (var frame = 0; frame < 20; frame++)
        {
            firstSystems.Run(1 / 60f);
            secondSystems.Run(1 / 60f);
        }

        Assert.True(Vector3.Distance(bob.WorldPosition, second.World.Find("bob").WorldPosition) < 0.005f);
    }

    /// <summary>A triangle whose one morph target stretches it, while its node moves right.</summary>
    internal static string Kite()
    {
        float[] numbers =
        [
            0, 0, 0, 1, 0, 0, 0, 1, 0, /* target */ 0, 0, 0, 0, 0, 0, 0, 2, 0, /* times */ 0, 1, /* path */ 0, 0, 0, 2,
            0, 0,
        ];
        var data = Convert.ToBase64String(System.Runtime.InteropServices.MemoryMarshal.AsBytes<float>(numbers));
        return $$"""
            {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"name": "sail", "mesh": 0}],
             "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "targets": [{"POSITION": 1}]}], "weights": [0]}],
             "animations": [{"name": "fly", "samplers": [{"input": 2, "output": 2}, {"input": 2, "output": 3}], "channels": [
               {"sampler": 0, "target": {"node": 0, "path": "weights"} }, {"sampler": 1, "target": {"node": 0, "path": "translation"} }]}],
             "buffers": [{"byteLength": 104, "uri": "data:application/octet-stream;base64,{{data}}"}],
             "bufferViews": [{"buffer": 0, "byteLength": 72}, {"buffer": 0, "byteOffset": 72, "byteLength": 32}],
             "accessors": [
               {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 0]},
               {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC3", "min": [0, 0, 0], "max": [0, 2, 0]},
               {"bufferView": 1, "componentType": 5126, "count": 2, "type": "SCALAR", "min": [0], "max": [1]},
               {"bufferView": 1, "byteOffset": 8, "componentType": 5126, "count": 2, "type": "VEC3"}]}
            """;
    }
}
