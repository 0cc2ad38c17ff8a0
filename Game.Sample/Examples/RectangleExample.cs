namespace Game.Sample.Examples;

internal static class RectangleExample
{
    // With no material, a shape is drawn in its flat colour.
    public static void Build(App app) =>
        app.World.Create(Shape.Rectangle(2, 2), Color.Yellow).SetParent(Guide.FixedView(app.World));
}
