namespace Engine.Graphics.Hosting;

/// <summary>Looks at an event before the game does.</summary>
/// <returns>True to take it, so that the game and earlier handlers never see it.</returns>
public delegate bool InputHandler(in InputEvent input);

/// <summary>What an <see cref="InputEvent"/> is, and so which of its members count.</summary>
public enum InputEventKind
{
    /// <summary>A key went down, repeated or came up: Key, Symbol, IsDown and IsRepeat.</summary>
    Key,

    /// <summary>Text was typed: Text.</summary>
    Text,

    /// <summary>An input method changed its unfinished text: Text, and Index for the caret in it.</summary>
    Composition,

    /// <summary>The mouse moved: Position and Delta.</summary>
    MouseMove,

    /// <summary>A mouse button went down or came up: MouseButton, IsDown and Position.</summary>
    MouseButton,

    /// <summary>The wheel turned: Delta, in notches.</summary>
    Wheel,

    /// <summary>A finger landed, moved or lifted: Index for the finger, Position and IsDown.</summary>
    Touch,

    /// <summary>A gamepad's button went down or came up: Index for the pad, GamepadButton and IsDown.</summary>
    GamepadButton,

    /// <summary>A stick or a trigger moved: Index for the pad, GamepadAxis and Value.</summary>
    GamepadAxis,

    /// <summary>A file was dropped on the window: Text for its path.</summary>
    FileDrop,
}

/// <summary>One thing that the user did. Record these in a handler, and simulate them for a replay.</summary>
/// <param name="Kind">What it is.</param>
public readonly record struct InputEvent(InputEventKind Kind)
{
    private readonly string? _text;

    /// <summary>The key, by its place.</summary>
    public Key Key { get; init; }

    /// <summary>
    /// The key's lower-case character in the user's layout, for shortcuts such as Ctrl+C; otherwise zero.
    /// </summary>
    public char Symbol { get; init; }

    /// <summary>The modifier keys that were held. <see cref="Input"/> fills this in.</summary>
    public KeyModifiers Modifiers { get; init; }

    /// <summary>The mouse button.</summary>
    public MouseButton MouseButton { get; init; }

    /// <summary>The gamepad's button.</summary>
    public GamepadButton GamepadButton { get; init; }

    /// <summary>The gamepad's stick or trigger.</summary>
    public GamepadAxis GamepadAxis { get; init; }

    /// <summary>Whether the key, button or finger is now down.</summary>
    public bool IsDown { get; init; }

    /// <summary>Whether the key was down already, and the system repeats it.</summary>
    public bool IsRepeat { get; init; }

    /// <summary>Which gamepad or finger it is, or where the caret stands in a composition.</summary>
    public int Index { get; init; }

    /// <summary>Where the axis now stands, before any dead zone.</summary>
    public float Value { get; init; }

    /// <summary>Where the pointer or finger is, in pixels from the top left.</summary>
    public Vector2 Position { get; init; }

    /// <summary>How far the mouse moved or the wheel turned.</summary>
    public Vector2 Delta { get; init; }

    /// <summary>What was typed or is being composed, or the file's path.</summary>
    public string Text { get => _text ?? ""; init => _text = value; }
}
