using Engine.Graphics.Devices;
using Engine.Graphics.Rendering;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Materials;

/// <summary>Draws a cube texture on one triangle, with no attributes, that covers the view.</summary>
internal static class SkyMaterial
{
    private const string Vertex = """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        out vec3 vDirection, vRay;
        void main() {
            vec2 at = vec2(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0);
            mat4 p = uProjectionMatrix;

            // Parallel rays would all show one texel, so an orthographic camera gets a view of 60 degrees.
            vec3 parallel = vec3(at.x * p[1][1] / p[0][0], at.y, -1.732);
            vRay = p[2][3] == 0.0 ? parallel : vec3((at + p[2].xy) / vec2(p[0][0], p[1][1]), -1.0);
            vDirection = (vRay * mat3(uModelviewMatrix)) * vec3(1.0, 1.0, -1.0);
            gl_Position = vec4(at, 0.5, 1.0);
        }
        """;

    private const string Fragment = """
        #include <lighting>
        uniform samplerCube uSky;
        in vec3 vDirection, vRay;
        out vec4 color;
        void main() {
            vec3 light = toneMap(DECODE(textureLod(uSky, vDirection, 0.0).rgb));
        #ifdef lighting_Fog
            float clearness = smoothstep(0.0, max(lighting_horizonSine, 1e-6), dot(normalize(vRay), lighting_up));
            light = lighting_fogged(light, (1.0 - clearness) * lighting_fogsSky * clamp(uFogStrength, 0.0, 1.0));
        #endif
            color = vec4(toSrgb(light), 1.0);
        }
        """;

    private static readonly Lazy<ShaderProgram> _linear = new(
        () => new("sky", Vertex, $"#define DECODE vec3\n{Fragment}"));
    private static readonly Lazy<ShaderProgram> _encoded = new(
        () => new("sky", Vertex, $"#define DECODE toLinear\n{Fragment}"));

    public static Material For(Texture cube)
    {
        var material = new Material(Srgb.NeedsDecoding(cube) ? _encoded.Value : _linear.Value)
        {
            Order = DrawOrder.Background,
            State = new() { DepthTest = false, Cull = CullMode.None },
        };
        material.Uniforms.Set("uSky", cube);
        return material;
    }
}
