using System.Text.Json.Nodes;
using Engine.Core.Diagnostics;
using Engine.Graphics.Hosting;
using Engine.Inspector.Server;

namespace Engine.Inspector.Pages;

internal sealed class ProfilePage(App app)
{
    private const int ShownFrames = 120;

    public static Reply Export(Request _) => new("application/json", () =>
    {
        using var stream = new MemoryStream();
        Profiler.Capture().WriteChromeTrace(stream);
        return stream.ToArray();
    });

    public Reply Switch(Request request)
    {
        if (request.Flag("recording") is var isRecording && isRecording && !Profiler.IsEnabled)
        {
            Profiler.Clear();
        }

        Profiler.IsEnabled = isRecording;
        return Show(request);
    }

    public Reply Show(Request _)
    {
        var shown = new JsonObject
        {
            ["recording"] = Profiler.IsEnabled,
            ["hasGpuTimes"] = app.Renderer.Capabilities.HasTimers,
            ["frameTimes"] = app.Analytics.FrameTimes.ToJson(time => Math.Round(time, 3)),
        };

        // Copying and sorting the events is left to the server's thread, where it does not disturb what is measured.
        return new("application/json", () =>
        {
            var events = Profiler.Capture().Events;
            var since = events.Where(one => one.Name == "Frame")
                .TakeLast(ShownFrames)
                .Select(one => one.Start)
                .FirstOrDefault(double.MinValue);
            shown["events"] = events.Where(one => one.Start >= since).ToJson(one => new JsonObject
            {
                ["name"] = one.Name,
                ["kind"] = one.Kind.ToString(),
                ["thread"] = one.Thread,
                ["threadId"] = one.ThreadId,
                ["start"] = Math.Round(one.Start, 4),
                ["duration"] = Math.Round(one.Duration, 4),
                ["value"] = one.Value,
            });
            return ((Reply)shown).Encode();
        });
    }
}
