using System.Collections.Concurrent;
using System.Text;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Materials;

/// <summary>
/// One program for each kind of surface, made when first needed. Surfaces that differ only in numbers share it.
/// </summary>
internal static class SurfacePrograms
{
    // With one shadow map and normals at the vertices, the vertex stage can find the place in the map.
    private const string Prelude = """
        #include <lighting>
        #if defined(lighting_SunShadows) && !defined(lighting_Cascades) && !defined(Faceted)
        #define SendsShadowPosition
        #endif

        """;

    private static readonly string[] _numbers =
    [
        "uBaseColor", "uColorFactor", "uMetallic", "uRoughness", "uReflectance", "uEmissive", "uEmissiveStrength",
        "uAlphaCutoff", "uNearCutoffs", "uFarCutoffs", "uNormalScale", "uOcclusionStrength", "uClearcoat",
        "uClearcoatRoughness",
        "uClearcoatNormalScale", "uTransmission", "uThickness", "uAbsorption", "uFogStrength",
    ];

    private static readonly ConcurrentDictionary<Kind, ShaderProgram> _programs = [];

    public static Material MaterialFor(Surface surface)
    {
        var maps = new SurfaceMaps(surface);
        var features = FeaturesOf(surface, maps);
        var kind = new Kind(features, maps.VertexGlsl(), maps.FragmentGlsl(), surface.VertexCode, surface.ColorCode);
        var isBlended = features.HasFlag(SurfaceFeatures.Blended);
        var blend = surface.AlphaMode == AlphaMode.Add ? Blend.Additive : Blend.Alpha;
        var material = new Material(_programs.GetOrAdd(kind, Create, maps))
        {
            Order = isBlended || features.HasFlag(SurfaceFeatures.Transmits) ? DrawOrder.BackToFront : DrawOrder.Tree,
            State = new()
            {
                Cull = surface.IsDoubleSided ? CullMode.None : null,
                Blend = isBlended ? blend : null,
                DepthWrite = isBlended ? false : null,
            },
        };
        SetNumbers(material.Uniforms, surface, features, maps);
        maps.SetUniforms(material.Uniforms);
        return material;
    }

    private static SurfaceFeatures FeaturesOf(Surface surface, SurfaceMaps maps)
    {
        var features = surface.MeshFeatures;
        var isLit = surface.Shading != Shading.Unlit;
        var isPhysical = surface.Shading == Shading.Physical;
        var bendsNormals =
            maps.Contains(nameof(surface.NormalMap)) || maps.Contains(nameof(surface.ClearcoatNormalMap));
        if (!bendsNormals || surface.IsFaceted)
        {
            features &= ~SurfaceFeatures.Tangents;
        }

        Add(SurfaceFeatures.Lit, isLit);
        Add(SurfaceFeatures.Physical, isPhysical);
        Add(SurfaceFeatures.Faceted, isLit && surface.IsFaceted);
        Add(SurfaceFeatures.VertexColors, surface.HasVertexColors);
        Add(SurfaceFeatures.Factor, surface.Factor is not null);
        Add(SurfaceFeatures.Emissive, isLit && (surface.Emissive is not null || surface.EmissiveMap is not null));
        Add(SurfaceFeatures.Masked, surface.AlphaMode == AlphaMode.Mask);
        Add(SurfaceFeatures.Blended, surface.AlphaMode is AlphaMode.Blend or AlphaMode.Add);
        Add(SurfaceFeatures.Additive, surface.AlphaMode == AlphaMode.Add);
        Add(SurfaceFeatures.Coated, isPhysical && surface.Clearcoat > 0);
        Add(SurfaceFeatures.Transmits, isPhysical && surface.Transmission > 0);
        Add(SurfaceFeatures.SecondCoordinates, maps.UsesSecondCoordinates);
        Add(SurfaceFeatures.SendsLocalPosition, ColorCodeReads("vLocalPosition"));
        Add(SurfaceFeatures.SendsTexCoords, ColorCodeReads("vTexCoords"));
        return features;

        void Add(SurfaceFeatures feature, bool isNeeded) => features |= isNeeded ? feature : 0;

        bool ColorCodeReads(string name) => surface.ColorCode?.Contains(name, StringComparison.Ordinal) ?? false;
    }

