namespace Engine.Graphics.Hosting;

/// <summary>Two opposite actions, read as one number. <see cref="InputMap.AddAxis"/> makes one.</summary>
/// <param name="Negative">Pulls it towards -1.</param>
/// <param name="Positive">Pulls it towards 1.</param>
public sealed record InputAxis(InputAction Negative, InputAction Positive)
{
    /// <summary>From -1 to 1, plus the movement of any bound mouse axis.</summary>
    public float Value => Positive.Value - Negative.Value;
}

/// <summary>Four actions, read as a direction. <see cref="InputMap.AddStick"/> makes one.</summary>
/// <param name="Left">Pulls it towards -X.</param>
/// <param name="Right">Pulls it towards +X.</param>
/// <param name="Down">Pulls it towards -Y.</param>
/// <param name="Up">Pulls it towards +Y.</param>
public sealed record InputStick(InputAction Left, InputAction Right, InputAction Down, InputAction Up)
{
    /// <summary>At most 1 long, so that diagonals are no faster, plus the movement of any bound mouse axis.</summary>
    public Vector2 Value
    {
        get
        {
            var held = new Vector2(Right.Held - Left.Held, Up.Held - Down.Held);
            var moved = new Vector2(Right.Moved - Left.Moved, Up.Moved - Down.Moved);
            return (held / Math.Max(1, held.Length())) + moved;
        }
    }
}

/// <summary>A binding for each direction of an <see cref="InputStick"/>.</summary>
/// <param name="Left">For -X.</param>
/// <param name="Right">For +X.</param>
/// <param name="Down">For -Y.</param>
/// <param name="Up">For +Y.</param>
public readonly record struct StickBinding(InputBinding Left, InputBinding Right, InputBinding Down, InputBinding Up)
{
    /// <summary>The keys W, A, S and D.</summary>
    public static StickBinding Wasd => new(Key.A, Key.D, Key.S, Key.W);

    /// <summary>The arrow keys.</summary>
    public static StickBinding Arrows => new(Key.Left, Key.Right, Key.Down, Key.Up);

    /// <summary>The gamepad's cross.</summary>
    public static StickBinding DPad =>
        new(GamepadButton.Left, GamepadButton.Right, GamepadButton.Down, GamepadButton.Up);

    /// <summary>The gamepad's left stick.</summary>
    public static StickBinding LeftStick => Of(GamepadAxis.LeftX, GamepadAxis.LeftY);

    /// <summary>The gamepad's right stick.</summary>
    public static StickBinding RightStick => Of(GamepadAxis.RightX, GamepadAxis.RightY);

    /// <summary>The mouse's movement, in pixels.</summary>
    public static StickBinding Mouse => new(
        InputBinding.Negative(MouseAxis.X),
        InputBinding.Positive(MouseAxis.X),
        InputBinding.Negative(MouseAxis.Y),
        InputBinding.Positive(MouseAxis.Y));

    private static StickBinding Of(GamepadAxis x, GamepadAxis y) =>
        new(InputBinding.Negative(x), InputBinding.Positive(x), InputBinding.Negative(y), InputBinding.Positive(y));
}
