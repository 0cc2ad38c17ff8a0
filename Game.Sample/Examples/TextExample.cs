namespace Game.Sample.Examples;

internal static class TextExample
{
    public static void Build(App app, Font font)
    {
        var world = app.UseText().World;
        Guide.AddCamera(world, new(2, 2, 4), Vector3.Zero);
        world.Create(new Label("Hello,\nWorld!")
        {
            Font = font,
            Color = new(1, 1, 0.4f),
            Outline = new(new(0.1f, 0.1f, 0.1f), 3, InPixels: true),
            Smoothing = 2,
            Layout = new()
            {
                TargetSize = new(0, 2),
                HorizontalAlignment = HorizontalAlignment.Center,
                VerticalAlignment = VerticalAlignment.Center,
                AlignInk = true,
                LineSpacing = 1.5f,
            },
        });

        var caption = world.Create(new Label("Screen-Aligned text")
        {
            Font = font,
            Color = new(1, 0.8f, 0.8f),
            Outline = new(new(0.2f, 0.2f, 0.2f), 3, InPixels: true),
            Smoothing = 2,
            Placement = Placement.Screen(0.1f, 1),
            Layout = new() { VerticalAlignment = VerticalAlignment.Bottom, AlignInk = true },
        });
        app.OnUpdate(_ => caption.Get<Label>().Size = 0.06f * app.Renderer.Size.Y);
    }
}
