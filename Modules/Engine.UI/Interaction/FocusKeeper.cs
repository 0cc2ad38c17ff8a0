namespace Engine.UI;

/// <summary>Knows which control has the focus, keeps that one usable, and moves it.</summary>
internal sealed class FocusKeeper(UserInterface ui)
{
    private readonly List<Widget> _controls = [];
    private Widget? _scope;

    public Widget? Current { get; private set; }

    /// <summary>False after the pointer was used, so that a click leaves no ring.</summary>
    public bool IsShown
    {
        get;
        set
        {
            if (field != value)
            {
                field = value;
                Current?.Repaint();
            }
        }
    } = true;

    /// <summary>Whether the focus cannot be given up.</summary>
    public bool IsKept => ui.IsModal || ui.KeepsFocus;

    public bool IsUsable(Widget? widget) =>
        widget is { IsFocusable: true, IsEnabledInTree: true, Entity.IsAlive: true } && widget.IsIn(ui.Scope);

    public bool Request(Widget widget)
    {
        ui.Refresh();
        var controls = ControlsIn(widget);
        if (controls.Count == 0 || !IsUsable(controls[0]))
        {
            return false;
        }

        MoveTo(controls[0]);
        return true;
    }

    public void Set(Widget? widget)
    {
        ui.Scope.LastFocused = widget;
        if (widget != Current)
        {
            var previous = Current;
            Current = widget;
            previous?.OnFocusChanged(hasFocus: false);
            widget?.OnFocusChanged(hasFocus: true);
        }
    }

    /// <summary>Follows dialogs that have opened or closed, and controls that have gone.</summary>
    public void Validate()
    {
        var wanted = ui.Scope == _scope ? Current : ui.Scope.LastFocused;
        _scope = ui.Scope;
        if (IsUsable(wanted))
        {
            Set(wanted);
        }
        else
        {
            MoveTo(IsKept && ControlsIn(_scope) is [var first, ..] ? first : null);
        }
    }

    public void Move(UICommand command)
    {
        if (Current is not { } current)
        {
            return;
        }

        if (command is UICommand.Left or UICommand.Right or UICommand.Up or UICommand.Down)
        {
            Steer(current, command);
            return;
        }

        var isTab = command is UICommand.Next or UICommand.Previous;
        var group = isTab ? ui.Scope : ScrollList.Around(current) ?? ui.Scope;
        var controls = ControlsIn(group);
        var index = controls.IndexOf(current);
        var page = Math.Max(1, (int)(group.Node.Size.Y / Math.Max(1, current.Node.Size.Y)) - 1);
        MoveTo(controls[command switch
        {
            UICommand.Next => (index + 1) % controls.Count,
            UICommand.Previous => (index + controls.Count - 1) % controls.Count,
            UICommand.PageUp => Math.Max(index - page, 0),
            UICommand.PageDown => Math.Min(index + page, controls.Count - 1),
            UICommand.First => 0,
            UICommand.Last => controls.Count - 1,
            _ => index,
        }]);
    }

    /// <summary>
    /// How far one rectangle lies in a direction from another, with straying to the side counting for more.
    /// </summary>
    private static float Distance(RectangleF from, RectangleF to, UICommand direction, bool wraps)
    {
        var ahead = direction switch
        {
            UICommand.Left => from.Left - to.Right,
            UICommand.Right => to.Left - from.Right,
            UICommand.Up => from.Top - to.Bottom,
            _ => to.Top - from.Bottom,
        };
        var isVertical = direction is UICommand.Up or UICommand.Down;
        var aside = isVertical
            ? Math.Max(to.Left - from.Right, from.Left - to.Right)
            : Math.Max(to.Top - from.Bottom, from.Top - to.Bottom);
        var offset = Math.Abs(isVertical ? to.Left - from.Left : to.Top - from.Top);
        var isCandidate = wraps ? aside < 0 : ahead >= -1;
        return isCandidate ? ahead + (aside < 0 ? 0 : 1000 + (4 * aside)) + (offset / 100) : float.PositiveInfinity;
    }

    private void MoveTo(Widget? widget)
    {
        Set(widget);
        for (var list = ScrollList.Around(widget); list is not null; list = ScrollList.Around(list))
        {
            list.Reveal(widget!);
        }
    }

    private void Steer(Widget current, UICommand direction)
    {
        // A list is used up before the focus leaves it: first its controls, then any text beyond them.
        for (var list = ScrollList.Around(current); list is not null; list = ScrollList.Around(list))
        {
            if (Nearest(list, current, direction, wraps: false) is { } inList)
            {
                MoveTo(inList);
                return;
            }

            if (list.Scroll(direction))
            {
                return;
            }
        }

        var next = Nearest(ui.Scope, current, direction, wraps: false);
        if (next is null && direction is UICommand.Up or UICommand.Down)
        {
            next = Nearest(ui.Scope, current, direction, wraps: true);
        }

        if (next is not null)
        {
            MoveTo(next);
        }
    }

    private Widget? Nearest(Widget group, Widget current, UICommand direction, bool wraps)
    {
        var from = current.Bounds;
        Widget? nearest = null;
        var shortest = float.PositiveInfinity;
        foreach (var control in ControlsIn(group))
        {
            var bounds = control.Bounds;
            var list = ScrollList.Around(control);
            var isHidden = list is not null && !current.IsIn(list) && !list.Bounds.IntersectsWith(bounds);
            var distance = Distance(from, bounds, direction, wraps);
            if (control != current && !isHidden && distance < shortest)
            {
                nearest = control;
                shortest = distance;
            }
        }

        return nearest;
    }

    /// <summary>In tree order. The list is good until the next call.</summary>
    private List<Widget> ControlsIn(Widget group)
    {
        _controls.Clear();
        Collect(group);
        return _controls;
    }

    private void Collect(Widget widget)
    {
        if (!widget.IsEnabled)
        {
            return;
        }

        if (widget.IsFocusable)
        {
            _controls.Add(widget);
        }

        foreach (var child in widget.ShownChildren)
        {
            Collect(child);
        }
    }
}
