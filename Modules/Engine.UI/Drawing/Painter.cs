namespace Engine.UI;

/// <summary>
/// What a widget draws itself with: in UI units from its top left, y down, later things on top. Edges land on whole
/// pixels. What is painted stays until the widget is painted again.
/// </summary>
public sealed class Painter
{
    private const float DisabledOpacity = 0.4f;

    // In pixels. It bounds the size of the generated pictures.
    private const int LargestRadius = 256;

    private readonly Shapes _shapes = new();
    private readonly UserInterface _ui;
    private Parts _parts = null!;
    private Placed _placed;
    private PixelRect? _scissor;
    private float _opacity;

    internal Painter(UserInterface ui) => _ui = ui;

    /// <summary>The theme in use.</summary>
    public Theme Theme => _ui.Theme;

    /// <summary>The widget's whole rectangle.</summary>
    public RectangleF Area => new(0, 0, _placed.Pixels.Width / Scale, _placed.Pixels.Height / Scale);

    /// <summary>The whole screen, in the widget's coordinates.</summary>
    internal RectangleF Screen
    {
        get
        {
            DependsOnPosition = true;
            return new(-_placed.Pixels.X / Scale, -_placed.Pixels.Y / Scale, _ui.Size.X, _ui.Size.Y);
        }
    }

    /// <summary>Whether what was just painted goes wrong when the widget moves.</summary>
    internal bool DependsOnPosition { get; private set; }

    private float Scale => _ui.Scale;

    /// <summary>Fills a rectangle, whose corners may be round.</summary>
    public void Fill(RectangleF area, Color color, float radius = 0) =>
        AddShape(area, color, Shapes.Kind.Fill, radius, 0);

    /// <summary>Draws a line round the inside of a rectangle.</summary>
    public void Outline(RectangleF area, Color color, float radius = 0, float width = 1) =>
        AddShape(area, color, Shapes.Kind.Outline, radius, Thickness(width));

    /// <summary>Draws a rectangle whose edge fades over <paramref name="blur"/> on each side.</summary>
    public void Shadow(RectangleF area, Color color, float radius, float blur)
    {
        area.Inflate(blur, blur);
        AddShape(area, color, Shapes.Kind.Shadow, radius, Thickness(blur));
    }

    /// <summary>Stretches a nine-patch over a rectangle, with its corners at one UI unit to a pixel.</summary>
    public void Patch(RectangleF area, NinePatch patch, Color tint) => AddPanel(InPixels(area), patch, tint, Scale);

    /// <summary>Stretches a texture, or a region of it, over a rectangle.</summary>
    public void Picture(RectangleF area, Texture texture, Color tint, PixelRect? region = null)
    {
        var pixels = InPixels(area);
        var sprite = new Sprite(texture, region)
        {
            Size = new(pixels.Width, pixels.Height),
            Color = Faded(tint),
            Placement = Placement.TopLeft,
        };
        _parts.Add(sprite, new(pixels.X, pixels.Y), 1, _scissor);
    }

    /// <summary>
    /// Writes one line, centred between a rectangle's top and bottom, and ends it with "…" if it is too long.
    /// </summary>
    public void Text(
        RectangleF area, string text, Color color, HorizontalAlignment alignment = default, float? size = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        var em = size ?? Theme.TextSize;
        var x = area.X + (area.Width * (int)alignment / 2);
        var shown = _ui.Ruler.Shorten(text, em, area.Width + (1 / Scale));
        Write(new(x, CentredBaseline(area, em)), shown, color, em, TextRuler.Aligned(alignment));
    }

    /// <summary>Draws a card: the theme's surface, with its border and shadow.</summary>
    public void Surface(RectangleF area, Color? color = null)
    {
        var radius = Theme.Radius * 1.75f;
        if (Theme.SurfaceSkin is null)
        {
            Shadow(area with { Y = area.Y + 10 }, Theme.Shadow, radius, 24);
        }

        Box(area, color ?? Theme.Surface, Theme.SurfaceSkin, radius);
    }

    /// <summary>Draws the ring that shows the focus, just inside a control's edge.</summary>
    public void FocusRing(RectangleF area) =>
        Outline(area, Color.Lerp(Theme.Accent, Theme.Text, 0.45f), Theme.Radius, 2);

    internal void Box(RectangleF area, Color color, NinePatch? skin, float radius)
    {
        if (skin is not null)
        {
            Patch(area, skin, color);
            return;
        }

        Fill(area, color, radius);
        Outline(area, Theme.Border, radius);
    }

    internal void Chevron(Vector2 center, Color color)
    {
        var patch = _shapes.Get(Shapes.Kind.Chevron, Thickness(5), Thickness(2));
        var side = patch.Image.Width;
        var corner = Vector2.Round((center * Scale) - new Vector2(side / 2f));
        AddPanel(new((int)corner.X, (int)corner.Y, side, side), patch, color, 1);
    }

    internal float CentredBaseline(RectangleF area, float size) =>
        area.Y + ((area.Height + ((Theme.Font.Ascent - Theme.Font.Descent) * size)) / 2);

    /// <summary>Writes text from a point on its first baseline.</summary>
    internal void Write(Vector2 origin, string text, Color color, float size, LayoutOptions layout)
    {
        var label = new Label(text)
        {
            Font = Theme.Font,
            Size = size * Scale,
            Color = Faded(color),
            Placement = Placement.TopLeft,
            Layout = layout.WrapWidth > 0 ? layout with { WrapWidth = layout.WrapWidth * Scale } : layout,
        };
        _parts.Add(label, Vector2.Round(origin * Scale), 1, _scissor);
    }

    /// <summary>
    /// Cuts off what is painted from now on. That costs a draw call, so use it only when something sticks out.
    /// </summary>
    internal void ClipTo(RectangleF area)
    {
        var local = InPixels(area);
        var pixels = local with { X = local.X + _placed.Pixels.X, Y = local.Y + _placed.Pixels.Y };
        _scissor = pixels.Intersect(_placed.Clip ?? _ui.ScreenPixels);
        DependsOnPosition = true;
    }

    internal void Begin(Parts parts, Placed placed, bool isEnabled)
    {
        _parts = parts;
        _placed = placed;
        _scissor = null;
        _opacity = isEnabled ? 1 : DisabledOpacity;
        DependsOnPosition = false;
        parts.Begin();
    }

    private int Thickness(float units) => Math.Clamp(Round(units), 1, LargestRadius);

    private int Round(float units) => (int)MathF.Floor((units * Scale) + 0.5f);

    private Color Faded(Color color) => color with { A = color.A * _opacity };

    private PixelRect InPixels(RectangleF area)
    {
        var left = Round(area.Left);
        var top = Round(area.Top);
        return new(left, top, Math.Max(0, Round(area.Right) - left), Math.Max(0, Round(area.Bottom) - top));
    }

    private void AddShape(RectangleF area, Color color, Shapes.Kind kind, float radius, int width)
    {
        var pixels = InPixels(area);
        var largest = Math.Min(LargestRadius, Math.Min(pixels.Width, pixels.Height) / 2);
        AddPanel(pixels, _shapes.Get(kind, Math.Clamp(Round(radius), 0, largest), width), color, 1);
    }

    private void AddPanel(PixelRect pixels, NinePatch patch, Color color, float scale)
    {
        var panel = new Panel(patch, pixels.Width / scale, pixels.Height / scale)
        {
            Color = Faded(color),
            Placement = Placement.TopLeft,
        };
        _parts.Add(panel, new(pixels.X, pixels.Y), scale, _scissor);
    }
}
