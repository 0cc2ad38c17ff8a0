using static Engine.Graphics.Shaders.Lighting.EnvironmentLayout;

namespace Engine.Graphics.Shaders.Lighting;

/// <summary>The light that comes from all around: an environment, or the ambient colours.</summary>
internal static class SurroundingsGlsl
{
    public static string Text { get; } = $$"""
        uniform sampler2D uEnvironmentAtlas;
        uniform samplerCube uEnvironment;
        uniform mat4 uEnvironmentMatrix;

        vec4 lighting_atlas(vec2 texel) {
            return textureLod(uEnvironmentAtlas, (texel + 0.5) / vec2({{Width}}.0, {{LargestTile}}.0), 0.0);
        }

        // Where a direction lies on an unfolded octahedron, from 0 to 1.
        vec2 lighting_unfold(vec3 direction) {
            vec3 d = mat3(uEnvironmentMatrix) * direction;
            d /= max(abs(d.x) + abs(d.y) + abs(d.z), 1e-20);
            vec2 folded = (1.0 - abs(d.zx)) * (step(0.0, d.xz) * 2.0 - 1.0);
            return mix(d.xz, folded, bvec2(d.y < 0.0)) * 0.5 + 0.5;
        }

        vec3 lighting_level(vec2 at, int level) {
            int halvings = min(level, {{Halvings}});
            int size = {{LargestTile}} >> halvings;
            int left = 2 * ({{LargestTile}} - size) + size * (level - halvings);
            return lighting_atlas(at * float(size - 1) + vec2(left, 0.0)).rgb;
        }

        // The mean light that a surface of some roughness reflects from a direction.
        vec3 lighting_reflection(vec3 direction, float roughness) {
        #if defined(lighting_Environment)
            vec2 at = lighting_unfold(direction);
            float level = roughness * {{Levels - 1}}.0;
            int sharper = min(int(level), {{Levels - 2}});
            vec3 light = mix(lighting_level(at, sharper), lighting_level(at, sharper + 1), level - float(sharper));
            return light * lighting_skyLight;
        #elif defined(lighting_LiveEnvironment)
            vec3 towards = (mat3(uEnvironmentMatrix) * direction) * vec3(1.0, 1.0, -1.0);
            vec3 light = textureLod(uEnvironment, towards, sqrt(roughness) * uEnvironmentMatrix[3].x).rgb;
        #ifdef lighting_DecodesEnvironment
            light = toLinear(light);
        #endif
            return light * lighting_skyLight;
        #else
            float skyShare = clamp(0.5 + dot(direction, lighting_up) * mix(4.0, 0.5, roughness), 0.0, 1.0);
            return mix(lighting_groundLight, lighting_skyLight, skyShare);
        #endif
        }

        // At a roughness of 1, the GGX filter is the cosine.
        vec3 lighting_irradiance(vec3 normal) {
        #ifdef lighting_Environment
            return lighting_level(lighting_unfold(normal), {{Levels - 1}}) * lighting_skyLight;
        #else
            return lighting_reflection(normal, 1.0);
        #endif
        }

        // What multiplies the reflectance head on, and at a grazing angle, to give the share of even light reflected.
        vec2 lighting_splitSum(float eyeCosine, float roughness) {
        #ifdef lighting_Environment
            vec2 at = vec2(sqrt(eyeCosine), roughness) * {{SplitSumSize - 1}}.0;
            return lighting_atlas(at + vec2({{SplitSumLeft}}.0, {{SplitSumTop}}.0)).xy;
        #else
            // Karis's fit, which spares a texture.
            vec4 fit = roughness * vec4(-1.0, -0.0275, -0.572, 0.022) + vec4(1.0, 0.0425, 1.04, -0.04);
            float grazing = min(fit.x * fit.x, exp2(-9.28 * eyeCosine)) * fit.x + fit.y;
            return max(vec2(-1.04, 1.04) * grazing + fit.zw, 0.0);
        #endif
        }

        """;
}
