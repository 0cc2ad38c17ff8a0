namespace Game.Sample.Examples;

/// <summary>A little of everything that the inspector shows. Run it with <c>--inspect</c>.</summary>
internal static class InspectorExample
{
    private const string Vertex = """
        uniform mat4 uProjectionMatrix, uModelviewMatrix;
        in vec3 aVertex;
        in vec2 aTexCoords;
        out vec2 vTexCoords;
        void main() {
            vTexCoords = aTexCoords;
            gl_Position = uProjectionMatrix * uModelviewMatrix * vec4(aVertex, 1.0);
        }
        """;

    private const string Fragment = """
        uniform sampler2D uTexture;
        uniform vec4 uBaseColor;
        uniform float uRadius;
        in vec2 vTexCoords;
        out vec4 color;
        void main() {
            float outside = smoothstep(uRadius, uRadius + 0.01, distance(vTexCoords, vec2(0.5)));
            color = mix(uBaseColor, texture(uTexture, vTexCoords), outside);
        }
        """;

    public static void Build(App app)
    {
        var world = app.World;
        var camera = Camera.Perspective(Angle.Degrees(50));
        world.Create(new Name("camera"), camera, Transform.At(0, 0, 7));

        var material = new Material(new("badge", Vertex, Fragment));
        material.Uniforms.Set("uTexture", Guide.FourColors()).Set("uRadius", 0.3f);
        world.Create(new Name("badge"), Shape.Rectangle(2, 2), material, Color.Yellow, Transform.Identity);

        // The cubes inherit the ring's material, and its colour unless they have their own.
        var ring = world.Create(
            new Name("ring"),
            Material.Unlit(),
            Color.Orange,
            new StateTable { Cull = CullMode.None },
            Transform.Identity);
        var box = Shape.Box(0.5f);
        for (var i = 0; i < 12; i++)
        {
            var (sin, cos) = MathF.SinCos(i * MathF.Tau / 12);
            var cube = world.Create(new Name($"cube {i}"), box, Transform.At(2.3f * cos, 2.3f * sin)).SetParent(ring);
            if (i % 3 == 0)
            {
                cube.Add(Color.Cyan);
            }
        }

        var background = app.Settings.Add("scene/background", Guide.Background, "The colour behind everything.");
        var speed = app.Settings.Add("ring/speed", 0.5f, -4, 4, "Radians a second.");
        var cull = app.Settings.Add("ring/cull", CullMode.None, "The faces that are dropped.");
        camera.Background = background.Value;
        background.Changed += color => camera.Background = color;
        cull.Changed += mode => ring.Get<StateTable>().Cull = mode;
        app.Systems.Add("Turn the ring", time => ring.Get<Transform>().RotateZ(speed.Value * time.Delta));
    }
}
