using System.Text.Json.Nodes;
using Engine.Graphics.Materials;
using Engine.Graphics.Rendering;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Makes surfaces and their materials. Equal materials are made once.</summary>
internal sealed class GltfMaterials(ModelImport import, GltfDocument document)
{
    private readonly GltfTextures _textures = new(import, document);
    private readonly Dictionary<Surface, Material> _materials = [];

    public Material MaterialOf(Surface surface)
    {
        if (!_materials.TryGetValue(surface, out var material))
        {
            material = Material.From(surface);
            _materials[surface] = material;
        }

        return material;
    }

    /// <param name="number">The material's number in the file, or null for glTF's default.</param>
    public Surface SurfaceOf(int? number)
    {
        var material = number is null ? null : document.Json.Item("materials", number.Value);
        var surface = new Surface
        {
            Shading = material.Extension(GltfExtensions.Unlit) is null ? Shading.Physical : Shading.Unlit,
            NormalMap = _textures.DataMap(material?["normalTexture"]),
            NormalScale = (material?["normalTexture"]).Number("scale", 1),
            OcclusionMap = _textures.DataMap(material?["occlusionTexture"]),
            OcclusionStrength = (material?["occlusionTexture"]).Fraction("strength", 1),
            AlphaMode = (string?)material?["alphaMode"] switch
            {
                "MASK" => AlphaMode.Mask,
                "BLEND" => AlphaMode.Blend,
                _ => AlphaMode.Opaque,
            },
            AlphaCutoff = material.Amount("alphaCutoff", 0.5f),
            IsDoubleSided = (bool?)material?["doubleSided"] ?? false,
        };
        surface = WithEmission(surface, material);
        if (material.Extension(GltfExtensions.SpecularGlossiness) is { } older)
        {
            return WithSpecularGlossiness(surface, older);
        }

        surface = WithMetallicRoughness(surface, material?["pbrMetallicRoughness"]);
        surface = WithSpecular(surface, material);
        surface = WithClearcoat(surface, material.Extension(GltfExtensions.Clearcoat));
        return WithGlass(
            surface, material.Extension(GltfExtensions.Transmission), material.Extension(GltfExtensions.Volume));
    }

    private Surface WithEmission(Surface surface, JsonNode? material)
    {
        var light = material.Light("emissiveFactor", 0);
        var given = material?["emissiveTexture"];
        var map = light == Vector3.Zero ? null : _textures.ColorMap(given);

        // Without the map that was left out, all of the surface would glow.
        var glows = light != Vector3.Zero && (map is not null || given is null);
        return surface with
        {
            Emissive = glows ? Srgb.FromLinear(light) : null,
            EmissiveMap = map,
            EmissiveStrength = material.Extension(GltfExtensions.EmissiveStrength).Amount("emissiveStrength", 1),
        };
    }

    private Surface WithMetallicRoughness(Surface surface, JsonNode? given) => surface with
    {
        Factor = given.Vector("baseColorFactor", Vector4.One),
        ColorMap = _textures.ColorMap(given?["baseColorTexture"]),
        Metallic = given.Fraction("metallicFactor", 1),
        Roughness = given.Fraction("roughnessFactor", 1),
        MetallicRoughnessMap = _textures.DataMap(given?["metallicRoughnessTexture"]),
    };

    /// <summary>
    /// The older model is a non-metal whose index is infinite, so that it reflects just its specular colour.
    /// </summary>
    private Surface WithSpecularGlossiness(Surface surface, JsonNode given)
    {
        var glossiness = given.Fraction("glossinessFactor", 1);
        var roughnessMap = _textures.RoughnessMap(given["specularGlossinessTexture"], glossiness);
        return surface with
        {
            Factor = given.Vector("diffuseFactor", Vector4.One),
            ColorMap = _textures.ColorMap(given["diffuseTexture"]),
            IndexOfRefraction = 0,
            SpecularColor = Srgb.FromLinear(given.Light("specularFactor", 1)),
            SpecularColorMap = _textures.ColorMap(given["specularGlossinessTexture"]),
            Roughness = roughnessMap is null ? 1 - glossiness : 1,
            MetallicRoughnessMap = roughnessMap,
        };
    }

    private Surface WithSpecular(Surface surface, JsonNode? material)
    {
        var index = material.Extension(GltfExtensions.IndexOfRefraction).Amount("ior", 1.5f);
        surface = surface with { IndexOfRefraction = index == 0 ? 0 : MathF.Max(1, index) };
        return material.Extension(GltfExtensions.Specular) is not { } given ? surface : surface with
        {
            Specular = given.Fraction("specularFactor", 1),
            SpecularMap = _textures.DataMap(given["specularTexture"]),
            SpecularColor = Srgb.FromLinear(given.Light("specularColorFactor", 1)),
            SpecularColorMap = _textures.ColorMap(given["specularColorTexture"]),
        };
    }

    private Surface WithClearcoat(Surface surface, JsonNode? given) =>
        given.Fraction("clearcoatFactor", 0) == 0 ? surface : surface with
        {
            Clearcoat = given.Fraction("clearcoatFactor", 0),
            ClearcoatMap = _textures.DataMap(given?["clearcoatTexture"]),
            ClearcoatRoughness = given.Fraction("clearcoatRoughnessFactor", 0),
            ClearcoatRoughnessMap = _textures.DataMap(given?["clearcoatRoughnessTexture"]),
            ClearcoatNormalMap = _textures.DataMap(given?["clearcoatNormalTexture"]),
            ClearcoatNormalScale = (given?["clearcoatNormalTexture"]).Number("scale", 1),
        };

    private Surface WithGlass(Surface surface, JsonNode? transmission, JsonNode? volume)
    {
        var distance = volume.Amount("attenuationDistance", 0);
        var share = transmission.Fraction("transmissionFactor", 0);
        return share == 0 ? surface : surface with
        {
            Transmission = share,
            TransmissionMap = _textures.DataMap(transmission?["transmissionTexture"]),
            Thickness = volume.Amount("thicknessFactor", 0),
            ThicknessMap = _textures.DataMap(volume?["thicknessTexture"]),
            AttenuationColor = Srgb.FromLinear(volume.Light("attenuationColor", 1)),
            AttenuationDistance = distance > 0 ? distance : float.PositiveInfinity,
        };
    }
}
