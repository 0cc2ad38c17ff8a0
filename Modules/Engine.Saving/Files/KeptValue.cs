using System.Runtime.InteropServices;
using System.Text.Json;
using Engine.Core.Ecs;
using Engine.Saving.Codecs;

namespace Engine.Saving.Files;

/// <summary>
/// JSON of an unknown type. Entities and shared values get other numbers in each file, so its references to them are
/// followed, and written anew.
/// </summary>
internal sealed class KeptValue
{
    private readonly JsonElement _json;
    private readonly Dictionary<int, Entity> _entities = [];
    private readonly Dictionary<int, KeptValue> _shared = [];

    public KeptValue(ref Utf8JsonReader json, ValueReader reader)
    {
        var copy = json;
        _json = JsonElement.ParseValue(ref copy);
        Follow(_json, reader);
        json = copy;
    }

    public void Write(ValueWriter writer) => Write(_json, writer);

    private static bool IsReference(JsonElement element, string kind, out int number)
    {
        number = 0;
        return element.ValueKind == JsonValueKind.Object
            && element.GetPropertyCount() == 1
            && element.TryGetProperty(kind, out var value)
            && value.ValueKind == JsonValueKind.Number
            && value.TryGetInt32(out number);
    }

    private void Follow(JsonElement element, ValueReader reader)
    {
        if (IsReference(element, Names.Entity, out var id))
        {
            _entities[id] = reader.Entities.Refer(id);
        }
        else if (IsReference(element, Names.Shared, out var number))
        {
            _shared[number] = (KeptValue)reader.ReadShared(number, typeof(KeptValue), KeptCodec.Instance);
        }
        else if (element.ValueKind is JsonValueKind.Object or JsonValueKind.Array)
        {
            reader.Descend();
            var isObject = element.ValueKind == JsonValueKind.Object;
            foreach (var inner in isObject ? element.EnumerateObject().Select(ValueOf) : element.EnumerateArray())
            {
                Follow(inner, reader);
            }

            reader.Ascend();
        }
    }

    private static JsonElement ValueOf(JsonProperty property)
    {
        // Reading the name refuses a broken escape now, which would otherwise stop the next save.
        _ = property.Name;
        return property.Value;
    }

    private void Write(JsonElement element, ValueWriter writer)
    {
        if (IsReference(element, Names.Entity, out var id))
        {
            writer.WriteEntity(_entities[id]);
        }
        else if (IsReference(element, Names.Shared, out var number))
        {
            writer.WriteShared(_shared[number]);
        }
        else if (element.ValueKind == JsonValueKind.Object)
        {
            writer.Json.WriteStartObject();
            foreach (var property in element.EnumerateObject())
            {
                writer.Json.WritePropertyName(property.Name);
                Write(property.Value, writer);
            }

            writer.Json.WriteEndObject();
        }
        else if (element.ValueKind == JsonValueKind.Array)
        {
            writer.Json.WriteStartArray();
            foreach (var item in element.EnumerateArray())
            {
                Write(item, writer);
            }

            writer.Json.WriteEndArray();
        }
        else
        {
            writer.Json.WriteRawValue(JsonMarshal.GetRawUtf8Value(element), skipInputValidation: true);
        }
    }
}

internal sealed class KeptCodec : Codec
{
    public static KeptCodec Instance { get; } = new();

    public override void Write(ValueWriter writer, object? value) => ((KeptValue)value!).Write(writer);

    public override object? Read(ref Utf8JsonReader json, ValueReader reader) => new KeptValue(ref json, reader);
}
