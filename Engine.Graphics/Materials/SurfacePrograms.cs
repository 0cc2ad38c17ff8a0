using System.Collections.Concurrent;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Materials;

/// <summary>One program for each combination of a surface's features and a world's lights, made when first needed.</summary>
internal static class SurfacePrograms
{
    private static readonly ConcurrentDictionary<(SurfaceFeatures Surface, int Lighting), ShaderProgram> _programs = [];

    public static ShaderProgram For(SurfaceFeatures features, int lighting = 0) => _programs.GetOrAdd((features, lighting), static key => Create(key.Surface, key.Lighting));

    public static SurfaceFeatures FeaturesOf(Surface surface)
    {
        static SurfaceFeatures If(bool condition, SurfaceFeatures feature) => condition ? feature : SurfaceFeatures.None;
        var isLit = surface.Shading != Shading.Unlit;
        var features = (surface.MeshFeatures & ~If(!isLit || surface.NormalMap is null || surface.IsFaceted, SurfaceFeatures.Tangents)) |
            If(isLit, SurfaceFeatures.Lit) |
            If(surface.Shading == Shading.Physical, SurfaceFeatures.Physical) |
            If(isLit && surface.IsFaceted, SurfaceFeatures.Faceted) |
            If(surface.HasVertexColors, SurfaceFeatures.VertexColors) |
            If(surface.Factor is not null, SurfaceFeatures.Factor) |
            If(isLit && (surface.Emissive is not null || surface.EmissiveMap is not null), SurfaceFeatures.Emissive) |
            If(surface.AlphaMode == AlphaMode.Mask, SurfaceFeatures.Masked) |
            If(surface.AlphaMode is AlphaMode.Blend or AlphaMode.Add, SurfaceFeatures.Blended) |
            If(Srgb.NeedsDecoding(surface.ColorMap?.Texture), SurfaceFeatures.DecodesColor) |
            If(isLit && Srgb.NeedsDecoding(surface.EmissiveMap?.Texture), SurfaceFeatures.DecodesEmissive);
        foreach (var (feature, map) in MapsOf(surface))
        {
            features |= feature | If(!map.Transform.IsIdentity, SurfaceFeatures.MapTransforms) |
                If(map.UsesSecondCoordinates, SurfaceFeatures.MapTransforms | SurfaceFeatures.SecondCoordinates);
        }

        return features;
    }

    public static void SetUniforms(Uniforms uniforms, Surface surface, SurfaceFeatures features)
    {
        void Set<T>(SurfaceFeatures needed, string name, T value)
            where T : unmanaged
        {
            if (features.HasFlag(needed))
            {
                uniforms.Set(name, value);
            }
        }

        Set(SurfaceFeatures.Factor, "uColorFactor", surface.Factor ?? default);
        Set(SurfaceFeatures.Physical, "uMetallic", surface.Metallic);
        Set(SurfaceFeatures.Physical, "uRoughness", surface.Roughness);
        Set(SurfaceFeatures.Emissive, "uEmissive", surface.Emissive ?? Color.White);
        Set(SurfaceFeatures.Emissive, "uEmissiveStrength", surface.EmissiveStrength);
        Set(SurfaceFeatures.Masked, "uAlphaCutoff", surface.AlphaCutoff);
        Set(SurfaceFeatures.NormalMap, "uNormalScale", surface.NormalScale);
        Set(SurfaceFeatures.OcclusionMap, "uOcclusionStrength", surface.OcclusionStrength);
        foreach (var (feature, map) in MapsOf(surface))
        {
            var (m, second) = (map.Transform, map.UsesSecondCoordinates ? 1 : 0);
            uniforms.Set($"u{feature}", map.Texture);
            if (features.HasFlag(SurfaceFeatures.MapTransforms))
            {
                uniforms.SetArray<Vector4>($"u{feature}Transform", [new(m.M11, m.M21, m.M31, second), new(m.M12, m.M22, m.M32, 0)]);
            }
        }
    }

    /// <summary>The maps that its shading reads.</summary>
    private static IEnumerable<(SurfaceFeatures Feature, SurfaceMap Map)> MapsOf(Surface surface)
    {
        (SurfaceFeatures Feature, SurfaceMap? Map, Shading Cheapest)[] maps =
        [
            (SurfaceFeatures.ColorMap, surface.ColorMap, Shading.Unlit),
            (SurfaceFeatures.MetallicRoughnessMap, surface.MetallicRoughnessMap, Shading.Physical),
            (SurfaceFeatures.NormalMap, surface.NormalMap, Shading.Matte),
            (SurfaceFeatures.OcclusionMap, surface.OcclusionMap, Shading.Matte),
            (SurfaceFeatures.EmissiveMap, surface.EmissiveMap, Shading.Matte),
        ];
        return maps.Where(item => item.Map is not null && surface.Shading <= item.Cheapest).Select(item => (item.Feature, item.Map!));
    }

    private static ShaderProgram Create(SurfaceFeatures features, int lighting)
    {
        var (flags, lights) = (Enum.GetValues<SurfaceFeatures>().Where(flag => int.IsPow2((int)flag) && features.HasFlag(flag)).ToList(), LightingFeatures.Unpack(lighting));
        var header = string.Concat(flags.Select(flag => $"#define {flag}\n")) + lights.ToGlsl() + Srgb.Glsl;
        var isLit = features.HasFlag(SurfaceFeatures.Lit);
        var label = string.Join(" + ", flags.Where(flag => flag != SurfaceFeatures.Lit).Select(flag => $"{flag}").Prepend(isLit ? "lit" : "unlit"));
        return new(
            lighting == 0 ? label : $"{label} ({lights.Directional} directional, {lights.Points} point{(lights.HasShadows ? ", shadows" : "")})",
            header + SurfaceVertexShader.Glsl,
            header + ToneMapping.Glsl + LightingShader.Glsl + SurfaceFragmentShader.Glsl)
        {
            KeepsVerticesInPlace = (features & (SurfaceFeatures.Skinned | SurfaceFeatures.Morphs)) == 0,
            ReceivesShadows = lights.HasShadows,
            Specialize = isLit && lighting == 0 ? other => For(features, other) : null,
        };
    }
}
