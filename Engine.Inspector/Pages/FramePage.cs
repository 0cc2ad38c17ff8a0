using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Engine.Graphics.Hosting;
using Engine.Inspector.Server;

namespace Engine.Inspector.Pages;

/// <summary>The live view and the switches beside it.</summary>
internal sealed class FramePage(App app)
{
    public Reply Status(Request _) => new JsonObject
    {
        ["title"] = app.Window.Title,
        ["backend"] = app.Renderer.Capabilities.Backend.ToString(),
        ["frame"] = app.FrameCount,
        ["frameTime"] = app.Analytics.FrameTimes.Summarize().Median,
        ["entities"] = app.World.EntityCount,
        ["drawCalls"] = app.Renderer.Statistics.DrawCalls,
        ["paused"] = app.IsPaused,
        ["batching"] = app.Renderer.IsBatching,
    };

    public Reply Switch(Request request)
    {
        var isPaused = request.Flag("paused");
        var isBatching = request.Flag("batching");
        var wasBatching = app.Renderer.IsBatching;
        app.Try(() => app.Renderer.IsBatching = isBatching, () => app.Renderer.IsBatching = wasBatching);
        app.IsPaused = isPaused;
        return Reply.Done;
    }

    /// <summary>
    /// The width and height as 32-bit integers, then RGBA. Over loopback that is much quicker than compressing it.
    /// </summary>
    public Reply Pixels(Request _)
    {
        var screen = app.Renderer.ReadScreen();
        return new("application/octet-stream", () =>
        {
            byte[] bytes = [.. MemoryMarshal.AsBytes<int>([screen.Width, screen.Height]), .. screen.Pixels];

            // A window ignores alpha.
            for (var alpha = 11; alpha < bytes.Length; alpha += 4)
            {
                bytes[alpha] = byte.MaxValue;
            }

            return bytes;
        });
    }
}
