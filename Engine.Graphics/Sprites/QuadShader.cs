using System.Runtime.CompilerServices;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Sprites;

/// <summary>The parts of the quad shader. A draw is compiled with only those that its quads need.</summary>
[Flags]
internal enum QuadFeatures
{
    Pictures = 1,
    Fields = 2,
    Corners = 4,

    /// <summary>Mipmaps, and fades other than by alpha.</summary>
    Extras = 8,
}

/// <summary>What the shader must know of each drawable. The two lowest bits are its placement's mode.</summary>
[Flags]
internal enum QuadFlags
{
    None = 0,
    IsField = 4,
    HasCorners = 8,
    SnapsEachCorner = 16,
    IsSrgb = 32,
    CanBePremultiplied = 64,
    HasMipmaps = 128,

    // Two bits that give the shade, from 1 to 3.
    FadesToBlack = 256,
    FadesToGray = 512,
    FadesToWhite = FadesToBlack | FadesToGray,

    /// <summary>An opaque quad that is fading: only its tint's alpha counts.</summary>
    IgnoresAlpha = 1024,
}

/// <summary>The one program that draws sprites, panels and labels, so that they can share draws.</summary>
internal static class QuadShader
{
    public const string Style = "uQuadStyle";
    public const string Snaps = "uSnapsToPixels";

    private const string Picture = "uQuadPicture";
    private const string Fields = "uQuadFields";
    private const string FieldPictures = "uQuadFieldPictures";

    private const string Common = """
        #define HAS_PICTURES ((engine_features & 1) != 0)
        #define HAS_FIELDS ((engine_features & 2) != 0)
        #define HAS_CORNERS ((engine_features & 4) != 0)
        #define HAS_EXTRAS ((engine_features & 8) != 0)
        #define PREMULTIPLIES ((engine_features & (1 << 29)) != 0)

        """;

    private const string Vertex = Common + QuadPlacing.Glsl + """
        // The region or cell and the colour; then the box, or the x, y and z of four corners.
        uniform uvec4 uQuad[4];

        // (mode and flags, anchor x, anchor y, smoothing), (outline in ems, outline in pixels, shadow softness, padding)
        uniform vec4 uQuadStyle[2];
        out vec2 vTexel;
        flat out vec4 vCell;
        flat out vec4 vColor;
        flat out vec4 vEdge;
        flat out vec3 vKind;

        void placePicture(int flags, vec3 place) {
            uvec4 words = uQuad[0];
            vec4 box = uintBitsToFloat(uQuad[1]);
            vec2 corner = vec2(gl_VertexID & 1, 1 - (gl_VertexID >> 1));
            gl_Position = placedCorner(box, corner, place, (flags & 16) != 0);

            vec2 first = vec2(words.xy & 65535u), last = vec2(words.xy >> 16);
            vTexel = mix(first, last, corner);
            vCell = vec4(min(first, last) + 0.5, max(first, last) - 0.5);

            // The factor is 2 to the 112th, which turns a 5-bit exponent into an 8-bit one.
            uvec4 tint = (words.zzww >> uvec4(0u, 16u, 0u, 16u)) & 65535u;
            vColor = uintBitsToFloat(tint << 12) * 5.192296858534828e33;
            vEdge = vec4(0.0);
            vKind = vec3(-1.0, float(flags), 0.0);
        }

        vec3 fieldCorner(int flags, vec2 corner) {
            vec4 second = uintBitsToFloat(uQuad[1]);
            if (HAS_CORNERS && (flags & 8) != 0) {
                vec4 weights = vec4(1.0 - corner.x, corner.x, 1.0 - corner.x, corner.x) * vec4(1.0 - corner.yy, corner.yy);
                return vec3(dot(second, weights), dot(uintBitsToFloat(uQuad[2]), weights), dot(uintBitsToFloat(uQuad[3]), weights));
            }
            return vec3(mix(second.xy, second.zw, corner), 0.0);
        }

        void placeField(int flags, vec3 place) {
            uvec4 words = uQuad[0];
            vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
            gl_Position = placed(fieldCorner(flags, corner), place);
            if (snaps(place)) {
                gl_Position.xy += stepToPixel(pixelOf(vec2(0.0), place), vec2(0.0));
            }

            vec2 origin = vec2(words.x & 65535u, words.x >> 16), size = vec2(words.y & 65535u, words.y >> 16);
            vTexel = origin + size * vec2(corner.x, 1.0 - corner.y);
            vCell = vec4(origin + 0.5, origin + size - 0.5);
            vColor = vec4((uvec4(words.z) >> uvec4(0u, 8u, 16u, 24u)) & 255u) / 255.0;

            // 0 is a shadow, 1 an outline and 2 the fill.
            uint kind = words.w & 3u;
            float texelsPerEm = float(words.w >> 16) / 16.0;
            vec3 edge = uQuadStyle[1].xyz * vec3(texelsPerEm, 1.0, texelsPerEm);
            vEdge = vec4(kind == 2u ? vec2(0.0) : edge.xy, kind == 0u ? edge.z : 0.0, uQuadStyle[0].w);
            float shading = (words.w & 4u) != 0u ? (kind == 0u ? 3.0 : 2.0) : (kind == 1u ? 1.0 : 0.0);
            vKind = vec3(shading, float((words.w >> 8) & 255u) / 255.0, uQuadStyle[1].w);
        }

        void main() {
            vec4 style = uQuadStyle[0];
            int flags = int(style.x);
            vec3 place = vec3(float(flags & 3), style.yz);
            if (!HAS_PICTURES || (HAS_FIELDS && (flags & 4) != 0)) {
                placeField(flags, place);
            } else {
                placePicture(flags, place);
            }
        }
        """;

