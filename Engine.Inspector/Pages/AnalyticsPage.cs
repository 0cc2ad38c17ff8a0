using Engine.Graphics.Hosting;
using Engine.Inspector.Server;

namespace Engine.Inspector.Pages;

internal sealed class AnalyticsPage(App app)
{
    private FrameCosts? _costs;

    public Reply MeasureCosts(Request request)
    {
        _costs = app.Analytics.MeasureCosts();
        return Json(request);
    }

    public Reply Json(Request _) => Reply.Text(app.Analytics.Report(_costs).ToJson(), "application/json");

    public Reply Csv(Request _) => Reply.Text(app.Analytics.Report(_costs).ToCsv(), "text/csv");
}
