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
        var entities = new EntitiesPage(app);
        var resources = new ResourcesPage(app);
        var shaders = new ShadersPage(app);
        var trace = new TracePage(app);
        var analytics = new AnalyticsPage(app);
        var frame = new FramePage(app);
        var settings = new SettingsPage(app);
        var profile = new ProfilePage(app);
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
