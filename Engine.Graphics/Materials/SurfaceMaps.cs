using System.Globalization;
using System.Text;
using Engine.Core.Diagnostics;
using Engine.Graphics.Rendering;

namespace Engine.Graphics.Materials;

/// <summary>The maps that one surface's shading reads, and the GLSL that places and samples them.</summary>
internal sealed class SurfaceMaps
{
    // Lighting, glass and morph targets need the other texture slots.
    private const int Most = 8;

    private readonly List<(string Name, SurfaceMap Map, bool Decodes)> _maps = [];

    /// <summary>Maps are listed by how much they show, since those past the limit are left out.</summary>
    public SurfaceMaps(Surface surface)
    {
        var isLit = surface.Shading != Shading.Unlit;
        var isPhysical = surface.Shading == Shading.Physical;
        var isCoated = isPhysical && surface.Clearcoat > 0;
        var transmits = isPhysical && surface.Transmission > 0;
        Add(nameof(surface.ColorMap), surface.ColorMap, isRead: true, isColor: true);
        Add(nameof(surface.MetallicRoughnessMap), surface.MetallicRoughnessMap, isPhysical);
        Add(nameof(surface.NormalMap), surface.NormalMap, isLit);
        Add(nameof(surface.OcclusionMap), surface.OcclusionMap, isLit);
        Add(nameof(surface.EmissiveMap), surface.EmissiveMap, isLit, isColor: true);
        Add(nameof(surface.TransmissionMap), surface.TransmissionMap, transmits);
        Add(nameof(surface.SpecularColorMap), surface.SpecularColorMap, isPhysical, isColor: true);
        Add(nameof(surface.ClearcoatMap), surface.ClearcoatMap, isCoated);
        Add(nameof(surface.ThicknessMap), surface.ThicknessMap, transmits);
        Add(nameof(surface.SpecularMap), surface.SpecularMap, isPhysical);
        Add(nameof(surface.ClearcoatRoughnessMap), surface.ClearcoatRoughnessMap, isCoated);
        Add(nameof(surface.ClearcoatNormalMap), surface.ClearcoatNormalMap, isCoated);
    }

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    public IEnumerable<string> Names => _maps.Select(map => map.Name);

    public bool UsesSecondCoordinates => _maps.Exists(map => map.Map.UsesSecondCoordinates);

    /// <summary>
    /// Whether each map has coordinates of its own. Otherwise all follow one transform, which is cheaper.
    /// </summary>
    private bool ArePlacedApart => _maps.Exists(other =>
        other.Map.Transform != _maps[0].Map.Transform ||
            other.Map.UsesSecondCoordinates != _maps[0].Map.UsesSecondCoordinates);

    private int PlaceCount => ArePlacedApart ? _maps.Count : Math.Min(_maps.Count, 1);

    /// <summary>The uniforms that hold the maps' transforms.</summary>
    public IEnumerable<string> TransformNames => _maps.Take(PlaceCount).Select(map => $"u{map.Name}Transform");

    public bool Contains(string name) => Names.Contains(name);

    public void SetUniforms(Uniforms uniforms)
    {
        foreach (var (name, map, _) in _maps)
        {
            var transform = map.Transform;
            Vector4 across = new(transform.M11, transform.M21, transform.M31, map.UsesSecondCoordinates ? 1 : 0);
            Vector4 down = new(transform.M12, transform.M22, transform.M32, 0);
            uniforms.Set($"u{name}", map.Texture);
            if (TransformNames.Contains($"u{name}Transform"))
            {
                uniforms.SetArray<Vector4>($"u{name}Transform", [across, down]);
            }
        }
    }

    /// <summary>Defines <c>placeMaps()</c>.</summary>
    public string VertexGlsl()
    {
        var text = new StringBuilder();
        var body = new StringBuilder();
        foreach (var (place, uniform) in TransformNames.Index())
        {
            text.Append(Invariant, $"uniform vec4 {uniform}[2];\n").Append(Declaration("out", place));
            body.Append(Invariant, $"{CoordinatesOf(place)} = mapped({uniform}[0], {uniform}[1]); ");
        }

        return $"{text}void placeMaps() {{ {body}}}\n";
    }

    /// <summary>
    /// For a map such as <c>ColorMap</c>, defines that name, <c>ColorMapAt</c> and <c>readColorMap()</c>.
    /// </summary>
    public string FragmentGlsl()
    {
        var text = new StringBuilder();
        foreach (var (index, (name, _, decodes)) in _maps.Index())
        {
            text.Append(index < PlaceCount ? Declaration("in", index) : "");
            text.Append(
                Invariant, $"#define {name}\n#define {name}At {CoordinatesOf(Math.Min(index, PlaceCount - 1))}\n");
            text.Append(Invariant, $"uniform sampler2D u{name};\n");
            text.Append(Invariant, $"vec4 read{name}() {{ vec4 texel = texture(u{name}, {name}At); ");
            text.Append(decodes ? "return vec4(toLinear(texel.rgb), texel.a); }\n" : "return texel; }\n");
        }

        return text.ToString();
    }

    // Two maps' coordinates share a varying.
    private static string CoordinatesOf(int place) => $"vMapAt{place / 2}.{(place % 2 == 0 ? "xy" : "zw")}";

    private string Declaration(string direction, int place) =>
        place % 2 == 0 ? $"{direction} vec{(place + 1 < PlaceCount ? 4 : 2)} vMapAt{place / 2};\n" : "";

    private void Add(string name, SurfaceMap? map, bool isRead, bool isColor = false)
    {
        if (map is null || !isRead)
        {
            return;
        }

        if (_maps.Count == Most)
        {
            Log.Write(LogLevel.Warning,
                $"A surface reads at most {Most} maps, so its {name}, the {map.Texture}, is left out.");
            return;
        }

        _maps.Add((name, map, isColor && Srgb.NeedsDecoding(map.Texture)));
    }
}
