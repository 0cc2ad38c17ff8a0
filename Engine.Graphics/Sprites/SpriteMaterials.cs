using System.Runtime.CompilerServices;
using Engine.Graphics.Devices;
using Engine.Graphics.Imaging;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Sprites;

/// <summary>What the sprite shader reads for one rectangle.</summary>
/// <param name="Box">Left, top, right and bottom, in the entity's space.</param>
/// <param name="Texels">The same edges in the texture, in pixels.</param>
/// <param name="Tint">Multiplies the texture.</param>
/// <param name="Place">The placement's mode and anchor, and 1 for a cell of a panel.</param>
internal readonly record struct Quad(Vector4 Box, Vector4 Texels, Vector4 Tint, Vector4 Place)
{
    public const int Rows = 4;
}

/// <summary>One world's materials for sprites and panels. A texture that nothing else holds is let go, with its materials.</summary>
internal sealed class SpriteMaterials
{
    public const string Quads = "uSpriteQuad", Snaps = "uSnapsToPixels";

    private const string Vertex = Placement.Glsl + """
        uniform vec4 uSpriteQuad[4];
        uniform bool uSnapsToPixels = false;
        out vec2 vTexel;
        flat out vec4 vCell;
        flat out vec4 vTint;
        void main() {
            vec4 box = uSpriteQuad[0], texels = uSpriteQuad[1];
            vec3 place = uSpriteQuad[3].xyz;
            vec2 corner = vec2(gl_VertexID & 1, 1 - (gl_VertexID >> 1));
            gl_Position = placed(vec3(mix(box.xy, box.zw, corner), 0.0), place);
            if (uSnapsToPixels || place.x > 1.5) {
                // A sprite shifts whole, with its first corner; the cells of a panel must meet, so each corner snaps alone.
                vec2 size = 0.5 * vec2(uViewportSize), pixel = ((uSpriteQuad[3].w > 0.5 ? gl_Position : placed(vec3(box.xy, 0.0), place)).xy + 1.0) * size;

                // A little more than half keeps rounding from deciding a tie.
                gl_Position.xy += (floor(pixel + 0.51) - pixel) / size;
            }

            vTexel = mix(texels.xy, texels.zw, corner);
            vCell = vec4(min(texels.xy, texels.zw) + 0.5, max(texels.xy, texels.zw) - 0.5);
            vTint = uSpriteQuad[2];
        }
        """;

    // Staying half a texel inside the region keeps its neighbours in the atlas from bleeding in.
    private const string Fragment = """
        uniform sampler2D uSpriteTexture;
        uniform bool uSpriteIsSrgb;
        in vec2 vTexel;
        flat in vec4 vCell;
        flat in vec4 vTint;
        out vec4 color;
        void main() {
            color = texture(uSpriteTexture, clamp(vTexel, vCell.xy, vCell.zw) / vec2(textureSize(uSpriteTexture, 0)));
            if (uSpriteIsSrgb) {
                color.rgb = mix(12.92 * color.rgb, 1.055 * pow(color.rgb, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, color.rgb));
            }

            color *= vTint;
        }
        """;

    private static readonly ConditionalWeakTable<NinePatch, Texture> _patchTextures = [];
    private readonly ConditionalWeakTable<Texture, Dictionary<(int Mode, int Layer, Blend Blend, bool Repeats), Material>> _byTexture = [];

    public static Shape Corners { get; } = new(Primitive.TriangleStrip, 4) { BuiltInLabel = "sprite" };

    private static ShaderProgram Program => field ??= new("sprite", Vertex, Fragment);

    public static Texture TextureOf(NinePatch patch) => _patchTextures.GetValue(patch, static patch => new(patch.Image, Sampler.LinearClamp) { BuiltInLabel = "nine-patch" });

    public Material For(Texture texture, Placement placement, int layer, Blend blend, bool repeats)
    {
        var known = _byTexture.GetOrCreateValue(texture);
        if (!known.TryGetValue((placement.Mode, layer, blend, repeats), out var material))
        {
            // A game that sorts by height makes new layers without end.
            if (known.Count == 4096)
            {
                known.Clear();
            }

            known[(placement.Mode, layer, blend, repeats)] = material = new(Program)
            {
                State = new() { Blend = blend, Cull = CullMode.None, DepthWrite = false, DepthTest = placement.IsOnScreen ? false : null, DepthFunction = CompareFunction.LessOrEqual },
                Order = placement.IsOnScreen ? DrawOrder.Overlay : placement == Placement.Billboard ? DrawOrder.BackToFront : DrawOrder.Layered,
                SortLayer = layer,
                HasNoFront = true,
                RepeatedUniform = repeats ? Quads : null,
            };
            material.Uniforms.Set("uSpriteTexture", texture).Set("uSpriteIsSrgb", texture.Format.IsSrgb);
        }

        return material;
    }
}
