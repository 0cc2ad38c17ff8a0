namespace Game.Sample.Examples;

/// <summary>A page of 1280 by 720 units, with its origin at the top left.</summary>
internal static class TypographyExample
{
    private const float Width = 1280, Height = 720, Distance = 900;

    private static readonly string[] _scripts =
    [
        "AVATAR Type, office waffle, naïve Việt",
        "Ελληνικά · Кириллица · ქართული",
        "Arabic مرحبا بالعالم 123, Hebrew שלום",
        "नमस्ते दुनिया · বাংলা · தமிழ் · สวัสดี",
        "你好，世界 · こんにちは · 안녕하세요",
        "Emoji 😀 🚀 🎮 👍🏽 👩‍👩‍👧 🇯🇵",
    ];

    public static void Build(App app, Font font)
    {
        var world = app.UseText().World;
        var plain = new Label
        {
            Font = font.WithFallback(Font.Default),
            Size = 28,
            Layout = new() { Direction = TextDirection.LeftToRight },
        };
        world.Create(new Camera(FitPage), Transform.At(Width / 2, -Height / 2, Distance));
        world.Create(
            plain with { Text = string.Join('\n', _scripts), Layout = plain.Layout with { LineSpacing = 1.35f } },
            Transform.At(40, -60));

        var y = -320f;
        foreach (var size in new[] { 8, 10, 12, 16, 22, 30 })
        {
            world.Create(
                plain with { Text = $"{size} Sphinx of black quartz, judge my vow", Size = size },
                Transform.At(40, y -= size + 8));
        }

        const string Paragraph = "Lines wrap between words, 中文和日本語在字与字之间换行, and spans take colours of their own.";
        ColorSpan[] spans =
        [
            new(6, 4, Color.Orange),
            new(Paragraph.IndexOf("colours", StringComparison.Ordinal), 7, Color.Cyan),
        ];
        world.Create(
            plain with { Text = Paragraph, Size = 22, Spans = spans, Layout = new() { WrapWidth = 330 } },
            Transform.At(40, -540));
        world.Create(plain with { Text = "Rg", Size = 170, Color = new(0.5f, 0.8f, 1) }, Transform.At(410, -640));
        AddEffects(app, plain with { Size = 60 });
        world.Create(
            new Label("Anchored to the screen")
            {
                Font = plain.Font,
                Size = 16,
                Color = Color.Gray,
                Placement = Placement.BottomRight,
            },
            Transform.At(-12, 8));
    }

    private static void AddEffects(App app, Label large)
    {
        var world = app.World;
        world.Create(
            large with { Text = "Outline", Color = Color.Yellow, Outline = new(new(0.8f, 0.2f, 0.1f), 0.07f) },
            Transform.At(720, -90));
        world.Create(
            large with { Text = "Hollow", Color = Color.Transparent, Outline = new(Color.White, 0.03f) },
            Transform.At(1010, -90));
        world.Create(
            large with { Text = "Shadow", Shadow = new(new(0.3f, 0.4f, 0.9f), new(0.06f, -0.06f), 0.03f) },
            Transform.At(720, -180));
        world.Create(
            large with { Text = "Glow", Shadow = new(Color.Magenta, Vector2.Zero, 0.125f) }, Transform.At(1010, -180));
        world.Create(
            large with { Text = "Far into the distance" },
            Transform.At(720, -280).Rotated(Vector3.UnitY, Angle.Degrees(40)));

        const float Radius = 120;
        var onCircle = GlyphQuad.Along(x => Radius * new Vector3(MathF.Sin(x / Radius), MathF.Cos(x / Radius), 0));
        var ring = world.Create(
            large with
            {
                Text = "Glyphs can stand on any curve in space ★",
                Size = 34,
                Color = Color.Orange,
                Placer = onCircle,
            },
            Transform.At(980, -500));
        world.Create(new Label("Billboard") { Font = large.Font, Size = 30, Placement = Placement.Billboard })
            .SetParent(ring);
        app.OnUpdate(time => ring.Get<Transform>().RotateZ(time.Delta / 2));
    }

    private static Matrix4x4 FitPage(Int2 size)
    {
        var scale = Math.Max(Width / size.X, Height / size.Y) * 10 / Distance;
        return Matrix4x4.CreatePerspective(size.X * scale, size.Y * scale, 10, 5000);
    }
}
