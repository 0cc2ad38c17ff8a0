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

/// <summary>One direction of a stick, from -1 to 1 with +Y up, or a trigger, from 0 to 1.</summary>
public enum GamepadAxis
{
    /// <summary>The left stick, from left to right.</summary>
    LeftX,

    /// <summary>The left stick, from down to up.</summary>
    LeftY,

    /// <summary>The right stick, from left to right.</summary>
    RightX,

    /// <summary>The right stick, from down to up.</summary>
    RightY,

    /// <summary>The left trigger.</summary>
    LeftTrigger,

    /// <summary>The right trigger.</summary>
    RightTrigger,
}

/// <summary>A way in which the mouse moves.</summary>
public enum MouseAxis
{
    /// <summary>To the right, in pixels.</summary>
    X,

    /// <summary>Away from the user, in pixels.</summary>
    Y,

    /// <summary>The wheel, tilted to the right, in notches.</summary>
    WheelX,

    /// <summary>The wheel, turned away from the user, in notches.</summary>
    WheelY,
}

/// <summary>The modifier keys that are held, on either side of the keyboard.</summary>
[Flags]
public enum KeyModifiers
{
    /// <summary>None of them.</summary>
    None = 0,

    /// <summary>Control.</summary>
    Control = 1,

    /// <summary>Shift.</summary>
    Shift = 2,

    /// <summary>Alt, or Option.</summary>
    Alt = 4,

    /// <summary>The Windows key, or Command.</summary>
    Super = 8,
}
