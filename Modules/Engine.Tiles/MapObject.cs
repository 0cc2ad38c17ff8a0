using Engine.Core.Maths;

namespace Engine.Tiles;

/// <summary>The form of a <see cref="MapObject"/>.</summary>
public enum ObjectShape
{
    /// <summary>Its box. Tile objects and LDtk's entities are these too.</summary>
    Rectangle,

    /// <summary>The ellipse within its box.</summary>
    Ellipse,

    /// <summary>Its box, with the shorter sides rounded.</summary>
    Capsule,

    /// <summary>Its position alone.</summary>
    Point,

    /// <summary>Its points, with the last joined to the first.</summary>
    Polygon,

    /// <summary>Its points, left open.</summary>
    Polyline,

    /// <summary>Its text, within its box.</summary>
    Text,
}

/// <summary>What a text object says, and how.</summary>
/// <param name="Content">The text.</param>
/// <param name="Size">The font's size, in pixels.</param>
/// <param name="Color">Its colour.</param>
/// <param name="Alignment">Where it lies in its box, in fractions from the top left.</param>
/// <param name="Wraps">Whether lines break at the box's width.</param>
public sealed record ObjectText(string Content, float Size, Color Color, Vector2 Alignment, bool Wraps);

/// <summary>Something placed freely on a map: a Tiled object or an LDtk entity. It is in pixels, with y up.</summary>
public sealed record MapObject
{
    private const int CurveSteps = 64;

    /// <summary>What an <see cref="ObjectLink"/> knows it by: Tiled's number, or LDtk's IID.</summary>
    public string Id { get; init; } = "";

    /// <summary>Its name; empty for none.</summary>
    public string Name { get; init; } = "";

    /// <summary>Its class, or that of its template or tile; in LDtk, the entity's identifier.</summary>
    public string Class { get; init; } = "";

    /// <summary>Its form.</summary>
    public ObjectShape Shape { get; init; }

    /// <summary>
    /// Where its pivot is in the map's space. The offsets that its layers had in the file are included.
    /// </summary>
    public Vector2 Position
    {
        get;
        init => field = Check.Distance(value, "An object's position");
    }

    /// <summary>The width and height of its box.</summary>
    public Vector2 Size
    {
        get;
        init => field = Check.Distance(value, "An object's size");
    }

    /// <summary>The point of its box that is at <see cref="Position"/>, in fractions from the top left.</summary>
    public Vector2 Pivot { get; init; }

    /// <summary>Its turn about its position, counter-clockwise.</summary>
    public Angle Rotation { get; init; }

    /// <summary>The corners of a polygon or polyline, from its position and before its rotation.</summary>
    public IReadOnlyList<Vector2> Points { get; init; } = [];

    /// <summary>The picture that is stretched over its box, if any.</summary>
    public Tile Tile { get; init; }

    /// <summary>What a text object says; null for other shapes.</summary>
    public ObjectText? Text { get; init; }

    /// <summary>Whether its tile is drawn.</summary>
    public bool IsVisible { get; init; } = true;

    /// <summary>How opaque its tile is, from 0 to 1.</summary>
    public float Opacity { get; init; } = 1;

    /// <summary>Its custom properties, over those of its template and its tile.</summary>
    public MapProperties Properties { get; init; } = new();

    /// <summary>From its own space, in which its box and points lie about the origin, to the map's.</summary>
    public Matrix3x2 ToMap =>
        Projection * Matrix3x2.CreateRotation(Rotation.InRadians) * Matrix3x2.CreateTranslation(Position);

    /// <summary>The middle of its box, in the map's space.</summary>
    public Vector2 Center => Vector2.Transform(BoxPoint(new(0.5f)), ToMap);

    /// <summary>Lays the shapes of an isometric or oblique map on its ground.</summary>
    internal Matrix3x2 Projection { get; init; } = Matrix3x2.Identity;

    /// <summary>
    /// The corners of its shape in the map's space, turned and projected. Curves are cut into short lines.
    /// </summary>
    public Vector2[] Outline()
    {
        IEnumerable<Vector2> corners = Shape switch
        {
            ObjectShape.Point => [Vector2.Zero],
            ObjectShape.Polygon or ObjectShape.Polyline => Points,
            ObjectShape.Ellipse => RoundedBox(Size / 2),
            ObjectShape.Capsule => RoundedBox(new(MathF.Min(Size.X, Size.Y) / 2)),
            _ => [BoxPoint(new(0, 0)), BoxPoint(new(0, 1)), BoxPoint(new(1, 1)), BoxPoint(new(1, 0))],
        };
        var toMap = ToMap;
        return [.. corners.Select(corner => Vector2.Transform(corner, toMap))];
    }

    /// <inheritdoc/>
    public override string ToString() => $"object {Id} '{Name}' of class '{Class}' at {Position}";

    private Vector2 BoxPoint(Vector2 fractions) => MapSpace.Flip((fractions - Pivot) * Size);

    private IEnumerable<Vector2> RoundedBox(Vector2 radii)
    {
        var middle = BoxPoint(new(0.5f));
        var straight = (Size / 2) - radii;
        for (var step = 0; step < CurveSteps; step++)
        {
            var (sin, cos) = MathF.SinCos((step + 0.5f) * MathF.Tau / CurveSteps);
            var direction = new Vector2(cos, sin);
            yield return middle + Vector2.CopySign(straight, direction) + (direction * radii);
        }
    }
}
