using System.Text.Json.Nodes;
using Engine.Core.Hierarchy;
using Engine.Graphics.Hosting;
using Engine.Inspector.Entities;
using Engine.Inspector.Server;

namespace Engine.Inspector.Pages;

internal sealed class EntitiesPage(App app)
{
    private const int PageSize = 200;
    private const int MaxAncestors = 16;

    /// <summary>One page of a node's children, or of the matches of a search.</summary>
    public Reply List(Request request)
    {
        var nodes = request.Optional("search") is { Length: > 0 } text
            ? TreeSearch.Find(app.World, text)
            : Node.Find(app.World, request.Optional("parent") ?? "0").Children;
        var skip = request.Index("skip", 0);
        var total = 0;
        var rows = new List<Node>();
        foreach (var node in nodes)
        {
            if (total++ >= skip && rows.Count < PageSize)
            {
                rows.Add(node);
            }
        }

        return new JsonObject { ["total"] = total, ["rows"] = rows.ToJson(Row) };
    }

    public Reply Print(Request _)
    {
        using var text = new StringWriter();
        TreePrinter.Print(app.World, text, withValues: false);
        return Reply.Text(text.ToString());
    }

    public Reply Show(Request request)
    {
        var node = Node.Find(app.World, request["key"]);
        var shown = Row(node);
        shown["ancestors"] = node.Lineage.Skip(1).Take(MaxAncestors).Reverse().ToJson(Link);
        shown["fields"] = node.Components.ToJson(component => Describe(Field.Of(component), component.Key));
        shown["draws"] = new DrawDiagnosis(node, app.Renderer).Run().ToJson(report => new JsonObject
        {
            ["title"] = report.Title,
            ["findings"] = report.Findings.ToJson(),
            ["uniforms"] = new Origins(node, report.Part).Uniforms(report.Item).ToJson(Describe),
            ["state"] = new Origins(node, report.Part).State().ToJson(Describe),
        });
        return shown;
    }

    public Reply Enable(Request request)
    {
        var node = Node.Find(app.World, request["key"]);
        var isEnabled = request.Flag("enabled");
        var entity = node.IsWorld
            ? throw new InvalidOperationException("The world itself cannot be disabled.")
            : node.Entity;
        var wasEnabled = entity.IsEnabled;
        app.Try(() => entity.SetEnabled(isEnabled), () => entity.SetEnabled(wasEnabled));
        return Reply.Done;
    }

    /// <summary>The path is a component's key, then member names, with slashes between them.</summary>
    public Reply Edit(Request request)
    {
        var node = Node.Find(app.World, request["key"]);
        var path = request["path"].Split('/');
        var text = request["value"];
        var component = node.Components.FirstOrDefault(component => component.Key == path[0])
            ?? throw new KeyNotFoundException($"There is no such component on {node.Title}.");
        Action? undo = null;
        app.Try(() => undo = ComponentEditor.Set(component, path[1..], text), () => undo?.Invoke());
        return Reply.Done;
    }

    private static JsonObject Link(Node node) => new() { ["key"] = node.Key, ["title"] = node.Title };

    private static JsonObject Row(Node node) => new()
    {
        ["key"] = node.Key,
        ["title"] = node.Title,
        ["id"] = node.IsWorld ? 0 : node.Entity.Id,
        ["name"] = node.Name,
        ["enabled"] = node.IsWorld || node.Entity.IsEnabled,
        ["shared"] = node.IsCopy,
        ["hasChildren"] = node.HasChildren,
        ["components"] = node.ComponentNames.ToJson(),
    };

    private static JsonObject Describe(Field field, string path) => new()
    {
        ["name"] = field.Name,
        ["path"] = path,
        ["type"] = field.TypeName,
        ["value"] = field.Text,
        ["editable"] = field.IsEditable,
        ["optional"] = field.CanBeUnset,
        ["choices"] = field.Choices.ToJson(),
        ["children"] = field.Children.ToJson(child => Describe(child, $"{path}/{child.Name}")),
    };

    private static JsonObject Describe(InheritedValue value) => new()
    {
        ["name"] = value.Name,
        ["value"] = value.Value,
        ["note"] = value.Note,
        ["origins"] = value.Origins.ToJson(origin => new JsonObject
        {
            ["node"] = origin.Node is { } node ? Link(node) : null,
            ["through"] = origin.Through,
            ["value"] = origin.Value,
        }),
    };
}
