using System.Text.Json.Nodes;

namespace Engine.Inspector.Tests;

// The profiler is the process's, so nothing else may run meanwhile.
[CollectionDefinition(nameof(ProfilerTests), DisableParallelization = true), Collection(nameof(ProfilerTests))]
public sealed class ProfilerTests : IDisposable
{
    public ProfilerTests()
    {
        Profiler.Clear();
        Profiler.IsEnabled = true;
    }

    public void Dispose() => Profiler.IsEnabled = false;

    [Fact]
    public void ScopesNestByThreadAndExportAsAChromeTrace()
    {
        using (Profiler.Scope("outer \"quoted\""))
        {
            var worker = new Thread(() => Profiler.Scope("inner").Dispose()) { Name = "worker" };
            worker.Start();
            worker.Join();
            Profiler.Mark("loaded");
            Profiler.Count("enemies", 12);
        }

        using var stream = new MemoryStream();
        Profiler.Capture().WriteChromeTrace(stream);
        var events = JsonNode.Parse(stream.ToArray())["traceEvents"];
        Assert.Equal(["M", "M", "X", "X", "i", "C"], events.Each("ph"));
        var outer = events.With("name", "outer \"quoted\"");
        var inner = events.With("name", "inner");
        Assert.InRange(
            (double)inner["ts"] + (double)inner["dur"],
            (double)outer["ts"],
            (double)outer["ts"] + (double)outer["dur"]);
        Assert.Equal(("worker", (int)inner["tid"]), ((string)events[1]["args"]["name"], (int)events[1]["tid"]));
        Assert.NotEqual((int)outer["tid"], (int)inner["tid"]);
        Assert.Equal(12, (int)events.With("name", "enemies")["args"]["value"]);
    }

    [Theory, InlineData(true), InlineData(false)]
    public void ScopesAllocateNothingAndAreKeptOnlyWhenItIsOn(bool isEnabled)
    {
        Profiler.IsEnabled = isEnabled;
        Assert.Equal(0, Allocations.Measure(() => Profiler.Scope("work").Dispose()));
        Assert.Equal(isEnabled ? 40 : 0, Profiler.Capture().Events.Count);
    }

    [Fact]
    public void ACaptureDuringWritingHoldsAnUnbrokenRunOfTheLatestEvents()
    {
        const int Total = 500_000;
        var writer = new Thread(() =>
        {
            for (var i = 0; i < Total; i++)
            {
                Profiler.Count("number", i);
            }
        });
        writer.Start();
        do
        {
            var events = Profiler.Capture().Events;
            Assert.DoesNotContain(events.Index(), pair => pair.Item.Value != events[0].Value + pair.Index);
        }
        while (writer.IsAlive);

        Assert.Equal(
            (ProfileTrack.Capacity, Total - 1.0),
            (Profiler.Capture().Events.Count, Profiler.Capture().Events[^1].Value));
    }

    [Theory, BothBackends]
    public void SystemsAndDrawingAreTimedWithNoCodeAndTheGpuWhereItCanBe(Backend backend) => InspectedGame.Run(
        game =>
        {
            game.World.Create(game.Square);
            game.App.Systems.Add("Steering", _ => { });
            Assert.Equal(0, Allocations.Measure(() =>
            {
                game.App.Step();
                game.App.Renderer.Wait();
            }));

            var events = Profiler.Capture().Events;
            string[] expected = ["Frame", "Steering", "Draw", "Update scene", "Camera", "Present"];
            Assert.Equal(
                Enumerable.Repeat(expected, 40).SelectMany(names => names),
                events.Select(one => one.Name).Where(expected.Contains));
            var gpu = events.Where(one => one.Thread == "GPU").ToList();
            Assert.InRange(
                gpu.Count(one => one is { Name: "screen", Duration: > 0 }),
                backend == Backend.OpenGL ? 38 : 0,
                backend == Backend.OpenGL ? 40 : 0);
        },
        backend);
}
