namespace Game.Sample.Examples;

internal static class SharingExample
{
    private const int InsetSide = 256;

    private const string Vertex = """
        in vec3 aVertex;
        in vec2 aTexCoords;
        out vec2 vAt;
        void main() {
            vAt = aTexCoords;
            gl_Position = vec4(aVertex, 1.0);
        }
        """;

    private const string Fragment = """
        uniform sampler2D uPicture;
        in vec2 vAt;
        out vec4 color;
        void main() { color = texture(uPicture, vAt); }
        """;

    public static void Build(App app)
    {
        // One windmill stands under three parents, and takes its place and colour from each. Its sails turn on all three.
        var (tower, sail, material) = (Shape.Cylinder(0.2f, 0.45f, 2, sectors: 24), Shape.Box(new Vector3(1.9f, 0.22f, 0.04f)), Material.Lit());
        var (mill, sails) = CreateMill(app.World, tower, sail);
        foreach (var (x, color) in new[] { (-2.2f, Color.Orange), (0, Color.Cyan), (2.2f, Color.Magenta) })
        {
            mill.AddParent(app.World.Create(Transform.At(x, -0.8f), material, color));
        }

        app.World.Create(Camera.Perspective(Angle.Degrees(55)), Transform.LookAt(new(0, 1, 7.5f), Vector3.Zero));

        // A second device draws the same shapes and material, and its picture goes in the corner.
        var (second, other) = (new Renderer(InsetSide, InsetSide, app.Options.Device), new World());
        var (otherMill, otherSails) = CreateMill(other, tower, sail);
        otherMill.Add(material);
        var camera = Camera.Perspective(Angle.Degrees(45));
        camera.Background = new(0.2f, 0.3f, 0.25f);
        other.Create(camera, Transform.LookAt(new(2.5f, 1.5f, 3.5f), new(0, 0.3f, 0)));
        var inset = AddInset(app.World);
        app.OnUpdate(time =>
        {
            sails.Get<Transform>().RotateZ(time.Delta);
            otherSails.Set(sails.Read<Transform>());
            second.Draw(other);
            inset.Update(0, 0, second.ReadScreen());
        });
        app.Closing += second.Dispose;
    }

    private static (Entity Mill, Entity Sails) CreateMill(World world, Shape tower, Shape sail)
    {
        var mill = world.Create(tower);
        var sails = world.Create(sail, Transform.At(0, 0.85f, 0.35f).Rotated(Vector3.UnitZ, Angle.Degrees(25))).SetParent(mill);
        world.Create(sail, Transform.At(0, 0, 0.05f).Rotated(Vector3.UnitZ, Angle.Degrees(90))).SetParent(sails);
        return (mill, sails);
    }

    private static Texture AddInset(World world)
    {
        var texture = new Texture(new Image(InsetSide, InsetSide), Sampler.LinearClamp);
        var state = new StateTable { Viewport = new(16, 16, InsetSide, InsetSide), DepthTest = false };
        world.Create(Shape.Rectangle(2, 2), new Material(new("inset", Vertex, Fragment)), new Uniforms().Set("uPicture", texture), state);
        return texture;
    }
}
