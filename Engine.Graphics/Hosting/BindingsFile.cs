using System.Text.Json;
using Engine.Core.Diagnostics;

namespace Engine.Graphics.Hosting;

/// <summary>A JSON object that gives each action's name a list of bindings.</summary>
internal static class BindingsFile
{
    private const int MostBytes = 1 << 20;

    public static void Write(List<InputAction> actions, Stream stream)
    {
        var options = new JsonWriterOptions
        {
            Indented = true,

            // Players edit this file, so the plus sign of an axis stays readable.
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using var json = new Utf8JsonWriter(stream, options);
        json.WriteStartObject();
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
    }

    public static Dictionary<InputAction, InputBinding[]> Read(InputMap map, string path)
    {
        try
        {
            if (new FileInfo(path).Length > MostBytes)
            {
                throw new FormatException("It is larger than 1 MiB.");
            }

            using var document = JsonDocument.Parse(File.ReadAllText(path), new() { AllowTrailingCommas = true });
            return Read(map, document.RootElement, path);
        }
        catch (Exception error) when (error is JsonException or FormatException or InvalidOperationException)
        {
            throw new InvalidDataException($"Cannot read the bindings in '{path}': {error.Message}", error);
        }
    }

    private static Dictionary<InputAction, InputBinding[]> Read(InputMap map, JsonElement root, string path)
    {
        if (root.ValueKind != JsonValueKind.Object)
        {
            throw new FormatException("It must hold an object, such as { \"jump\": [\"Key.Space\"] }.");
        }

        Dictionary<InputAction, InputBinding[]> stored = [];
        foreach (var property in root.EnumerateObject())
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
