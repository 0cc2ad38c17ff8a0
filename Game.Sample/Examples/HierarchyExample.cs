namespace Game.Sample.Examples;

internal static class HierarchyExample
{
    private const string Vertex = """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        in vec3 aVertex, aNormal;
        out vec3 vNormal;
        out float vHeight;
        void main() {
            vNormal = aNormal;
            vHeight = 0.5 + 0.5 * aVertex.y;
            gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex, 1.0);
        }
        """;

    private const string Gradient = """
        uniform vec4 uTop, uBottom;
        in vec3 vNormal;
        in float vHeight;
        out vec4 color;
        void main() { color = abs(dot(normalize(vec3(1.0, 4.0, 8.0)), normalize(vNormal))) * mix(uBottom, uTop, vHeight); }
        """;

    private const string Slit = """
        uniform vec4 uBaseColor;
        in vec3 vNormal;
        out vec4 color;
        void main() {
            if (vNormal.z > 0.9) discard;
            color = abs(dot(normalize(vec3(1.0, 1.0, 2.0)), normalize(vNormal))) * uBaseColor;
        }
        """;

    public static void Build(App app)
    {
        var world = app.World;
        Guide.AddCamera(world, new(1, 1, 6), new(0, -1, 0));
        var ball = world.Create(
            Shape.Ellipsoid(new(2)),
            new Material(new("gradient", Vertex, Gradient)),
            Colors(new(1, 0.2f, 0.2f), new(0.2f, 1, 1)));

        // The box keeps its parent's program, and changes the colours and the culling. Its sibling sees neither change.
        world.Create(
            Shape.Box(new Vector3(3, 2, 1)),
            Transform.At(-2, -3),
            Colors(new(0.9f, 0.9f, 0.2f), new(0.9f, 0.1f, 0.9f)),
            new StateTable { Cull = CullMode.Front })
            .SetParent(ball);
        world.Create(
            Shape.Cylinder(height: 2),
            Transform.At(2, -3),
            new Material(new("slit", Vertex, Slit)),
            new Color(0.9f, 0.9f, 0.7f))
            .SetParent(ball);
    }

    private static Uniforms Colors(Color top, Color bottom) => new Uniforms().Set("uTop", top).Set("uBottom", bottom);
}
