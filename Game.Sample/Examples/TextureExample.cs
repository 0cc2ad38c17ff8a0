namespace Game.Sample.Examples;

internal static class TextureExample
{
    private const string Vertex = """
        uniform mat4 uProjectionMatrix, uModelviewMatrix, uTextureMatrix;
        in vec3 aVertex;
        in vec2 aTexCoords;
        out vec2 vTexCoords;
        out float vAcross;
        void main() {
            vAcross = aVertex.x;
            vTexCoords = (uTextureMatrix * vec4(aTexCoords.x, 1.0 - aTexCoords.y, 0.0, 1.0)).xy;
            gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex, 1.0);
        }
        """;

    private const string Fragment = ShadersExample.Ripple + """
        uniform sampler2D uTexture;
        in vec2 vTexCoords;
        in float vAcross;
        out vec4 color;
        void main() { color = ripple(vAcross) * texture(uTexture, vTexCoords); }
        """;

    public static void Build(App app)
    {
        var material = new Material(new("textured", Vertex, Fragment));
        material.Uniforms.Set("uTexture", Guide.FourColors())
            .Set("uTextureMatrix", Guide.TextureMatrix)
            .Set("uWaves", 5f);
        app.World.Create(Shape.Rectangle(2, 2), material).SetParent(Guide.FixedView(app.World));
    }
}
