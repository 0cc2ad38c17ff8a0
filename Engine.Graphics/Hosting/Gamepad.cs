namespace Engine.Graphics.Hosting;

/// <summary>One player's gamepad. While none is connected in its place, it is at rest.</summary>
public sealed class Gamepad
{
    private const float DeadZone = 0.15f;

    internal Gamepad()
    {
    }

    /// <summary>Whether a device is in this place.</summary>
    public bool IsConnected => Handle != 0;

    /// <summary>The left stick: +X right, +Y up, at most 1 long, and zero near the centre.</summary>
    public Vector2 LeftStick => Stick(Axes[0], Axes[1]);

    /// <summary>The right stick, as <see cref="LeftStick"/>.</summary>
    public Vector2 RightStick => Stick(Axes[2], Axes[3]);

    /// <summary>How far the left trigger is pulled, from 0 to 1.</summary>
    public float LeftTrigger => Axes[4];

    /// <summary>How far the right trigger is pulled, from 0 to 1.</summary>
    public float RightTrigger => Axes[5];

    internal nint Handle { get; set; }

    internal float[] Axes { get; } = new float[6];

    internal ButtonStates Buttons { get; } = new((int)GamepadButton.Right + 1);

    /// <summary>Whether a button is held.</summary>
    public bool IsDown(GamepadButton button) => Buttons[(int)button].IsDown;

    /// <summary>Whether a button went down since the last frame.</summary>
    public bool WasPressed(GamepadButton button) => Buttons[(int)button].WasPressed;

    /// <summary>Whether a button came up since the last frame.</summary>
    public bool WasReleased(GamepadButton button) => Buttons[(int)button].WasReleased;

    private static Vector2 Stick(float x, float y)
    {
        var length = float.Hypot(x, y);
        return length <= DeadZone ? Vector2.Zero : new Vector2(x, -y) / length * Math.Min(1, (length - DeadZone) / (1 - DeadZone));
    }
}
