namespace Engine.UI;

/// <summary>What a key, a gamepad's button or its stick asks of the UI.</summary>
public enum UICommand
{
    /// <summary>Enter, Space or the pad's south button.</summary>
    Accept,

    /// <summary>Escape or the pad's east button.</summary>
    Cancel,

    /// <summary>The arrow, the cross or the left stick.</summary>
    Left,

    /// <inheritdoc cref="Left"/>
    Right,

    /// <inheritdoc cref="Left"/>
    Up,

    /// <inheritdoc cref="Left"/>
    Down,

    /// <summary>Tab.</summary>
    Next,

    /// <summary>Shift and Tab.</summary>
    Previous,

    /// <summary>Home.</summary>
    First,

    /// <summary>End.</summary>
    Last,

    /// <summary>Page Up or the pad's left shoulder.</summary>
    PageUp,

    /// <summary>Page Down or the pad's right shoulder.</summary>
    PageDown,
}

public partial class Widget
{
    /// <summary>Whether the keyboard and the gamepads go to it.</summary>
    public bool HasFocus => UI?.Focused == this;

    /// <summary>Whether it is the control under the mouse.</summary>
    public bool IsHovered { get; internal set => SetAndRepaint(ref field, value); }

    /// <summary>Whether the mouse or a finger holds it.</summary>
    public bool IsPressed { get; internal set => SetAndRepaint(ref field, value); }

    /// <summary>If it is the root or covers it: the widget in it that last had the focus.</summary>
    internal Widget? LastFocused { get; set; }

    /// <summary>
    /// Whether a finger that slides on it goes on steering it, and does not scroll the list that it is in.
    /// </summary>
    internal virtual bool KeepsDrag => false;

    /// <summary>Whether it is a control: one that can be pressed, and can have the focus.</summary>
    protected internal virtual bool IsFocusable => false;

    /// <summary>Whether a pointer on it is kept from the game.</summary>
    protected internal virtual bool BlocksPointer => IsFocusable || Background is not null;

    /// <summary>The mouse pointer's shape over it.</summary>
    protected internal virtual CursorShape Cursor => CursorShape.Hand;

    /// <summary>Whether to paint the focus: it has it, and the pointer was not the last thing used.</summary>
    protected bool ShowsFocus => UI?.Focus is { IsShown: true } focus && focus.Current == this;

    /// <summary>Gives the focus to it, or to the first control in it.</summary>
    /// <returns>False if there is none that is shown, enabled and not behind a dialog.</returns>
    public bool Focus() => RequireUI().Focus.Request(this);

    /// <summary>The pointer went down on it, at a point from its top left.</summary>
    protected internal virtual void OnPress(Vector2 point)
    {
    }

    /// <summary>The pointer that pressed it has moved.</summary>
    protected internal virtual void OnDrag(Vector2 point)
    {
    }

    /// <summary>The pointer that pressed it came up on it. Unless overridden, that counts as accepting.</summary>
    protected internal virtual void OnClick() => OnCommand(UICommand.Accept);

    /// <summary>
    /// A command, while the focus is in it. Return false to pass it to the parent, and at last to move the focus.
    /// </summary>
    protected internal virtual bool OnCommand(UICommand command) => false;

    /// <summary>A key, text or a composition, while it has the focus. Return true if it is used up.</summary>
    protected internal virtual bool OnKey(in InputEvent input) => false;

    internal virtual void OnFocusChanged(bool hasFocus) => Repaint();
}
