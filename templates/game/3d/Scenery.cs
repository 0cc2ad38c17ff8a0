/// <summary>The camera, the light, and all that stands still.</summary>
internal sealed class Scenery
{
    private static readonly Vector3 _cameraOffset = new(0, 6, 10);

    private readonly World _world;
    private readonly Entity _camera;
    private readonly Shape _box = Shape.Box();
    private readonly Shape _cone = Shape.Cylinder(topRadius: 0, sectors: 7);
    private readonly Material _matte = Material.From(new Surface { Shading = Shading.Matte, IsFaceted = true });
    private Vector3 _focus;

    public Scenery(World world)
    {
        _world = world;
        _camera = world.Create(Camera.Perspective(Angle.Degrees(50)), Transform.Identity);

        var sun = new DirectionalLight(Color.FromHex(0xfff1d6), 0.85f)
        {
            CastsShadows = true,
            HasSoftShadows = true,
            ShadowDistance = 35,
        };
        world.Create(sun, Transform.LookAt(new(-3, 6, 3), Vector3.Zero));
        world.Create(new AmbientLight(Color.FromHex(0xcfe4ff), 0.4f));
        world.Create(Skybox.Gradient(Color.FromHex(0x3f8fe0), Color.FromHex(0xd5ecff), Color.FromHex(0x5aa9e6)));

        AddIsland(top: new(0, 0, 0), width: 16, depth: 14);
        AddIsland(top: new(0, 0, -9.5f), width: 3, depth: 5);
        AddIsland(top: new(0, 0.8f, -15), width: 9, depth: 6);
        AddIsland(top: new(12, 0, 0), width: 5, depth: 5);
        AddTree(new(-6.5f, 0, -5.5f));
        AddTree(new(-4.5f, 0, -6));
        AddTree(new(6.5f, 0, -5.5f));
        AddTree(new(-6.8f, 0, 4));
        AddTree(new(-3.3f, 0.8f, -17));
    }

    /// <summary>Eases the camera towards a point, at the same pace at any frame rate.</summary>
    public void Follow(Vector3 target, float seconds)
    {
        _focus = Vector3.Lerp(target, _focus, MathF.Exp(-4 * seconds));
        _camera.Set(Transform.LookAt(_focus + _cameraOffset, _focus));
    }

    private void AddIsland(Vector3 top, float width, float depth)
    {
        var grass = Transform.At(top - new Vector3(0, 0.2f, 0)).Scaled(width, 0.4f, depth);
        var earth = Transform.At(top - new Vector3(0, 1.4f, 0)).Scaled(width - 0.3f, 2, depth - 0.3f);
        _world.Create(_box, _matte, Color.FromHex(0x7dc95e), Collider.Box(), grass);
        _world.Create(_box, _matte, Color.FromHex(0x9c6644), Collider.Box(), earth);
    }

    private void AddTree(Vector3 foot)
    {
        var trunk = Transform.At(foot + new Vector3(0, 0.6f, 0)).Scaled(0.4f, 1.2f, 0.4f);
        var crown = Transform.At(foot + new Vector3(0, 2.4f, 0)).Scaled(2, 2.6f, 2);
        _world.Create(_box, _matte, Color.FromHex(0x7f5035), Collider.Box(), trunk);
        _world.Create(_cone, _matte, Color.FromHex(0x2f8f55), crown);
    }
}
