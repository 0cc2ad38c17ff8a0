namespace Engine.Graphics.Shaders.Lighting;

/// <summary>
/// Stands in for <see cref="ShaderProgram.Flat"/> in a world with fog. Other worlds keep that simpler program.
/// </summary>
internal static class FlatInFog
{
    private const string Vertex = """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        in vec3 aVertex;
        out vec4 vPosition;
        void main() {
            vec4 position = uModelviewMatrix * vec4(aVertex, 1.0);
            gl_Position = uProjectionMatrix * position;
            vPosition = vec4(position.xyz, uProjectionMatrix[2][3] == 0.0 ? 0.0 : 1.0);
        }
        """;

    private const string Fragment = """
        #include <lighting>
        uniform vec4 uBaseColor = vec4(1.0);
        in vec4 vPosition;
        out vec4 color;
        void main() {
            color = vec4(toSrgb(lighting_fogged(toLinear(uBaseColor.rgb), lighting_fogAt(vPosition))), uBaseColor.a);
        }
        """;

    private static readonly Lazy<ShaderProgram> _program = new(() => new("flat", Vertex, Fragment)
    {
        KeepsVerticesInPlace = true,
        AlwaysPerInstance = ["uBaseColor", "uFogStrength"],
    });

    public static ShaderProgram For(int features) =>
        ((LightingFeatures)features).HasFlag(LightingFeatures.Fog)
            ? _program.Value.Specialize!(features)
            : ShaderProgram.Flat;
}
