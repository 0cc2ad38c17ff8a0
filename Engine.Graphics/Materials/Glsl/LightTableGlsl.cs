using Engine.Graphics.Materials.Lamps;

namespace Engine.Graphics.Materials.Glsl;

/// <summary>Reads what <see cref="LightTable"/> and <see cref="ClusterGrid"/> lay out.</summary>
internal static class LightTableGlsl
{
    public static string Text { get; } = $$"""
        uniform mat4 uLights, uLightGrid;
        uniform sampler2D uLightTable;
        #define lighting_toSun uLights[0].xyz
        #define lighting_sunLight uLights[1].rgb
        #define lighting_skyLight uLights[2].rgb
        #define lighting_groundLight uLights[3].rgb

        vec4 lighting_texel(int at) {
            return texelFetch(uLightTable, ivec2(at & {{LightTable.Width - 1}}, at >> {{LightTable.WidthBits}}), 0);
        }

        // A lamp's first texel, or 0 for none; and the next link, or 0 at the end.
        ivec2 lighting_link(int at) {
            vec4 pair = lighting_texel(at >> 1);
            return ivec2(mix(pair.xy, pair.zw, bvec2((at & 1) != 0)));
        }

        int lighting_cluster(vec3 position) {
            vec4 at = vec4(position, 1.0);
            vec3 counts = vec3(uLightGrid[2].zw, uLightGrid[3].w);
            float w = max(dot(uLightGrid[2].xy, at.zw), 1e-9);
            vec2 tile = vec2(dot(uLightGrid[0], at), dot(uLightGrid[1], at)) / w;
            float slice = log2(max(dot(uLightGrid[3].xy, at.zw), 1.0)) * uLightGrid[3].z;
            vec3 cell = floor(clamp(vec3(tile, slice), vec3(0.0), counts - 0.5));
            return int((cell.z * counts.y + cell.y) * counts.x + cell.x);
        }

        """;
}