    private const string Fragment = Common + """
        uniform sampler2D uQuadPicture, uQuadFields, uQuadFieldPictures;
        in vec2 vTexel;
        flat in vec4 vCell;
        flat in vec4 vColor;

        // Growth in texels, growth in pixels, blur in texels, smoothing in pixels.
        flat in vec4 vEdge;

        // X: -1 a picture, 0 a solid field, 1 its outline, 2 a field's picture, 3 the shadow of that.
        // Y: the alpha of the fill inside an outline, or a picture's flags. Z: the field's padding.
        flat in vec3 vKind;
        out vec4 color;

        // Staying half a texel inside the cell keeps its neighbours in the atlas from bleeding in.
        vec2 inCell(vec2 texel) { return clamp(texel, vCell.xy, vCell.zw); }

        vec2 inPicture(int flags) {
            if (!HAS_EXTRAS) {
                return inCell(vTexel);
            }

            // A smaller level has larger texels, and so needs a wider margin.
            float texelsPerPixel = max(length(dFdx(vTexel)), length(dFdy(vTexel)));
            float margin = (flags & 128) != 0 ? 0.5 * exp2(ceil(log2(max(0.999 * texelsPerPixel, 1.0)))) - 0.5 : 0.0;
            vec2 inset = min(vec2(margin), 0.5 * (vCell.zw - vCell.xy));
            return clamp(vTexel, vCell.xy + inset, vCell.zw - inset);
        }

        vec4 shadePicture() {
            int flags = int(vKind.y);
            vec4 texel = texture(uQuadPicture, inPicture(flags) / vec2(textureSize(uQuadPicture, 0)));
            if (PREMULTIPLIES && (flags & 64) != 0) {
                texel.rgb *= texel.a > 0.0 ? 1.0 / texel.a : 0.0;
            }
            if ((flags & 32) != 0) {
                texel.rgb = mix(12.92 * texel.rgb, 1.055 * pow(texel.rgb, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, texel.rgb));
            }
            if (HAS_EXTRAS && (flags & 1024) != 0) {
                texel.a = 1.0;
            }
            if (HAS_EXTRAS && (flags & 768) != 0) {
                vec4 unseen = vec4(0.5 * float(((flags >> 8) & 3) - 1));
                return mix(unseen, texel * vec4(vColor.rgb, 1.0), min(vColor.a, 1.0));
            }
            return texel * vColor;
        }

        // In texels, positive inside.
        float depthAt(vec2 texel) {
            return (textureLod(uQuadFields, inCell(texel) / vec2(textureSize(uQuadFields, 0)), 0.0).r * 2.0 - 1.0) * vKind.z;
        }

        // Some drivers round what they filter to 8 bits, which shows as steps once a texel covers several pixels.
        float exactDepthAt(vec2 texel) {
            vec2 point = inCell(texel) - 0.5, weight = fract(point);
            ivec2 low = ivec2(point), high = ivec2(ceil(point));
            vec2 left = vec2(texelFetch(uQuadFields, low, 0).r, texelFetch(uQuadFields, ivec2(low.x, high.y), 0).r);
            vec2 right = vec2(texelFetch(uQuadFields, ivec2(high.x, low.y), 0).r, texelFetch(uQuadFields, high, 0).r);
            vec2 column = mix(left, right, weight.x);
            return (mix(column.x, column.y, weight.y) * 2.0 - 1.0) * vKind.z;
        }

        vec4 fieldPictureAt(vec2 texel, float level) {
            return textureLod(uQuadFieldPictures, inCell(texel) / vec2(textureSize(uQuadFieldPictures, 0)), level);
        }

        vec4 shadeField() {
            vec2 dx = dFdx(vTexel), dy = dFdy(vTexel);
            float depth = depthAt(vTexel);
            vec2 slope = vec2(dFdx(depth), dFdy(depth));
            float longest = max(length(dx), length(dy));

            // Four points on a turned grid within the pixel.
            vec2 a = 0.125 * dx + 0.375 * dy, b = 0.375 * dx - 0.125 * dy;
            if (vKind.x > 1.5) {
                float level = max(log2(longest) - 1.0, 0.0);
                vec4 sum = fieldPictureAt(vTexel + a, level) + fieldPictureAt(vTexel - a, level);
                sum += fieldPictureAt(vTexel + b, level) + fieldPictureAt(vTexel - b, level);
                return vec4(vKind.x > 2.5 ? vColor.rgb : sum.rgb / max(sum.a, 1e-4), 0.25 * sum.a * vColor.a);
            }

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
            float reach = max(vKind.z - 0.5, 0.5);
            ramp = clamp(max(ramp, 2.0 * vEdge.z), 1e-4, 2.0 * reach);
            float growth = min(vEdge.x + vEdge.y * span, reach - 0.5 * ramp);
            vec4 covered = clamp((depths + growth) / ramp + 0.5, 0.0, 1.0);
            covered = vEdge.z > 0.0 ? smoothstep(0.0, 1.0, covered) : covered;
            float coverage = dot(covered, vec4(0.25));
            if (vKind.x > 0.5) {
                // Leaves out as much as the fill will let through, so that no outline shows inside a translucent one.
                float fill = dot(clamp(depths / ramp + 0.5, 0.0, 1.0), vec4(0.25));
                coverage = (coverage - fill) / max(1.0 - fill * vKind.y, 1e-4);
            }
            return vec4(vColor.rgb, vColor.a * coverage);
        }

        void main() {
            if (!HAS_PICTURES || (HAS_FIELDS && vKind.x > -0.5)) {
                color = shadeField();
                if (color.a < 0.002) {
                    discard;
                }
            } else {
                color = shadePicture();
            }
        }
        """;

