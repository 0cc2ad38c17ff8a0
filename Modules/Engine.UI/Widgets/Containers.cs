namespace Engine.UI;

/// <summary>Widgets side by side, with a gap, centred between its top and bottom.</summary>
public class Row : Widget
{
    /// <inheritdoc cref="Row"/>
    public Row(params ReadOnlySpan<Widget> children)
        : base(children)
    {
        Style.Direction = FlexDirection.Row;
        Style.AlignItems = Align.Center;
        Style.Gap = 8;
    }
}

/// <summary>Widgets one above another, with a gap, as wide as it is.</summary>
public class Column : Widget
{
    /// <inheritdoc cref="Column"/>
    public Column(params ReadOnlySpan<Widget> children)
        : base(children) => Style.Gap = 8;
}

/// <summary>A column on the theme's surface, with padding and a shadow.</summary>
public class Card : Column
{
    /// <inheritdoc cref="Card"/>
    public Card(params ReadOnlySpan<Widget> children)
        : base(children) => Style.Padding = 20;

    /// <inheritdoc/>
    protected internal override bool BlocksPointer => true;

    /// <inheritdoc/>
    protected override void Paint(Painter painter) => painter.Surface(painter.Area, Background);
}
