using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Engine.Core.Data;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Splits a glTF or GLB file into its JSON and its binary chunk.</summary>
internal static class GltfContainer
{
    public static (JsonObject Json, ArraySegment<byte>? Binary) Open(byte[] file)
    {
        var text = new ArraySegment<byte>(file);
        var binary = (ArraySegment<byte>?)null;
        if (file.AsSpan().StartsWith("glTF"u8))
        {
            if (Word(file, 4) is var version and not 2)
            {
                throw new InvalidDataException(
                    $"it is GLB version {version}, and only 2 is supported. Export it again as glTF 2.0.");
            }

            text = Chunk(file, 12);
            var next = text.Offset + text.Count;
            binary = file.Length - next >= 8 && file.AsSpan(next + 4).StartsWith("BIN\0"u8)
                ? Chunk(file, next)
                : binary;
        }

        try
        {
            var json = JsonNode.Parse(AsUtf8(text)) as JsonObject ?? throw new JsonException("It is not an object.");
            Tidy(json);
            return (json, binary);
        }
        catch (JsonException error)
        {
            throw new InvalidDataException(
                $"it is truncated or not glTF: its JSON is not valid. {error.Message}", error);
        }
    }

    /// <summary>The format asks for UTF-8, but Windows tools save other encodings.</summary>
    private static ReadOnlySpan<byte> AsUtf8(ReadOnlySpan<byte> text)
    {
        var isUtf8 = text is not ([0, ..] or [_, 0, ..]) && Utf8.IsValid(text);
        var json = (isUtf8 ? text : Encoding.UTF8.GetBytes(AssetSource.DecodeText(text))).TrimEnd((byte)0);
        return json.StartsWith("\uFEFF"u8) ? json[3..] : json;
    }

    /// <summary>Drops applications' own data, and makes 12.0 and 1.2e1 the integer that they are.</summary>
    private static void Tidy(JsonNode? node)
    {
        if (node is JsonObject owner)
        {
            owner.Remove("extras");
            for (var i = 0; i < owner.Count; i++)
            {
                if (Tidied(owner.GetAt(i).Value) is { } integer)
                {
                    owner.SetAt(i, integer);
                }
            }
        }
        else if (node is JsonArray items)
        {
            for (var i = 0; i < items.Count; i++)
            {
                if (Tidied(items[i]) is { } integer)
                {
                    items[i] = integer;
                }
            }
        }
    }

    /// <summary>The node to put in this one's place, if any.</summary>
    private static JsonNode? Tidied(JsonNode? node)
    {
        if (node is not JsonValue value)
        {
            Tidy(node);
            return null;
        }

        if (value.TryGetValue(out long _) || !value.TryGetValue(out double number))
        {
            return null;
        }

        var isInteger = double.IsInteger(number) && Math.Abs(number) <= uint.MaxValue;
        return isInteger ? JsonNode.Parse(((long)number).ToString(CultureInfo.InvariantCulture)) : null;
    }

    private static uint Word(byte[] file, int at) =>
        at + 4 <= file.Length
            ? BinaryPrimitives.ReadUInt32LittleEndian(file.AsSpan(at))
            : throw Truncated(file, at + 4);

    private static ArraySegment<byte> Chunk(byte[] file, int at) =>
        at + 8L + Word(file, at) is var end && end <= file.Length
            ? new(file, at + 8, (int)Word(file, at))
            : throw Truncated(file, end);

    private static InvalidDataException Truncated(byte[] file, long needed) =>
        new($"it is truncated: it has {file.Length} bytes, and its header asks for {needed}.");
}
