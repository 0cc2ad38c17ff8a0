using System.Runtime.InteropServices;
using Engine.Graphics.Models;

namespace Engine.Testing;

/// <summary>A square of side 1 with one joint, whose clip "slide" takes it 4 units along X in one second.</summary>
internal static class SkinnedFlag
{
    public static Model Load()
    {
        float[] corners =
        [
            -0.5f, -0.5f, 0, 0.5f, -0.5f, 0, 0.5f, 0.5f, 0, -0.5f, -0.5f, 0, 0.5f, 0.5f, 0, -0.5f, 0.5f, 0,
        ];
        float[] weights = [.. Enumerable.Range(0, 24).Select(i => i % 4 == 0 ? 1f : 0)];
        float[] jointsThenTimesThenPlaces = [0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 4, 0, 0];
        float[] numbers = [.. corners, .. weights, .. jointsThenTimesThenPlaces];
        var bytes = MemoryMarshal.AsBytes(numbers.AsSpan());
        using var folder = new TempFolder();
        File.WriteAllText(folder["flag.gltf"], $$$"""
            {
              "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0, 1]}],
              "nodes": [{"name": "cloth", "mesh": 0, "skin": 0}, {"name": "joint"}], "skins": [{"joints": [1]}],
              "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "WEIGHTS_0": 1, "JOINTS_0": 2}, "material": 0}]}],
              "materials": [{"doubleSided": true, "emissiveFactor": [1, 1, 0]}],
              "animations": [{"name": "slide", "samplers": [{"input": 3, "output": 4}], "channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}]}],
              "buffers": [{"byteLength": {{{bytes.Length}}}, "uri": "data:application/octet-stream;base64,{{{Convert.ToBase64String(bytes)}}}"}],
              "bufferViews": [
                {"buffer": 0, "byteLength": 72}, {"buffer": 0, "byteOffset": 72, "byteLength": 96}, {"buffer": 0, "byteOffset": 168, "byteLength": 24},
                {"buffer": 0, "byteOffset": 192, "byteLength": 8}, {"buffer": 0, "byteOffset": 200, "byteLength": 24}],
              "accessors": [
                {"bufferView": 0, "componentType": 5126, "count": 6, "type": "VEC3", "min": [-0.5, -0.5, 0], "max": [0.5, 0.5, 0]},
                {"bufferView": 1, "componentType": 5126, "count": 6, "type": "VEC4"},
                {"bufferView": 2, "componentType": 5121, "count": 6, "type": "VEC4"},
                {"bufferView": 3, "componentType": 5126, "count": 2, "type": "SCALAR", "min": [0], "max": [1]},
                {"bufferView": 4, "componentType": 5126, "count": 2, "type": "VEC3"}]
            }
            """);
        return Model.Load(folder["flag.gltf"]);
    }
}
