namespace Engine.Graphics.Shaders.Lighting;

/// <summary>Reads the table of a view's lamps, and of the lamps that reach each of its clusters.</summary>
internal static class LightTableGlsl
{
    public const int WidthBits = 10;
    public const int Width = 1 << WidthBits;

    public static string Text { get; } = $$"""
        uniform mat4 uLights, uLightGrid;
        uniform sampler2D uLightTable;
        #define lighting_toSun uLights[0].xyz
        #define lighting_sunLight uLights[1].rgb
        #define lighting_skyLight uLights[2].rgb
        #define lighting_groundLight uLights[3].rgb

        // A software rasteriser does this faster than texelFetch.
        vec4 lighting_texel(int at) {
            vec2 texel = vec2(at & {{Width - 1}}, at >> {{WidthBits}}) + 0.5;
            return textureLod(uLightTable, texel * vec2(1.0 / {{Width}}.0, uLightGrid[2].x), 0.0);
        }

        // A lamp's first texel, or 0 for none; and the next link, or 0 at the end.
        ivec2 lighting_link(int at) {
            vec4 pair = lighting_texel(at >> 1);
            return ivec2(mix(pair.xy, pair.zw, bvec2((at & 1) != 0)));
        }

        // W is 1 where the eye is a point, and 0 where it looks along parallel lines.
        int lighting_cluster(vec4 position) {
            float side = uLightGrid[1].w;
            vec2 tile =
                position.xy * uLightGrid[0].xy / max(mix(1.0, -position.z, position.w), 1e-9) + uLightGrid[0].zw;
            float slice = log2(max(position.z * uLightGrid[1].x + uLightGrid[1].y, 1.0)) * uLightGrid[1].z;
            vec3 cell = floor(clamp(vec3(tile, slice), 0.0, side - 0.5));
            return int((cell.z * side + cell.y) * side + cell.x);
        }

        """;
}
