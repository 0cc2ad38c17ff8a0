using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using SharpGLTF.Schema2;
using SharpGLTF.Validation;
using Image = Engine.Graphics.Imaging.Image;

namespace Engine.Graphics.Models.Gltf;

/// <summary>
/// A glTF file as SharpGLTF reads it, with three things kept back. Its URIs, so that only <see cref="ModelFiles"/> opens
/// files. Its images, so that they can be of any format and errors can name them. Its tree, which the library walks by recursion.
/// </summary>
internal sealed class GltfDocument
{
    private const string Quantization = "KHR_mesh_quantization";
    private const string SpecularGlossiness = "KHR_materials_pbrSpecularGlossiness";

    private static readonly string[] _supported = ["KHR_materials_unlit", "KHR_materials_emissive_strength", "KHR_texture_transform", Quantization, SpecularGlossiness];
    private static readonly byte[] _placeholder = new Image(1, 1).Encode();

    private readonly ModelImport _import;
    private readonly (string? Uri, int? View)[] _images;

    public GltfDocument(ModelImport import, byte[] file)
    {
        _import = import;
        var (json, binary) = GltfContainer.Open(file);
        CheckSupport(json);
        DropUnused(json);

        // The library refuses a file that uses an extension without declaring it, or quantises without requiring that.
        json["extensionsRequired"] = new JsonArray(JsonValue.Create(Quantization));
        json["extensionsUsed"] = new JsonArray([.. _supported.Select(name => JsonValue.Create(name))]);
        Tree = new(json, import);
        _images = [.. Objects(json, "images").Select(image => ((string?)image["uri"], (int?)image["bufferView"]))];
        Replace(json, "images", _images.Select(_ => new JsonObject { ["uri"] = "image" }));
        var buffers = Objects(json, "buffers").Select((buffer, number) => BufferOf(buffer, number, binary)).ToArray();
        Replace(json, "buffers", buffers.Select((buffer, number) => new JsonObject { ["uri"] = $"{number}", ["byteLength"] = buffer.Count }));

        using var text = new MemoryStream();
        using (var writer = new Utf8JsonWriter(text))
        {
            json.WriteTo(writer);
        }

        text.Position = 0;
        var context = ReadContext.Create(name => name == "image" ? _placeholder : buffers[int.Parse(name, CultureInfo.InvariantCulture)]);

        // Exporters break small rules all the time, such as the length of normals. What matters is checked where it is used.
        context.Validation = ValidationMode.Skip;
        Root = context.ReadTextSchema2(text);
    }

    public ModelRoot Root { get; }

    public GltfTree Tree { get; }

    public static IEnumerable<JsonObject> Objects(JsonObject owner, string name) => owner[name]?.AsArray().Select(item => item!.AsObject()) ?? [];

    /// <summary>Safe on any thread. Null if it is left out.</summary>
    public Image? DecodeImage(int number)
    {
        var (uri, view) = _images[number];
        return _import.DecodeImage(
            uri is null || IsData(uri) ? $"embedded image {number}" : Uri.UnescapeDataString(uri),
            () => uri is not null ? Fetch(uri, "texture") :
                view >= 0 && view < Root.LogicalBufferViews.Count ? Root.LogicalBufferViews[view.Value].Content : throw new InvalidDataException($"image {number} has no data."));
    }

    private static bool IsData(string uri) => uri.StartsWith("data:", StringComparison.OrdinalIgnoreCase);

    private static string[] Strings(JsonObject json, string name) => [.. json[name]?.AsArray().Select(item => (string?)item ?? "") ?? []];

    // What is ignored can then neither fail the load nor reach the parts of the library that trimming may break.
    private static void DropUnused(JsonNode? node)
    {
        if (node is JsonObject owner)
        {
            owner.Remove("extras");
            var extensions = owner["extensions"] as JsonObject;
            foreach (var name in extensions?.Select(pair => pair.Key).Except(_supported).ToArray() ?? [])
            {
                extensions!.Remove(name);
            }
        }

        foreach (var child in node is JsonObject map ? map.Select(pair => pair.Value) : node as JsonArray ?? [])
        {
            DropUnused(child);
        }
    }

    private static void Replace(JsonObject json, string name, IEnumerable<JsonObject> items)
    {
        if (json.Remove(name) && items.ToArray<JsonNode?>() is { Length: > 0 } array)
        {
            json[name] = new JsonArray(array);
        }
    }

    private void CheckSupport(JsonObject json)
    {
        if (json["asset"]?["version"]?.ToString() is var version && version is not ['2', ..])
        {
            throw new InvalidDataException(version is null ? "it is JSON, but not glTF: it has no asset version." : $"it is glTF {ModelImport.Quote(version)}, and only 2.0 is supported. Export it again.");
        }

        if (Strings(json, "extensionsRequired").Except(_supported).ToArray() is { Length: > 0 } missing)
        {
            throw new InvalidDataException($"it requires {string.Join(" and ", missing.Select(name => ModelImport.Quote(name)))}, which the engine does not support. Export it without that extension.");
        }

        foreach (var name in Strings(json, "extensionsUsed").Where(name => name == SpecularGlossiness || !_supported.Contains(name)))
        {
            _import.Warn($"the extension {ModelImport.Quote(name)} is {(name == SpecularGlossiness ? "drawn from its diffuse colour and glossiness alone" : "ignored")}.");
        }
    }

    private ArraySegment<byte> BufferOf(JsonObject buffer, int number, ArraySegment<byte>? binary)
    {
        var uri = (string?)buffer["uri"];

        // Only a compression extension, which is ignored or refused, has further buffers with no address.
        var bytes = uri is not null ? Fetch(uri, "buffer") : number > 0 ? new byte[1] : binary ?? throw new InvalidDataException("it is truncated: buffer 0 has no URI, and there is no binary chunk.");
        return (long?)buffer["byteLength"] is { } length && length > bytes.Count && (uri is not null || number == 0)
            ? throw new InvalidDataException($"buffer {(uri is null || IsData(uri) ? number : ModelImport.Quote(uri))} is truncated: it has {bytes.Count} bytes of {length}.")
            : bytes.Offset == 0 && bytes.Count == bytes.Array!.Length ? bytes : bytes.ToArray();
    }

    private ArraySegment<byte> Fetch(string uri, string kind)
    {
        if (!IsData(uri))
        {
            return _import.Files.Read(_import.Files.ModelName, Uri.UnescapeDataString(uri), kind);
        }

        var data = uri.AsSpan(uri.IndexOf(',', StringComparison.Ordinal) + 1);
        var bytes = new byte[data.Length * 3L / 4];
        return Convert.TryFromBase64Chars(data, bytes, out var length) ? new(bytes, 0, length) : throw new InvalidDataException($"an embedded {kind} is not valid base64.");
    }
}
