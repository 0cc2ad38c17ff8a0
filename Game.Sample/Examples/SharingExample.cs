namespace Game.Sample.Examples;

internal static class SharingExample
{
    private const int InsetSide = 256;

    public static void Build(App app)
    {
        // One windmill stands under three parents, and takes its place and colour from each. Its sails turn on all
        // three.
        var tower = Shape.Cylinder(0.2f, 0.45f, 2, sectors: 24);
        var sail = Shape.Box(new Vector3(1.9f, 0.22f, 0.04f));
        var material = Material.Lit();
        var (mill, sails) = CreateMill(app.World, tower, sail);
        foreach (var (x, color) in new[] { (-2.2f, Color.Orange), (0, Color.Cyan), (2.2f, Color.Magenta) })
        {
            mill.AddParent(app.World.Create(Transform.At(x, -0.8f), material, color));
        }

        app.World.Create(Camera.Perspective(Angle.Degrees(55)), Transform.LookAt(new(0, 1, 7.5f), Vector3.Zero));

        // A second device draws the same shapes and material, and its picture goes in the corner.
        var second = new Renderer(InsetSide, InsetSide, app.Options.Device);
        var other = new World();
        var (otherMill, otherSails) = CreateMill(other, tower, sail);
        otherMill.Add(material);
        var camera = Camera.Perspective(Angle.Degrees(45));
        camera.Background = new(0.2f, 0.3f, 0.25f);
        other.Create(camera, Transform.LookAt(new(2.5f, 1.5f, 3.5f), new(0, 0.3f, 0)));
        var inset = new Texture(new Image(InsetSide, InsetSide));
        app.World.Create(new Sprite(inset) { Placement = Placement.TopLeft }, Transform.At(16, -16));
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
        var sails =
            world.Create(sail, Transform.At(0, 0.85f, 0.35f).Rotated(Vector3.UnitZ, Angle.Degrees(25))).SetParent(mill);
        world.Create(sail, Transform.At(0, 0, 0.05f).Rotated(Vector3.UnitZ, Angle.Degrees(90))).SetParent(sails);
        return (mill, sails);
    }
}
