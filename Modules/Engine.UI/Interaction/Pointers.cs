namespace Engine.UI;

/// <summary>
/// Takes the mouse and the fingers to the widgets under them. Each finger can hold a control of its own.
/// </summary>
internal sealed class Pointers(UserInterface ui)
{
    // In UI units: how far a finger slides before it scrolls, and how far a notch of the wheel does.
    private const float SlideToScroll = 8;
    private const float WheelStep = 48;

    private const int Mouse = 10;

    private readonly Press?[] _presses = new Press?[Mouse + 1];
    private Widget? _hovered;
    private bool _hasSeenMouse;

    // A bit for each pointer or mouse button that went down on the game, which keeps it until it comes up.
    private int _heldByGame;

    /// <summary>The mouse pointer's shape, or null if it is the game's.</summary>
    public CursorShape? Cursor { get; private set; }

    private bool IsMouseWithGame => _heldByGame >> Mouse != 0 || ui.App.Window.CapturesMouse;

    public bool Covers(Vector2 pixel)
    {
        ui.Refresh();
        return IsSolid(WidgetAt(pixel / ui.Scale));
    }

    public bool Take(in InputEvent input)
    {
        var point = input.Position / ui.Scale;
        _hasSeenMouse = input.Kind != InputEventKind.Touch;
        return input.Kind switch
        {
            InputEventKind.Wheel => TakeWheel(point, input.Delta.Y),
            InputEventKind.MouseMove => Move(Mouse, point) || (!IsMouseWithGame && IsSolid(WidgetAt(point))),
            InputEventKind.MouseButton when input.IsDown => Down(Mouse + (int)input.MouseButton, point),
            InputEventKind.MouseButton => Up(Mouse + (int)input.MouseButton, point),
            _ when !input.IsDown => Up(input.Index, point),
            _ when (_heldByGame & (1 << input.Index)) != 0 => false,
            _ => Move(input.Index, point) || Down(input.Index, point),
        };
    }

    /// <summary>Follows what is under the mouse, which changes with the layout too.</summary>
    public void Update()
    {
        var isOurs = _hasSeenMouse && !IsMouseWithGame;
        var under = isOurs ? WidgetAt(ui.App.Input.MousePosition / ui.Scale) : null;
        var control = _presses[Mouse]?.Target ?? ControlOf(under);
        if (control != _hovered)
        {
            _hovered?.IsHovered = false;
            _hovered = control;
            control?.IsHovered = true;
        }

        Cursor = control?.Cursor ?? (IsSolid(under) ? CursorShape.Arrow : null);
    }

    private static Widget? Deepest(Widget widget, Vector2 point)
    {
        var size = widget.Node.Size;
        var local = point - widget.Node.Position;
        var isInside = local.X >= 0 && local.Y >= 0 && local.X < size.X && local.Y < size.Y;
        if (!isInside && widget.CutsChildren)
        {
            return null;
        }

        local.Y += widget.ScrolledBy;
        for (var i = widget.ShownChildren.Count - 1; i >= 0; i--)
        {
            if (Deepest(widget.ShownChildren[i], local) is { } found)
            {
                return found;
            }
        }

        return isInside && widget.BlocksPointer ? widget : null;
    }

    private static Vector2 Within(Widget widget, Vector2 point) => point - widget.Bounds.Location.ToVector2();

    /// <summary>The topmost widget there that blocks the pointer.</summary>
    private Widget? WidgetAt(Vector2 point) => Deepest(ui.Scope, point);

    private bool IsSolid(Widget? widget) => widget is not null || ui.IsModal;

    private Widget? ControlOf(Widget? widget)
    {
        while (widget is { IsFocusable: false })
        {
            widget = widget.ListedIn;
        }

        return ui.Focus.IsUsable(widget) ? widget : null;
    }

    private bool TakeWheel(Vector2 point, float notches)
    {
        var under = IsMouseWithGame ? null : WidgetAt(point);
        var innermost = under as ScrollList ?? ScrollList.Around(under);
        for (var list = innermost; list is not null; list = ScrollList.Around(list))
        {
            if (list.ScrollBy(-notches * WheelStep))
            {
                break;
            }
        }

        return IsSolid(under);
    }

    private bool Down(int pointer, Vector2 point)
    {
        var under = pointer >= Mouse && IsMouseWithGame ? null : WidgetAt(point);
        if (!IsSolid(under))
        {
            _heldByGame |= 1 << pointer;
            ui.Focus.Set(ui.KeepsFocus ? ui.Focus.Current : null);
            return false;
        }

        if (pointer > Mouse)
        {
            return true;
        }

        var list = under as ScrollList ?? ScrollList.Around(under);
        var isOnBar = under is ScrollList pressed && pressed.IsOnBar(Within(pressed, point));
        var target = isOnBar ? under : ControlOf(under);
        _presses[pointer] = new(target, pointer == Mouse || isOnBar ? null : list, point);
        ui.Focus.IsShown = false;
        if (under is null)
        {
            ui.Popup?.Close();
        }
        else if (!isOnBar)
        {
            FollowWithFocus(target);
        }

        target?.IsPressed = true;
        target?.OnPress(Within(target, point));
        return true;
    }

    // A click on a HUD's button must not leave the arrows and the space bar with it.
    private void FollowWithFocus(Widget? target)
    {
        if (!ui.Focus.IsKept)
        {
            ui.Focus.Set(target as TextField);
        }
        else if (target is not null)
        {
            ui.Focus.Set(target);
        }
    }

    private bool Move(int pointer, Vector2 point)
    {
        if (_presses[pointer] is not { } press)
        {
            return false;
        }

        var slide = press.Anchor.Y - point.Y;
        var canScroll = press is { List.MaxOffset: > 0, Target: null or { KeepsDrag: false } };
        if (canScroll && (press.IsScrolling || Math.Abs(slide) > SlideToScroll))
        {
            press.Target?.IsPressed = false;
            press.List!.ScrollBy(slide);
            _presses[pointer] = press with { Target = null, Anchor = point, IsScrolling = true };
        }
        else if (press.Target is { Entity.IsAlive: true, IsEnabledInTree: true } target && target.IsIn(ui.Scope))
        {
            target.OnDrag(Within(target, point));
        }

        return true;
    }

    private bool Up(int pointer, Vector2 point)
    {
        _heldByGame &= ~(1 << pointer);
        if (pointer > Mouse || _presses[pointer] is not { } press)
        {
            return false;
        }

        _presses[pointer] = null;
        press.Target?.IsPressed = false;
        if (press.Target is { } target && target == ControlOf(WidgetAt(point)))
        {
            target.OnClick();
        }

        return true;
    }

    /// <param name="Target">The control that is held, if any.</param>
    /// <param name="List">What sliding would scroll.</param>
    /// <param name="Anchor">Where it went down, or where it last scrolled.</param>
    /// <param name="IsScrolling">Whether it has slid far enough.</param>
    private readonly record struct Press(Widget? Target, ScrollList? List, Vector2 Anchor, bool IsScrolling = false);
}
