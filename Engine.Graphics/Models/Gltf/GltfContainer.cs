using System.Buffers.Binary;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Splits a glTF or GLB file into its JSON and its binary chunk.</summary>
internal static class GltfContainer
{
    public static (JsonObject Json, ArraySegment<byte>? Binary) Open(byte[] file)
    {
        var (text, binary) = (new ArraySegment<byte>(file), (ArraySegment<byte>?)null);
        if (file.AsSpan().StartsWith("glTF"u8))
        {
            if (Word(file, 4) is var version and not 2)
            {
                throw new InvalidDataException($"it is GLB version {version}, and only 2 is supported. Export it again as glTF 2.0.");
            }

            text = Chunk(file, 12);
            var next = text.Offset + text.Count;
            binary = file.Length - next >= 8 && file.AsSpan(next + 4).StartsWith("BIN\0"u8) ? Chunk(file, next) : binary;
        }

        try
        {
            var json = text.AsSpan().TrimEnd((byte)0);
            return (JsonNode.Parse(json.StartsWith("\uFEFF"u8) ? json[3..] : json) as JsonObject ?? throw new JsonException("It is not an object."), binary);
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"it is truncated or not glTF: its JSON is not valid. {error.Message}", error);
        }
    }

    private static uint Word(byte[] file, int at) =>
        at + 4 <= file.Length ? BinaryPrimitives.ReadUInt32LittleEndian(file.AsSpan(at)) : throw Truncated(file, at + 4);

    private static ArraySegment<byte> Chunk(byte[] file, int at) =>
        at + 8L + Word(file, at) is var end && end <= file.Length ? new(file, at + 8, (int)Word(file, at)) : throw Truncated(file, end);

    private static InvalidDataException Truncated(byte[] file, long needed) => new($"it is truncated: it has {file.Length} bytes, and its header asks for {needed}.");
}
