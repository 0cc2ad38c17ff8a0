namespace Game.Sample.Examples;

/// <summary>What the scenes from Ion's user guide have in common.</summary>
internal static class Guide
{
    public static Color Background => new(0.3f, 0.3f, 0.5f);

    /// <summary>Turns a texture by 30° about its middle. The guide's coordinates start at the bottom left.</summary>
    public static Matrix4x4 TextureMatrix => Matrix4x4.CreateRotationZ(Angle.Degrees(30).InRadians, new(0.5f, 0.5f, 0));

    /// <summary>A root that needs no camera: it clears, and gives its subtree both matrices as uniforms.</summary>
    public static Entity FixedView(World world) => world.Create(
        new StateTable { ClearColor = Background, ClearDepth = 1 },
        new Uniforms()
            .Set(
                "uProjectionMatrix",
                Projections.FromOpenGL(new(1.732f, 0, 0, 0, 0, 1.732f, 0, 0, 0, 0, -1.905f, -1, 0, 0, -13.798f, 0)))
            .Set("uModelviewMatrix", Matrix4x4.CreateTranslation(0, 0, -5)));

    public static void AddCamera(World world, Vector3 eye, Vector3 target)
    {
        var camera = Camera.Perspective(Angle.Degrees(60), near: 0.1f, far: 10);
        camera.Background = Background;
        world.Create(camera, Transform.LookAt(eye, target));
    }

    public static Texture FourColors() => new(
        new Image(2, 2, PixelFormat.Rgb8, [0xEE, 0x22, 0xEE, 0x00, 0x55, 0xDD, 0x00, 0xDD, 0xAA, 0xDD, 0xCC, 0x33]),
        Sampler.NearestClamp);
}
