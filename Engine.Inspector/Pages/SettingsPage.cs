using System.Text.Json.Nodes;
using Engine.Core.Diagnostics;
using Engine.Graphics.Hosting;
using Engine.Inspector.Entities;
using Engine.Inspector.Server;

namespace Engine.Inspector.Pages;

internal sealed class SettingsPage(App app)
{
    public Reply List(Request _) => app.Settings.ToJson(setting => new JsonObject
    {
        ["path"] = setting.Name,
        ["group"] = setting.Group,
        ["name"] = setting.Name[(setting.Name.LastIndexOf('/') + 1)..],
        ["description"] = setting.Description,
        ["type"] = setting.Boxed.GetType().Name,
        ["value"] = setting.Text,
        ["default"] = ValueText.Format(setting.BoxedDefault),
        ["editable"] = true,
        ["choices"] = Field.ChoicesOf(setting.Boxed.GetType()).ToJson(),
        ["range"] = setting.Range is var (min, max) && double.IsFinite(max - min) ? new JsonArray(min, max) : null,
    });

    public Reply Edit(Request request)
    {
        var setting = app.Settings[request["path"]];
        var text = request["value"];
        var before = setting.Boxed;
        app.Try(() => setting.Text = text, () => setting.Boxed = before);
        return Reply.Done;
    }
}
