using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using Engine.Graphics.Models;

namespace Engine.Graphics.Tests.Models;

/// <summary>
/// Writes small glTF files. Accessors 0 to 3 are a square of side 0.5 that faces +Z: positions, normals, coordinates
/// and indices.
/// </summary>
internal sealed class GltfWriter
{
    public const string Square = "'indices': 3, 'attributes': { 'POSITION': 0, 'NORMAL': 1, 'TEXCOORD_0': 2";

    private readonly List<byte> _buffer = [];

    public GltfWriter()
    {
        Add("VEC3", [-0.25f, -0.25f, 0, 0.25f, -0.25f, 0, 0.25f, 0.25f, 0, -0.25f, 0.25f, 0]);
        Add("VEC3", [0f, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1]);
        Add("VEC2", [0f, 1, 1, 1, 1, 0, 0, 0]);
        Add<ushort>("SCALAR", [0, 1, 2, 0, 2, 3]);
        Set("meshes", $"[{{ 'primitives': [{{ {Square} }}, 'material': 0 }}] }}]");
        Set("materials", "[{ 'extensions': { 'KHR_materials_unlit': {} } }]")
            .Set("nodes", "[{ 'name': 'square', 'mesh': 0 }]");
    }

    public JsonObject Json { get; } =
        Parse("{ 'asset': { 'version': '2.0' }, 'accessors': [], 'bufferViews': [] }").AsObject();

    public byte[] Buffer => [.. _buffer];

    /// <summary>The JSON may use single quotes.</summary>
    public GltfWriter Set(string name, string json)
    {
        Json[name] = Parse(json);
        return this;
    }

    /// <summary>Adds the next accessor, of floats or unsigned shorts.</summary>
    public GltfWriter Add<T>(string type, T[] values)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values.AsSpan());
        var views = Json["bufferViews"]!.AsArray();
        var width = type switch { "SCALAR" => 1, "MAT4" => 16, _ => type[^1] - '0' };
        Json["accessors"]!.AsArray().Add(
            Parse(
                $"{{ 'bufferView': {views.Count}, 'type': '{type}', 'componentType': " +
                $"{(values is float[]? 5126 : 5123)}, 'count': {values.Length / width} }}"));
        views.Add(Parse($"{{ 'buffer': 0, 'byteOffset': {_buffer.Count}, 'byteLength': {bytes.Length} }}"));
        _buffer.AddRange(bytes);
        return this;
    }

    public GltfWriter WithTexture(string uri, string extras = "") => Set("images", $"[{{ 'uri': '{uri}' }}]")
        .Set("textures", "[{ 'source': 0, 'sampler': 0 }]")
        .Set("samplers", "[{ 'magFilter': 9728, 'minFilter': 9728 }]")
        .Set(
            "materials",
            $"[{{ 'pbrMetallicRoughness': {{ 'baseColorTexture': {{ 'index': 0 {extras} }} }}, 'extensions': " +
            $"{{ 'KHR_materials_unlit': {{}} }} }}]");

    public string ToText(string? bufferUri = null) =>
        Set(
            "buffers",
            $"[{{ 'byteLength': {_buffer.Count}, 'uri': " +
            $"'{bufferUri ?? $"data:application/octet-stream;base64,{Convert.ToBase64String(Buffer)}"}' }}]").Json
            .ToJsonString();

    public byte[] ToGlb()
    {
        var text = Set("buffers", $"[{{ 'byteLength': {_buffer.Count} }}]").Json.ToJsonString();
        var json = Encoding.UTF8.GetBytes(text.PadRight((text.Length + 3) & ~3));
        return
        [
            .. "glTF"u8, 2, 0, 0, 0, .. BitConverter.GetBytes(28 + json.Length + _buffer.Count),
            .. BitConverter.GetBytes(json.Length), .. "JSON"u8, .. json, .. BitConverter.GetBytes(_buffer.Count),
            .. "BIN\0"u8, .. _buffer,
        ];
    }

    public MemoryAssets ToAssets() => new MemoryAssets().With("m.gltf", ToText());

    public Model Load() => ToAssets().Load("m.gltf");

    private static JsonNode Parse(string json) => JsonNode.Parse(json.Replace('\'', '"'))!;
}
