using System.Text;
using System.Text.Json;
using Engine.Saving.Files;

namespace Engine.Saving.Codecs;

/// <summary>Writes and reads the values of one type.</summary>
internal abstract class Codec
{
    public abstract void Write(ValueWriter writer, object? value);

    /// <summary>Starts on the value's first token, and ends on its last.</summary>
    public abstract object? Read(ref Utf8JsonReader json, ValueReader reader);

    public static InvalidDataException Expected(string wanted, ref Utf8JsonReader json)
    {
        var found = json.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.EndArray => "the end of the list",
            JsonTokenType.String => $"\"{Shorten(json.ValueSpan)}\"",
            _ => Shorten(json.ValueSpan),
        };
        return new($"Expected {wanted}, but found {found}.");
    }

    public static void Require(JsonTokenType token, string wanted, ref Utf8JsonReader json)
    {
        if (json.TokenType != token)
        {
            throw Expected(wanted, ref json);
        }
    }

    /// <summary>Moves to the next item of a list or name of an object, and returns whether there is one.</summary>
    public static bool Next(ref Utf8JsonReader json) =>
        json.Read() && json.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject);

    /// <summary>Looks ahead in an object for a name, and gives a reader that stands on its value.</summary>
    public static bool TryFind(Utf8JsonReader json, ReadOnlySpan<byte> name, out Utf8JsonReader value)
    {
        var isObject = json.TokenType == JsonTokenType.StartObject;
        while (isObject && Next(ref json))
        {
            var isFound = json.ValueTextEquals(name);
            json.Read();
            if (isFound)
            {
                value = json;
                return true;
            }

            json.Skip();
        }

        value = default;
        return false;
    }

    /// <summary>If the value is an object that starts with this name, moves to the name's value.</summary>
    public static bool TryEnter(ref Utf8JsonReader json, ReadOnlySpan<byte> name)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            return false;
        }

        var ahead = json;
        if (!Next(ref ahead) || !ahead.ValueTextEquals(name))
        {
            return false;
        }

        ahead.Read();
        json = ahead;
        return true;
    }

    /// <summary>Ends what <see cref="TryEnter"/> began.</summary>
    public static void Leave(ref Utf8JsonReader json)
    {
        json.Read();
        Require(JsonTokenType.EndObject, "the end of the reference", ref json);
    }

    private static string Shorten(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(text[..Math.Min(text.Length, 40)]) + (text.Length > 40 ? "…" : "");
}
