namespace Engine.UI;

/// <summary>
/// A column that scrolls by wheel, bar, finger or focus when its children do not fit. Give it a height, or room to
/// grow. Only the children in view are painted.
/// </summary>
public class ScrollList : Widget
{
    private const float BarWidth = 4;
    private const float BarMargin = 4;
    private const float ShortestThumb = 24;
    private const float KeyStep = 40;

    private float _offset;
    private float? _grip;
    private (int Layout, float Height, bool HasControls) _content = (-1, 0, false);

    /// <inheritdoc cref="ScrollList"/>
    public ScrollList(params ReadOnlySpan<Widget> children)
        : base(children)
    {
        Node.Scrolls = true;
        Style.Clips = true;
        Style.Padding = new(6, 6, 12, 6);
    }

    /// <summary>
    /// How far down it is scrolled, in UI units. What is set is kept from 0 to <see cref="MaxOffset"/>.
    /// </summary>
    public float Offset
    {
        get => Math.Min(_offset, MaxOffset);
        set => SetAndRepaint(ref _offset, float.IsNaN(value)
            ? throw new ArgumentOutOfRangeException(nameof(value), $"The offset of the {this} must be a number.")
            : Math.Clamp(value, 0, MaxOffset));
    }

    /// <summary>How far it can scroll; zero if all fits.</summary>
    public float MaxOffset
    {
        get
        {
            UI?.Tree.LayOut();
            return Overflow;
        }
    }

    /// <summary>
    /// Whether it lies in a box with a border. Without, it has only its flat background, if it was given one.
    /// </summary>
    public bool HasFrame { get; set => SetAndRepaint(ref field, value); } = true;

    internal override float ScrolledBy => Math.Min(_offset, Overflow);

    internal override bool CutsChildren => Overflow > 0;

    /// <summary>A list with no control in it takes the focus itself, so that keys can scroll it.</summary>
    protected internal override bool IsFocusable => Overflow > 0 && !Content.HasControls;

    /// <inheritdoc/>
    protected internal override bool BlocksPointer => true;

    /// <inheritdoc/>
    protected internal override CursorShape Cursor => CursorShape.Arrow;

    /// <summary>How far the bar stays from the top and the bottom, clear of round corners.</summary>
    private protected virtual float BarInset => Theme.Radius;

    // Less than half a unit is rounding, and not worth a bar.
    private float Overflow => Content.Height - Node.Size.Y > 0.5f ? Content.Height - Node.Size.Y : 0;

    private (int Layout, float Height, bool HasControls) Content
    {
        get
        {
            if (_content.Layout != Node.TimesSolved)
            {
                _content = (Node.TimesSolved, ContentBottom() + Node.Frame.End.Y, ShownChildren.Exists(HoldsControl));
            }

            return _content;
        }
    }

    private float BarLength => Math.Max(0, Node.Size.Y - (2 * BarInset));

    private RectangleF Thumb
    {
        get
        {
            var length = Math.Min(BarLength, Math.Max(ShortestThumb, BarLength * Node.Size.Y / Content.Height));
            var top = BarInset + ((BarLength - length) * ScrolledBy / Overflow);
            return new(Node.Size.X - BarMargin - BarWidth, top, BarWidth, length);
        }
    }

    /// <summary>Scrolls no farther than it takes to show a widget that is in it.</summary>
    public void Reveal(Widget widget)
    {
        ArgumentNullException.ThrowIfNull(widget);
        var target = widget.Bounds;
        if (!widget.IsIn(this))
        {
            throw new ArgumentException($"The {widget} is hidden, or is not in the {this}.", nameof(widget));
        }

        var view = Inside(Bounds);
        Offset += Math.Min(target.Top - view.Top, Math.Max(0, target.Bottom - view.Bottom));
    }

    /// <summary>The nearest list that a widget is in.</summary>
    internal static ScrollList? Around(Widget? widget) =>
        widget?.ListedIn is { } parent ? parent as ScrollList ?? Around(parent) : null;

    /// <summary>Returns whether it moved.</summary>
    internal bool ScrollBy(float distance)
    {
        var before = Offset;
        Offset += distance;
        return Math.Abs(Offset - before) > 0.01f;
    }

    internal bool Scroll(UICommand command) => ScrollBy(command switch
    {
        UICommand.Up => -KeyStep,
        UICommand.Down => KeyStep,
        UICommand.PageUp => -Node.Size.Y,
        UICommand.PageDown => Node.Size.Y,
        UICommand.First => -Overflow,
        UICommand.Last => Overflow,
        _ => 0,
    });

    internal bool IsOnBar(Vector2 point) => Overflow > 0 && point.X >= Thumb.Left - (2 * BarMargin);

    /// <inheritdoc/>
    protected internal override void OnPress(Vector2 point)
    {
        _grip = null;
        if (IsOnBar(point))
        {
            var isOnThumb = point.Y >= Thumb.Top && point.Y <= Thumb.Bottom;
            _grip = isOnThumb ? point.Y - Thumb.Top : Thumb.Height / 2;
            OnDrag(point);
        }
    }

    /// <inheritdoc/>
    protected internal override void OnDrag(Vector2 point)
    {
        if (_grip is { } grip && Overflow > 0)
        {
            Offset = Overflow * (point.Y - grip - BarInset) / Math.Max(1, BarLength - Thumb.Height);
        }
    }

    /// <inheritdoc/>
    protected internal override bool OnCommand(UICommand command) => IsFocusable && Scroll(command);

    /// <inheritdoc/>
    protected override void Paint(Painter painter)
    {
        if (HasFrame)
        {
            PaintBox(painter);
        }
        else if (Background is { } color)
        {
            painter.Fill(painter.Area, color);
        }

        if (Overflow > 0)
        {
            painter.Fill(Thumb, Theme.FaintText with { A = IsPressed ? 0.9f : 0.5f }, BarWidth);
        }

        if (ShowsFocus)
        {
            painter.FocusRing(painter.Area);
        }
    }

    private protected virtual void PaintBox(Painter painter) =>
        painter.Box(painter.Area, Background ?? Theme.Well, Theme.WellSkin, Theme.Radius);

    private static bool HoldsControl(Widget widget) => widget.IsFocusable || widget.ShownChildren.Exists(HoldsControl);

    private float ContentBottom()
    {
        var bottom = 0f;
        foreach (var child in Node.Children)
        {
            bottom = Math.Max(bottom, child.Position.Y + child.Size.Y);
        }

        return bottom;
    }
}
