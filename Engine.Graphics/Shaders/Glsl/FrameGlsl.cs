namespace Engine.Graphics.Shaders.Glsl;

/// <summary>What <c>#include &lt;frame&gt;</c> brings in: sampling of a streamed frame in any format.</summary>
internal static class FrameGlsl
{
    public const string Text = """
        uniform sampler2D uFramePlanes[3];
        uniform vec4 uFrameArea;         // corner and size in pixels; the height is negative when flipped
        uniform vec4 uFrameLimits;       // the centres of the area's first and last pixels
        uniform vec4 uFrameChromaLimits; // the same, in chroma samples
        uniform vec4 uFrameLayout;       // chroma samples per pixel in x and y; the packing; whether to encode as sRGB
        uniform mat4 uFrameColors;

        vec2 frameSize() { return abs(uFrameArea.zw); }

        // Where U and V take turns along a row, the sampler cannot mix across.
        vec2 framePair(float pair, float row, vec2 texel, vec2 channel) {
            vec2 at = vec2(2.0 * pair + 0.5, row) * texel;
            return vec2(dot(textureLod(uFramePlanes[0], at, 0.0).rg, channel), dot(textureLod(uFramePlanes[0], at + vec2(texel.x, 0.0), 0.0).rg, channel));
        }

        vec4 frameColor(vec2 at) {
            vec2 pixel = clamp(uFrameArea.xy + at * uFrameArea.zw, uFrameLimits.xy, uFrameLimits.zw);
            vec2 texel = 1.0 / vec2(textureSize(uFramePlanes[0], 0));
            vec4 value = texture(uFramePlanes[0], pixel * texel);
            float packing = uFrameLayout.z;
            if (packing > 0.5) {
                // As in MPEG-2 and H.264, a chroma sample lies on its left pixel and between its rows.
                vec2 chroma = clamp(vec2(pixel.x - 0.5, pixel.y) * uFrameLayout.xy + vec2(0.5, 0.0), uFrameChromaLimits.xy, uFrameChromaLimits.zw);
                if (packing < 2.5) {
                    chroma /= vec2(textureSize(uFramePlanes[1], 0));
                    value = vec4(value.r, textureLod(uFramePlanes[1], chroma, 0.0).rg, 1.0);
                    if (packing > 1.5) {
                        value.b = textureLod(uFramePlanes[2], chroma, 0.0).r;
                    }
                } else {
                    vec2 luma = packing < 3.5 ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
                    float left = floor(chroma.x - 0.5);
                    vec2 before = framePair(left, chroma.y, texel, luma.yx);
                    vec2 after = framePair(min(left + 1.0, uFrameChromaLimits.z - 0.5), chroma.y, texel, luma.yx);
                    value = vec4(dot(value.rg, luma), mix(before, after, chroma.x - 0.5 - left), 1.0);
                }
            }

            vec3 rgb = (uFrameColors * vec4(value.rgb, 1.0)).rgb;
            if (uFrameLayout.w > 0.5) {
                rgb = mix(rgb * 12.92, 1.055 * pow(rgb, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, rgb));
            }

            return vec4(packing > 0.5 ? clamp(rgb, 0.0, 1.0) : rgb, value.a);
        }
        """;
}
