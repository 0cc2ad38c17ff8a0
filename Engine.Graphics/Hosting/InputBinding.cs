namespace Engine.Graphics.Hosting;

/// <summary>
/// One thing that can drive an action: a key or button, which converts to it, or one direction of an axis.
/// As text it reads "Key.Space", "Mouse.Left", "Mouse.WheelY+", "Gamepad.South" or "Gamepad.LeftX-".
/// </summary>
public readonly record struct InputBinding
{
    private readonly Source _source;
    private readonly int _code;
    private readonly int _sign;

    private InputBinding(Source source, int code, int sign)
    {
        _source = source;
        _code = code;
        _sign = sign;
    }

    private enum Source
    {
        Key,
        MouseButton,
        MouseAxis,
        GamepadButton,
        GamepadAxis,
    }

    /// <summary>Whether it is on a gamepad, and not on the keyboard or the mouse.</summary>
    public bool IsGamepad => _source is Source.GamepadButton or Source.GamepadAxis;

    /// <summary>Its name without the device, such as "Space" or "LeftX-", to show to the player.</summary>
    public string Name => _source switch
    {
        Source.Key => $"{(Key)_code}",
        Source.MouseButton => $"{(MouseButton)_code}",
        Source.MouseAxis => $"{(MouseAxis)_code}{SignText}",
        Source.GamepadButton => $"{(GamepadButton)_code}",
        _ => $"{(GamepadAxis)_code}{SignText}",
    };

    private static Dictionary<string, InputBinding> ByText =>
        field ??= All().ToDictionary(binding => binding.ToString(), StringComparer.OrdinalIgnoreCase);

    private char SignText => _sign < 0 ? '-' : '+';

    /// <summary>A key.</summary>
    public static implicit operator InputBinding(Key key) => new(Source.Key, (int)Known(key), 0);

    /// <summary>A mouse button.</summary>
    public static implicit operator InputBinding(MouseButton button) => new(Source.MouseButton, (int)Known(button), 0);

    /// <summary>A gamepad's button.</summary>
    public static implicit operator InputBinding(GamepadButton button) =>
        new(Source.GamepadButton, (int)Known(button), 0);

    /// <summary>A stick pushed right or up, or a trigger.</summary>
    public static InputBinding Positive(GamepadAxis axis) => new(Source.GamepadAxis, (int)Known(axis), 1);

    /// <summary>A stick pushed left or down.</summary>
    public static InputBinding Negative(GamepadAxis axis) => new(Source.GamepadAxis, (int)Known(axis), -1);

    /// <summary>The mouse or its wheel, moved right or away.</summary>
    public static InputBinding Positive(MouseAxis axis) => new(Source.MouseAxis, (int)Known(axis), 1);

    /// <summary>The mouse or its wheel, moved left or back.</summary>
    public static InputBinding Negative(MouseAxis axis) => new(Source.MouseAxis, (int)Known(axis), -1);

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    /// <exception cref="FormatException">It names no key, button or axis.</exception>
    public static InputBinding Parse(string text) => ByText.TryGetValue(text, out var binding)
        ? binding
        : throw new FormatException($"'{text}' is no binding. Write one like Key.Space, Mouse.Left or Gamepad.LeftX-.");

    /// <summary>The device and the name.</summary>
    public override string ToString() => _source switch
    {
        Source.Key => $"Key.{Name}",
        Source.MouseButton or Source.MouseAxis => $"Mouse.{Name}",
        _ => $"Gamepad.{Name}",
    };

    /// <summary>How far it is held, from 0 to 1. Movements of the mouse are never held.</summary>
    internal float Held(Input input, Gamepad pad) => _source switch
    {
        Source.Key => input.IsDown((Key)_code) ? 1 : 0,
        Source.MouseButton => input.IsDown((MouseButton)_code) ? 1 : 0,
        Source.GamepadButton => pad.IsDown((GamepadButton)_code) ? 1 : 0,
        Source.GamepadAxis => Math.Max(0, _sign * pad.Axis((GamepadAxis)_code)),
        _ => 0,
    };

    /// <summary>How far the mouse has moved its way.</summary>
    internal float Moved(Input input) => _source != Source.MouseAxis ? 0 : Math.Max(0, _sign * (MouseAxis)_code switch
    {
        MouseAxis.X => input.MouseDelta.X,
        MouseAxis.Y => -input.MouseDelta.Y,
        MouseAxis.WheelX => input.Wheel.X,
        _ => input.Wheel.Y,
    });

    internal bool Follows(MouseAxis axis, float amount) =>
        _source == Source.MouseAxis && _code == (int)axis && amount * _sign > 0;

    private static T Known<T>(T value)
        where T : struct, Enum => Enum.IsDefined(value)
        ? value
        : throw new ArgumentOutOfRangeException(nameof(value), value, $"There is no such {typeof(T).Name} to bind.");

    private static InputBinding[] All() =>
    [
        .. Enum.GetValues<Key>(),
        .. Enum.GetValues<MouseButton>(),
        .. Enum.GetValues<GamepadButton>(),
        .. Enum.GetValues<MouseAxis>().SelectMany(axis => new[] { Negative(axis), Positive(axis) }),
        .. Enum.GetValues<GamepadAxis>().SelectMany(axis => new[] { Negative(axis), Positive(axis) }),
    ];
}
