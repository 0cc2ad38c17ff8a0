using Game.Sample.Game.Scenery;

namespace Game.Sample.Examples;

/// <summary>A campfire, a fountain, a comet, coins and fireworks. Space lets off another.</summary>
internal static class ParticlesExample
{
    public static void Build(App app)
    {
        var world = app.UseParticles().UseText().World;
        var camera = Camera.Perspective(Angle.Degrees(45));
        camera.Background = new(0.03f, 0.04f, 0.08f);
        var eye = world.Create(camera, Transform.LookAt(new(0, 4, 14), new(0, 3, 0)));
        world.Create(
            Shape.Cylinder(sectors: 64), new Color(0.09f, 0.1f, 0.14f), Transform.At(0, -0.1f, 0).Scaled(15, 0.2f, 8));
        world.Create(new Name("smoke"), Smoke(eye).FastForward(4), Transform.At(-4, 1.2f, -0.2f));
        world.Create(new Name("fire"), Fire().FastForward(1), Transform.At(-4, 0.3f, 0));
        world.Create(new Name("fountain"), Fountain().FastForward(2), Transform.Identity);
        world.Create(new Name("coins"), Coins().FastForward(2), Transform.At(4, 0.2f, 0));
        world.Create(new Name("firework"), Firework(Color.Orange).FastForward(0.5f), Transform.At(3.5f, 6, -2));
        var comet = world.Create(new Name("comet"), Comet(), Transform.At(6, 1.5f, 0));
        var caption = new Label("Space lets off a firework") { Size = 18, Placement = Placement.BottomLeft };
        world.Create(caption, Transform.At(10, 10));
        app.OnUpdate(time =>
        {
            var (sin, cos) = MathF.SinCos(1.5f * (float)time.Total);
            comet.Get<Transform>().Position = new(6 * cos, 1.5f + (sin * cos), 3 * sin);
            if (app.Input.WasPressed(Key.Space))
            {
                var firework = Firework(Color.Lerp(Color.Cyan, Color.Magenta, sin * sin));
                firework.Bursts = [new(800)];
                firework.DestroysEntity = true;
                world.Create(firework, Transform.At(-5 * cos, 6, -2));
            }
        });
    }

    private static ParticleEmitter Fire() => new()
    {
        Rate = 250,
        Shape = EmitterShape.Disc(0.55f),
        Direction = Vector3.UnitY,
        Speed = (0.3f, 1.2f),
        Gravity = new(0, 2.5f, 0),
        Life = (0.5f, 1),
        Size = (0.5f, 0.9f),
        SizeOverLife = new(0.7f, 1, 0.2f),
        ColorOverLife = new(
            (0, new(1, 0.7f, 0.3f, 0)), (0.15f, new(1, 0.45f, 0.1f, 0.4f)), (1, new(0.7f, 0.05f, 0, 0))),
        Blend = Blend.Additive,
    };

    private static ParticleEmitter Smoke(Entity camera) => new()
    {
        Rate = 25,
        Direction = Vector3.UnitY,
        Spread = Angle.Degrees(20),
        Speed = (1, 1.6f),
        Gravity = new(-0.25f, 0.2f, 0),
        Drag = 0.4f,
        Life = (3, 4),
        Size = 1,
        SizeOverLife = new(0.6f, 2.5f),
        Color = new(0.2f, 0.2f, 0.22f),
        OtherColor = new(0.5f, 0.48f, 0.48f),
        ColorOverLife = new((0, new(1, 1, 1, 0)), (0.2f, new(1, 1, 1, 0.35f)), (1, new(1, 1, 1, 0))),
        SortsFrom = camera,
    };

    private static ParticleEmitter Fountain() => new()
    {
        Rate = 5000,
        Direction = Vector3.UnitY,
        Spread = Angle.Degrees(8),
        Speed = (7.5f, 9),
        Gravity = new(0, -9.8f, 0),
        Life = 1.7f,
        Size = (0.04f, 0.08f),
        Stretch = 0.015f,
        Color = new(0.2f, 0.5f, 1, 0.6f),
        OtherColor = new(0.8f, 0.95f, 1, 0.6f),
    };

    private static ParticleEmitter Firework(Color color) => new()
    {
        Bursts = [new(800, Every: 2.5f)],
        Speed = (4.5f, 6),
        Drag = 2.5f,
        Gravity = new(0, -1.5f, 0),
        Life = (1, 2),
        Size = 0.1f,
        Stretch = 0.08f,
        Color = color,
        OtherColor = Color.White,
        ColorOverLife = ColorCurve.FadeOut,
        Blend = Blend.Additive,
    };

    private static ParticleEmitter Comet() => new()
    {
        Rate = 900,
        Speed = (0, 0.4f),
        Life = (0.6f, 1.4f),
        Size = 0.3f,
        SizeOverLife = new(1, 0.3f, 0),
        ColorOverLife = new(new(0.7f, 1, 0.8f), new(0.1f, 0.8f, 0.5f, 0.5f), new(0, 0.3f, 0.6f, 0)),
        Blend = Blend.Additive,
    };

    private static ParticleEmitter Coins()
    {
        var sheet = CoinSheet(frames: 8, side: 32);
        return new()
        {
            Rate = 14,
            Direction = Vector3.UnitY,
            Spread = Angle.Degrees(15),
            Speed = (5.5f, 7),
            Gravity = new(0, -9.8f, 0),
            Life = 1.15f,
            Size = 0.45f,
            Spin = (-2, 2),
            Texture = sheet,
            Frames = FlipBook.Grid(sheet, 32, 32),
            FramesPerSecond = 16,
            StartsOnRandomFrame = true,
        };
    }

    /// <summary>A coin making half a turn.</summary>
    private static Texture CoinSheet(int frames, int side)
    {
        var sheet = new Texture(new Image(frames * side, side), Sampler.LinearClamp);
        for (var frame = 0; frame < frames; frame++)
        {
            var width = MathF.Max(0.15f, MathF.Abs(MathF.Cos(frame * MathF.PI / frames)));
            sheet.Update(frame * side, 0, Art.Paint(side, at => CoinColor((at / new Vector2(width, 1)).Length())));
        }

        return sheet;
    }

    private static Color CoinColor(float radius) => radius switch
    {
        < 0.7f => new(1, 0.85f, 0.25f),
        < 0.95f => new(0.85f, 0.55f, 0.1f),
        _ => Color.Transparent,
    };
}
