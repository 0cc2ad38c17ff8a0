using Game.Sample.Game.Scenery;

namespace Game.Sample.Examples;

internal static class SpritesExample
{
    private const int Cell = 16, Frames = 8;

    public static void Build(App app)
    {
        var world = app.UseText().World;
        var sheet = CoinSheet();
        var random = new Random(1);
        var frames = FlipBook.Grid(sheet, Cell, Cell);
        var camera = world.Create(Camera.PixelExact(zoom: 3), Transform.Identity);
        var wheel = world.Create(Transform.Identity);
        for (var i = 1; i <= 400; i++)
        {
            var (sin, cos) = MathF.SinCos(i * 2.4f);
            var tint = new Color(0.75f + (0.25f * MathF.Sin(i / 40f)), 0.75f + (0.25f * MathF.Cos(i / 60f)), i / 400f);
            var coin = new Sprite(sheet, frames[0]) { Color = tint, SortLayer = i % 2, FlipX = i % 3 == 0 };
            world.Create(
                coin,
                new FlipBook(frames, 10) { Position = random.Next(Frames) },
                Transform.At(9 * MathF.Sqrt(i) * new Vector3(cos, sin, 0)))
                .SetParent(wheel);
        }

        var panel =
            world.Create(new Panel(new Art().Frame, 330, 56) { Placement = Placement.Bottom }, Transform.At(0, 16));
        world.Create(
            new Label("Click a coin. Arrows move.") { Placement = Placement.Bottom, Size = 20 }, Transform.At(0, 16))
            .SetParent(panel);
        app.OnUpdate(time =>
        {
            camera.Get<Transform>().Position +=
                80 * time.Delta * new Vector3(app.Input.Axis(Key.Left, Key.Right), app.Input.Axis(Key.Down, Key.Up), 0);
            if (world.TryPick(camera.ScreenToRay(app.Input.MousePosition, app.Window.Size), out var hit))
            {
                world.DebugLines.Box(hit.Entity.Read<Sprite>().Bounds, Color.White, hit.Entity.WorldMatrix);
                hit.Entity.SetEnabled(!app.Input.WasPressed(MouseButton.Left));
            }
        });
    }

    /// <summary>A spinning coin, one frame to a cell.</summary>
    private static Texture CoinSheet()
    {
        var sheet = new Texture(new Image(Cell * Frames, Cell), Sampler.NearestClamp);
        for (var frame = 0; frame < Frames; frame++)
        {
            var width = Math.Max(0.2f, Math.Abs(MathF.Cos(frame * MathF.PI / Frames)));
            sheet.Update(frame * Cell, 0, Art.Paint(Cell, at => new Vector2(at.X / width, at.Y).Length() switch
            {
                > 0.95f => Color.Transparent,
                > 0.7f => new(0.55f, 0.55f, 0.55f),
                _ => at.X + at.Y < -0.2f ? Color.White : new(0.85f, 0.85f, 0.85f),
            }));
        }

        return sheet;
    }
}
