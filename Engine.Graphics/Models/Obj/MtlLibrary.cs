using Engine.Core.Data;
using Engine.Graphics.Materials;

namespace Engine.Graphics.Models.Obj;

/// <summary>The materials that an OBJ file can use, as the nearest metallic-roughness surfaces.</summary>
internal sealed class MtlLibrary
{
    private static readonly Vector3 _defaultColor = new(0.8f);

    private readonly ModelImport _import;
    private readonly MtlTextures _textures;
    private readonly Dictionary<string, MtlEntry> _entries = [];

    public MtlLibrary(ModelImport import, List<string> statements)
    {
        _import = import;
        _textures = new(import);
        foreach (var name in statements.Distinct().SelectMany(Find).Distinct())
        {
            MtlFile.Read(
                import, name, AssetSource.DecodeText(import.Files.Read("", name, "material library")), _entries);
        }
    }

    public Surface SurfaceOf(string name, bool hasVertexColors)
    {
        if (!_entries.TryGetValue(name, out var entry) && name.Length > 0 && _entries.Count > 0)
        {
            _import.Warn($"the material {ModelImport.Quote(name)} is in none of its libraries, and is drawn grey.");
        }

        entry ??= new();
        var (colorMap, hasHoles) = _textures.ColorOf(entry);
        var diffuse =
            entry.Values.GetValueOrDefault("kd", colorMap is null && !hasVertexColors ? _defaultColor : Vector3.One);

        // Tools that replace the colour by the map leave it black, and those that write Tr 1 alone mean opaque.
        diffuse = diffuse == default && entry.Maps.ContainsKey("map_kd") ? Vector3.One : diffuse;
        var opacity = Math.Clamp(entry.Number("d") ?? (entry.Number("tr") is { } clear and < 1 ? 1 - clear : 1), 0, 1);
        if (opacity == 0)
        {
            _import.Warn(
                $"the material {ModelImport.Quote(name)} has 'd 0', so it is invisible. " +
                $"If it should be opaque, write 'd 1'.");
        }

        var finishMap = _textures.FinishOf(entry);
        var (normalMap, normalScale) = _textures.NormalsOf(entry);
        var glow = entry.Values.GetValueOrDefault("ke");
        var isGlossy = entry.Values.GetValueOrDefault("ks") != default ||
            finishMap is not null ||
            entry.Values.ContainsKey("pr") ||
            entry.Values.ContainsKey("pm");
        var solidMode = hasHoles ? AlphaMode.Mask : AlphaMode.Opaque;
        return new()
        {
            Shading = isGlossy ? Shading.Physical : Shading.Matte,
            Factor = new(Srgb.ToLinear(new(diffuse.X, diffuse.Y, diffuse.Z)), opacity),
            ColorMap = colorMap,
            HasVertexColors = hasVertexColors,
            Metallic = entry.Maps.ContainsKey("map_pm") ? 1 : MathF.Min(1, entry.Number("pm") ?? 0),

            // The roughness whose highlight is as wide as that of Phong's exponent.
            Roughness = entry.Maps.ContainsKey("map_pr")
                ? 1
                : MathF.Min(1, entry.Number("pr") ?? MathF.Pow(2 / ((entry.Number("ns") ?? 30) + 2), 0.25f)),
            MetallicRoughnessMap = finishMap,
            NormalMap = normalMap,
            NormalScale = normalScale,
            Emissive = glow == default ? null : new(glow.X, glow.Y, glow.Z),
            EmissiveMap = _textures.GlowOf(entry),
            AlphaMode = opacity < 1 ? AlphaMode.Blend : solidMode,

            // The format has no say in this, but cut-outs are nearly always leaves and the like.
            IsDoubleSided = hasHoles,
        };
    }

    // One name with spaces in it, or several names.
    private IEnumerable<string> Find(string statement)
    {
        string? Search(string path) => _import.Files.Search(_import.Files.ModelName, path.Trim('"'));
        var found = Search(statement) is { } whole
            ? [whole]
            : statement.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(Search).ToArray();
        if (found.Contains(null))
        {
            _import.Warn(
                $"the material library {ModelImport.Quote(statement)} is missing, so its materials are drawn grey.");
        }

        return found.OfType<string>();
    }
}
