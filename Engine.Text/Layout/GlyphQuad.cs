namespace Engine.Text.Layout;

/// <summary>Gives a glyph of a flat layout a place in space.</summary>
/// <returns>Where the corners of the glyph's <see cref="PlacedGlyph.Ink"/> box go.</returns>
public delegate GlyphQuad GlyphPlacer(PlacedGlyph glyph);

/// <summary>The four corners of a glyph's ink box, anywhere in space.</summary>
/// <param name="BottomLeft">Where the bottom left corner goes.</param>
/// <param name="BottomRight">Where the bottom right corner goes.</param>
/// <param name="TopRight">Where the top right corner goes.</param>
/// <param name="TopLeft">Where the top left corner goes.</param>
public readonly record struct GlyphQuad(Vector3 BottomLeft, Vector3 BottomRight, Vector3 TopRight, Vector3 TopLeft)
{
    /// <summary>The corners of a box, each sent through <paramref name="map"/>.</summary>
    public static GlyphQuad Map(TextBounds box, Func<Vector2, Vector3> map)
    {
        ArgumentNullException.ThrowIfNull(map);
        return new(map(box.Min), map(new(box.Max.X, box.Min.Y)), map(box.Max), map(new(box.Min.X, box.Max.Y)));
    }

    /// <summary>Stands each glyph, unbent, on a curve.</summary>
    /// <param name="curve">
    /// The point for each x of the flat layout. Spacing is kept if it moves one unit for each unit of x.
    /// </param>
    /// <param name="facing">The side from which the text is read, for each x; +Z if null.</param>
    public static GlyphPlacer Along(Func<float, Vector3> curve, Func<float, Vector3>? facing = null)
    {
        ArgumentNullException.ThrowIfNull(curve);
        return glyph =>
        {
            var (min, max) = glyph.Ink;
            var middle = (min.X + max.X) / 2;
            var right = Vector3.Normalize(curve(max.X) - curve(min.X));
            var up = Vector3.Normalize(Vector3.Cross(facing?.Invoke(middle) ?? Vector3.UnitZ, right));
            Vector3 foot = curve(middle), half = right * (max.X - middle);
            return new(
                foot - half + up * min.Y, foot + half + up * min.Y, foot + half + up * max.Y, foot - half + up * max.Y);
        };
    }

    /// <summary>The point at fractions of the width and height, which may lie outside 0..1.</summary>
    internal Vector3 At(float across, float up) =>
        Vector3.Lerp(Vector3.Lerp(BottomLeft, BottomRight, across), Vector3.Lerp(TopLeft, TopRight, across), up);
}
