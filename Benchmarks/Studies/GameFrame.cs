using System.Diagnostics;
using Benchmarks.Scoreboard;
using Game.Sample.Game;

namespace Benchmarks.Studies;

/// <summary>The sample game's own frame, at 1280x720, playing itself.</summary>
internal static class GameFrame
{
    private const int WarmUpFrames = 300, Frames = 300;

    public static void Run(Backend backend)
    {
        using var app = new App("frame", new() { IsHeadless = true, Device = new() { Backend = backend } });
        SwarmGame.Start(app, new() { Autoplay = true, Seed = 1 });
        app.Step();
        app.Renderer.Wait();
        Console.WriteLine(
            $"  {"first frame, from process start",-34}{(DateTime.Now - Process.GetCurrentProcess().StartTime).TotalMilliseconds,9:0} ms");
        Profiler.IsEnabled = true;
        while (app.FrameCount < WarmUpFrames)
        {
            app.Step();
        }

        Profiler.Clear();
        var systemBytes = new double[Frames];
        var drawBytes = new double[Frames];
        var mark = 0L;
        app.Systems.Add("Count garbage", _ => mark = GC.GetAllocatedBytesForCurrentThread(), Phase.BeforeDraw);
        for (var frame = 0; frame < Frames; frame++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            app.Step();
            app.Renderer.Wait();
            (systemBytes[frame], drawBytes[frame]) = (mark - before, GC.GetAllocatedBytesForCurrentThread() - mark);
        }

        var scopes = Profiler.Capture().Events
            .Where(scope =>
                scope.Kind == ProfileEventKind.Scope && scope.ThreadId == Environment.CurrentManagedThreadId)
            .ToLookup(scope => scope.Name, scope => scope.Duration);
        foreach (var scope in scopes.OrderByDescending(scope => scope.Sum())
            .Where(scope => scope.Key != "Count garbage"))
        {
            Console.WriteLine($"  {scope.Key,-34}{scope.Sum() / scopes["Frame"].Count(),9:0.000} ms");
        }

        Console.WriteLine($"  {"worst frame",-34}{scopes["Frame"].Max(),9:0.000} ms");
        foreach (var (name, bytes) in new[] { ("systems", systemBytes), ("drawing", drawBytes) })
        {
            Console.WriteLine(
                $"  garbage in {name}: median {Timing.Quantile(bytes, 0.5)} bytes a frame, mean " +
                $"{bytes.Average():0}, none in {bytes.Count(count => count == 0)} of {Frames} frames");
        }

        Console.WriteLine($"  {app.World.EntityCount} entities, {app.Renderer.Statistics.DrawCalls} draw calls");
    }
}
