namespace Engine.Graphics.Hosting;

/// <summary>
/// The keyboard, mouse and gamepads, as they were at the start of the frame. Read what was pressed or released in a
/// system that runs once a frame: fixed steps may run several times in one, or not at all.
/// </summary>
public sealed class Input
{
    internal readonly Gamepad[] Pads = [new(), new(), new(), new()];

    internal Input()
    {
    }

    /// <summary>Where the pointer is, in pixels from the top left.</summary>
    public Vector2 MousePosition { get; internal set; }

    /// <summary>How far the mouse moved since the last frame, in pixels.</summary>
    public Vector2 MouseDelta { get; internal set; }

    /// <summary>How far the wheel turned since the last frame, in notches; +Y is away from the user.</summary>
    public Vector2 Wheel { get; internal set; }

    /// <summary>What was typed since the last frame, while <see cref="Window.TakesText"/> is on.</summary>
    public string Text { get; internal set; } = "";

    /// <summary>The first player's gamepad.</summary>
    public Gamepad Gamepad => Pads[0];

    /// <summary>Four places for gamepads. A device takes the first free one when it is plugged in.</summary>
    public IReadOnlyList<Gamepad> Gamepads => Pads;

    internal ButtonStates Keys { get; } = new(256);

    internal ButtonStates MouseButtons { get; } = new((int)MouseButton.Forward + 1);

    /// <summary>Whether a key is held.</summary>
    public bool IsDown(Key key) => Keys[(int)key].IsDown;

    /// <summary>Whether a key went down since the last frame. Auto-repeat does not count.</summary>
    public bool WasPressed(Key key) => Keys[(int)key].WasPressed;

    /// <summary>Whether a key came up since the last frame.</summary>
    public bool WasReleased(Key key) => Keys[(int)key].WasReleased;

    /// <summary>Whether a mouse button is held.</summary>
    public bool IsDown(MouseButton button) => MouseButtons[(int)button].IsDown;

    /// <summary>Whether a mouse button went down since the last frame.</summary>
    public bool WasPressed(MouseButton button) => MouseButtons[(int)button].WasPressed;

    /// <summary>Whether a mouse button came up since the last frame.</summary>
    public bool WasReleased(MouseButton button) => MouseButtons[(int)button].WasReleased;

    /// <summary>-1 while only the first key is held, 1 while only the second is, and otherwise 0.</summary>
    public float Axis(Key negative, Key positive) => (IsDown(positive) ? 1 : 0) - (IsDown(negative) ? 1 : 0);

    /// <summary>Presses or releases a key as a user would: for tests and replays. Call it between frames.</summary>
    public void Simulate(Key key, bool isDown)
    {
        _ = Keys[(int)key];
        Keys.Set((int)key, isDown);
    }

    /// <summary>Moves the pointer, and presses or releases a mouse button there, as a user would. Call it between frames.</summary>
    public void Simulate(Vector2 position, MouseButton button, bool isDown)
    {
        _ = MouseButtons[(int)button];
        (MouseDelta, MousePosition) = (MouseDelta + position - MousePosition, position);
        MouseButtons.Set((int)button, isDown);
    }

    internal void EndFrame()
    {
        (MouseDelta, Wheel, Text) = (default, default, "");
        Keys.EndFrame();
        MouseButtons.EndFrame();
        foreach (var pad in Pads)
        {
            pad.Buttons.EndFrame();
        }
    }
}
