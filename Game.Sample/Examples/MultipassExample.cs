namespace Game.Sample.Examples;

internal static class MultipassExample
{
    private const string Vertex = """
        in vec3 aVertex;
        in vec2 aTexCoords;
        out vec2 vAt;
        void main() {
            vAt = aTexCoords;
            gl_Position = vec4(aVertex, 1.0);
        }
        """;

    // The left half shows the first pass as it is, and the right half its edges.
    private const string Fragment = """
        uniform sampler2D uScene;
        in vec2 vAt;
        out vec4 color;
        vec3 slope(vec2 along) { return abs(texture(uScene, vAt + along).rgb - texture(uScene, vAt - along).rgb); }
        void main() {
            vec2 texel = 1.0 / vec2(textureSize(uScene, 0));
            vec3 edges = 3.0 * (slope(vec2(texel.x, 0.0)) + slope(vec2(0.0, texel.y)));
            color = vec4(vAt.x < 0.5 ? texture(uScene, vAt).rgb : edges, 1.0);
        }
        """;

    public static void Build(App app)
    {
        var world = app.World;
        var ring = world.Create(Transform.Identity, Material.Lit());
        var box = Shape.Box(0.8f);
        for (var i = 0; i < 10; i++)
        {
            var (sin, cos) = MathF.SinCos(i * MathF.Tau / 10);
            var color = new Color(0.6f + (0.4f * sin), 0.6f + (0.4f * cos), 0.6f - (0.4f * sin));
            world.Create(box, Transform.At(2 * sin, 0, 2 * cos).Rotated(Vector3.One, Angle.Degrees(36 * i)), color)
                .SetParent(ring);
        }

        world.Create(Shape.Sphere(1.6f), Color.Orange).SetParent(ring);

        // Each camera draws its own layer, the lower order first.
        var first = Camera.Perspective(Angle.Degrees(50));
        first.Target = new(app.Window.Size.X, app.Window.Size.Y);
        world.Create(first, Transform.LookAt(new(0, 3.5f, 5.5f), Vector3.Zero));
        world.Create(new Camera(_ => Matrix4x4.Identity) { Order = 1, Layers = Layers.Of(1) });
        var effect = new Material(new("edges", Vertex, Fragment));
        effect.Uniforms.Set("uScene", first.Target.Texture);
        world.Create(Shape.Rectangle(2, 2), effect, Layers.Of(1));
        app.OnUpdate(time =>
        {
            ring.Get<Transform>().RotateY(time.Delta / 2);
            if (app.Window.Size != new Int2(first.Target.Width, first.Target.Height))
            {
                first.Target.Dispose();
                first.Target = new(app.Window.Size.X, app.Window.Size.Y);
                effect.Uniforms.Set("uScene", first.Target.Texture);
            }
        });
    }
}
