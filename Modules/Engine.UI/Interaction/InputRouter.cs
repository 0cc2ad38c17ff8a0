namespace Engine.UI;

/// <summary>Decides which input is the UI's, and turns keys and gamepads into commands.</summary>
internal sealed class InputRouter(UserInterface ui)
{
    private const double RepeatDelay = 0.4;
    private const double RepeatInterval = 0.09;
    private const float StickPressPoint = 0.6f;
    private const float StickReleasePoint = 0.4f;

    // The direction in which each pad's left stick leans, across and then up.
    private readonly UICommand?[,] _leaning = new UICommand?[4, 2];

    // Gamepads do not repeat by themselves, as keyboards do.
    private UICommand? _held;
    private double _nextRepeat;

    public Pointers Pointers { get; } = new(ui);

    private bool IsSteering => ui.IsModal || ui.Focus.Current is not null;

    public bool Take(in InputEvent input)
    {
        ui.Refresh();
        var isTaken = input.Kind switch
        {
            InputEventKind.Key => TakeKey(input),
            InputEventKind.Text or InputEventKind.Composition => ui.Focus.Current?.OnKey(input) == true || ui.IsModal,
            InputEventKind.GamepadButton => TakeButton(input),
            InputEventKind.GamepadAxis => TakeAxis(input),
            InputEventKind.FileDrop => false,
            _ => Pointers.Take(input),
        };
        ui.Refresh();
        return isTaken;
    }

    public void Update()
    {
        Pointers.Update();
        if (!IsSteering)
        {
            _held = null;
        }
        else if (_held is { } command && ui.Now >= _nextRepeat)
        {
            _nextRepeat = ui.Now + RepeatInterval;
            Run(command);
        }
    }

    private static UICommand? CommandOf(Key key, KeyModifiers modifiers) => key switch
    {
        Key.Enter or Key.KeypadEnter or Key.Space => UICommand.Accept,
        Key.Escape => UICommand.Cancel,
        Key.Left => UICommand.Left,
        Key.Right => UICommand.Right,
        Key.Up => UICommand.Up,
        Key.Down => UICommand.Down,
        Key.Tab => (modifiers & KeyModifiers.Shift) != 0 ? UICommand.Previous : UICommand.Next,
        Key.Home => UICommand.First,
        Key.End => UICommand.Last,
        Key.PageUp => UICommand.PageUp,
        Key.PageDown => UICommand.PageDown,
        _ => null,
    };

    private static UICommand? CommandOf(GamepadButton button) => button switch
    {
        GamepadButton.South => UICommand.Accept,
        GamepadButton.East => UICommand.Cancel,
        GamepadButton.Left => UICommand.Left,
        GamepadButton.Right => UICommand.Right,
        GamepadButton.Up => UICommand.Up,
        GamepadButton.Down => UICommand.Down,
        GamepadButton.LeftShoulder => UICommand.PageUp,
        GamepadButton.RightShoulder => UICommand.PageDown,
        _ => null,
    };

    private static bool Repeats(UICommand command) => command is not (UICommand.Accept or UICommand.Cancel);

    private bool IsLetThrough(InputBinding binding) => ui.Scope is Dialog dialog && dialog.Passes(binding);

    private bool TakeKey(in InputEvent input)
    {
        // Function keys stay the game's, for such things as full screen.
        if (!IsSteering || !input.IsDown || input.Key is >= Key.F1 and <= Key.F12)
        {
            return false;
        }

        if (ui.Focus.Current?.OnKey(input) == true)
        {
            return true;
        }

        if (Enum.IsDefined(input.Key) && IsLetThrough(input.Key))
        {
            return false;
        }

        if (CommandOf(input.Key, input.Modifiers) is not { } command)
        {
            return ui.IsModal;
        }

        if (!input.IsRepeat || Repeats(command))
        {
            Run(command);
        }

        return true;
    }

    private bool TakeButton(in InputEvent input)
    {
        var command = CommandOf(input.GamepadButton);
        if (!input.IsDown)
        {
            LetGo(command);
            return false;
        }

        if (!IsSteering || IsLetThrough(input.GamepadButton))
        {
            return false;
        }

        Hold(command);
        return command is not null || ui.IsModal;
    }

    private bool TakeAxis(in InputEvent input)
    {
        var axis = input.GamepadAxis;
        var direction = input.Value < 0 ? InputBinding.Negative(axis) : InputBinding.Positive(axis);
        var isOurs = IsSteering && !IsLetThrough(direction);
        if (axis is not (GamepadAxis.LeftX or GamepadAxis.LeftY))
        {
            return isOurs && ui.IsModal;
        }

        ref var leaning = ref _leaning[input.Index, (int)axis];
        UICommand? now = (axis, input.Value) switch
        {
            (GamepadAxis.LeftX, < 0) => UICommand.Left,
            (GamepadAxis.LeftX, _) => UICommand.Right,
            (_, < 0) => UICommand.Down,
            _ => UICommand.Up,
        };
        now = Math.Abs(input.Value) > (now == leaning ? StickReleasePoint : StickPressPoint) ? now : null;
        if (now != leaning)
        {
            LetGo(leaning);
            leaning = now;
            Hold(isOurs ? now : null);
        }

        return isOurs;
    }

    private void Hold(UICommand? pressed)
    {
        if (pressed is { } command)
        {
            _held = Repeats(command) ? command : null;
            _nextRepeat = ui.Now + RepeatDelay;
            Run(command);
        }
    }

    private void LetGo(UICommand? command) => _held = _held == command ? null : _held;

    private void Run(UICommand command)
    {
        ui.Focus.IsShown = true;
        for (var widget = ui.Focus.Current ?? ui.Scope; widget is not null; widget = widget.ListedIn)
        {
            if (widget.OnCommand(command))
            {
                return;
            }
        }

        if (command == UICommand.Cancel && !ui.Focus.IsKept)
        {
            ui.Focus.Set(null);
        }
        else if (Repeats(command))
        {
            ui.Focus.Move(command);
        }
    }
}
