using System.Diagnostics;
using Engine.Core.Diagnostics;
using Engine.Graphics.Rendering.Tools;

namespace Engine.Graphics.Hosting;

/// <summary>Where a frame's time goes, in milliseconds.</summary>
/// <param name="Systems">CPU: the game's systems.</param>
/// <param name="SceneUpdate">CPU: taking in what changed in the world.</param>
/// <param name="Commands">CPU: setting state, uniforms and textures on the device.</param>
/// <param name="Vertex">Draw calls and their vertices: what drawing into one pixel adds.</param>
/// <param name="Fill">Clears and fragments: what drawing at full size adds to that.</param>
public readonly record struct FrameCosts(
    double Systems, double SceneUpdate, double Commands, double Vertex, double Fill)
{
    /// <summary>The three parts that are the CPU's.</summary>
    public double Cpu => Systems + SceneUpdate + Commands;
}

/// <summary>Times and counts of an app's latest 600 frames. Recording allocates nothing.</summary>
public sealed class FrameAnalytics
{
    private readonly App _app;
    private readonly SampleSeries _systems = new();
    private readonly SampleSeries _sceneUpdates = new();
    private readonly SampleSeries _draws = new();
    private readonly (string Name, string Unit, Func<App, double> Read, SampleSeries Series)[] _counts =
    [
        ("Entities", "", app => app.World.EntityCount, new()),
        ("Shapes", "", app => app.Renderer.Statistics.Shapes, new()),
        ("Culled", "", app => app.Renderer.Statistics.Culled, new()),
        ("Passes", "", app => app.Renderer.Statistics.Passes, new()),
        ("Draw calls", "", app => app.Renderer.Statistics.DrawCalls, new()),
        ("Primitives", "", app => app.Renderer.Statistics.Primitives, new()),
        ("Vertices", "", app => app.Renderer.Statistics.Vertices, new()),
        ("Pipeline binds", "", app => app.Renderer.Statistics.PipelineBinds, new()),
        ("Texture binds", "", app => app.Renderer.Statistics.TextureBinds, new()),
        ("Uniform uploads", "", app => app.Renderer.Statistics.UniformUploads, new()),
        ("Uploaded", "bytes", app => app.Renderer.Statistics.UploadedBytes, new()),
    ];

    private long _lastEnd;

    internal FrameAnalytics(App app)
    {
        _app = app;
        app.FrameEnded += Record;
    }

    /// <summary>Milliseconds from the end of one frame to the end of the next.</summary>
    public SampleSeries FrameTimes { get; } = new();

    /// <summary>Forgets the frames so far, as after loading.</summary>
    public void Clear()
    {
        _lastEnd = 0;
        foreach (var series in _counts.Select(count => count.Series)
            .Concat([FrameTimes, _systems, _sceneUpdates, _draws]))
        {
            series.Clear();
        }
    }

    /// <summary>
    /// Draws the world as it stands with no draw calls, into one pixel, and whole, waiting for the GPU each time. The
    /// times of systems and of the scene update are the medians of the recorded frames.
    /// </summary>
    /// <param name="repeats">How many times each is drawn; the median counts.</param>
    public FrameCosts MeasureCosts(int repeats = 7)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(repeats);
        var renderer = _app.Renderer;
        SampleSeries[] times = [new(repeats), new(repeats), new(repeats)];

        // The series drop the first round, which warms up. Each round ends whole, so the picture is right afterwards.
        for (var round = 0; round <= repeats; round++)
        {
            for (var stage = CostStage.Commands; stage <= CostStage.Pixels; stage++)
            {
                var start = Stopwatch.GetTimestamp();
                renderer.DrawExtra(_app.World, new CostDevice(renderer.Device, stage));
                renderer.Wait();
                times[(int)stage].Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        _lastEnd = 0;
        var medians = Array.ConvertAll(times, series => series.Summarize().Median);
        return new(
            _systems.Summarize().Median, _sceneUpdates.Summarize().Median, medians[0],
            Math.Max(0, medians[1] - medians[0]), Math.Max(0, medians[2] - medians[1]));
    }

    /// <summary>
    /// The recorded times and counts, the device's memory and, if given, what <see cref="MeasureCosts"/> found.
    /// </summary>
    public PerformanceReport Report(FrameCosts? costs = null)
    {
        var report = new PerformanceReport()
            .Add("Time", "Frame", FrameTimes, "ms")
            .Add("Time", "Systems", _systems, "ms")
            .Add("Time", "Draw", _draws, "ms")
            .Add("Time", "Scene update", _sceneUpdates, "ms");
        foreach (var (name, unit, _, series) in _counts)
        {
            report.Add("Each frame", name, series, unit);
        }

        report.Add("Device", "Resources", _app.Renderer.ResourceCount)
            .Add("Device", "Memory", _app.Renderer.GpuBytes, "bytes");
        return costs is { } found
            ? report.Add("Cost", "CPU", found.Cpu, "ms")
                .Add("Cost", "Vertex", found.Vertex, "ms")
                .Add("Cost", "Fill", found.Fill, "ms")
            : report;
    }

    private void Record()
    {
        var last = _lastEnd;
        var now = _lastEnd = Stopwatch.GetTimestamp();
        if (last != 0)
        {
            FrameTimes.Add(Stopwatch.GetElapsedTime(last, now).TotalMilliseconds);
        }

        _systems.Add(_app.SystemsTime.TotalMilliseconds);
        _draws.Add(_app.DrawTime.TotalMilliseconds);
        _sceneUpdates.Add(_app.Renderer.SceneUpdateTime.TotalMilliseconds);
        foreach (var (_, _, read, series) in _counts)
        {
            series.Add(read(_app));
        }
    }
}
