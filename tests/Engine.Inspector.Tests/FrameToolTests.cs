using System.Reflection;
using System.Text;
using Engine.Graphics.Rendering.Tools;
using static Engine.Inspector.Tests.InspectedGame;

namespace Engine.Inspector.Tests;

public class FrameToolTests
{
    private const string Textured =
        "uniform sampler2D uTexture;\nuniform float uGain;\nvoid main() { gl_FragColor = uGain * texture(uTexture, " +
        "vec2(0.5)); }";

    [Fact]
    public void TheFilterPassesOnEveryDeviceCall() => Assert.Empty(
        typeof(DeviceFilter).GetMethods(BindingFlags.Public | BindingFlags.Instance)
            .Where(method => method.IsVirtual && method.DeclaringType == typeof(Device))
            .Select(method => method.Name));

    [Theory, BothBackends]
    public void ATraceGroupsAFramesCallsByPassAndBatch(Backend backend) => Run(
        game =>
        {
            var mover = AddScene(game);
            game.App.OnUpdate(time => mover.Get<Transform>().RotateZ(time.Delta));
            game.Post("trace", new { });
            var passes = game.Get("trace")["passes"].AsArray();
            string[] CallsOf(int pass) =>
                [.. passes[pass]["batches"].AsArray().SelectMany(batch => batch["calls"].Each())];

            Assert.Equal(
                ["Outside passes", $"Pass 1: camera of {game.Eye} into RenderTarget \"screen\"", "Outside passes"],
                passes.Each("title"));
            Assert.Contains(
                CallsOf(0), call => call.StartsWith("WriteBuffer(\"transforms\"", StringComparison.Ordinal));
            Assert.Equal(["EndFrame(\"screen\")"], CallsOf(2));
            Assert.Equal(
                game.App.Renderer.Statistics.DrawCalls,
                CallsOf(1).Count(call => call.StartsWith("Draw(", StringComparison.Ordinal)));
            var batches = passes[1]["batches"].AsArray().Where(batch => batch["title"] is not null).ToList();
            Assert.Equal(["3 ×", "1 ×"], batches.Select(batch => ((string)batch["title"])[..3]));
            Assert.Equal("Draw(6 vertices from 0, 3 instances)", batches[0]["calls"].Each()[^1]);
            Assert.Contains("SetTexture(0, \"moss\", 2x1 Rgba8)", batches[1]["calls"].Each());
            Assert.Contains("uGain = 1)", string.Concat(batches[1]["calls"].Each()), StringComparison.Ordinal);
            game.Draw().Shows(Color.Green);
        },
        backend);

    [Fact]
    public void ResourcesHaveSizesPreviewsAndContents() => Run(game =>
    {
        AddScene(game);

        // The size of the instance table is counted from the second frame on.
        game.RunUntil(() => game.App.FrameCount == 2);
        var all = game.Get("resources");
        Assert.Equal(game.App.Renderer.GpuBytes, all["kinds"].AsArray().Sum(kind => (long)kind["bytes"]));
        var moss = all["kinds"].With("title", "Textures")["rows"].With("label", "moss");
        Assert.Equal(8, (int)moss["bytes"]);
        Image.Decode(game.Download($"texture.png?id={moss["id"]}"), "preview").Shows(1, 0, Color.Green);
        Assert.Contains("textured", all["programs"].AsArray().Select(program => (string)program[0]));

        var vertices = all["kinds"].With("title", "Buffers")["rows"]
            .AsArray()
            .First(row => ((string)row["details"]).Contains("aVertex", StringComparison.Ordinal));
        Assert.Contains(
            "0.5, 0.5, 0", game.Get($"buffer?id={vertices["id"]}")["rows"].AsArray().Select(row => (string)row[0]));
        game.Draw().Shows(Color.Green);
    });

    [Theory, BothBackends]
    public void AnalyticsCountTheFramesAndMeasuringLeavesThePicture(Backend backend) => Run(
        game =>
        {
            AddScene(game);
            var analytics = game.App.Analytics;
            game.RunUntil(() => game.App.FrameCount == 5);
            var before = game.App.Renderer.ReadScreen();
            var statistics = game.App.Renderer.Statistics;
            var costs = analytics.MeasureCosts(repeats: 2);
            Assert.Equal(0, PixelAssert.Differing(before, game.App.Renderer.ReadScreen()));
            Assert.Equal(statistics, game.App.Renderer.Statistics);

            var report = analytics.Report(costs);
            Assert.Equal(
                [5, 2, 8, 1],
                new[] { "Entities", "Draw calls", "Primitives", "Texture binds" }.Select(name => report[name].Value));
            Assert.Equal((4, 5), (report["Frame"].Samples.Value.Count, report["Systems"].Samples.Value.Count));
            Assert.True(report["CPU"].Value > 0 && report["Uploaded"].Samples is { Max: > 0, Median: 0 });
            Assert.Contains(
                "Each frame,Draw calls,,2,",
                Encoding.UTF8.GetString(game.Download("analytics.csv")),
                StringComparison.Ordinal);
        },
        backend);

    [Theory, BothBackends]
    public void EachCostStageDoesOnlyItsOwnWork(Backend backend) => Run(
        game =>
        {
            var wall = game.World.Create(Shape.Rectangle(8, 8), Color.Red, new StateTable { DepthTest = false });
            game.Draw();
            wall.Set(Color.Blue);
            int BlueAfter(CostStage stage)
            {
                game.App.Renderer.DrawExtra(game.World, new CostDevice(game.App.Renderer.Device, stage));
                return game.App.Renderer.ReadScreen().Count(color => color == Color.Blue);
            }

            Assert.Equal([0, 1, 64 * 64], Enum.GetValues<CostStage>().Select(BlueAfter));
        },
        backend);

    [Fact]
    public void PausingStopsSystemsButNotDrawing() => Run(game =>
    {
        var updates = 0;
        game.App.OnUpdate(_ => updates++);
        game.Post("status", new { paused = "true", batching = "true" });
        var before = updates;
        game.World.Create(game.Square, Color.Red);
        game.Draw().Shows(Color.Red);
        Assert.Equal(before, updates);
    });

    [Fact]
    public void F3ShowsAndHidesTheSamplesOverlay() => Run(game =>
    {
        Game.Sample.Tools.Overlay.AddTo(game.App);
        int LitAfterPressing()
        {
            game.App.Input.Simulate(Key.F3, isDown: true);
            game.App.Input.Simulate(Key.F3, isDown: false);
            game.App.Step();
            return game.Draw().Count(color => color.R > 0.5f);
        }

        Assert.InRange(LitAfterPressing(), 50, 64 * 64 / 2);
        Assert.Contains("2 entities, 1 draws", game.World.Find("overlay").Read<Label>().Text, StringComparison.Ordinal);
        Assert.Equal((0, 1), (LitAfterPressing(), game.World.EntityCount));
    });

    private static Entity AddScene(InspectedGame game)
    {
        var material = new Material(new("textured", Vertex, Textured));
        material.Uniforms.Set(
            "uTexture",
            new Texture(new Image(2, 1, PixelFormat.Rgba8, [0, 255, 0, 255, 0, 255, 0, 255])) { Label = "moss" })
            .Set("uGain", 1f);
        Array.ForEach([Color.Red, Color.Blue, Color.White], color => game.World.Create(game.Square, color));
        return game.World.Create(game.Square, material, Transform.At(0, 0, 0.5f));
    }
}
