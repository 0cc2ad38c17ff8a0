using System.Text.Json.Nodes;
using Engine.Graphics.Hosting;
using Engine.Inspector.Server;
using Engine.Inspector.Tracing;

namespace Engine.Inspector.Pages;

internal sealed class TracePage(App app)
{
    private TracingDevice? _trace;
    private long _frame;

    public Reply Start(Request _)
    {
        (app.NextFilter, _frame) = (_trace = new(app.Renderer, app.World), app.FrameCount);
        return Reply.Done;
    }

    public Reply Show(Request _) => new JsonObject
    {
        ["waiting"] = _trace is not null && app.NextFilter == _trace,
        ["frame"] = _trace is null ? null : _frame,
        ["leftOut"] = _trace?.LeftOut ?? 0,
        ["passes"] = (_trace?.Passes ?? []).ToJson(pass => new JsonObject
        {
            ["title"] = pass.Title,
            ["batches"] = pass.Batches.ToJson(batch =>
                new JsonObject { ["title"] = batch.Title, ["calls"] = batch.Calls.ToJson() }),
        }),
    };
}
