using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Engine.Core.Diagnostics;

namespace Engine.Graphics.Hosting;

/// <summary>
/// A JSON file that gives each action's name a list of bindings. Players keep these files, so every version must stay
/// readable.
/// </summary>
internal static class BindingsFile
{
    private const string Format = "engine-bindings";
    private const int Version = 1;
    private const int MostBytes = 1 << 20;

    private static readonly UTF8Encoding _strictUtf8 = new(false, throwOnInvalidBytes: true);

    // Players edit this file, so the plus sign of an axis stays readable, and they may leave comments.
    private static readonly JsonWriterOptions _writing =
        new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private static readonly JsonDocumentOptions _reading = new()
    {
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static void Write(List<InputAction> actions, Stream stream)
    {
        using var json = new Utf8JsonWriter(stream, _writing);
        json.WriteStartObject();
        json.WriteString("format", Format);
        json.WriteNumber("version", Version);
        json.WriteStartObject("actions");
        foreach (var action in actions)
        {
            json.WriteStartArray(action.Name);
            foreach (var binding in action.Bindings)
            {
                json.WriteStringValue(binding.ToString());
            }

            json.WriteEndArray();
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }

    public static Dictionary<InputAction, InputBinding[]> Read(InputMap map, string path)
    {
        try
        {
            using var document = JsonDocument.Parse(ReadText(path), _reading);
            return ReadActions(map, FindActions(document.RootElement), path);
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidOperationException)
        {
            throw new InvalidDataException($"Cannot read the bindings in '{path}': {Describe(error)}", error);
        }
    }

    // The parser counts lines from 0, and editors from 1.
    private static string Describe(Exception error) => error is JsonException { LineNumber: { } line }
        ? $"Line {line + 1} is not valid JSON. {error.Message.Split(" LineNumber:")[0]}"
        : error.Message;

    private static string ReadText(string path)
    {
        if (new FileInfo(path).Length > MostBytes)
        {
            throw new FormatException("It is larger than 1 MiB.");
        }

        try
        {
            var text = File.ReadAllText(path, _strictUtf8);
            return text.Contains('\0') ? throw new DecoderFallbackException() : text.TrimStart('\uFEFF');
        }
        catch (DecoderFallbackException error)
        {
            throw new FormatException("It is not UTF-8 text. Save it as UTF-8.", error);
        }
    }

    private static JsonElement FindActions(JsonElement root)
    {
        if (TextOf(root, "format") != Format)
        {
            throw new FormatException($"It is not a file of bindings, which has \"format\": \"{Format}\".");
        }

        var versionText = TextOf(root, "version");
        if (!decimal.TryParse(versionText, NumberStyles.Float, CultureInfo.InvariantCulture, out var version))
        {
            throw new FormatException($"It needs a number for its version, such as \"version\": {Version}.");
        }

        if (version != Version)
        {
            throw new FormatException(
                $"It is of version {versionText}, and this game reads version {Version}. " +
                "It may come from a newer game.");
        }

        return root.TryGetProperty("actions", out var actions) && actions.ValueKind == JsonValueKind.Object
            ? actions
            : throw new FormatException("It needs an object such as \"actions\": { \"jump\": [\"Key.Space\"] }.");
    }

    private static string? TextOf(JsonElement owner, string name) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out var value) ? $"{value}" : null;

    private static Dictionary<InputAction, InputBinding[]> ReadActions(InputMap map, JsonElement actions, string path)
    {
        Dictionary<InputAction, InputBinding[]> stored = [];
        foreach (var property in actions.EnumerateObject())
        {
            if (property.Value.ValueKind != JsonValueKind.Array)
            {
                throw new FormatException($"Action '{property.Name}' needs a list, such as [\"Key.Space\"].");
            }

            if (map.Find(property.Name) is { } action)
            {
                stored[action] = [.. property.Value.EnumerateArray().Select(item => InputBinding.Parse($"{item}"))];
            }
            else
            {
                Log.Write(LogLevel.Warning, $"'{path}' binds '{property.Name}', which is no action of this game.");
            }
        }

        return stored;
    }
}
