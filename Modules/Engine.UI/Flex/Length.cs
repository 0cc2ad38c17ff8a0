namespace Engine.UI;

/// <summary>
/// A distance in UI units, a share of the parent, or automatic, which is the default. A number converts to it.
/// </summary>
public readonly record struct Length
{
    private readonly float _amount;
    private readonly Unit _unit;

    private Length(float amount, Unit unit)
    {
        _amount = float.IsFinite(amount)
            ? amount
            : throw new ArgumentOutOfRangeException(nameof(amount), amount, "A length is finite, or Length.Auto.");
        _unit = unit;
    }

    private enum Unit
    {
        Auto,
        Fixed,
        Percent,
    }

    /// <summary>Left to the layout.</summary>
    public static Length Auto => default;

    /// <summary>Whether it is left to the layout.</summary>
    public bool IsAuto => _unit == Unit.Auto;

    internal bool IsShare => _unit == Unit.Percent;

    /// <summary>So many UI units.</summary>
    public static implicit operator Length(float units) => new(units, Unit.Fixed);

    /// <summary>A share of the parent's content, where 100 is all of it.</summary>
    public static Length Percent(float percent) => new(percent, Unit.Percent);

    /// <summary>As CSS would write it.</summary>
    public override string ToString() =>
        IsAuto ? "auto" : FormattableString.Invariant($"{_amount}{(_unit == Unit.Percent ? "%" : "")}");

    /// <summary>NaN if it is automatic, or a share of a whole that is not known.</summary>
    internal float Resolve(float whole) => _unit switch
    {
        Unit.Fixed => _amount,
        Unit.Percent => _amount / 100 * whole,
        _ => float.NaN,
    };
}

/// <summary>A length for each side of a box. A number converts to the same on all four.</summary>
/// <param name="Left">The left side.</param>
/// <param name="Top">The top.</param>
/// <param name="Right">The right side.</param>
/// <param name="Bottom">The bottom.</param>
public readonly record struct Edges(Length Left, Length Top, Length Right, Length Bottom)
{
    /// <summary>One length for left and right, and one for top and bottom.</summary>
    public Edges(Length horizontal, Length vertical)
        : this(horizontal, vertical, horizontal, vertical)
    {
    }

    internal bool HasShare => Left.IsShare || Top.IsShare || Right.IsShare || Bottom.IsShare;

    /// <summary>The same on all sides.</summary>
    public static implicit operator Edges(float units) => new(units, units);

    /// <summary>Shares are of the parent's width on every side, as in CSS. What is automatic counts as zero.</summary>
    internal Sides Resolve(float parentWidth) => new(
        new(Left.Resolve(parentWidth).Or(0), Top.Resolve(parentWidth).Or(0)),
        new(Right.Resolve(parentWidth).Or(0), Bottom.Resolve(parentWidth).Or(0)));

    internal Length Start(int axis) => axis == 0 ? Left : Top;

    internal Length End(int axis) => axis == 0 ? Right : Bottom;

    internal int CountAuto(int axis) => (Start(axis).IsAuto ? 1 : 0) + (End(axis).IsAuto ? 1 : 0);
}
