using Engine.Graphics.Shaders;
using Engine.Graphics.Sprites;

namespace Engine.Text.Rendering;

/// <summary>The shaders that draw one glyph for each record that <see cref="GlyphWriter"/> writes.</summary>
internal static class LabelPrograms
{
    public const string Glyphs = "uLabelGlyph", Look = "uLabelLook", Fields = "uLabelFields", Pictures = "uLabelPictures", Padding = "uLabelPadding";

    private const string FlatCorner = """
        uniform uvec4 uLabelGlyph[2];
        vec3 cornerAt(vec2 corner) {
            vec4 box = uintBitsToFloat(uLabelGlyph[1]);
            return vec3(mix(box.xy, box.zw, corner), 0.0);
        }

        """;

    private const string PlacedCorner = """
        uniform uvec4 uLabelGlyph[4];
        vec3 cornerAt(vec2 corner) {
            vec4 weights = vec4(1.0 - corner.x, corner.x, 1.0 - corner.x, corner.x) * vec4(1.0 - corner.yy, corner.yy);
            return vec3(dot(uintBitsToFloat(uLabelGlyph[1]), weights), dot(uintBitsToFloat(uLabelGlyph[2]), weights), dot(uintBitsToFloat(uLabelGlyph[3]), weights));
        }

        """;

    private const string Vertex = Placement.Glsl + """
        // (placement, anchor x, anchor y, smoothing), (outline in ems, outline in pixels, shadow softness in ems, 0)
        uniform vec4 uLabelLook[2];
        out vec2 vTexel;
        flat out vec4 vCell;
        flat out vec4 vColor;
        flat out vec4 vEdge;
        flat out vec2 vKind;

        void main() {
            uvec4 glyph = uLabelGlyph[0];
            vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
            gl_Position = placed(cornerAt(corner), uLabelLook[0].xyz);

            vec2 origin = vec2(glyph.x & 65535u, glyph.x >> 16), size = vec2(glyph.y & 65535u, glyph.y >> 16);
            vTexel = origin + size * vec2(corner.x, 1.0 - corner.y);
            vCell = vec4(origin + 0.5, origin + size - 0.5);
            vColor = vec4((uvec4(glyph.z) >> uvec4(0u, 8u, 16u, 24u)) & 255u) / 255.0;
            vColor.rgb *= vColor.a;

            uint layer = glyph.w & 3u;
            float texelsPerEm = float(glyph.w >> 16) / 16.0;
            vec3 edge = uLabelLook[1].xyz * vec3(texelsPerEm, 1.0, texelsPerEm);
            vEdge = vec4(layer == 2u ? vec2(0.0) : edge.xy, layer == 0u ? edge.z : 0.0, uLabelLook[0].w);
            vKind = vec2((glyph.w & 4u) != 0u ? (layer == 0u ? 3.0 : 2.0) : layer == 1u ? 1.0 : 0.0, float((glyph.w >> 8) & 255u) / 255.0);
        }
        """;

