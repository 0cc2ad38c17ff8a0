namespace Engine.Graphics.Hosting;

/// <summary>A mouse button.</summary>
public enum MouseButton
{
    /// <summary>The main one.</summary>
    Left,

    /// <summary>The wheel, pressed.</summary>
    Middle,

    /// <summary>The second one.</summary>
    Right,

    /// <summary>The rear side button.</summary>
    Back,

    /// <summary>The front side button.</summary>
    Forward,
}

/// <summary>A gamepad button, by its place.</summary>
public enum GamepadButton
{
    /// <summary>A on an Xbox pad, cross on a PlayStation one.</summary>
    South,

    /// <summary>B, or circle.</summary>
    East,

    /// <summary>X, or square.</summary>
    West,

    /// <summary>Y, or triangle.</summary>
    North,

    /// <summary>Back, select or share.</summary>
    Back,

    /// <summary>The logo.</summary>
    Guide,

    /// <summary>Start, or options.</summary>
    Start,

    /// <summary>The left stick, pressed.</summary>
    LeftStick,

    /// <summary>The right stick, pressed.</summary>
    RightStick,

    /// <summary>The left bumper.</summary>
    LeftShoulder,

    /// <summary>The right bumper.</summary>
    RightShoulder,

    /// <summary>Up on the cross.</summary>
    Up,

    /// <summary>Down on the cross.</summary>
    Down,

    /// <summary>Left on the cross.</summary>
    Left,

    /// <summary>Right on the cross.</summary>
    Right,
}