    public static readonly int QuadName = UniformNames.IdOf("uQuad");
    public static readonly int StyleName = UniformNames.IdOf(Style);
    public static readonly int PictureName = UniformNames.IdOf(Picture);
    public static readonly int FieldsName = UniformNames.IdOf(Fields);
    public static readonly int FieldPicturesName = UniformNames.IdOf(FieldPictures);

    public static readonly string[] Samplers = [Picture, Fields, FieldPictures];

    private static readonly Lazy<ShaderProgram> _program = new(() => new("quad", Vertex, Fragment)
    {
        AlwaysPerInstance = ["uQuad", Style],
        SwitchedTexture = Picture,
        Specialize = QuadFog.For,
    });

    public static ShaderProgram Program => _program.Value;

    /// <summary>Fills the two rows of <c>uQuadStyle</c>.</summary>
    public static void WriteStyle(Span<UInt4> rows, Placement placement, QuadFlags flags, in DistanceFieldStyle field)
    {
        var place = new Vector4(placement.Mode | (int)flags, placement.Anchor.X, placement.Anchor.Y, field.Smoothing);
        var edges = new Vector4(field.OutlineWidth, field.OutlinePixels, field.ShadowSoftness, field.Padding);
        rows[0] = Unsafe.BitCast<Vector4, UInt4>(place);
        rows[1] = Unsafe.BitCast<Vector4, UInt4>(edges);
    }
}
