namespace Engine.UI;

/// <summary>The way in which a box's children follow one another.</summary>
public enum FlexDirection
{
    /// <summary>Downwards.</summary>
    Column,

    /// <summary>To the right.</summary>
    Row,

    /// <summary>Upwards.</summary>
    ColumnReverse,

    /// <summary>To the left.</summary>
    RowReverse,
}

/// <summary>What happens to children that do not fit on one line.</summary>
public enum FlexWrap
{
    /// <summary>They shrink or overflow.</summary>
    None,

    /// <summary>They start another line.</summary>
    Wrap,

    /// <summary>They start another line, before the last.</summary>
    Reverse,
}

/// <summary>Where things go in the room that they have, as in CSS.</summary>
public enum Align
{
    /// <summary>For a child, as its parent says; otherwise <see cref="Stretch"/>.</summary>
    Auto,

    /// <summary>At the left or the top.</summary>
    Start,

    /// <summary>In the middle.</summary>
    Center,

    /// <summary>At the right or the bottom.</summary>
    End,

    /// <summary>At the start, or at the end where the direction or wrapping is reversed.</summary>
    FlexStart,

    /// <summary>Opposite <see cref="FlexStart"/>.</summary>
    FlexEnd,

    /// <summary>Filling the room across the direction; along it, as <see cref="FlexStart"/>.</summary>
    Stretch,

    /// <summary>In a row, with the first lines of text level.</summary>
    Baseline,

    /// <summary>Spread out, with no room at the ends.</summary>
    SpaceBetween,

    /// <summary>Spread out, with half a share at each end.</summary>
    SpaceAround,

    /// <summary>Spread out, with a whole share at each end.</summary>
    SpaceEvenly,
}

/// <summary>How a widget is sized and placed, by the rules of CSS flexbox. Sizes include padding and border.</summary>
public sealed class FlexStyle
{
    private readonly FlexNode _node;

    internal FlexStyle(FlexNode node) => _node = node;

    /// <summary>The room outside it. An automatic side takes whatever is free.</summary>
    public Edges Margin { get; set => Set(ref field, value); } = 0;

    /// <summary>The room between its border and its content.</summary>
    public Edges Padding { get; set => Set(ref field, value); } = 0;

    /// <summary>Room round the padding, which absolute children stay inside too.</summary>
    public Edges Border { get; set => Set(ref field, value); } = 0;

    /// <summary>If absolute, its distances from its parent's sides; otherwise a shift from its place.</summary>
    public Edges Inset { get; set => Set(ref field, value); }

    /// <summary>The way in which its children follow one another.</summary>
    public FlexDirection Direction { get; set => Set(ref field, Defined(value)); }

    /// <summary>Whether its children may take several lines.</summary>
    public FlexWrap Wrap { get; set => Set(ref field, Defined(value)); }

    /// <summary>Where its children go along the direction.</summary>
    public Align Justify { get; set => Set(ref field, Defined(value)); }

    /// <summary>Where its children go across the direction.</summary>
    public Align AlignItems { get; set => Set(ref field, Defined(value)); }

    /// <summary>Where its lines go, when it wraps.</summary>
    public Align AlignContent { get; set => Set(ref field, Defined(value)); }

    /// <summary>Replaces its parent's <see cref="AlignItems"/> for itself.</summary>
    public Align AlignSelf { get; set => Set(ref field, Defined(value)); }

    /// <summary>Its share of the free room along its parent's direction.</summary>
    public float Grow { get; set => Set(ref field, Share(value)); }

    /// <summary>Its share of any lack of room; 1 by default.</summary>
    public float Shrink { get; set => Set(ref field, Share(value)); } = 1;

    /// <summary>The size along its parent's direction from which it grows or shrinks.</summary>
    public Length Basis { get; set => Set(ref field, value); }

    /// <summary>Its preferred width.</summary>
    public Length Width { get; set => Set(ref field, value); }

    /// <summary>Its preferred height.</summary>
    public Length Height { get; set => Set(ref field, value); }

    /// <summary>Its least width. If automatic, it does not shrink below its content.</summary>
    public Length MinWidth { get; set => Set(ref field, value); }

    /// <summary>Its least height. If automatic, it does not shrink below its content.</summary>
    public Length MinHeight { get; set => Set(ref field, value); }

    /// <summary>Its greatest width.</summary>
    public Length MaxWidth { get; set => Set(ref field, value); }

    /// <summary>Its greatest height.</summary>
    public Length MaxHeight { get; set => Set(ref field, value); }

    /// <summary>Its width over its height, which gives a side that is automatic.</summary>
    public float? AspectRatio
    {
        get;
        set => Set(ref field, value is null or (> 0 and < float.PositiveInfinity)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "An aspect ratio is above zero, or null."));
    }

    /// <summary>The room between children that are side by side.</summary>
    public Length ColumnGap { get; set => Set(ref field, value); }

    /// <summary>The room between children that are one above another.</summary>
    public Length RowGap { get; set => Set(ref field, value); }

    /// <summary>Sets both gaps, and reads <see cref="RowGap"/>.</summary>
    public Length Gap
    {
        get => RowGap;
        set => RowGap = ColumnGap = value;
    }

    /// <summary>Whether it takes no room among its siblings, and is placed by <see cref="Inset"/>.</summary>
    public bool IsAbsolute { get; set => Set(ref field, value); }

    /// <summary>Whether children are cut off at its edges. It may then shrink below its content.</summary>
    public bool Clips { get; set => Set(ref field, value); }

    /// <summary>0 for a row, and 1 for a column.</summary>
    internal int MainAxis => Direction is FlexDirection.Row or FlexDirection.RowReverse ? 0 : 1;

    internal bool IsReversed => Direction is FlexDirection.RowReverse or FlexDirection.ColumnReverse;

    internal bool DependsOnParentWidth =>
        Width.IsShare || MinWidth.IsShare || MaxWidth.IsShare || Margin.HasShare || Padding.HasShare || Border.HasShare;

    internal bool DependsOnParentHeight => Height.IsShare || MinHeight.IsShare || MaxHeight.IsShare;

    internal Vector2 SizeIn(Vector2 parent) => new(Width.Resolve(parent.X), Height.Resolve(parent.Y));

    internal Vector2 MinIn(Vector2 parent) => new(MinWidth.Resolve(parent.X), MinHeight.Resolve(parent.Y));

    internal Vector2 MaxIn(Vector2 parent) => new(MaxWidth.Resolve(parent.X), MaxHeight.Resolve(parent.Y));

    internal Sides FrameIn(float parentWidth) => Padding.Resolve(parentWidth) + Border.Resolve(parentWidth);

    internal Align AlignOf(FlexStyle child)
    {
        var align = child.AlignSelf == Align.Auto ? AlignItems : child.AlignSelf;
        return align == Align.Auto ? Align.Stretch : align;
    }

    private void Set<T>(ref T stored, T value)
    {
        if (!EqualityComparer<T>.Default.Equals(stored, value))
        {
            stored = value;
            _node.Invalidate();
        }
    }

    private static float Share(float value) => value is >= 0 and < float.PositiveInfinity
        ? value
        : throw new ArgumentOutOfRangeException(nameof(value), value, "Grow and Shrink are finite, and zero or more.");

    private static T Defined<T>(T value)
        where T : struct, Enum => Enum.IsDefined(value)
        ? value
        : throw new ArgumentOutOfRangeException(nameof(value), value, $"There is no such {typeof(T).Name}.");
}
