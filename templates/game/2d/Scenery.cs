/// <summary>The camera, and the hills and clouds behind the level.</summary>
internal sealed class Scenery
{
    private const float ViewHeight = 15 * Art.TileSize;

    private readonly Entity _camera;
    private readonly Entity _backdrop;

    public Scenery(World world)
    {
        var camera = Camera.Orthographic(ViewHeight);
        camera.Background = Color.FromHex(0x8ecdf5);
        camera.SnapsToPixels = true;
        _camera = world.Create(camera, Transform.At(0, (ViewHeight - Art.TileSize) / 2));

        _backdrop = world.Create(Transform.At(0, 0, -10));
        var hill = Shape.Polygon(sides: 64);
        for (var i = -4; i < 12; i++)
        {
            var rise = 7 * MathF.Sin(2.4f * i);
            var far = Transform.At(70 * i, rise, -1).Scaled(60, 62, 1);
            var near = Transform.At((55 * i) + 20, -rise).Scaled(44, 42, 1);
            world.Create(hill, Color.FromHex(0x7ab8d9), far).SetParent(_backdrop);
            world.Create(hill, Color.FromHex(0x5fa8a8), near).SetParent(_backdrop);
            world.Create(Art.Cloud, Transform.At(47 * i, 88 + (2 * rise))).SetParent(_backdrop);
        }
    }

    public void LookAt(float x)
    {
        _camera.Get<Transform>().Position.X = x;

        // What partly keeps up with the camera seems far away.
        _backdrop.Get<Transform>().Position.X = 0.6f * x;
    }
}
