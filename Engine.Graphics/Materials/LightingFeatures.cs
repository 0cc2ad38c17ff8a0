using System.Text;

namespace Engine.Graphics.Materials;

/// <summary>What a world's lights ask of shaders, packed into the number that programs are specialised for. 0 is no light at all.</summary>
internal readonly record struct LightingFeatures(
    bool HasLights, int Directional, int Points, bool HasShadows, bool HasSoftShadows, bool HasEnvironment, bool DecodesEnvironment, ToneCurve? Curve)
{
    /// <summary>The rows of <c>uLights</c> before the first light: sky and exposure, ground and mip levels, up and shadow bias.</summary>
    public const int HeaderRows = 3;

    public int Rows => HeaderRows + (2 * (Directional + Points));

    public static LightingFeatures Unpack(int bits) => new(
        (bits & 1) != 0, (bits >> 8) & 7, bits >> 11, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0, (bits & 16) != 0, ((bits >> 5) & 7) is var curve and > 0 ? (ToneCurve)(curve - 1) : null);

    public int Pack() =>
        (HasLights ? 1 : 0) | (HasShadows ? 2 : 0) | (HasSoftShadows ? 4 : 0) | (HasEnvironment ? 8 : 0) | (DecodesEnvironment ? 16 : 0) |
        ((Curve is { } curve ? (int)curve + 1 : 0) << 5) | (Directional << 8) | (Points << 11);

    /// <summary>Lights are written out one by one: a software rasteriser reads an array slowly unless the index is constant.</summary>
    public string ToGlsl()
    {
        var text = new StringBuilder($"uniform vec4 uLights[{Rows}];\n#define EACH_LIGHT");
        for (var light = 0; light < Directional + Points; light++)
        {
            var rows = $"uLights[{HeaderRows + (2 * light)}], uLights[{HeaderRows + (2 * light) + 1}]";
            text.Append(light >= Directional ? $" addPoint({rows});" : $" addDirectional({rows}{(light == 0 && HasShadows ? " * sunShare()" : "")});");
        }

        (bool IsOn, string Name)[] switches =
            [(HasLights, "Lights"), (HasShadows, "Shadows"), (HasSoftShadows, "SoftShadows"), (HasEnvironment, "Environment"), (DecodesEnvironment, "DecodesEnvironment"), (Curve is not null, $"Tone{Curve}")];
        return $"{text}\n{string.Concat(switches.Where(item => item.IsOn).Select(item => $"#define {item.Name}\n"))}";
    }
}
