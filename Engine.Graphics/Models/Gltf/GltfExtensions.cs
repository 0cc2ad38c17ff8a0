using System.Text.Json.Nodes;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Which versions and extensions of glTF load, and what to say of the rest.</summary>
internal static class GltfExtensions
{
    public const string Clearcoat = "KHR_materials_clearcoat";
    public const string EmissiveStrength = "KHR_materials_emissive_strength";
    public const string IndexOfRefraction = "KHR_materials_ior";
    public const string Instancing = "EXT_mesh_gpu_instancing";
    public const string Lights = "KHR_lights_punctual";
    public const string Meshopt = "EXT_meshopt_compression";
    public const string Quantization = "KHR_mesh_quantization";
    public const string Specular = "KHR_materials_specular";
    public const string SpecularGlossiness = "KHR_materials_pbrSpecularGlossiness";
    public const string TextureTransform = "KHR_texture_transform";
    public const string Transmission = "KHR_materials_transmission";
    public const string Unlit = "KHR_materials_unlit";
    public const string Variants = "KHR_materials_variants";
    public const string Volume = "KHR_materials_volume";
    public const string WebP = "EXT_texture_webp";

    private static readonly string[] _supported =
    [
        Clearcoat, EmissiveStrength, IndexOfRefraction, Instancing, Lights, Meshopt, Quantization, Specular,
        SpecularGlossiness, TextureTransform, Transmission, Unlit, Variants, Volume, WebP,
    ];

    public static bool IsSupported(string name) => _supported.Contains(name);

    public static void Check(JsonObject json, ModelImport import)
    {
        CheckVersion(json["asset"]);
        var required = Unsupported(json, "extensionsRequired");
        var refused = Array.FindAll(required, name => !name.Contains("_materials_", StringComparison.Ordinal));
        if (refused.Length > 0)
        {
            var names = string.Join(" and ", refused.Select(name => ModelImport.Quote(name)));
            var advice = string.Join(' ', refused.Select(AdviceFor).Distinct());
            throw new InvalidDataException($"it requires {names}, which the engine does not support. {advice}");
        }

        foreach (var name in Unsupported(json, "extensionsUsed").Union(required))
        {
            var effect = required.Contains(name) ? ", so its materials may not look as they were meant to" : "";
            import.Warn($"the extension {ModelImport.Quote(name)} is ignored{effect}.");
        }
    }

    private static string[] Unsupported(JsonObject json, string list) =>
        [.. json[list]?.AsArray().Select(item => (string?)item ?? "").Except(_supported) ?? []];

    private static string AdviceFor(string extension) => extension switch
    {
        "KHR_draco_mesh_compression" => "To undo Draco, run: npx @gltf-transform/cli copy IN.glb OUT.glb",
        "KHR_texture_basisu" =>
            "To undo Basis, install KTX-Software and run: npx @gltf-transform/cli ktxdecompress IN.glb OUT.glb",
        _ => "Export it without that extension.",
    };

    private static void CheckVersion(JsonNode? asset)
    {
        var version = asset?["version"]?.ToString() ??
            throw new InvalidDataException("it is JSON, but not glTF: it has no asset version.");
        if (version is not ("2" or ['2', '.', ..]))
        {
            throw new InvalidDataException(
                $"it is glTF {ModelImport.Quote(version)}, and only 2.0 is supported. Export it again.");
        }

        var least = asset["minVersion"]?.ToString() ?? "2.0";
        var isMet = least == "2" || (Version.TryParse(least, out var needed) && needed < new Version(2, 1));
        if (!isMet)
        {
            throw new InvalidDataException(
                $"its minVersion asks for glTF {ModelImport.Quote(least)}, and only 2.0 is supported. " +
                "Export it as 2.0.");
        }
    }
}
