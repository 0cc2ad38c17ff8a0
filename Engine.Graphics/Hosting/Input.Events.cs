namespace Engine.Graphics.Hosting;

public sealed partial class Input
{
    private readonly List<InputMap> _maps = [];

    // Replaced and never edited, so that a handler can add or remove one.
    private InputHandler[] _handlers = [];

    /// <summary>The rebinding that waits for a press, which comes before every handler.</summary>
    internal Rebinding? Rebinding { get; set; }

    /// <summary>
    /// Shows each event to a handler before the game sees it, the latest handler first. The release of something that
    /// the game holds reaches it even if taken, so nothing sticks.
    /// </summary>
    public void AddHandler(InputHandler handler)
    {
        ArgumentNullException.ThrowIfNull(handler);
        _handlers = [handler, .. _handlers];
    }

    /// <summary>Stops showing events to a handler.</summary>
    public void RemoveHandler(InputHandler handler) => _handlers = Array.FindAll(_handlers, other => other != handler);

    /// <summary>
    /// Takes any event as if the user had caused it. Handlers see it at once, and every system sees it once.
    /// </summary>
    public void Simulate(InputEvent input)
    {
        if (!float.IsFinite(Vector2.Sum(input.Position + input.Delta) + input.Value))
        {
            throw new ArgumentException(
                $"A {input.Kind} event needs finite numbers, not position {input.Position}, delta {input.Delta} " +
                $"and value {input.Value}.",
                nameof(input));
        }

        input = input with { Modifiers = Modifiers };
        Apply(input);
        foreach (var map in _maps)
        {
            map.Refresh();
        }
    }

    internal void DropComposition() => Composition = "";

    private void Apply(in InputEvent input)
    {
        switch (input.Kind)
        {
            case InputEventKind.Key:
                ApplyKey(input);
                break;
            case InputEventKind.Text:
                Composition = "";
                Record(_text, input, input.Text);
                break;
            case InputEventKind.Composition:
                Composition = IsTaken(input) ? "" : input.Text;
                break;
            case InputEventKind.MouseMove:
                MousePosition = input.Position;
                ApplyMovement(_motion, input, MouseAxis.X, input.Delta with { Y = -input.Delta.Y });
                break;
            case InputEventKind.MouseButton:
                var button = StateOf(input.MouseButton);
                MousePosition = input.Position;
                ApplyButton(button, input);
                break;
            case InputEventKind.Wheel:
                ApplyMovement(_wheel, input with { Position = MousePosition }, MouseAxis.WheelX, input.Delta);
                break;
            case InputEventKind.Touch:
                ApplyTouch(input);
                break;
            case InputEventKind.GamepadButton:
                ApplyButton(PadAt(input.Index).StateOf(input.GamepadButton), input);
                Pads[input.Index].NoteUse();
                break;
            case InputEventKind.GamepadAxis:
                ApplyAxis(input);
                break;
            case InputEventKind.FileDrop:
                Record(_files, input, [input.Text]);
                break;
            default:
                throw new ArgumentException($"There is no kind of input event numbered {input.Kind}.", nameof(input));
        }
    }

    private bool IsTaken(in InputEvent input)
    {
        if (Rebinding?.Take(input) == true)
        {
            return true;
        }

        foreach (var handler in _handlers)
        {
            if (handler(input))
            {
                return true;
            }
        }

        return false;
    }

    private void Record<T>(InputLog<T> log, in InputEvent input, T amount)
    {
        if (!IsTaken(input))
        {
            log.Add(amount);
        }
    }

    private void ApplyKey(InputEvent input)
    {
        var state = StateOf(input.Key);
        if (input is { Symbol: '\0', Key: >= Key.A and <= Key.Z })
        {
            input = input with { Symbol = (char)('a' + (input.Key - Key.A)) };
        }

        if (!input.IsRepeat)
        {
            ApplyButton(state, input);
        }
        else if (state.IsHeldByUser && !IsTaken(input))
        {
            state.Repeat();
        }
    }

    private void ApplyButton(ButtonState state, in InputEvent input)
    {
        if (state.IsHeldByUser == input.IsDown)
        {
            return;
        }

        state.IsHeldByUser = input.IsDown;
        if (!input.IsDown)
        {
            state.Set(isDown: false);
        }

        if (!IsTaken(input) && state.IsHeldByUser)
        {
            state.Set(isDown: true);
        }
    }

    private void ApplyMovement(InputLog<Vector2> log, in InputEvent input, MouseAxis across, Vector2 rightAndUp)
    {
        if (IsTaken(input))
        {
            return;
        }

        log.Add(input.Delta);
        foreach (var map in _maps)
        {
            map.Nudge(across, rightAndUp.X);
            map.Nudge(across + 1, rightAndUp.Y);
        }
    }

    private void ApplyAxis(in InputEvent input)
    {
        var pad = PadAt(input.Index);
        var lowest = input.GamepadAxis < GamepadAxis.LeftTrigger ? -1 : 0;
        if (!Enum.IsDefined(input.GamepadAxis) || input.Value < lowest || input.Value > 1)
        {
            throw new ArgumentOutOfRangeException(
                nameof(input),
                $"Axis {input.GamepadAxis} cannot be {input.Value}: sticks go from -1 to 1, and triggers from 0 to 1.");
        }

        pad.NoteUse();
        pad.Axes[(int)input.GamepadAxis] = IsTaken(input) ? 0 : input.Value;
    }

    private void ApplyTouch(in InputEvent input)
    {
        if ((uint)input.Index >= MostFingers)
        {
            throw new ArgumentOutOfRangeException(nameof(input), input.Index, "Fingers are numbered from 0 to 9.");
        }

        var finger = _fingers[input.Index];
        var wasDown = finger.IsDown;
        if (input.IsDown && finger.State.IsHeldByUser)
        {
            if (IsTaken(input))
            {
                return;
            }
        }
        else
        {
            ApplyButton(finger.State, input);
        }

        if (!wasDown && !finger.IsDown)
        {
            return;
        }

        var moved = wasDown ? input.Position - finger.Position : Vector2.Zero;
        finger.Start = wasDown ? finger.Start : input.Position;
        finger.Position = input.Position;
        if (finger.Finger == 0)
        {
            MousePosition = input.Position;
            _motion.Add(moved);
            StateOf(MouseButton.Left).Set(finger.IsDown);
        }
    }
}
