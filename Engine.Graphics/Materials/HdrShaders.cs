using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering.Passes;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders.Lighting;

namespace Engine.Graphics.Materials;

/// <summary>
/// The shaders of the HDR stage. The scene's picture is sRGB that goes on above 1, so every shader and blend gives
/// there
/// what it gives on the screen. Bloom is in linear light, after exposure.
/// </summary>
internal static class HdrShaders
{
    private const string Common = ColorGlsl.Text + """
        // The exposure, then 1 for the neutral curve or for the filmic one.
        uniform vec3 uHdrTone;
        uniform sampler2D uColor, uBloomLevel, uBloom;
        in vec2 vAt;
        out vec4 color;

        vec3 exposed(vec3 shown) { return min(toLinear(clamp(shown, 0.0, 100.0)) * uHdrTone.x, 1e4); }

        """;

    private const string BrightGlsl = """
        uniform float uBloomThreshold;

        vec3 excess(vec2 at) {
            vec3 light = exposed(textureLod(uColor, at, 0.0).rgb);
            float peak = max(light.r, max(light.g, light.b));
            return light * (max(peak - uBloomThreshold, 0.0) / max(peak, 1e-6));
        }

        void main() {
            vec2 a = 0.5 / vec2(textureSize(uColor, 0)), b = vec2(a.x, -a.y);
            color = vec4(0.25 * (excess(vAt + a) + excess(vAt - a) + excess(vAt + b) + excess(vAt - b)), 1.0);
        }
        """;

    private const string HalveGlsl = """
        vec3 level(vec2 at) { return texture(uBloomLevel, at).rgb; }

        void main() {
            vec2 a = 1.0 / vec2(textureSize(uBloomLevel, 0)), b = vec2(a.x, -a.y);
            color = vec4(0.25 * (level(vAt + a) + level(vAt - a) + level(vAt + b) + level(vAt - b)), 1.0);
        }
        """;

    // A cubic B-spline, from four linear reads. A linear filter alone would show the small picture's squares.
    private const string EnlargeGlsl = """
        vec3 level(float x, float y) { return texture(uBloomLevel, vec2(x, y)).rgb; }

        void main() {
            vec2 size = vec2(textureSize(uBloomLevel, 0));
            vec2 texel = vAt * size - 0.5;
            vec2 f = fract(texel), g = 1.0 - f;
            vec2 first = g * g * g / 6.0, last = f * f * f / 6.0;
            vec2 later = last + 2.0 / 3.0 - g * g * (1.0 - 0.5 * g);
            vec2 low = (floor(texel) + 0.5 - first / (1.0 - later)) / size;
            vec2 high = (floor(texel) + 1.5 + last / later) / size;
            vec3 upper = mix(level(low.x, low.y), level(high.x, low.y), later.x);
            vec3 lower = mix(level(low.x, high.y), level(high.x, high.y), later.x);
            color = vec4(mix(upper, lower, later.y), 1.0);
        }
        """;

    private const string ToneGlsl = """
        uniform float uBloomStrength;

        void main() {
            vec4 scene = textureLod(uColor, vAt, 0.0);
            vec3 light = exposed(scene.rgb) + texture(uBloom, vAt).rgb * uBloomStrength;
            vec3 mapped = mix(
                mix(light, lighting_neutralCurve(light), uHdrTone.y), lighting_filmicCurve(light), uHdrTone.z);
            color = clamp(vec4(toSrgb(mapped), scene.a), 0.0, 1.0);
        }
        """;

    // Lottes's FXAA in its short form: blur along an edge, and less far if that brings in a colour from elsewhere.
    private const string FxaaGlsl = """
        float brightness(vec4 shown) { return dot(shown.rgb, vec3(0.299, 0.587, 0.114)); }

        vec4 either(vec2 offset) {
            return 0.5 * (textureLod(uColor, vAt + offset, 0.0) + textureLod(uColor, vAt - offset, 0.0));
        }

        void main() {
            vec2 pixel = 1.0 / vec2(textureSize(uColor, 0));
            vec2 a = 0.5 * pixel, b = vec2(a.x, -a.y);
            vec4 own = textureLod(uColor, vAt, 0.0);
            vec4 corners = vec4(
                brightness(textureLod(uColor, vAt - a, 0.0)), brightness(textureLod(uColor, vAt + b, 0.0)),
                brightness(textureLod(uColor, vAt - b, 0.0)), brightness(textureLod(uColor, vAt + a, 0.0)));
            float least = min(brightness(own), min(min(corners.x, corners.y), min(corners.z, corners.w)));
            float most = max(brightness(own), max(max(corners.x, corners.y), max(corners.z, corners.w)));
            color = own;
            if (most - least > max(0.04, 0.125 * most)) {
                vec2 along = vec2(dot(corners, vec4(-1.0, -1.0, 1.0, 1.0)), dot(corners, vec4(1.0, -1.0, 1.0, -1.0)));
                along /= max(length(along), 1e-4);
                vec2 stretched = clamp(along / max(4.0 * min(abs(along.x), abs(along.y)), 1e-3), -1.0, 1.0);
                vec4 nearby = either(0.5 * along * pixel);
                vec4 wide = 0.5 * (nearby + either(2.0 * stretched * pixel));
                color = brightness(wide) < least || brightness(wide) > most ? nearby : wide;
            }
        }
        """;

    public static Texture Black { get; } = new(new Image(1, 1)) { BuiltInLabel = "no bloom" };

    public static EffectPass Bright { get; } = new("bloom: bright parts", Common + BrightGlsl);

    public static EffectPass Halve { get; } = new("bloom: halve", Common + HalveGlsl);

    public static EffectPass Enlarge { get; } = new("bloom: add", Common + EnlargeGlsl);

    public static EffectPass Tone { get; } = new("tone mapping", Common + ToneGlsl);

    public static EffectPass Fxaa { get; } = new("FXAA", Common + FxaaGlsl);
}
