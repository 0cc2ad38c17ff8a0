namespace Engine.Particles.Tests;

public class DrawingTests
{
    private static readonly Texture _white = Strip(Sampler.NearestClamp, Color.White);

    [Theory, BothBackends]
    public void ParticlesAreDrawnWhereAndAsTheySay(Backend backend) => Gpu.Run(backend, scene =>
    {
        var systems = Start(scene);
        var emitter = new ParticleEmitter
        {
            Texture = _white,
            Bursts = [new(1)],
            Direction = new(1, 1, 0),
            Speed = 2,
            Gravity = new(
                0, -3, 0),
            Drag = 1,
            Size = 0.25f,
            SizeOverLife = new(1, 2),
            ColorOverLife = new(Color.Red, Color.Blue with { A = 0.5f }),
        };
        scene.World.Create(emitter, Transform.At(-0.5f, 0));
        for (var step = 0; step < 9; step++)
        {
            systems.Run(0.1f);
            emitter.Gravity = new(step / 5, -3, 0);
            var particle = Assert.Single(emitter.Particles);
            var x = (int)(32 + (32 * particle.Position.X));
            var y = (int)(32 - (32 * particle.Position.Y));
            var half = (int)(16 * particle.Size);
            var color = Color.Lerp(Color.Black, particle.Color with { A = 1 }, particle.Color.A);
            scene.Draw().Shows(x - half + 1, y - half + 1, color, 2).Shows(x + half - 1, y + half - 1, color, 2)
                .Shows(x + half + 2, y, Color.Black).Shows(x, y - half - 2, Color.Black);
        }

        systems.Run(0.11f);
        Assert.Equal(0, scene.Draw().Count(color => color != Color.Black));
        Assert.Equal(0, scene.Renderer.Statistics.DrawCalls);
    });

    [Theory, BothBackends]
    public void LocalParticlesFollowAndTheOthersStayEvenFarFromTheirEmitter(Backend backend) =>
        Gpu.Run(backend, scene =>
    {
        var systems = Start(scene);
        var local = scene.World.Create(Square(Color.Red, isLocal: true), Transform.Identity);
        var left = scene.World.Create(Square(Color.Green), Transform.At(-0.5f, 0));
        systems.Run(0.1f);
        local.Set(Transform.At(0.5f, 0.5f).Scaled(-2));
        left.Set(Transform.At(900, 0).Rotated(Vector3.UnitY, Angle.Degrees(40)).Scaled(0.1f));
        scene.Draw().Shows(41, 9, Color.Red).Shows(16, 32, Color.Green).Shows(Color.Black);
        local.Set(Transform.At(50, 0));
        left.Set(Transform.Identity.Scaled(0));
        scene.Draw().Shows(16, 32, Color.Green);
        Assert.Equal(1, scene.Renderer.Statistics.Shapes);
    });

    [Theory, BothBackends]
    public void FramesPlayOverLifeOrAtTheirRateWithoutBleeding(Backend backend) => Gpu.Run(backend, scene =>
    {
        var systems = Start(scene);
        var emitter = Square(Color.White);
        emitter.Texture = Strip(Sampler.LinearClamp, Color.Red, Color.Green, Color.Blue);
        emitter.Frames = FlipBook.Grid(emitter.Texture, 1, 1);
        scene.World.Create(emitter);
        systems.Run(0.2f);
        scene.Draw().Shows(35, 35, Color.Red);
        systems.Run(0.2f);
        scene.Draw().Shows(28, 28, Color.Green);
        emitter.FramesPerSecond = 13;
        scene.Draw().Shows(Color.Blue);
        emitter.Frames = [new(2, 0, 2, 1)];
        Assert.Contains("Frame 0", Assert.Throws<GraphicsException>(scene.Draw).Message);
    });

    [Theory, BothBackends]
    public void EdgesHaveNoFringeAndAlphaFadesUnderEveryBlend(Backend backend) => Gpu.Run(backend, scene =>
    {
        var systems = Start(scene, Color.White);
        var emitter = Square(Color.White);
        emitter.Texture = Strip(Sampler.LinearClamp, Color.White, Color.Transparent);
        emitter.Size = 2;
        scene.World.Create(emitter);
        systems.Run(0.1f);
        Assert.Equal(0, scene.Draw().Count(color => color.R < 0.99f));
        emitter.Texture = Strip(Sampler.LinearClamp, Color.Red);
        emitter.ColorOverLife = new(Color.White with { A = 0.5f });
        foreach (var blend in new[] { Blend.Alpha, Blend.Premultiplied })
        {
            emitter.Blend = blend;
            scene.Draw().Shows(new(1, 0.5f, 0.5f));
        }
    });

    [Theory, BothBackends]
    public void FogColoursSmokeAndDimsSparks(Backend backend) => Gpu.Run(backend, scene =>
    {
        var camera = Camera.Perspective(Angle.Degrees(1));
        camera.Background = Color.Black;
        scene.World.Create(camera, new Fog(Color.Blue, 1), Transform.Identity);
        var emitter = Square(Color.Red);
        scene.World.UseParticles().Create(emitter, Transform.At(0, 0, -20));
        scene.Draw().Shows(Color.Blue);
        emitter.Blend = Blend.Additive;
        Assert.Equal(0, scene.Draw().GetPixel(32, 32).R);
    });

