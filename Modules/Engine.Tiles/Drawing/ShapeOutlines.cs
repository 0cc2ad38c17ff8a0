using Engine.Tiles.Storage;

namespace Engine.Tiles.Drawing;

/// <summary>
/// Writes the entries that <see cref="TileShaders.Outlines"/> reads: one for each shape, and then their lines.
/// </summary>
internal sealed class ShapeOutlines(EntryTable entries, ObjectLayer layer)
{
    // Every pixel of a shape tries all its lines, so a longer outline is thinned out.
    private const int MostPoints = 512;
    private const float Margin = 16;
    private const float FillOpacity = 50 / 255f;

    private readonly List<(int Entry, Vector2[] Points)> _shapes = [];

    /// <summary>Adds a shape's entry, and returns the box that it covers.</summary>
    public Box Add(MapObject item)
    {
        var parts = entries.Add();
        var points = PointsOf(item);
        var box = points.Aggregate(Box.Empty, (sum, point) => sum.Including(point));
        if (points.Length == 0 || !float.IsFinite(box.Size.LengthSquared()))
        {
            return Box.Empty;
        }

        box = new(box.Min - new Vector2(Margin), box.Max + new Vector2(Margin));
        var marksStart = item.Shape is ObjectShape.Polygon or ObjectShape.Polyline;
        var liesOnGround = layer.Map.Grid.Kind == GridKind.Isometric && item.Shape != ObjectShape.Point;
        parts[0] = box.ToVector4();
        parts[1] = new(0, points.Length - 1, item.Shape == ObjectShape.Polyline ? 0 : FillOpacity, marksStart ? 4 : 1);
        parts[2] = (layer.OutlineColor with { A = Math.Clamp(item.Opacity, 0, 1) }).ToVector4();
        parts[3] = liesOnGround ? new(0, 2, 0, 0) : new(1, 1, 0, 0);
        _shapes.Add((entries.Count - 1, points));
        return box;
    }

    public void AddLines()
    {
        foreach (var (entry, points) in _shapes)
        {
            entries.Edit(entry)[1].X = entries.Count;
            for (var first = 0; first < points.Length; first += EntryTable.Parts)
            {
                var lines = entries.Add();
                for (var i = 0; i < lines.Length; i++)
                {
                    var from = points[Math.Min(first + i, points.Length - 1)];
                    var to = points[Math.Min(first + i + 1, points.Length - 1)];
                    lines[i] = new(from, to.X, to.Y);
                }
            }
        }
    }

    /// <summary>A pin whose tip is at the point.</summary>
    private static IEnumerable<Vector2> Pin(Vector2 tip)
    {
        yield return tip;
        for (var step = 0; step <= 16; step++)
        {
            var (sin, cos) = MathF.SinCos(float.DegreesToRadians(-27.5f + (step * 235f / 16)));
            yield return tip + new Vector2(10 * cos, 20 + (10 * sin));
        }
    }

    private static Vector2[] PointsOf(MapObject item)
    {
        // A shape with no size is shown all the same.
        var hasBox = item.Shape is ObjectShape.Rectangle or ObjectShape.Ellipse or ObjectShape.Capsule;
        var shown = hasBox && item.Size == default ? item with { Size = new(20), Pivot = new(0.5f) } : item;
        var all = item.Shape == ObjectShape.Point ? [.. Pin(item.Position)] : shown.Outline();
        var stride = 1 + (all.Length / MostPoints);
        var points = all.Where((_, i) => i % stride == 0 || i == all.Length - 1);
        return [.. (item.Shape == ObjectShape.Polyline ? points : points.Concat(all.Take(1))).Select(MapSpace.Flip)];
    }
}
