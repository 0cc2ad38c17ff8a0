using Engine.Core.Ecs;

namespace Engine.Graphics.Hosting;

/// <summary>
/// The keyboard, mouse, touch screen and gamepads. A system is told what has happened since it last ran, so each one
/// sees a press exactly once, in any phase. Outside a system, that is what has happened in this frame.
/// </summary>
/// <example><code>
/// var steering = app.Input.Axis(Key.A, Key.D) + app.Input.Gamepad.LeftStick.X;
/// var isRunning = app.Input.IsDown(Key.LeftShift);
/// var fires = app.Input.WasPressed(MouseButton.Left);
/// </code></example>
public sealed partial class Input
{
    internal const int MostFingers = 10;

    private readonly ButtonState[] _keys;
    private readonly ButtonState[] _mouseButtons;
    private readonly Touch[] _fingers;
    private readonly Touch[] _listedFingers = new Touch[MostFingers];
    private readonly InputLog<Vector2> _motion;
    private readonly InputLog<Vector2> _wheel;
    private readonly InputLog<string> _text;
    private readonly InputLog<string[]> _files;

    internal Input(TurnCounter turns)
    {
        Clock = new(turns);
        _keys = ButtonState.Many(Clock, 256);
        _mouseButtons = ButtonState.Many(Clock, (int)MouseButton.Forward + 1);
        _fingers = [.. Enumerable.Range(0, MostFingers).Select(finger => new Touch(Clock, finger))];
        _motion = new(Clock, Vector2.Zero, Vector2.Add);
        _wheel = new(Clock, Vector2.Zero, Vector2.Add);
        _text = new(Clock, "", string.Concat);
        _files = new(Clock, [], static (earlier, later) => [.. earlier, .. later]);
        Pads = [new(this, 0), new(this, 1), new(this, 2), new(this, 3)];
    }

    /// <summary>Where the pointer is, in pixels from the top left.</summary>
    public Vector2 MousePosition { get; private set; }

    /// <summary>How far the mouse has moved, in pixels.</summary>
    public Vector2 MouseDelta => _motion.News;

    /// <summary>How far the wheel has turned, in notches; +Y is away from the user.</summary>
    public Vector2 Wheel => _wheel.News;

    /// <summary>What has been typed, while <see cref="Window.TakesText"/> is on.</summary>
    public string Text => _text.News;

    /// <summary>The unfinished text of an input method, on systems that leave it to the game to show.</summary>
    public string Composition { get; private set; } = "";

    /// <summary>The paths of the files that have been dropped on the window.</summary>
    public IReadOnlyList<string> DroppedFiles => _files.News;

    /// <summary>
    /// The fingers that are down or have just lifted. Finger 0 also acts as the mouse and its left button.
    /// </summary>
    public ReadOnlySpan<Touch> Touches
    {
        get
        {
            var count = 0;
            foreach (var finger in _fingers)
            {
                if (finger.IsDown || finger.WasReleased)
                {
                    _listedFingers[count++] = finger;
                }
            }

            return _listedFingers.AsSpan(0, count);
        }
    }

    /// <summary>The modifier keys that the user holds.</summary>
    public KeyModifiers Modifiers
    {
        get
        {
            // The eight keys are numbered in the order of the four flags, the left ones first.
            var modifiers = 0;
            for (var i = 0; i < 8; i++)
            {
                modifiers |= _keys[(int)Key.LeftControl + i].IsHeldByUser ? 1 << (i % 4) : 0;
            }

            return (KeyModifiers)modifiers;
        }
    }

    /// <summary>The first player's gamepad.</summary>
    public Gamepad Gamepad => Pads[0];

    /// <summary>Four places for gamepads. A device takes the first free one when it is plugged in.</summary>
    public IReadOnlyList<Gamepad> Gamepads => Pads;

    internal Gamepad[] Pads { get; }

    internal InputClock Clock { get; }

    /// <summary>Whether a key is held.</summary>
    public bool IsDown(Key key) => StateOf(key).IsDown;

    /// <summary>Whether a key has just gone down. Auto-repeat does not count.</summary>
    public bool WasPressed(Key key) => StateOf(key).WasPressed;

    /// <summary>Whether the system has just repeated a key that is held.</summary>
    public bool WasRepeated(Key key) => StateOf(key).WasRepeated;

    /// <summary>Whether a key has just come up.</summary>
    public bool WasReleased(Key key) => StateOf(key).WasReleased;

    /// <summary>Whether a mouse button is held.</summary>
    public bool IsDown(MouseButton button) => StateOf(button).IsDown;

    /// <summary>Whether a mouse button has just gone down.</summary>
    public bool WasPressed(MouseButton button) => StateOf(button).WasPressed;

    /// <summary>Whether a mouse button has just come up.</summary>
    public bool WasReleased(MouseButton button) => StateOf(button).WasReleased;

    /// <summary>-1 while only the first key is held, 1 while only the second is, and otherwise 0.</summary>
    public float Axis(Key negative, Key positive) => (IsDown(positive) ? 1 : 0) - (IsDown(negative) ? 1 : 0);

    /// <summary>Starts a set of named actions for one player.</summary>
    /// <param name="gamepad">Which of <see cref="Gamepads"/> its gamepad bindings read.</param>
    public InputMap AddMap(int gamepad = 0)
    {
        var map = new InputMap(this, gamepad);
        _maps.Add(map);
        return map;
    }

    /// <summary>Drops what happened before a turn, which no system is still owed.</summary>
    internal void ForgetBefore(long turn)
    {
        Clock.ForgetBefore(turn);
        _motion.Trim();
        _wheel.Trim();
        _text.Trim();
        _files.Trim();
    }

    internal Gamepad PadAt(int index) => (uint)index < Pads.Length
        ? Pads[index]
        : throw new ArgumentOutOfRangeException(nameof(index), index, "Gamepads are numbered from 0 to 3.");

    private ButtonState StateOf(Key key) => ButtonState.Pick(_keys, (int)key);

    private ButtonState StateOf(MouseButton button) => ButtonState.Pick(_mouseButtons, (int)button);
}
