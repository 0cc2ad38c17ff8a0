namespace Game.Sample.Examples;

internal static class ShadersExample
{
    /// <summary>Shades a flat surface as if it rippled.</summary>
    public const string Ripple = """
        uniform float uWaves;
        float ripple(float x) {
            vec3 normal = normalize(vec3(sin(uWaves * radians(90.0) * x), 0.0, 0.5));
            return max(0.0, dot(normalize(vec3(1.0, 2.0, 10.0)), normal));
        }

        """;

    // The older attribute and varying style works as well as in and out.
    private const string Vertex = """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        uniform vec4 uTop, uBottom;
        attribute vec3 aVertex;
        varying vec4 vColor;
        varying float vAcross;
        void main() {
            vAcross = aVertex.x;
            vColor = mix(uBottom, uTop, 0.5 + 0.5 * aVertex.y);
            gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex, 1.0);
        }
        """;

    private const string Fragment = Ripple + """
        varying vec4 vColor;
        varying float vAcross;
        void main() { gl_FragColor = ripple(vAcross) * vColor; }
        """;

    public static void Build(App app)
    {
        var material = new Material(new("gradient", Vertex, Fragment));
        material.Uniforms.Set("uTop", new Color(1, 0.5f, 0.5f))
            .Set("uBottom", new Color(0.5f, 0.5f, 1))
            .Set("uWaves", 5f);
        app.World.Create(Shape.Rectangle(2, 2), material).SetParent(Guide.FixedView(app.World));
    }
}
