namespace Engine.UI;

/// <summary>
/// Generates white nine-patches at the exact size in pixels at which they are shown, so they are crisp at any scale.
/// </summary>
internal sealed class Shapes
{
    // A window that is zoomed smoothly asks for new sizes without end.
    private const int MostKept = 256;

    private readonly Dictionary<(Kind, int, int), NinePatch> _made = [];

    public enum Kind
    {
        Fill,
        Outline,
        Shadow,
        Chevron,
    }

    /// <param name="kind">Which shape.</param>
    /// <param name="radius">Of its corners; for a chevron, half its width.</param>
    /// <param name="width">Of its line, or how far its shadow reaches on each side of the edge.</param>
    public NinePatch Get(Kind kind, int radius, int width = 0)
    {
        if (_made.TryGetValue((kind, radius, width), out var patch))
        {
            return patch;
        }

        if (_made.Count == MostKept)
        {
            _made.Clear();
        }

        patch = Make(kind, radius, width);
        _made[(kind, radius, width)] = patch;
        return patch;
    }

    private static NinePatch Make(Kind kind, int radius, int width)
    {
        var corner = kind == Kind.Shadow ? radius + (2 * width) : Math.Max(radius, width);
        var side = (2 * corner) + 1;
        var image = new Image(side, side);
        for (var y = 0; y < side; y++)
        {
            for (var x = 0; x < side; x++)
            {
                var point = new Vector2(x - corner, y - corner);
                var half = side / 2f;
                var coverage = kind switch
                {
                    Kind.Fill => Inside(BoxDistance(point, half, radius)),
                    Kind.Outline => Ring(BoxDistance(point, half, radius), width),
                    Kind.Shadow => Fade(BoxDistance(point, half - width, radius + width) / width),
                    _ => Inside(ChevronDistance(point, radius - (width / 2f)) - (width * 0.45f)),
                };
                image.SetPixel(x, y, new(1, 1, 1, coverage));
            }
        }

        return new(image, new PixelRect(corner, corner, 1, 1));
    }

    private static float Inside(float distance) => Math.Clamp(0.5f - distance, 0, 1);

    private static float Ring(float distance, float width) => Inside(distance) - Inside(distance + width);

    private static float Fade(float distance)
    {
        var share = Math.Clamp((1 - distance) / 2, 0, 1);
        var smooth = share * share * (3 - (2 * share));
        return smooth * smooth;
    }

    private static float BoxDistance(Vector2 point, float half, float radius)
    {
        var past = Vector2.Abs(point) - new Vector2(half - radius);
        return Vector2.Max(past, Vector2.Zero).Length() + Math.Min(Math.Max(past.X, past.Y), 0) - radius;
    }

    private static float ChevronDistance(Vector2 point, float reach)
    {
        var fromTip = new Vector2(Math.Abs(point.X), point.Y - (reach / 2));
        var arm = new Vector2(reach, -reach);
        var along = Math.Clamp(Vector2.Dot(fromTip, arm) / Math.Max(arm.LengthSquared(), 0.01f), 0, 1);
        return Vector2.Distance(fromTip, arm * along);
    }
}
