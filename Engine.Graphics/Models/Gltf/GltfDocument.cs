using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using SharpGLTF.Schema2;
using SharpGLTF.Validation;
using Image = Engine.Graphics.Imaging.Image;

namespace Engine.Graphics.Models.Gltf;

/// <summary>
/// A glTF file. SharpGLTF reads its accessors, meshes, skins and animations. All else is kept from the library: URIs,
/// so that only <see cref="ModelFiles"/> opens files; the tree, which it walks by recursion; and materials and
/// extensions, where what is ignored could fail the load or reach code that trimming breaks.
/// </summary>
internal sealed class GltfDocument
{
    private static readonly HashSet<string> _keptBack =
        ["extensions", "materials", "material", "textures", "images", "cameras", "camera", "asset"];

    private readonly ModelImport _import;

    public GltfDocument(ModelImport import, byte[] file)
    {
        _import = import;
        (Json, var binary) = GltfContainer.Open(file);
        GltfExtensions.Check(Json, import);
        Tree = new(Json, import);
        Root = ReadWithLibrary(GltfBuffers.Read(Json, binary, import));
    }

    public JsonObject Json { get; }

    public ModelRoot Root { get; }

    public GltfTree Tree { get; }

    /// <summary>
    /// A function that is safe on any thread, unlike the JSON. It gives null if the image is left out.
    /// </summary>
    public Func<Image?> ImageDecoder(int number)
    {
        var image = Json.Item("images", number);
        var uri = (string?)image["uri"];
        var view = (int?)image["bufferView"];
        var name = uri is null || GltfBuffers.IsData(uri) ? $"embedded image {number}" : Uri.UnescapeDataString(uri);
        return () => _import.DecodeImage(name, Read);

        ReadOnlyMemory<byte> Read()
        {
            if (uri is not null)
            {
                return GltfBuffers.Fetch(uri, "texture", _import);
            }

            return view >= 0 && view < Root.LogicalBufferViews.Count
                ? Root.LogicalBufferViews[view.Value].Content
                : throw new InvalidDataException($"image {number} has no data.");
        }
    }

    private static void WriteForLibrary(JsonNode? node, Utf8JsonWriter writer, bool isRoot = false)
    {
        switch (node)
        {
            case JsonObject owner:
                writer.WriteStartObject();
                foreach (var (name, value) in owner)
                {
                    // Animations have samplers of their own.
                    if (!_keptBack.Contains(name) && !(isRoot && name == "samplers"))
                    {
                        writer.WritePropertyName(name);
                        WriteForLibrary(value, writer);
                    }
                }

                if (isRoot)
                {
                    writer.WritePropertyName("asset");
                    writer.WriteRawValue("""{"version":"2.0"}""");
                }

                writer.WriteEndObject();
                break;
            case JsonArray items:
                writer.WriteStartArray();
                foreach (var item in items)
                {
                    WriteForLibrary(item, writer);
                }

                writer.WriteEndArray();
                break;
            case null:
                writer.WriteNullValue();
                break;
            default:
                node.WriteTo(writer);
                break;
        }
    }

    private ModelRoot ReadWithLibrary(List<byte[]> buffers)
    {
        // The library refuses a file that quantises without requiring that.
        Json["extensionsRequired"] = new JsonArray(JsonValue.Create(GltfExtensions.Quantization));
        Json["extensionsUsed"] = new JsonArray(JsonValue.Create(GltfExtensions.Quantization));
        Json.Remove("buffers");
        if (buffers.Count > 0)
        {
            var numbered = buffers.Select(
                (bytes, i) => new JsonObject { ["uri"] = $"{i}", ["byteLength"] = bytes.Length });
            Json["buffers"] = new JsonArray([.. numbered]);
        }

        using var text = new MemoryStream();
        using (var writer = new Utf8JsonWriter(text))
        {
            WriteForLibrary(Json, writer, isRoot: true);
        }

        text.Position = 0;
        var context = ReadContext.Create(name => buffers[int.Parse(name, CultureInfo.InvariantCulture)]);

        // Exporters break small rules all the time, such as the length of normals. What matters is checked where it is
        // used.
        context.Validation = ValidationMode.Skip;
        return context.ReadTextSchema2(text);
    }
}
