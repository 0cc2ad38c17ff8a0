namespace Engine.UI;

/// <summary>
/// A widget that is one line high and has a caption. A setting has it on the left, and its value on the right.
/// </summary>
public abstract class Control : Widget
{
    /// <summary>The room between a control's edge and its text.</summary>
    private protected const float Inset = 12;

    // Captions take the same share of every setting, so that those in a column line up.
    private const float CaptionShare = 0.42f;
    private const float ValueWidth = 180;

    /// <summary>A control with a caption, which may be empty.</summary>
    protected Control(string caption) => Caption = caption;

    /// <summary>What it says. A setting with no caption gives all its room to its value.</summary>
    public string Caption
    {
        get;
        set => SetAndRemeasure(ref field, value ?? throw new ArgumentNullException(nameof(Caption)));
    }

    /// <inheritdoc/>
    protected internal override bool IsFocusable => true;

    private protected float CaptionWidth => UI!.Ruler.Width(Caption, Theme.TextSize) + (2 * Inset);

    private protected virtual float NaturalWidth =>
        Caption == "" ? ValueWidth : Math.Max(CaptionWidth / CaptionShare, ValueWidth / (1 - CaptionShare));

    /// <summary>Where a setting shows its value, from its top left.</summary>
    private protected RectangleF ValueArea
    {
        get
        {
            var left = Caption == "" ? 0 : MathF.Round(Node.Size.X * CaptionShare);
            return new(left, 0, Node.Size.X - left, Node.Size.Y);
        }
    }

    /// <summary>Its type and its caption.</summary>
    public override string ToString() => Describe(this, Caption);

    internal static string Describe(Widget widget, string text) =>
        $"{widget.GetType().Name} \"{string.Concat(text.EnumerateRunes().Take(40))}\"";

    /// <inheritdoc/>
    protected override Vector2 MeasureContent(float width) =>
        new(Math.Clamp(width, Math.Min(NaturalWidth, Theme.ControlHeight), NaturalWidth), Theme.ControlHeight);

    private protected static RectangleF Padded(RectangleF area) => RectangleF.Inflate(area, -Inset, 0);

    /// <summary>A rectangle of some height across the middle of another.</summary>
    private protected static RectangleF Band(RectangleF area, float height) =>
        area with { Y = area.Y + ((area.Height - height) / 2), Height = height };

    private protected override float BaselineIn(float height) =>
        (height + ((Theme.Font.Ascent - Theme.Font.Descent) * Theme.TextSize)) / 2;

    /// <summary>A colour as it looks under the pointer.</summary>
    private protected Color Lit(Color color)
    {
        if (IsPressed)
        {
            return Color.Lerp(color, Color.Black, 0.15f);
        }

        return IsHovered || ShowsFocus ? Color.Lerp(color, Theme.Text, 0.1f) : color;
    }

    private protected void PaintCaption(Painter painter, float right)
    {
        var area = painter.Area with { X = Inset, Width = Math.Max(0, right - Inset - 4) };
        painter.Text(area, Caption, Theme.Text);
    }

    /// <summary>Lights up the whole line, for a setting with no box of its own.</summary>
    private protected void PaintHighlight(Painter painter)
    {
        var glow = Theme.Text with { A = IsHovered || ShowsFocus ? 0.06f : 0 };
        painter.Fill(painter.Area, Background ?? glow, Theme.Radius);
    }

    private protected void PaintFocus(Painter painter, RectangleF area)
    {
        if (ShowsFocus)
        {
            painter.FocusRing(area);
        }
    }

    private protected void PaintTrack(Painter painter, RectangleF track, float share)
    {
        painter.Fill(track, Theme.FaintText with { A = 0.28f }, track.Height);
        var filled = track with { Width = share > 0 ? Math.Max(track.Height, track.Width * share) : 0 };
        painter.Fill(filled, Theme.Accent, track.Height);
    }
}
