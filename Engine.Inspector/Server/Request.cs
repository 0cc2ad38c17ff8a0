using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Engine.Inspector.Server;

/// <summary>
/// The arguments of a request, all text: from the query of a GET, or from the JSON object that a POST sends.
/// </summary>
internal sealed class Request(Dictionary<string, string> arguments)
{
    public string this[string name] => Optional(name) ?? throw new FormatException($"The request needs '{name}'.");

    public static async Task<Request> Read(HttpRequest request)
    {
        if (!HttpMethods.IsPost(request.Method))
        {
            return new(request.Query.ToDictionary(pair => pair.Key, pair => pair.Value.ToString()));
        }

        try
        {
            using var body = await JsonDocument.ParseAsync(
                request.Body, new() { AllowDuplicateProperties = false }, request.HttpContext.RequestAborted);
            return new(
                body.RootElement.EnumerateObject().ToDictionary(
                    pair => pair.Name,
                    pair => pair.Value.GetString() ?? throw new JsonException($"'{pair.Name}' is null.")));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new FormatException(
                $"The body must be a JSON object whose values are strings. {error.Message}", error);
        }
    }

    public string? Optional(string name) => arguments.GetValueOrDefault(name);

    public bool Flag(string name) =>
        bool.TryParse(this[name], out var flag) ? flag : throw new FormatException($"'{name}' must be true or false.");

    public int Index(string name, int? absent = null)
    {
        if (Optional(name) is null && absent is { } given)
        {
            return given;
        }

        return int.TryParse(this[name], NumberStyles.None, CultureInfo.InvariantCulture, out var index)
            ? index
            : throw new FormatException($"'{name}' must be a whole number, 0 or more.");
    }
}