    private const string Fragment = """
        uniform sampler2D uLabelFields, uLabelPictures;
        uniform float uLabelPadding;
        in vec2 vTexel;
        flat in vec4 vCell;
        flat in vec4 vColor;
        // Growth in texels, growth in pixels, blur in texels, smoothing in pixels.
        flat in vec4 vEdge;
        // 0 solid, 1 outline, 2 picture, 3 a picture's shadow; and the alpha of the letter inside an outline.
        flat in vec2 vKind;
        out vec4 color;

        // In texels, positive inside.
        float depthAt(vec2 texel) {
            return (textureLod(uLabelFields, clamp(texel, vCell.xy, vCell.zw) / vec2(textureSize(uLabelFields, 0)), 0.0).r * 2.0 - 1.0) * uLabelPadding;
        }

        // Some drivers round what they filter to 8 bits, which shows as steps once a texel covers several pixels.
        float exactDepthAt(vec2 texel) {
            vec2 point = clamp(texel, vCell.xy, vCell.zw) - 0.5, weight = fract(point);
            ivec2 low = ivec2(point), high = ivec2(ceil(point));
            vec2 left = vec2(texelFetch(uLabelFields, low, 0).r, texelFetch(uLabelFields, ivec2(low.x, high.y), 0).r);
            vec2 right = vec2(texelFetch(uLabelFields, ivec2(high.x, low.y), 0).r, texelFetch(uLabelFields, high, 0).r);
            vec2 column = mix(left, right, weight.x);
            return (mix(column.x, column.y, weight.y) * 2.0 - 1.0) * uLabelPadding;
        }

        vec4 pictureAt(vec2 texel, float level) {
            return textureLod(uLabelPictures, clamp(texel, vCell.xy, vCell.zw) / vec2(textureSize(uLabelPictures, 0)), level);
        }

        void main() {
            vec2 dx = dFdx(vTexel), dy = dFdy(vTexel);
            float depth = depthAt(vTexel);
            vec2 slope = vec2(dFdx(depth), dFdy(depth));
            float longest = max(length(dx), length(dy));

            // Four points on a turned grid within the pixel.
            vec2 a = 0.125 * dx + 0.375 * dy, b = 0.375 * dx - 0.125 * dy;
            if (vKind.x > 1.5) {
                float level = max(log2(longest) - 1.0, 0.0);
                vec4 picture = 0.25 * (pictureAt(vTexel + a, level) + pictureAt(vTexel - a, level) + pictureAt(vTexel + b, level) + pictureAt(vTexel - b, level));
                color = vKind.x > 2.5 ? vColor * picture.a : picture * vColor.a;
            } else {
                // The texels that one pixel spans across the edge. Only the slope's direction is used: its size fails on thin strokes.
                slope = dot(slope, slope) > 1e-8 ? normalize(slope) : vec2(0.7071068);
                float span = abs(dx.x * dy.y - dx.y * dy.x) / max(length(slope.x * dy - slope.y * dx), 1e-9);

                // One sample would miss or thicken strokes that are thinner than a pixel.
                vec4 depths = vec4(depth);
                float ramp = vEdge.w * span;
                if (longest > 2.0 && vEdge.w > 0.75) {
                    depths = vec4(depthAt(vTexel + a), depthAt(vTexel - a), depthAt(vTexel + b), depthAt(vTexel - b));
                    ramp -= 0.75 * span;
                } else if (longest < 0.5) {
                    depths = vec4(exactDepthAt(vTexel));
                }

                // Everything must have faded out where the field ends.
                float reach = max(uLabelPadding - 0.5, 0.5);
                ramp = clamp(max(ramp, 2.0 * vEdge.z), 1e-4, 2.0 * reach);
                float growth = min(vEdge.x + vEdge.y * span, reach - 0.5 * ramp);
                vec4 covered = clamp((depths + growth) / ramp + 0.5, 0.0, 1.0);
                covered = vEdge.z > 0.0 ? smoothstep(0.0, 1.0, covered) : covered;
                float coverage = dot(covered, vec4(0.25));
                if (vKind.x > 0.5) {
                    // Leaves out as much as the letter will let through, so that no outline shows inside a translucent one.
                    float letter = dot(clamp(depths / ramp + 0.5, 0.0, 1.0), vec4(0.25));
                    coverage = (coverage - letter) / max(1.0 - letter * vKind.y, 1e-4);
                }

                color = vColor * coverage;
            }

            if (color.a < 0.002) {
                discard;
            }
        }
        """;

    /// <summary>For glyphs in the label's plane.</summary>
    public static ShaderProgram Flat => field ??= new("label", FlatCorner + Vertex, Fragment);

    /// <summary>For glyphs with four corners anywhere.</summary>
    public static ShaderProgram Placed => field ??= new("placed label", PlacedCorner + Vertex, Fragment);
}
