namespace Engine.UI;

/// <summary>Picks one of some options, from a list that opens over the rest of the UI.</summary>
public class DropDown : Control
{
    private const float ArrowRoom = 32;

    private string[] _options = [];
    private OptionList? _list;

    /// <inheritdoc cref="DropDown"/>
    public DropDown(string caption, IReadOnlyList<string> options, int selected = 0, Action<int>? changed = null)
        : base(caption)
    {
        Options = options;
        Selected = selected;
        Changed = changed;
    }

    /// <summary>Raised with the index when the player picks another option, and not when the game does.</summary>
    public event Action<int>? Changed;

    /// <summary>
    /// What can be picked: at least one. The list that is set is copied, and the selection kept within it.
    /// </summary>
    public IReadOnlyList<string> Options
    {
        get => _options.AsReadOnly();
        set
        {
            if (value is not { Count: > 0 } || value.Contains(null))
            {
                throw new ArgumentException($"The {this} needs at least one option, and none null.", nameof(value));
            }

            _list?.Close();
            _options = [.. value];
            Selected = Math.Min(Selected, _options.Length - 1);
            Repaint();
        }
    }

    /// <summary>The index of the option that is picked.</summary>
    public int Selected
    {
        get;
        set => SetAndRepaint(ref field, (uint)value < _options.Length
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), value, $"The {this} has {_options.Length} options."));
    }

    /// <summary>Whether its list is shown.</summary>
    public bool IsOpen => _list is { IsVisible: true };

    internal void Choose(int index)
    {
        _list?.Close();
        if (index != Selected)
        {
            Selected = index;
            Changed?.Invoke(index);
        }
    }

    /// <inheritdoc/>
    protected internal override bool OnCommand(UICommand command)
    {
        if (command != UICommand.Accept)
        {
            return false;
        }

        var ui = RequireUI();
        var box = ValueArea;
        box.Offset(Bounds.Location);
        _list = new(this, box, ui);
        ui.Popup = ui.Overlay.Add(_list);
        _list.Children[Selected].Focus();
        return true;
    }

    /// <inheritdoc/>
    protected override void Paint(Painter painter)
    {
        var box = ValueArea;
        PaintCaption(painter, box.X);
        painter.Box(box, Lit(Background ?? Theme.Control), Theme.ControlSkin, Theme.Radius);
        var text = box with { X = box.X + Inset, Width = box.Width - Inset - ArrowRoom };
        painter.Text(text, _options[Selected], Theme.Text);
        painter.Chevron(new(box.Right - (ArrowRoom / 2) - 2, box.Height / 2), Theme.FaintText);
        PaintFocus(painter, box);
    }
}
