using Engine.Graphics.Materials;
using Engine.Graphics.Models;
using Engine.Graphics.Tests.Materials;

namespace Engine.Graphics.Tests.Models;

public sealed class AnimationTests
{
    /// <summary>
    /// A square whose top edge follows the joint "arm". "raise" lifts that by 0.5, and "widen" morphs the right edge
    /// out by 0.5.
    /// </summary>
    internal static GltfWriter Puppet() => new GltfWriter()
        .Add<ushort>("VEC4", [0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0])
        .Add("VEC4", [1f, 0, 0, 0, 1, 0, 0, 0, 0.5f, 0, 0, 0, 1, 0, 0, 0])
        .Add("MAT4", [1f, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1])
        .Add("SCALAR", [0f, 1])
        .Add("VEC3", [0f, 1, 0, 0, 1.5f, 0])
        .Add("VEC3", [0f, 0, 0, 0.5f, 0, 0, 0.5f, 0, 0, 0, 0, 0])
        .Add("SCALAR", [0f, 0, 0, 1])
        .Set(
            "meshes",
            $"[{{ 'primitives': [{{ {GltfWriter.Square}, 'JOINTS_0': 4, 'WEIGHTS_0': 5 }}, 'material': " +
            $"0, 'targets': [{{ 'POSITION': 1 }}, {{ 'POSITION': 9 }}] }}] }}]")
        .Set(
            "nodes",
            "[{ 'name': 'skin', 'mesh': 0, 'skin': 0, 'translation': [9, 9, 9] }, { 'children': [2] }, { 'name': " +
            "'arm', 'translation': [0, 1, 0] }]")
        .Set("skins", "[{ 'joints': [1, 2], 'inverseBindMatrices': 6 }]")
        .Set("scenes", "[{ 'nodes': [0] }]")
        .Set("animations", $"[{Clip("raise", 2, "translation", 7, 8)}, {Clip("widen", 0, "weights", 7, 10)}]");

    [Theory]
    [InlineData("STEP", 0.5f, 1)]
    [InlineData("STEP", 2.9f, 1)]
    [InlineData("STEP", 3, 5)]
    [InlineData("LINEAR", 1.5f, 2)]
    [InlineData("LINEAR", 9, 5)]
    [InlineData("CUBICSPLINE", 1.5f, 2.6563f)] // 1 + 4 * 5/32 + 2 * (3 * 9/64 + 2 * 3/64)
    [InlineData("CUBICSPLINE", 3, 5)]
    public void KeysAreInterpolatedAsTheFileSays(string interpolation, float time, float x)
    {
        float[] keys = interpolation == "CUBICSPLINE" ? [99, 1, 3, -2, 5, 99] : [1, 5];
        var writer =
            new GltfWriter().Add("SCALAR", [1f, 3]).Add("VEC3", [.. keys.SelectMany(key => new[] { key, 0, 0 })]);
        Assert.Equal(
            x,
            Posed(
                writer.Set("animations", $"[{Clip("move", 0, "translation", 4, 5, interpolation)}]"), time).Position.X,
            1e-3f);
    }

    [Fact]
    public void RotationsTakeTheShortArcAtAnEvenPace()
    {
        var writer = new GltfWriter()
            .Add("SCALAR", [0f, 1])
            .Add("VEC4", [0, 0, 0, 1, 0, 0, -MathF.Sqrt(0.75f), -0.5f])
            .Set("animations", $"[{Clip("turn", 0, "rotation", 4, 5)}]");
        Assert.True(Vector3.Distance(new(MathF.Sqrt(0.75f), 0.5f, 0), Posed(writer, 0.25f).Right) < 1e-4f);
    }

