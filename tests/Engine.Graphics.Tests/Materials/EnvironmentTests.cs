using Engine.Graphics.Materials;
using Engine.Graphics.Materials.Environments;
using static Engine.Graphics.Tests.Materials.Stage;

namespace Engine.Graphics.Tests.Materials;

public sealed class EnvironmentTests
{
    private static readonly Vector3 _sun = Vector3.Normalize(new(0.5f, 0.3f, 0.6f));
    private static readonly Shape _ball = Shape.Sphere(2, 48, 96);

    // Red is a sun of 3° radius that gives 0.9 head on, green is the upper half of the sky, and blue is even.
    private static readonly Lazy<Skybox> _sky = new(() => Skybox.Generate(192, direction =>
    {
        const float Radius = 0.0524f;
        var sunLight = Vector3.Dot(direction, _sun) > MathF.Cos(Radius) ? 0.9f / MathF.Pow(MathF.Sin(Radius), 2) : 0;
        return new(Encode(sunLight), direction.Y > 0 ? 1 : 0, Encode(0.5f));
    }));

    [Theory, BothBackends]
    public void MatteLightIsTheCosineIntegralAndTurnsWithTheSky(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera();
        scene.World.Create(_ball, Material.Lit());
        scene.World.Create(new AmbientLight(Color.White, 1) { Environment = _sky.Value.Texture });
        var sky = scene.World.Create(_sky.Value, Transform.Identity);
        foreach (var turn in new[] { Quaternion.Identity, Quaternion.CreateFromYawPitchRoll(-1, 2, 0.5f) })
        {
            sky.Get<Transform>().Rotation = turn;
            var picture = scene.Draw();
            foreach (var (x, y, normal) in BallPixels(64))
            {
                var inSky = Vector3.Transform(normal, Quaternion.Inverse(turn));
                var exact = new Vector3(0.9f * MathF.Max(Vector3.Dot(inSky, _sun), 0), (1 + inSky.Y) / 2, 0.5f);
                picture.HasLight(x, y, exact, 0.02f);
            }
        }
    });

    [Theory, BothBackends]
    public void AWhiteFurnaceStaysWhite(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddCamera();
        var ambient = new AmbientLight(Color.White, 0.5f);
        scene.World.Create(ambient);
        var numbers = new Uniforms();
        scene.World.Create(_ball, Material.From(new() { Clearcoat = 1, ClearcoatRoughness = 0.3f }), numbers);
        foreach (var environment in new[] { null, _sky.Value.Texture })
        {
            ambient.Environment = environment;
            for (var i = 0; i < 36; i++)
            {
                numbers.Set("uRoughness", i % 6 / 5f).Set("uMetallic", i / 6 % 3 / 2f);
                numbers.Set("uClearcoat", (float)(i / 18));
                var picture = scene.Draw();
                foreach (var (x, y, _) in BallPixels(64))
                {
                    Assert.Equal(environment is null ? 0.5f : 0.25f, picture.LightAt(x, y).Z, 0.005f);
                }
            }
        }
    });

    [Theory, BothBackends]
    public void ASunInTheSkyIsBlurredByTheGgxLobe(Backend backend) => Gpu.Run(backend, scene =>
    {
        // The split sum is exact for a surface that is seen head on, so the camera looks straight at a wall.
        var numbers = new Uniforms();
        scene.AddWall(Material.From(new() { Metallic = 1 })).Add(numbers);
        scene.World.Create(new AmbientLight(Color.White, 0.5f) { Environment = _sky.Value.Texture });
        foreach (var roughness in new[] { 2 / 7f, 3 / 7f, 4 / 7f, 6 / 7f })
        {
            numbers.Set("uRoughness", roughness);
            var spread = MathF.Pow(roughness, 4);
            float Weight(float cosine) => cosine / MathF.Pow(((1 + cosine) / 2 * (spread - 1)) + 1, 2);
            var total = Enumerable.Range(0, 4000).Sum(i => Weight((i + 0.5f) / 4000)) * 2 / 4000;
            var split = SplitSum.Integrate(1, roughness);
            var once = split.X + split.Y;
            var exact = 0.45f * ((once * Weight(_sun.Z) / total) + ((1 - once) * _sun.Z));
            Assert.Equal(exact, scene.Draw().LightAt(32, 32).X, 0.002f + (0.04f * exact));
        }
    });

    [Fact]
    public void TheSplitSumMatchesItsClosedForms()
    {
        var mirror = SplitSum.Integrate(0.5f, 0);
        Assert.Equal(1 / 32f, mirror.Y, 1e-3f);
        Assert.Equal(31 / 32f, mirror.X, 1e-3f);
        var rough = SplitSum.Integrate(1, 1);
        Assert.Equal(1 - MathF.Log(2), rough.X + rough.Y, 5e-3f);
    }

    [Theory, BothBackends]
    public void AnEnvironmentFollowsItsImagesOrWhatACameraDrawsIntoIt(Backend backend) => Gpu.Run(backend, scene =>
    {
        scene.AddWall(Material.Lit());
        var face = Row(Shown(0.5f, 0, 0));
        var cube = new Texture(TextureKind.Cube, [.. Enumerable.Repeat(face, 6)]);
        var ambient = new AmbientLight(Color.White, 1) { Environment = cube };
        scene.World.Create(ambient);
        scene.Draw().Shows(Shown(0.5f, 0, 0));
        face.SetPixel(0, 0, Color.Blue);
        scene.Draw().Shows(Color.Blue);

        ambient.Environment = Texture.ForTarget(4, 4, kind: TextureKind.Cube, mipmaps: true);
        var painter = Camera.Orthographic(1);
        painter.Target = new([new(ambient.Environment, 5)]);
        painter.Background = Shown(0, 0.25f, 0);
        painter.Layers = Layers.Of(1);
        painter.Order = -1;
        scene.World.Create(painter);
        scene.Draw().Shows(Shown(0, 0.25f, 0));
    });

    [Theory, BothBackends]
    public void APhotographedSkyGivesItsExactIntegral(Backend backend) => Gpu.Run(backend, scene =>
    {
        var sky = Skybox.FromPanorama(Image.Load(TestData.Find("corpus/misread/environment/dresden_256.hdr")));
        scene.Renderer.Resize(200, 200);
        scene.World.Create(new AmbientLight(Color.White, 0.25f) { Environment = sky.Texture });
        scene.World.Create(_ball, Material.Lit());
        var camera = scene.World.Create(Camera.Orthographic(2), Transform.Identity);
        foreach (var z in new[] { 1, -1 })
        {
            camera.Set(Transform.LookAt(new(0, 0, 5 * z), default));
            var picture = scene.Draw();
            var exact = Image.Load(TestData.Find($"corpus/misread/environment/from_z{z}.expected.png"));
            foreach (var (x, y, _) in BallPixels(200))
            {
                picture.HasLight(x, y, exact.LightAt(x, y), 0.03f);
            }
        }
    });

    private static IEnumerable<(int X, int Y, Vector3 Normal)> BallPixels(int size)
    {
        for (var i = 0; i < size * size; i++)
        {
            var at = (new Vector2((i % size) + 0.5f, (i / size) + 0.5f) * 2 / size) - Vector2.One;
            if (at.Length() < 0.98f)
            {
                yield return (i % size, i / size, new(at.X, -at.Y, MathF.Sqrt(1 - at.LengthSquared())));
            }
        }
    }
}