    private static void SetNumbers(Uniforms uniforms, Surface surface, SurfaceFeatures features, SurfaceMaps maps)
    {
        if (surface.Color is { } color)
        {
            uniforms.Set("uBaseColor", color);
        }

        if (surface.Factor is { } factor)
        {
            uniforms.Set("uColorFactor", factor);
        }

        if (features.HasFlag(SurfaceFeatures.Physical))
        {
            uniforms.Set("uMetallic", surface.Metallic).Set("uRoughness", surface.Roughness);
            uniforms.Set("uReflectance", ReflectanceOf(surface));
        }

        if (features.HasFlag(SurfaceFeatures.Emissive))
        {
            uniforms.Set("uEmissive", surface.Emissive ?? Color.White);
            uniforms.Set("uEmissiveStrength", surface.EmissiveStrength);
        }

        if (features.HasFlag(SurfaceFeatures.Coated))
        {
            uniforms.Set("uClearcoat", surface.Clearcoat).Set("uClearcoatRoughness", surface.ClearcoatRoughness);
        }

        if (features.HasFlag(SurfaceFeatures.Transmits))
        {
            uniforms.Set("uTransmission", surface.Transmission).Set("uThickness", surface.Thickness);
            uniforms.Set("uAbsorption", AbsorptionOf(surface));
        }

        if (features.HasFlag(SurfaceFeatures.Masked) && surface.ColorMap is { } cutout)
        {
            var changes = CutoutCoverage.ChangesFor(cutout.Texture, surface.AlphaCutoff / (surface.Color?.A ?? 1));
            uniforms.Set("uNearCutoffs", new Vector4(changes)).Set("uFarCutoffs", new Vector4(changes.AsSpan(4)));
        }

        SetIf(features.HasFlag(SurfaceFeatures.Masked), "uAlphaCutoff", surface.AlphaCutoff);
        SetIf(maps.Contains(nameof(surface.NormalMap)), "uNormalScale", surface.NormalScale);
        SetIf(maps.Contains(nameof(surface.OcclusionMap)), "uOcclusionStrength", surface.OcclusionStrength);
        SetIf(maps.Contains(nameof(surface.ClearcoatNormalMap)), "uClearcoatNormalScale", surface.ClearcoatNormalScale);

        void SetIf(bool isRead, string name, float value)
        {
            if (isRead)
            {
                uniforms.Set(name, value);
            }
        }
    }

    /// <summary>What a non-metal reflects head on, and the strength of all its reflections.</summary>
    private static Vector4 ReflectanceOf(Surface surface)
    {
        var ratio = (surface.IndexOfRefraction - 1) / (surface.IndexOfRefraction + 1);
        return new(Srgb.ToLinear(surface.SpecularColor) * (ratio * ratio), surface.Specular);
    }

    /// <summary>
    /// The exponent by which each channel fades over one unit inside, and one over the index of refraction.
    /// </summary>
    private static Vector4 AbsorptionOf(Surface surface)
    {
        var left = Vector3.Clamp(Srgb.ToLinear(surface.AttenuationColor), new(1e-8f), Vector3.One);
        var absorption = -Vector3.Log(left) / MathF.Max(surface.AttenuationDistance, 1e-20f);
        return new(absorption, surface.IndexOfRefraction == 0 ? 0 : 1 / surface.IndexOfRefraction);
    }

    private static ShaderProgram Create(Kind kind, SurfaceMaps maps)
    {
        var flags = Enum.GetValues<SurfaceFeatures>()
            .Where(flag => int.IsPow2((int)flag) && kind.Features.HasFlag(flag))
            .ToList();
        var header = string.Concat(flags.Select(flag => $"#define {flag}\n"));
        header += kind.VertexCode is null ? "" : "#define HasVertexCode\n";
        header += kind.ColorCode is null ? "" : "#define HasColorCode\n";
        var parts = flags.Where(flag => flag != SurfaceFeatures.Lit).Select(flag => $"{flag}").Concat(maps.Names);
        var label = string.Join(" + ", parts.Prepend(flags.Contains(SurfaceFeatures.Lit) ? "lit" : "unlit"));
        label += kind.VertexCode is null && kind.ColorCode is null ? "" : " + code";
        var snippets = new Snippets(kind);
        var vertex = header + Prelude + SurfaceVertexShader.Declarations + kind.VertexMaps + SurfaceVertexShader.Main;
        var fragment = header + Prelude + kind.FragmentMaps + SurfaceFragmentShader.Glsl;
        var movesVertices =
            (kind.Features & (SurfaceFeatures.Skinned | SurfaceFeatures.Morphs)) != 0 || kind.VertexCode is not null;
        var vertexSource = ShaderSource.FromString(vertex, includes: snippets);
        var fragmentSource = ShaderSource.FromString(fragment, includes: snippets);
        return new(label, vertexSource, fragmentSource)
        {
            KeepsVerticesInPlace = !movesVertices,
            ReadsBackdrop = kind.Features.HasFlag(SurfaceFeatures.Transmits),
            AlwaysPerInstance = [.. _numbers, .. maps.TransformNames],
        };
    }

    private sealed record Kind(
        SurfaceFeatures Features, string VertexMaps, string FragmentMaps, string? VertexCode, string? ColorCode);

    /// <summary>
    /// A surface's code as files to include, so that a fault in it is reported with its own name and line.
    /// </summary>
    private sealed class Snippets(Kind kind) : AssetSource
    {
        public override IEnumerable<string> Names =>
            new[] { nameof(kind.VertexCode), nameof(kind.ColorCode) }.Where(Contains);

        protected override bool Contains(string name) => TextOf(name) is not null;

        protected override byte[] Read(string name) => Encoding.UTF8.GetBytes(TextOf(name)!);

        private string? TextOf(string name) => name switch
        {
            nameof(kind.VertexCode) => kind.VertexCode,
            nameof(kind.ColorCode) => kind.ColorCode,
            _ => null,
        };
    }
}