    [Fact]
    public void ClipsLoopEndReverseAndFade()
    {
        using var world = new World();
        var model = Puppet().Load();
        var root = model.Spawn(world);
        var animator = root.Read<Animator>();
        var arm = root.Find("arm");
        var weights = root.Find("skin").Read<MorphWeights>();
        void After(float seconds, float height, float weight = 0)
        {
            world.Animate(seconds);
            Assert.Equal(height, arm.WorldPosition.Y, 1e-4f);
            Assert.Equal(weight, weights[1], 1e-4f);
        }

        animator.Play("raise");
        After(2.5f, 1.25f);
        animator.Speed = -1;
        After(2.7f, 1.4f);
        animator.Play("raise", loop: false).Speed = 1;
        After(3, 1.5f);
        Assert.False(animator.IsPlaying);

        animator.Play("widen", fade: 1);
        After(0.5f, 1.25f, 0.25f);
        After(0.75f, 1, 0.25f);
        root.SetEnabled(false);
        After(0.5f, 1, 0.25f);
        root.SetEnabled(true);
        animator.Stop();
        After(0, 1);

        arm.Destroy();
        animator.Play("raise");
        world.Animate(0.1f);
        Assert.Contains(
            "\"raise\", \"widen\"", Assert.Throws<KeyNotFoundException>(() => animator.Play("run")).Message);
        Assert.Contains(
            "another model",
            Assert.Throws<ArgumentException>(() => animator.Play(Puppet().Load().Animations[0])).Message);
        Assert.Equal((0.25f, 0.75f), (model.Bounds.Max.Y, model.MeasureBounds(model.Animations[0]).Max.Y));
    }

    [Theory, BothBackends]
    public void CopiesArePosedApartInOneDrawAndAllocateNothing(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera();
        using var model = Puppet().Load();
        var left = model.Spawn(scene.World, Transform.At(-0.7f, 0));
        var right = model.Spawn(scene.World, Transform.At(0.1f, 0)).Add(Color.Red);
        scene.Draw()
            .Shows(10, 26, Color.White)
            .Shows(10, 14, Color.Black)
            .Shows(41, 26, Color.Red)
            .Shows(54, 32, Color.Black);
        left.Read<Animator>().Play("raise", loop: false);
        right.Read<Animator>().Play("widen", loop: false);
        scene.World.Animate(1);
        scene.Draw()
            .Shows(15, 10, Color.White)
            .Shows(10, 6, Color.Black)
            .Shows(22, 32, Color.Black)
            .Shows(54, 32, Color.Red)
            .Shows(36, 14, Color.Black);
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);

        var frame = 0;
        Assert.Equal(0, Allocations.Measure(() =>
        {
            left.Read<Animator>().Play(frame++ % 8 < 4 ? "raise" : "widen", fade: 0.1f);
            scene.World.Animate(0.03f);
            scene.Renderer.Draw(scene.World);
        }));
    });

    [Theory, BothBackends]
    public void ASkinnedMeshCastsTheShadowOfItsPose(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddWall(Material.Lit());
        scene.AddSun(new(1, 0, 1), shadows: true);
        var root = Puppet().Load().Spawn(scene.World, Transform.At(0.3f, 0, 0.8f));
        scene.Draw().Shows(16, 32, Color.Black).Shows(16, 14, Stage.Shown(MathF.Sqrt(0.5f)));
        root.Find("arm").Get<Transform>().Position.Y += 0.5f;
        scene.Draw().Shows(16, 14, Color.Black);
    });

    [Fact]
    public void AnAppAdvancesAnimators() => Gpu.Run(() =>
    {
        using var app = Gpu.NewApp(Backend.OpenGL);
        var animator = Puppet().Load().Spawn(app.World).Read<Animator>().Play("raise");
        app.Step();
        Assert.Equal(app.Systems.FixedStep, animator.Time);
    });

    private static string Clip(
        string name, int node, string path, int input, int output, string interpolation = "LINEAR") =>
        $"{{ 'name': '{name}', 'channels': [{{ 'sampler': 0, 'target': {{ 'node': {node}, 'path': '{path}' }} }}], " +
        $"'samplers': [{{ 'input': {input}, 'output': {output}, 'interpolation': '{interpolation}' }}] }}";

    private static Transform Posed(GltfWriter writer, float time)
    {
        using var world = new World();
        var model = writer.Load();
        var root = model.Spawn(world);
        root.Read<Animator>().Play(model.Animations[0], loop: false).Time = time;
        world.Animate(0);
        return root.Find("square").Read<Transform>();
    }
}
