namespace Engine.UI;

/// <summary>Picks a number from a range, by dragging or with left and right.</summary>
public class Slider : Control
{
    private const float KnobSize = 16;

    /// <summary>A slider from <paramref name="min"/> to <paramref name="max"/>.</summary>
    public Slider(string caption, float value, Action<float>? changed = null, float min = 0, float max = 1)
        : base(caption)
    {
        if (!(min < max && float.IsFinite(max - min)))
        {
            throw new ArgumentException($"The {this} cannot go from {min} to {max}: both are finite, and min < max.");
        }

        Min = min;
        Max = max;
        Value = value;
        Changed = changed;
    }

    /// <summary>Raised when the player moves it, and not when the game does.</summary>
    public event Action<float>? Changed;

    /// <summary>The value at its left end.</summary>
    public float Min { get; }

    /// <summary>The value at its right end.</summary>
    public float Max { get; }

    /// <summary>Where it stands. What is set is kept within the range.</summary>
    public float Value
    {
        get;
        set => SetAndRepaint(ref field, float.IsNaN(value)
            ? throw new ArgumentOutOfRangeException(nameof(value), $"The value of the {this} must be a number.")
            : Math.Clamp(value, Min, Max));
    }

    /// <summary>
    /// The player's values are this far apart. With zero, dragging is smooth and a key moves a twentieth.
    /// </summary>
    public float Step
    {
        get;
        set => field = value is >= 0 and < float.PositiveInfinity
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, $"The step of the {this} is zero or more.");
    }

    /// <summary>Writes the value beside it. Unless set, a range from 0 to 1 shows as a percentage.</summary>
    public Func<float, string>? Format { get; set => SetAndRepaint(ref field, value); }

    internal override bool KeepsDrag => true;

    private float ReadoutWidth => Theme.TextSize * 3;

    private RectangleF Track
    {
        get
        {
            var area = ValueArea;
            var left = area.X + (KnobSize / 2) + (Caption == "" ? Inset : 0);
            var right = area.Right - Inset - ReadoutWidth - (KnobSize / 2);
            return Band(area with { X = left, Width = Math.Max(1, right - left) }, 6);
        }
    }

    /// <inheritdoc/>
    protected internal override void OnPress(Vector2 point)
    {
        // A click on the caption or the number only gives the focus.
        IsPressed = point.X >= Track.Left - KnobSize && point.X <= Track.Right + KnobSize;
        OnDrag(point);
    }

    /// <inheritdoc/>
    protected internal override void OnDrag(Vector2 point)
    {
        if (IsPressed)
        {
            Choose(float.Lerp(Min, Max, Math.Clamp((point.X - Track.X) / Track.Width, 0, 1)), Step);
        }
    }

    /// <inheritdoc/>
    protected internal override bool OnCommand(UICommand command)
    {
        var step = Step > 0 ? Step : (Max - Min) / 20;
        float? chosen = command switch
        {
            UICommand.Left => Value - step,
            UICommand.Right => Value + step,
            UICommand.First => Min,
            UICommand.Last => Max,
            _ => null,
        };
        if (chosen is { } value)
        {
            Choose(value, step);
        }

        return chosen is not null;
    }

    /// <inheritdoc/>
    protected override void Paint(Painter painter)
    {
        var track = Track;
        var share = (Value - Min) / (Max - Min);
        var left = MathF.Round(track.X + (track.Width * share) - (KnobSize / 2));
        var knob = Band(track with { X = left, Width = KnobSize }, KnobSize);
        var readout = painter.Area with { X = painter.Area.Right - Inset - ReadoutWidth, Width = ReadoutWidth };
        PaintHighlight(painter);
        PaintCaption(painter, ValueArea.X);
        PaintTrack(painter, track, share);
        painter.Fill(knob, Theme.Accent, KnobSize);
        painter.Fill(RectangleF.Inflate(knob, -2, -2), Theme.OnAccent, KnobSize);
        painter.Text(readout, Readout(), Theme.FaintText, HorizontalAlignment.Right, Theme.TextSize * 0.875f);
        PaintFocus(painter, painter.Area);
    }

    private string Readout() => Format?.Invoke(Value) ?? (Min == 0 && Max == 1 ? $"{Value * 100:0}%" : $"{Value:0.##}");

    private void Choose(float value, float step)
    {
        var before = Value;
        var snaps = step > 0 && value < Max;
        Value = snaps ? Min + (MathF.Round((value - Min) / step) * step) : value;
        if (Value != before)
        {
            Changed?.Invoke(Value);
        }
    }
}
