using System.Text.Json;
using Game.Sample.Tools;
using Game.Sample.Video;

namespace Game.Sample.CommandLine;

/// <summary>Runs a scene as the options say.</summary>
internal static class Launcher
{
    public static void Run(string title, RunOptions options, Action<App> build, Action<Utf8JsonWriter>? addStats = null)
    {
        Array.ForEach(
            [options.Save, options.Screenshot, options.Stats, options.Record, options.RecordSound], RequireFolder);
        if (options is { Input: { } input, Record: { } record } && Path.GetFullPath(input) == Path.GetFullPath(record))
        {
            throw new IOException($"Cannot write '{record}': it is the input. Record to another file.");
        }

        if (options.RecordSound is { } sound &&
            Array.Exists([options.Input, options.Record], other => IsSameFile(other, sound)))
        {
            throw new IOException($"Cannot write '{sound}': it is the video. Record the sound to another file.");
        }

        using var app = new App(title, new()
        {
            Size = options.Size,
            FollowsDisplayScale = true,
            Device = new() { Backend = options.Backend },
            IsHeadless = options.IsHeadless,
            Frames = options.Frames,
            ScreenshotPath = options.Screenshot,
        });
        var videoHasSound = options.Record is not null && Soundtrack.Suits(options.Record);
        if (videoHasSound || options.RecordSound is not null)
        {
            app.UseAudio(new() { MixesInStep = true });
        }

        build(app);
        if ((options.Save ?? options.Load) is not null && !app.World.TryGetPlugin<Saves>(out _))
        {
            throw new NotSupportedException(
                $"'{title}' has no saves. Use --save and --load with play, or example platformer.");
        }

        using var soundRecorder = options.RecordSound is null
            ? null
            : new SoundRecorder(app.Audio, options.RecordSound);
        using var soundtrack = videoHasSound ? new Soundtrack(app.Audio, options.Record!) : null;
        using var recorder = options.Record is null ? null : new Recorder(app, options.Record);
        Overlay.AddTo(app);
        using var inspection = options.Inspect ? Inspection.Start(app) : null;
        if (options is { Inspect: true, IsHeadless: true })
        {
            Inspection.RunInRealTime(app);
        }

        app.Run();
        recorder?.Finish();
        soundtrack?.AddToVideo();
        if (options.Save is not null)
        {
            app.Saves.Save(options.Save);
        }

        if (options.Stats is { } path)
        {
            File.WriteAllBytes(path, Stats(app, addStats));
        }
    }

    private static bool IsSameFile(string? first, string second) =>
        first is not null && Path.GetFullPath(first) == Path.GetFullPath(second);

    // Better to hear of it now than after the whole run.
    private static void RequireFolder(string? path)
    {
        if (path is not null &&
            (Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))))
        {
            throw new IOException(
                $"Cannot write '{path}': {(Directory.Exists(path) ? "it is a folder" : "its folder does not exist")}.");
        }
    }

    private static byte[] Stats(App app, Action<Utf8JsonWriter>? addStats)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, new() { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteString("backend", app.Renderer.Capabilities.Backend.ToString().ToLowerInvariant());
            json.WriteNumber("frames", app.FrameCount);
            json.WriteNumber("entities", app.World.EntityCount);
            json.WriteNumber("drawCalls", app.Renderer.Statistics.DrawCalls);
            json.WriteNumber("primitives", app.Renderer.Statistics.Primitives);
            json.WriteNumber("width", app.Window.Size.X);
            json.WriteNumber("height", app.Window.Size.Y);
            addStats?.Invoke(json);
            json.WriteEndObject();
        }

        return [.. buffer.ToArray(), (byte)'\n'];
    }
}
