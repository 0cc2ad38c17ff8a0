namespace Game.Sample.Examples;

internal static class ShapeExample
{
    private const string Vertex = """
        uniform mat4 uProjectionMatrix, uModelviewMatrix, uTextureMatrix;
        in vec3 aVertex, aNormal;
        in vec2 aTexCoords;
        in float aLift;
        out vec2 vTexCoords;
        out vec3 vNormal;
        void main() {
            vNormal = aNormal;
            vTexCoords = (uTextureMatrix * vec4(aTexCoords, 0.0, 1.0)).xy;
            gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex + aLift * aNormal, 1.0);
        }
        """;

    private const string Fragment = """
        uniform sampler2D uTexture;
        in vec2 vTexCoords;
        in vec3 vNormal;
        out vec4 color;
        void main() { color = 0.3 * abs(dot(normalize(vec3(6.0, 3.0, 10.0)), vNormal)) * texture(uTexture, vTexCoords); }
        """;

    public static void Build(App app)
    {
        Vector3[] feet = [new(-1, -1, 1), new(1, -1, 1), new(1, -1, -1), new(-1, -1, -1)];
        var corners = new List<Corner>();
        for (var side = 0; side < feet.Length; side++)
        {
            var left = feet[side];
            var right = feet[(side + 1) % feet.Length];
            var normal = Vector3.Cross(right - left, Vector3.UnitY - left);
            var (outer, middle) = side % 2 == 0 ? (0.05f, 0.1f) : (0.1f, 0.05f);
            corners.AddRange(
                new Corner(left, normal, new(0, 0), outer),
                new Corner(right, normal, new(1, 0), middle),
                new Corner(Vector3.UnitY, normal, new(0.5f, 1), outer));
        }

        var format = new VertexFormat()
            .Add<Vector3>("aVertex")
            .Add<Vector3>("aNormal")
            .Add<Vector2>("aTexCoords")
            .Add<float>("aLift");
        var material = new Material(new("pyramid", Vertex, Fragment)) { State = new() { Cull = CullMode.None } };
        material.Uniforms.Set("uTexture", Guide.FourColors()).Set("uTextureMatrix", Guide.TextureMatrix);
        app.World.Create(new Shape(VertexBuffer.Create<Corner>([.. corners], format)), material);
        Guide.AddCamera(app.World, new(3, 2, 5), Vector3.Zero);
    }

    private readonly record struct Corner(Vector3 Position, Vector3 Normal, Vector2 TexCoords, float Lift);
}
