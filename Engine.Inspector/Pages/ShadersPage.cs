using System.Text.Json.Nodes;
using Engine.Graphics.Hosting;
using Engine.Graphics.Rendering.Tools;
using Engine.Inspector.Entities;
using Engine.Inspector.Server;

namespace Engine.Inspector.Pages;

internal sealed class ShadersPage(App app)
{
    private readonly Numbering _numbers = new();

    public Reply List(Request _) =>
        app.Shaders.Programs.OrderBy(edited => edited.Program.Label, StringComparer.Ordinal).ToJson(Summary);

    public Reply Show(Request request) => Describe(Find(request));

    /// <summary>An edit that does not compile is still an answer: the page keeps it, and shows its error.</summary>
    public Reply Edit(Request request)
    {
        var edited = Find(request);
        var index = request.Index("file");
        var text = request["text"];
        var file = edited.Files.ElementAtOrDefault(index)
            ?? throw new KeyNotFoundException($"Program \"{edited.Program.Label}\" has no file {index}.");
        file.Draft = text;
        app.Shaders.Rebuild(edited);
        return Describe(edited);
    }

    public Reply Revert(Request request)
    {
        var edited = Find(request);
        edited.Files.ForEach(file => file.Draft = null);
        app.Shaders.Rebuild(edited);
        return Describe(edited);
    }

    private EditableProgram Find(Request request) =>
        _numbers.Find(app.Shaders.Programs, request.Index("id"), "program");

    private JsonObject Summary(EditableProgram edited) => new()
    {
        ["id"] = _numbers.Of(edited),
        ["label"] = edited.Program.Label,
        ["edited"] = edited.Files.Exists(file => file.Draft is not null),
        ["error"] = edited.Error,
    };

    private JsonObject Describe(EditableProgram edited)
    {
        var shown = Summary(edited);
        var inputs = edited.Program.Interface;
        shown["files"] = edited.Files.Index().Where(pair =>
            pair.Item.Text is not null || pair.Item.Role != SourceRole.Include).ToJson(pair => new JsonObject
            {
                ["index"] = pair.Index,
                ["role"] = pair.Item.Role.ToString(),
                ["name"] = pair.Item.Name,
                ["text"] = pair.Item.Draft ?? pair.Item.Text ?? "",
            });
        shown["inputs"] = inputs.Attributes.Select(attribute =>
            $"in {UniformText.TypeName(attribute.Type, 0)} {attribute.Name}")
            .Concat(
                inputs.Uniforms.Select(uniform =>
                    $"uniform {UniformText.TypeName(uniform.Type, uniform.ArrayLength)} {uniform.Name}"))
            .ToJson();
        return shown;
    }
}
