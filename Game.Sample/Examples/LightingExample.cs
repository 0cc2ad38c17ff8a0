namespace Game.Sample.Examples;

internal static class LightingExample
{
    public static void Build(App app)
    {
        var world = app.World;
        var sky = Skybox.Gradient(Color.FromHex(0x3F6CB0), Color.FromHex(0xF2B48A), Color.FromHex(0x3A3438));
        world.Create(sky, new AmbientLight(Color.White, 0.9f) { Environment = sky.Texture }, new ToneMapping());
        var sun = new DirectionalLight(Color.FromHex(0xFFE8C8), 1.6f) { CastsShadows = true, HasSoftShadows = true, ShadowDistance = 20 };
        world.Create(sun, Transform.LookAt(new(-5, 4, 1.5f), Vector3.Zero));

        // The floor's normal map cuts it into tiles.
        var tiles = new SurfaceMap(Draw((x, y) => new(0.5f + Bevel(x), 0.5f - Bevel(y), 1))) { Transform = Matrix3x2.CreateScale(12) };
        var stone = new Surface { Color = Color.FromHex(0x8A8D94), Roughness = 0.7f, NormalMap = tiles };
        world.Create(Shape.Rectangle(12, 12, Facing.PositiveY), Material.From(stone), new CastsShadow(false));

        // Ten materials with one program: the balls are one draw call, and one more for their shadows.
        var ball = Shape.Sphere(1, 24, 48);
        for (var i = 0; i < 10; i++)
        {
            var isMetal = i < 5;
            var surface = new Surface { Color = Color.FromHex(isMetal ? 0xFFD890 : 0xC8322C), Metallic = isMetal ? 1 : 0, Roughness = 0.08f + (i % 5 * 0.2f) };
            world.Create(ball, Material.From(surface), Transform.At(((i % 5) - 2) * 1.4f, 0.5f, isMetal ? -0.6f : 1.2f));
        }

        var holes = Draw((x, y) => Color.White with { A = Vector2.Distance(new(x, y), new(0.5f)) / 0.72f });
        var fence = new Surface { Color = Color.FromHex(0x4C9A8A), ColorMap = new(holes) { Transform = Matrix3x2.CreateScale(5, 3) }, AlphaMode = AlphaMode.Mask, IsDoubleSided = true };
        world.Create(Shape.Rectangle(3.3f, 2, Facing.PositiveX), Material.From(fence), Transform.At(-4.4f, 1, 1));
        var glass = new Surface { Color = new(0.5f, 0.8f, 1, 0.35f), Roughness = 0.1f, AlphaMode = AlphaMode.Blend };
        world.Create(Shape.Box(1.2f), Material.From(glass), Transform.At(3.3f, 0.61f, 2.6f));
        world.Create(Shape.Box(new Vector3(7, 1.8f, 0.3f)), Material.Lit(Color.FromHex(0xB8B0A4)), Transform.At(0.5f, 0.9f, -3));

        var lamps = world.Create(Transform.Identity, new CastsShadow(false));
        foreach (var (color, z) in new[] { (Color.Cyan, 2.5f), (Color.Magenta, -2.3f) })
        {
            var bulb = Material.From(new Surface { Color = Color.Black, Emissive = color, EmissiveStrength = 6 });
            world.Create(new PointLight(color, 0.8f, range: 5), ball, bulb, Transform.At(0, 1.2f, z).Scaled(0.16f)).SetParent(lamps);
        }

        var camera = world.Create(Camera.Perspective(Angle.Degrees(45)), Transform.Identity);
        var orbit = new OrbitCamera { Target = new(0, 0.7f, 0), Distance = 9.5f, Yaw = Angle.Degrees(20), Pitch = Angle.Degrees(17), Spin = Angle.Degrees(6) };
        app.OnUpdate(time =>
        {
            lamps.Get<Transform>().RotateY(time.Delta * 0.6f);
            orbit.Update(camera, app.Input, time.Delta);
        });
    }

    private static float Bevel(float at) => at < 0.04f ? -0.3f : at > 0.96f ? 0.3f : 0;

    private static Texture Draw(Func<float, float, Color> colorAt)
    {
        var image = new Image(64, 64);
        for (var i = 0; i < 64 * 64; i++)
        {
            image.SetPixel(i % 64, i / 64, colorAt(((i % 64) + 0.5f) / 64, ((i / 64) + 0.5f) / 64));
        }

        return new(image, mipmaps: true);
    }
}
