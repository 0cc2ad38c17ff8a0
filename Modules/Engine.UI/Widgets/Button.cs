namespace Engine.UI;

/// <summary>How much a button stands out.</summary>
public enum ButtonKind
{
    /// <summary>A box in the theme's colour for controls.</summary>
    Normal,

    /// <summary>A box in the accent colour, for the likeliest choice.</summary>
    Primary,

    /// <summary>Text on the left with no box, for an entry in a list.</summary>
    Flat,
}

/// <summary>
/// Does something when it is clicked, tapped or accepted. It can hold other widgets, such as a picture.
/// </summary>
public class Button : Control
{
    /// <inheritdoc cref="Button"/>
    public Button(string caption, Action? clicked = null)
        : base(caption)
    {
        Clicked = clicked;
        Style.Justify = Align.Center;
        Style.AlignItems = Align.Center;
    }

    /// <summary>Raised when the player presses it.</summary>
    public event Action? Clicked;

    /// <summary>How much it stands out.</summary>
    public ButtonKind Kind { get; set => SetAndRepaint(ref field, value); }

    private protected override float NaturalWidth => CaptionWidth + (Kind == ButtonKind.Flat ? 0 : Inset);

    /// <inheritdoc/>
    protected internal override bool OnCommand(UICommand command)
    {
        if (command == UICommand.Accept)
        {
            Clicked?.Invoke();
        }

        return command == UICommand.Accept;
    }

    /// <inheritdoc/>
    protected override void Paint(Painter painter)
    {
        if (Kind == ButtonKind.Flat)
        {
            PaintHighlight(painter);
            painter.Text(Padded(painter.Area), Caption, Theme.Text);
        }
        else
        {
            var isPrimary = Kind == ButtonKind.Primary;
            var color = Background ?? (isPrimary ? Theme.Accent : Theme.Control);
            painter.Box(painter.Area, Lit(color), Theme.ControlSkin, Theme.Radius);
            var ink = isPrimary ? Theme.OnAccent : Theme.Text;
            painter.Text(RectangleF.Inflate(painter.Area, -4, 0), Caption, ink, HorizontalAlignment.Center);
        }

        if (ShowsFocus && Kind == ButtonKind.Primary)
        {
            // The usual ring is too near the accent to be seen on it.
            painter.Outline(painter.Area, Theme.Text, Theme.Radius, 2);
        }
        else
        {
            PaintFocus(painter, painter.Area);
        }
    }
}
