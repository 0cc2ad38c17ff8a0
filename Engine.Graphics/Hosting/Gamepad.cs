using SDL;
using static SDL.SDL3;

namespace Engine.Graphics.Hosting;

/// <summary>One player's gamepad. While none is connected in its place, it is at rest.</summary>
public sealed class Gamepad
{
    private const float DeadZone = 0.15f;

    // SDL stops a rumble after this long, whatever was asked.
    private const float LongestRumble = 65;

    private readonly Input _input;
    private readonly ButtonState[] _buttons;

    internal Gamepad(Input input, int index)
    {
        _input = input;
        _buttons = ButtonState.Many(input.Clock, (int)GamepadButton.Right + 1);
        Index = index;
    }

    /// <summary>Whether a device is in this place, or one is being simulated.</summary>
    public bool IsConnected { get; private set; }

    /// <summary>The left stick: +X right, +Y up, at most 1 long, and zero near the centre.</summary>
    public Vector2 LeftStick => Stick(Axes[0], Axes[1]);

    /// <summary>The right stick, as <see cref="LeftStick"/>.</summary>
    public Vector2 RightStick => Stick(Axes[2], Axes[3]);

    /// <summary>How far the left trigger is pulled, from 0 to 1.</summary>
    public float LeftTrigger => Axes[4];

    /// <summary>How far the right trigger is pulled, from 0 to 1.</summary>
    public float RightTrigger => Axes[5];

    internal int Index { get; }

    internal nint Handle { get; set; }

    internal float[] Axes { get; } = new float[6];

    /// <summary>Whether a button is held.</summary>
    public bool IsDown(GamepadButton button) => StateOf(button).IsDown;

    /// <summary>Whether a button has just gone down.</summary>
    public bool WasPressed(GamepadButton button) => StateOf(button).WasPressed;

    /// <summary>Whether a button has just come up.</summary>
    public bool WasReleased(GamepadButton button) => StateOf(button).WasReleased;

    /// <summary>One direction of a stick, after its dead zone, or a trigger.</summary>
    public float Axis(GamepadAxis axis) => axis switch
    {
        GamepadAxis.LeftX => LeftStick.X,
        GamepadAxis.LeftY => LeftStick.Y,
        GamepadAxis.RightX => RightStick.X,
        GamepadAxis.RightY => RightStick.Y,
        GamepadAxis.LeftTrigger => LeftTrigger,
        GamepadAxis.RightTrigger => RightTrigger,
        _ => throw new ArgumentOutOfRangeException(nameof(axis), axis, "There is no such axis."),
    };

    /// <summary>Shakes the pad, in place of any earlier rumble. Strengths of zero stop it.</summary>
    /// <param name="low">The strength of the slow, heavy motor, from 0 to 1.</param>
    /// <param name="high">The strength of the fast, light motor, from 0 to 1.</param>
    /// <param name="seconds">How long it lasts: at most 65.</param>
    /// <returns>Whether there is a device that can rumble.</returns>
    public unsafe bool Rumble(float low, float high, float seconds)
    {
        if (!(low is >= 0 and <= 1 && high is >= 0 and <= 1 && seconds is >= 0 and <= LongestRumble))
        {
            throw new ArgumentException(
                $"A gamepad cannot rumble at {low} and {high} for {seconds} s: strengths are from 0 to 1, " +
                $"and the time is from 0 to {LongestRumble} s.");
        }

        // To SDL, no duration means no end.
        var milliseconds = (uint)Math.Max(1, seconds * 1000);
        return Handle != 0 && SDL_RumbleGamepad(
            (SDL_Gamepad*)Handle, (ushort)(low * ushort.MaxValue), (ushort)(high * ushort.MaxValue), milliseconds);
    }

    /// <summary>Presses or releases a button as a user would. The pad then counts as connected.</summary>
    public void Simulate(GamepadButton button, bool isDown) =>
        _input.Simulate(new(InputEventKind.GamepadButton) { Index = Index, GamepadButton = button, IsDown = isDown });

    /// <summary>Moves a stick or a trigger as a user would. The pad then counts as connected.</summary>
    public void Simulate(GamepadAxis axis, float value) =>
        _input.Simulate(new(InputEventKind.GamepadAxis) { Index = Index, GamepadAxis = axis, Value = value });

    /// <summary>Plugs a pad in, or unplugs it, which lets go of everything.</summary>
    public void SimulateConnection(bool isConnected)
    {
        if (!isConnected && IsConnected)
        {
            Array.ForEach(Enum.GetValues<GamepadButton>(), button => Simulate(button, isDown: false));
            Array.ForEach(Enum.GetValues<GamepadAxis>(), axis => Simulate(axis, 0));
        }

        IsConnected = isConnected;
    }

    internal void NoteUse() => IsConnected = true;

    internal ButtonState StateOf(GamepadButton button) => ButtonState.Pick(_buttons, (int)button);

    private static Vector2 Stick(float x, float y)
    {
        var length = float.Hypot(x, y);
        return length <= DeadZone
            ? Vector2.Zero
            : new Vector2(x, y) / length * Math.Min(1, (length - DeadZone) / (1 - DeadZone));
    }
}
