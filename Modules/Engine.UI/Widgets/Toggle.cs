namespace Engine.UI;

/// <summary>A switch that is on or off.</summary>
public class Toggle : Control
{
    private const float SwitchWidth = 40;
    private const float SwitchHeight = 22;

    /// <inheritdoc cref="Toggle"/>
    public Toggle(string caption, bool isOn = false, Action<bool>? changed = null)
        : base(caption)
    {
        IsOn = isOn;
        Changed = changed;
    }

    /// <summary>Raised when the player switches it, and not when the game does.</summary>
    public event Action<bool>? Changed;

    /// <summary>Whether it is on.</summary>
    public bool IsOn { get; set => SetAndRepaint(ref field, value); }

    private protected override float NaturalWidth => CaptionWidth + SwitchWidth + (Caption == "" ? 0 : Inset);

    /// <inheritdoc/>
    protected internal override bool OnCommand(UICommand command)
    {
        if (command == UICommand.Accept)
        {
            IsOn = !IsOn;
            Changed?.Invoke(IsOn);
        }

        return command == UICommand.Accept;
    }

    /// <inheritdoc/>
    protected override void Paint(Painter painter)
    {
        var left = painter.Area.Right - Inset - SwitchWidth;
        var track = Band(painter.Area with { X = left, Width = SwitchWidth }, SwitchHeight);
        var knob = track with { X = IsOn ? track.Right - SwitchHeight : track.X, Width = SwitchHeight };
        knob.Inflate(-3, -3);
        PaintHighlight(painter);
        PaintCaption(painter, left);
        painter.Fill(track, IsOn ? Theme.Accent : Theme.FaintText with { A = 0.35f }, SwitchHeight);
        painter.Fill(knob, Theme.OnAccent, SwitchHeight);
        PaintFocus(painter, painter.Area);
    }
}
