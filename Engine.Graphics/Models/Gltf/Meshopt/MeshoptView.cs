using System.Text.Json.Nodes;

namespace Engine.Graphics.Models.Gltf.Meshopt;

/// <summary>Decodes one buffer view of <c>EXT_meshopt_compression</c>.</summary>
internal static class MeshoptView
{
    // No stream packs more: two bits of header stand for 16 bytes that do not change.
    private const int MostBytesPerByte = 64;

    public static byte[] Decode(JsonNode view, byte[][] buffers, string what, ModelImport import)
    {
        var buffer = buffers.ElementAtOrDefault((int?)view["buffer"] ?? -1) ?? [];
        var offset = (int?)view["byteOffset"] ?? 0;
        var length = (int?)view["byteLength"] ?? 0;
        if (offset < 0 || length < 1 || length > buffer.Length - offset)
        {
            throw new InvalidDataException($"{what} lies outside its buffer.");
        }

        var count = (int?)view["count"] ?? 0;
        var stride = (int?)view["byteStride"] ?? 0;
        var size = (long)count * stride;
        if (count < 1 || stride < 1 || size > (long)MostBytesPerByte * length)
        {
            throw new InvalidDataException($"{what} cannot hold {count} elements of {stride} bytes in {length}.");
        }

        import.Spend(size, what);
        var decoded = new byte[size];
        try
        {
            Decode(buffer.AsSpan(offset, length), (string?)view["mode"], stride, decoded);
            MeshoptFilters.Apply((string?)view["filter"] ?? "NONE", stride, decoded);
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{what} is damaged: {error.Message}", error);
        }

        return decoded;
    }

    private static void Decode(ReadOnlySpan<byte> stream, string? mode, int stride, Span<byte> decoded)
    {
        switch (mode)
        {
            case "ATTRIBUTES" when stride % 4 == 0 && stride <= 256:
                MeshoptAttributes.Decode(stream, stride, decoded);
                break;
            case "TRIANGLES" when stride is 2 or 4 && decoded.Length % (3 * stride) == 0:
                MeshoptIndices.DecodeTriangles(stream, stride, decoded);
                break;
            case "INDICES" when stride is 2 or 4:
                MeshoptIndices.DecodeSequence(stream, stride, decoded);
                break;
            default:
                throw new InvalidDataException(
                    $"mode {ModelImport.Quote(mode)} does not fit {decoded.Length / stride} elements of " +
                    $"{stride} bytes.");
        }
    }
}
