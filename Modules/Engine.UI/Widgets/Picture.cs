namespace Engine.UI;

/// <summary>
/// A texture, or a region of one. It asks for a UI unit for each pixel, and keeps its shape in any box.
/// </summary>
public class Picture : Widget
{
    /// <inheritdoc cref="Picture"/>
    public Picture(Texture texture, PixelRect? region = null) => Show(texture, region);

    /// <summary>What it shows.</summary>
    public Texture Texture { get; private set; } = null!;

    /// <summary>The part that it shows; null for all.</summary>
    public PixelRect? Region { get; private set; }

    /// <summary>Multiplies its pixels.</summary>
    public Color Tint { get; set => SetAndRepaint(ref field, value); } = Color.White;

    private Vector2 NaturalSize => new(Region?.Width ?? Texture.Width, Region?.Height ?? Texture.Height);

    /// <summary>Shows another texture or region.</summary>
    public void Show(Texture texture, PixelRect? region = null)
    {
        // A sprite refuses what cannot be drawn.
        _ = new Sprite(texture, region);
        if (texture != Texture || region != Region)
        {
            Texture = texture;
            Region = region;
            Remeasure();
        }
    }

    /// <inheritdoc/>
    protected override void Paint(Painter painter)
    {
        base.Paint(painter);
        var area = Inside(painter.Area);
        var size = NaturalSize * Math.Min(area.Width / NaturalSize.X, area.Height / NaturalSize.Y);
        area.Inflate((size.X - area.Width) / 2, (size.Y - area.Height) / 2);
        painter.Picture(area, Texture, Tint, Region);
    }

    private protected override Answer MeasureNode(Vector2 known, float room) =>
        new(known.WithRatio(NaturalSize.X / NaturalSize.Y).Or(NaturalSize));
}
