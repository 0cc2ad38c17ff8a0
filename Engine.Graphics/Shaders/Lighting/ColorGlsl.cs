namespace Engine.Graphics.Shaders.Lighting;

/// <summary>The sRGB and tone curves.</summary>
internal static class ColorGlsl
{
    public const string Text = """
        vec3 toLinear(vec3 c) {
            return mix(c / 12.92, pow((max(c, 0.0) + 0.055) / 1.055, vec3(2.4)), greaterThan(c, vec3(0.04045)));
        }

        vec3 toSrgb(vec3 c) {
            return mix(c * 12.92, 1.055 * pow(max(c, 1e-6), vec3(1.0 / 2.4)) - 0.055, greaterThan(c, vec3(0.0031308)));
        }


        vec3 lighting_neutralCurve(vec3 light) {
            float peak = max(max(light.r, light.g), max(light.b, 0.7));
            float eased = 1.0 - 0.09 / (peak - 0.4);
            return mix(vec3(eased), light * (eased / peak), 1.0 / (1.0 + 0.2 * (peak - eased)));
        }

        vec3 lighting_filmicCurve(vec3 light) { return light * (light + 0.06) / (light * (light + 0.42) + 0.13); }

        """;
}
