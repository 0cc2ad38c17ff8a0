namespace Engine.UI;

/// <summary>Shows how full something is.</summary>
public class ProgressBar : Control
{
    /// <inheritdoc cref="ProgressBar"/>
    public ProgressBar(string caption = "", float value = 0)
        : base(caption) => Value = value;

    /// <summary>From 0 for empty to 1 for full. What is set is kept within those.</summary>
    public float Value
    {
        get;
        set => SetAndRepaint(ref field, float.IsNaN(value)
            ? throw new ArgumentOutOfRangeException(nameof(value), $"The value of the {this} must be a number.")
            : Math.Clamp(value, 0, 1));
    }

    /// <inheritdoc/>
    protected internal override bool IsFocusable => false;

    /// <inheritdoc/>
    protected override void Paint(Painter painter)
    {
        base.Paint(painter);
        var area = ValueArea;
        area.Width -= Caption == "" ? 0 : Inset;
        PaintCaption(painter, area.X);
        PaintTrack(painter, Band(area, Math.Min(10, area.Height)), Value);
    }
}
