using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Engine.Inspector.Server;

/// <summary>
/// An answer. <paramref name="Encode"/> runs off the frame thread, so it must use only copies of the game's data.
/// </summary>
internal sealed record Reply(string ContentType, Func<ReadOnlyMemory<byte>> Encode, int Status = 200)
{
    public static Reply Done => new JsonObject();

    public static implicit operator Reply(JsonNode node) => new("application/json", () =>
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            node.WriteTo(json);
        }

        return buffer.WrittenMemory;
    });

    public static Reply Text(string text, string type = "text/plain") =>
        new($"{type}; charset=utf-8", () => Encoding.UTF8.GetBytes(text));

    public static Reply Refusal(int status, string why) => Text(why) with { Status = status };
}

internal static class JsonLists
{
    public static JsonArray ToJson<T>(this IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    public static JsonArray ToJson(this IEnumerable<string> texts) => texts.ToJson(text => text);
}
