using System.Collections;
using System.Text.Json;
using Engine.Saving.Files;

namespace Engine.Saving.Codecs;

internal sealed class NullableCodec(Codec inner) : Codec
{
    public override void Write(ValueWriter writer, object? value)
    {
        if (value is null)
        {
            writer.Json.WriteNullValue();
        }
        else
        {
            inner.Write(writer, value);
        }
    }

    public override object? Read(ref Utf8JsonReader json, ValueReader reader) =>
        json.TokenType == JsonTokenType.Null ? null : inner.Read(ref json, reader);
}

/// <summary>An array or a list. <paramref name="create"/> makes an array of a length, or an empty list.</summary>
internal sealed class ListCodec(Codec item, Func<int, IList> create) : Codec
{
    public override void Write(ValueWriter writer, object? value)
    {
        writer.Descend();
        writer.Json.WriteStartArray();
        foreach (var each in (IEnumerable)value!)
        {
            item.Write(writer, each);
        }

        writer.Json.WriteEndArray();
        writer.Ascend();
    }

    public override object? Read(ref Utf8JsonReader json, ValueReader reader)
    {
        Require(JsonTokenType.StartArray, "a list", ref json);
        reader.Descend();
        var items = new List<object?>();
        while (Next(ref json))
        {
            items.Add(item.Read(ref json, reader));
        }

        var list = create(items.Count);
        for (var i = 0; i < items.Count; i++)
        {
            if (list.IsFixedSize)
            {
                list[i] = items[i];
            }
            else
            {
                list.Add(items[i]);
            }
        }

        reader.Ascend();
        return list;
    }
}

/// <summary>A dictionary, as a list of pairs, so that its keys may be of any type.</summary>
internal sealed class DictionaryCodec(Codec keys, Codec values, Func<IDictionary> create) : Codec
{
    private const string Pair = "a key and a value in square brackets";

    public override void Write(ValueWriter writer, object? value)
    {
        writer.Descend(levels: 2);
        writer.Json.WriteStartArray();
        foreach (DictionaryEntry entry in (IDictionary)value!)
        {
            writer.Json.WriteStartArray();
            keys.Write(writer, entry.Key);
            values.Write(writer, entry.Value);
            writer.Json.WriteEndArray();
        }

        writer.Json.WriteEndArray();
        writer.Ascend(levels: 2);
    }

    public override object? Read(ref Utf8JsonReader json, ValueReader reader)
    {
        Require(JsonTokenType.StartArray, "a list of pairs", ref json);
        reader.Descend();
        var dictionary = create();
        while (Next(ref json))
        {
            Require(JsonTokenType.StartArray, Pair, ref json);
            var key = Next(ref json) ? keys.Read(ref json, reader) : throw Expected(Pair, ref json);
            var value = Next(ref json) ? values.Read(ref json, reader) : throw Expected(Pair, ref json);
            json.Read();
            Require(JsonTokenType.EndArray, Pair, ref json);
            dictionary.Add(key!, value);
        }

        reader.Ascend();
        return dictionary;
    }
}
