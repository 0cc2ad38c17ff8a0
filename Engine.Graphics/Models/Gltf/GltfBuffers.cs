using System.Text.Json.Nodes;
using Engine.Graphics.Models.Gltf.Meshopt;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Reads a file's buffers, and gives each compressed view a further buffer that holds it decoded.</summary>
internal static class GltfBuffers
{
    public static bool IsData(string uri) => uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase);

    /// <summary>Points the compressed views of <paramref name="json"/> at their new buffers.</summary>
    public static List<byte[]> Read(JsonObject json, ArraySegment<byte>? binary, ModelImport import)
    {
        var buffers = json.Objects("buffers").Select((buffer, number) => Read(buffer, number, binary, import)).ToList();
        var stored = buffers.ToArray();
        foreach (var (number, view) in json.Objects("bufferViews").Index())
        {
            if (view.Extension(GltfExtensions.Meshopt) is { } compressed)
            {
                var decoded = MeshoptView.Decode(compressed, stored, $"compressed buffer view {number}", import);
                view["buffer"] = buffers.Count;
                view["byteOffset"] = 0;
                view["byteLength"] = decoded.Length;
                buffers.Add(decoded);
            }
        }

        return buffers;
    }

    /// <summary>The bytes of a file that the model names, or of a data URI.</summary>
    public static ArraySegment<byte> Fetch(string uri, string kind, ModelImport import)
    {
        if (!IsData(uri))
        {
            return import.Files.Read(import.Files.ModelName, Uri.UnescapeDataString(uri), kind);
        }

        var data = uri.AsSpan(uri.IndexOf(',', StringComparison.Ordinal) + 1);
        var bytes = new byte[data.Length * 3L / 4];
        return Convert.TryFromBase64Chars(data, bytes, out var length)
            ? new(bytes, 0, length)
            : throw new InvalidDataException($"an embedded {kind} is not valid base64.");
    }

    private static byte[] Read(JsonObject buffer, int number, ArraySegment<byte>? binary, ModelImport import)
    {
        // A buffer that only stands in for compressed data is never read, and may have no address.
        var uri = (string?)buffer["uri"];
        var isFallback = (bool?)buffer.Extension(GltfExtensions.Meshopt)?["fallback"] ?? false;
        if (isFallback || (uri is null && number > 0))
        {
            return new byte[1];
        }

        var bytes = uri is null ? binary : Fetch(uri, "buffer", import);
        if (bytes is not { } found)
        {
            throw new InvalidDataException("it is truncated: buffer 0 has no URI, and there is no binary chunk.");
        }

        if ((long?)buffer["byteLength"] is { } length && length > found.Count)
        {
            var name = uri is null || IsData(uri) ? $"{number}" : ModelImport.Quote(uri);
            throw new InvalidDataException($"buffer {name} is truncated: it has {found.Count} bytes of {length}.");
        }

        return found.Count == found.Array!.Length ? found.Array : [.. found];
    }
}
