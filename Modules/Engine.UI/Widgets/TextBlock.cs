namespace Engine.UI;

/// <summary>Text that wraps to the width that it is given.</summary>
public class TextBlock : Widget
{
    /// <inheritdoc cref="TextBlock"/>
    public TextBlock(string text) => Text = text;

    /// <summary>What it says.</summary>
    public string Text
    {
        get;
        set
        {
            ArgumentNullException.ThrowIfNull(value, nameof(Text));
            if (HidesWhenEmpty && (field == "") != (value == ""))
            {
                IsVisible = value != "";
            }

            SetAndRemeasure(ref field, value);
        }
    }

    /// <summary>Its em in UI units, in place of the theme's.</summary>
    public float? Size { get; set => SetAndRemeasure(ref field, value is { } size ? Theme.Sized(size, 1) : null); }

    /// <summary>Its colour, in place of the theme's.</summary>
    public Color? Color { get; set => SetAndRepaint(ref field, value); }

    /// <summary>Whether it has the theme's size for headings.</summary>
    public bool IsHeading { get; set => SetAndRemeasure(ref field, value); }

    /// <summary>Whether losing its text hides it, and gaining some shows it.</summary>
    internal bool HidesWhenEmpty { get; set; }

    /// <summary>Whether it has the theme's colour for hints.</summary>
    public bool IsFaint { get; set => SetAndRepaint(ref field, value); }

    /// <summary>Where each line lies across its box.</summary>
    public HorizontalAlignment Alignment
    {
        get;
        set => SetAndRepaint(ref field, Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "There is no such alignment."));
    }

    private float Em => Size ?? (IsHeading ? Theme.HeadingSize : Theme.TextSize);

    /// <summary>Its type and its text.</summary>
    public override string ToString() => Control.Describe(this, Text);

    /// <inheritdoc/>
    protected override Vector2 MeasureContent(float width)
    {
        var ruler = UI!.Ruler;
        var size = ruler.Measure(Text, Em);
        if (size.X > width)
        {
            var room = width > 0 ? width : ruler.LongestWord(Text, Em);
            size = ruler.Measure(Text, Em, TextRuler.Wrapped(Alignment, room));
        }

        return size;
    }

    /// <inheritdoc/>
    protected override void Paint(Painter painter)
    {
        base.Paint(painter);

        // The unrounded width is the one that it was measured with.
        var area = Inside(new(0, 0, Node.Size.X, Node.Size.Y));
        var origin = new Vector2(area.X + (area.Width * (int)Alignment / 2), area.Y + BaselineIn(area.Height));
        var color = Color ?? (IsFaint ? Theme.FaintText : Theme.Text);
        painter.Write(origin, Text, color, Em, TextRuler.Wrapped(Alignment, area.Width));
    }

    private protected override float BaselineIn(float height) => Theme.Font.Ascent * Em;
}
