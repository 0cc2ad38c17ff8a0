namespace Engine.UI;

/// <summary>
/// A card in the middle of a dimmed screen, closed at first. While it is open it takes all input but the function keys
/// and <see cref="LetsThrough"/>, and frees a captured mouse. It scrolls if the window is too low for it.
/// </summary>
public class Dialog : ScrollList
{
    private InputBinding[] _letsThrough = [];

    /// <inheritdoc cref="Dialog"/>
    public Dialog(string title, params ReadOnlySpan<Widget> children)
    {
        Heading = Add(new TextBlock(title) { IsHeading = true, Alignment = HorizontalAlignment.Center });
        Heading.Style.Margin = new(0, 0, 0, 10);
        Heading.IsVisible = title != "";
        Heading.HidesWhenEmpty = true;
        foreach (var child in children)
        {
            Add(child);
        }

        IsVisible = false;
        var almostAll = Length.Percent(96);
        Style.IsAbsolute = true;
        Style.Width = 400;
        Style.MaxWidth = almostAll;
        Style.MaxHeight = almostAll;
        Style.Padding = 24;
        Style.Gap = 8;
    }

    /// <summary>Raised when it has been closed, by <see cref="Close"/> or by the player.</summary>
    public event Action? Closed;

    /// <summary>Its title, which takes no room while its text is empty.</summary>
    public TextBlock Heading { get; }

    /// <summary>Whether it is shown.</summary>
    public bool IsOpen => IsVisible;

    /// <summary>Whether Escape and the pad's east button close it; true by default.</summary>
    public bool CanCancel { get; set; } = true;

    /// <summary>Whether the world's time is paused while it is open.</summary>
    public bool PausesTime { get; set; }

    /// <summary>Keys and gamepad bindings that still go to the game, unless they are typed into a text field.</summary>
    public IReadOnlyList<InputBinding> LetsThrough
    {
        get => _letsThrough.AsReadOnly();
        set => _letsThrough = [.. value ?? throw new ArgumentNullException(nameof(value))];
    }

    private protected override float BarInset => 2 * Theme.Radius;

    /// <summary>Shows it over any other, with the focus on its first control. If it is open, nothing happens.</summary>
    public void Open()
    {
        var ui = RequireUI();
        if (!IsOpen)
        {
            ui.Popup?.Close();
            ui.Refresh();
            LastFocused = null;
            Entity.SetParent(Entity.None).SetParent(ui.Overlay.Entity).SetEnabled(true);
            ui.Refresh();
            Offset = 0;
        }
    }

    /// <summary>Hides it, and gives the focus back. If it is closed, nothing happens.</summary>
    public void Close()
    {
        if (IsOpen)
        {
            IsVisible = false;
            UI?.Popup?.Close();
            UI?.Refresh();
            Closed?.Invoke();
        }
    }

    /// <summary>Its type and its title.</summary>
    public override string ToString() => Control.Describe(this, Heading?.Text ?? "");

    internal bool Passes(InputBinding binding) => _letsThrough.AsSpan().Contains(binding);

    /// <inheritdoc/>
    protected internal override bool OnCommand(UICommand command)
    {
        if (command != UICommand.Cancel || !CanCancel)
        {
            return base.OnCommand(command);
        }

        Close();
        return true;
    }

    /// <inheritdoc/>
    protected override void Paint(Painter painter)
    {
        painter.Fill(painter.Screen, Theme.Scrim);
        base.Paint(painter);
    }

    private protected override void PaintBox(Painter painter) => painter.Surface(painter.Area, Background);
}
