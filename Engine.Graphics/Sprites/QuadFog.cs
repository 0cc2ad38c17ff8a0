using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shaders.Lighting;

namespace Engine.Graphics.Sprites;

/// <summary>
/// Stands in for the quad program in a world with fog: it runs that program's stages, and then adds the fog.
/// </summary>
internal static class QuadFog
{
    private const string Vertex = """
        out vec4 vFogPosition;
        void main() {
            drawQuad();

            // Back from clip space, so that every placement is served. What is on the screen stays at the eye.
            mat4 p = uProjectionMatrix;
            vec4 clip = gl_Position;
            vec4 perspective = vec4((clip.xy + p[2].xy * clip.w) / vec2(p[0][0], p[1][1]), -clip.w, 1.0);
            vec4 parallel = vec4((clip.xyz - p[3].xyz) / vec3(p[0][0], p[1][1], p[2][2]), 0.0);
            bool isOnScreen = (int(uQuadStyle[0].x) & 3) == 2;
            vFogPosition = isOnScreen ? vec4(0.0) : (p[2][3] == 0.0 ? parallel : perspective);
        }
        """;

    private const string Fragment = """
        #include <lighting>

        // How much the colour and the alpha fade, for a blend that would add the fog's own colour a second time.
        uniform vec2 uQuadFogFade = vec2(0.0);
        in vec4 vFogPosition;
        void main() {
            drawQuad();
            float amount = lighting_fogAt(vFogPosition);
            vec2 left = 1.0 - uQuadFogFade * amount;
            vec3 light = lighting_fogged(toLinear(color.rgb), uQuadFogFade == vec2(0.0) ? amount : 0.0);
            color = vec4(toSrgb(light) * left.x, color.a * left.y);
        }
        """;

    private static ShaderProgram Program => field ??= Create(QuadShader.Program);

    public static ShaderProgram For(int features) =>
        ((LightingFeatures)features).HasFlag(LightingFeatures.Fog) ? Program.Specialize!(features) : QuadShader.Program;

    /// <summary>Has a quad that adds light fade away in fog, where others take its colour.</summary>
    public static void Prepare(Material material, Blend blend)
    {
        if (blend.DestinationColor == BlendFactor.One || blend == Blend.Premultiplied)
        {
            material.Uniforms.Set("uQuadFogFade", new Vector2(blend.SourceColor == BlendFactor.SourceAlpha ? 0 : 1, 1));
        }
    }

    private static ShaderProgram Create(ShaderProgram plain) =>
        new(plain.Label, Wrap(plain.Linked.Vertex.Source, Vertex), Wrap(plain.Linked.Fragment.Source, Fragment))
        {
            AlwaysPerInstance = [.. plain.AlwaysPerInstance, "uFogStrength"],
            SwitchedTexture = plain.SwitchedTexture,
        };

    private static string Wrap(ShaderSource plain, string main) =>
        $"#define main drawQuad\n{plain.Text}\n#undef main\n{main}";
}
