namespace Engine.Text.Layout;

/// <summary>A rectangle in a layout's plane, where y is up.</summary>
/// <param name="Min">The bottom left corner.</param>
/// <param name="Max">The top right corner.</param>
public readonly record struct TextBounds(Vector2 Min, Vector2 Max)
{
    /// <summary>The width and height.</summary>
    public Vector2 Size => Max - Min;

    /// <summary>Whether the point lies inside or on the edge.</summary>
    public bool Contains(Vector2 point) => point.X >= Min.X && point.X <= Max.X && point.Y >= Min.Y && point.Y <= Max.Y;
}

/// <summary>One line of a <see cref="TextLayout"/>.</summary>
/// <param name="TextStart">The index of its first character.</param>
/// <param name="TextLength">Its length in UTF-16 units, without the line end or the spaces at which it wrapped.</param>
/// <param name="FirstGlyph">The index of its leftmost glyph.</param>
/// <param name="GlyphCount">How many glyphs it has.</param>
/// <param name="Origin">The left end of its baseline.</param>
/// <param name="Advance">How far the pen moves along it, spaces included.</param>
public readonly record struct TextLine(
    int TextStart, int TextLength, int FirstGlyph, int GlyphCount, Vector2 Origin, float Advance);

/// <summary>One glyph of a <see cref="TextLayout"/>. Spaces and tabs are glyphs without ink.</summary>
public struct PlacedGlyph
{
    /// <summary>Its number in the font that supplied it; -1 for a tab.</summary>
    public int Id { get; internal set; }

    /// <summary>The index of the first character it stands for. A letter and its marks share one.</summary>
    public int TextIndex { get; internal set; }

    /// <summary>Where its origin lies.</summary>
    public Vector2 Position { get; internal set; }

    /// <summary>How far it moves the pen to the right.</summary>
    public float Advance { get; internal set; }

    /// <summary>The box round its ink, of size zero if it has none.</summary>
    public TextBounds Ink { get; internal set; }

    /// <summary>Whether it is part of a right-to-left run.</summary>
    public bool IsRightToLeft { get; internal set; }

    /// <summary>An index into the layout's faces, which spares a reference in every glyph.</summary>
    internal ushort Face { get; set; }

    /// <summary>The pen's x before it; unlike <see cref="Position"/> it ignores the offsets of marks.</summary>
    internal float Pen { get; set; }

    internal readonly bool HasInk => Ink.Max.Y > Ink.Min.Y;
}