    [Theory, BothBackends]
    public void TheYoungestAreOnTopUnlessSorted(Backend backend) => Gpu.Run(backend, scene =>
    {
        var systems = Start(scene);
        var emitter = new ParticleEmitter { Texture = _white, Speed = 0, Life = 0.35f };
        scene.World.Create(emitter);

        // Enough to go round the ring, each farther than the last.
        for (var i = 0; i < 40; i++)
        {
            emitter.Emit(1, new() { Position = new(0, 0, -i / 50f), Color = new(i / 40f, 0, 0) });
            systems.Run(0.1f);
            emitter.SortsFrom = Entity.None;
            scene.Draw().Shows(new(i / 40f, 0, 0));
            emitter.SortsFrom = scene.World.Find("eye");
            scene.Draw().Shows(new(Math.Max(i - 3, 0) / 40f, 0, 0));
        }
    });

    [Theory, BothBackends]
    public void FlatParticlesSortWithSpritesAndCanLieOnTheScreen(Backend backend) => Gpu.Run(backend, scene =>
    {
        var systems = Start(scene);
        var flat = Square(Color.Red);
        flat.Placement = Placement.World;
        var confetti = Square(Color.Green);
        confetti.Placement = Placement.TopLeft;
        confetti.Size = 4;
        scene.World.Create(flat);
        scene.World.Create(confetti, Transform.At(10, -6));
        scene.World.Create(new Sprite(_white) { Color = Color.Blue }, Transform.Identity);
        systems.Run(0.1f);
        scene.Draw().Shows(Color.Blue).Shows(8, 4, Color.Green).Shows(12, 4, Color.Black);
        flat.SortLayer = 1;
        scene.Draw().Shows(Color.Red);
    });

    [Theory, BothBackends]
    public void BoundsNeverCullWhatWouldShow(Backend backend) => Gpu.Run(backend, scene =>
    {
        var systems = Start(scene);
        var random = new Random(2);
        Vector3 Any(float reach) => reach * new Vector3(random.NextSingle() - 0.5f, random.NextSingle() - 0.5f, 0);
        for (var i = 0; i < 40; i++)
        {
            var emitter = new ParticleEmitter
            {
                Texture =
                    _white,
                Rate = 8,
                IsLocal = i % 2 == 0,
                Direction = Any(1),
                Speed = (i % 3, 2 * (i % 3)),
                Gravity = Any(2 * (i % 5)),
                Drag = i % 4,
                Stretch = i % 7 == 0
                    ? 0.5f
                    : 0,
                SizeOverLife = new(1, 4),
                Spin = 2,
                Blend = Blend.Additive,
                Color = new(0.1f, 0, 0),
            };
            scene.World.Create(
                emitter, Transform.At(Any(7)).Rotated(Vector3.UnitZ, Angle.Radians(i)).Scaled(1, 0.3f + (i % 3), 1));
        }

        for (var step = 0; step < 6; step++)
        {
            Enumerable.Range(0, 3).ToList().ForEach(_ => systems.Run(0.1f));
            scene.Renderer.IsBatching = true;
            var culled = scene.Draw();
            Assert.InRange(scene.Renderer.Statistics.Shapes, 1, 39);
            Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);
            scene.Renderer.IsBatching = false;
            Assert.Equal(0, PixelAssert.Differing(scene.Draw(), culled, tolerance: 1));
        }
    });

    [Theory, BothBackends]
    public void AHundredThousandAreOneDrawWithNoGarbage(Backend backend) => Gpu.Run(backend, scene =>
    {
        var systems = Start(scene);
        var emitter = new ParticleEmitter { Rate = 50_000, Life = 2, Size = 0.001f }.FastForward(2);
        scene.World.Create(emitter);
        Assert.Equal(0, Allocations.Measure(
            () =>
            {
                systems.Run(1 / 64f);
                scene.Renderer.Draw(scene.World);
                scene.Renderer.Wait();
            },
            runs: 5));
        Assert.InRange(emitter.Count, 99_999, 100_001);
        Assert.Equal(1, scene.Renderer.Statistics.DrawCalls);
        Assert.InRange(scene.Renderer.Statistics.UploadedBytes, 50_000, 150_000);
    });

    private static Schedule Start(TestScene scene, Color? background = null)
    {
        var camera = Camera.Orthographic(2, -1, 1);
        camera.Background = background ?? Color.Black;
        scene.World.Create(new Name("eye"), camera, Transform.Identity);
        return new(scene.World);
    }

    private static ParticleEmitter Square(Color color, bool isLocal = false) =>
        new() { Texture = _white, Bursts = [new(1)], Speed = 0, Color = color, IsLocal = isLocal };

    private static Texture Strip(Sampler sampler, params Color[] colors)
    {
        var image = new Image(colors.Length, 1);
        for (var x = 0; x < colors.Length; x++)
        {
            image.SetPixel(x, 0, colors[x]);
        }

        return new(image, sampler);
    }
}
