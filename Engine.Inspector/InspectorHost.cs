using Engine.Graphics.Hosting;
using Engine.Inspector.Pages;
using Engine.Inspector.Server;

namespace Engine.Inspector;

/// <summary>Joins an app, the pages and the server.</summary>
internal sealed class InspectorHost : IDisposable
{
    private readonly RequestQueue _queue = new();
    private readonly HttpServer _server;

    public InspectorHost(App app, int port)
    {
        var (entities, resources, shaders, trace, analytics) = (new EntitiesPage(app), new ResourcesPage(app), new ShadersPage(app), new TracePage(app), new AnalyticsPage(app));
        var (frame, settings, profile) = (new FramePage(app), new SettingsPage(app), new ProfilePage(app));
        _server = new(port, _queue, new Dictionary<string, Func<Request, Reply>>
        {
            ["GET status"] = frame.Status,
            ["POST status"] = frame.Switch,
            ["GET frame"] = frame.Pixels,
            ["GET entities"] = entities.List,
            ["GET entities.txt"] = entities.Print,
            ["GET entity"] = entities.Show,
            ["POST entity/enabled"] = entities.Enable,
            ["POST entity/field"] = entities.Edit,
            ["GET settings"] = settings.List,
            ["POST setting"] = settings.Edit,
            ["GET resources"] = resources.List,
            ["GET texture.png"] = resources.Preview,
            ["GET buffer"] = resources.Contents,
            ["GET programs"] = shaders.List,
            ["GET program"] = shaders.Show,
            ["POST program"] = shaders.Edit,
            ["POST program/revert"] = shaders.Revert,
            ["POST trace"] = trace.Start,
            ["GET trace"] = trace.Show,
            ["GET profile"] = profile.Show,
            ["POST profile"] = profile.Switch,
            ["GET profile.json"] = ProfilePage.Export,
            ["POST costs"] = analytics.MeasureCosts,
            ["GET analytics.json"] = analytics.Json,
            ["GET analytics.csv"] = analytics.Csv,
        });
        app.UseAssetReload();
        _ = app.Analytics;
        app.FrameEnded += _queue.RunWaiting;
    }

    public Uri Address => _server.Address;

    public void Dispose()
    {
        _queue.Dispose();
        _server.Dispose();
    }
}
