namespace Engine.Graphics.Models.Obj;

/// <summary>
/// Cuts polygons into triangles by clipping ears. They may be concave, and may join holes to their edge by a seam.
/// </summary>
internal sealed class Triangulator
{
    // Clipping is quadratic or worse in a concave polygon's corners. This is about a second of it, for the whole file.
    private const long MaxWork = 200_000_000;

    private readonly List<Vector2> _flat = [];
    private readonly List<int> _left = [];
    private long _work;

    /// <summary>Twice the area, along the side from which the corners run counter-clockwise.</summary>
    public static Vector3 AreaOf(ReadOnlySpan<Vector3> polygon)
    {
        var area = Vector3.Zero;
        for (var i = 2; i < polygon.Length; i++)
        {
            area += Vector3.Cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
        }

        return area;
    }

    /// <summary>Adds three corner numbers for each triangle, wound as the polygon is.</summary>
    public void Cut(ReadOnlySpan<Vector3> polygon, List<int> triangles, int line)
    {
        _left.Clear();
        for (var i = 0; i < polygon.Length; i++)
        {
            _left.Add(i);
        }

        var isConcave = polygon.Length > 3 && Flatten(polygon);
        for (int at = 0, misses = 0; isConcave && _left.Count > 3;)
        {
            at %= _left.Count;
            var a = _left[(at + _left.Count - 1) % _left.Count];
            var b = _left[at];
            var c = _left[(at + 1) % _left.Count];

            // A polygon that crosses itself may have no ear.
            if (misses >= _left.Count || IsEar(_flat[a], _flat[b], _flat[c]))
            {
                triangles.AddRange(a, b, c);
                _left.RemoveAt(at);
                misses = -1;
            }

            at = at + 1;
            misses = misses + 1;
            if (++_work > MaxWork)
            {
                throw ObjFile.Fault(
                    line,
                    $"a concave polygon of {polygon.Length} corners takes too long to cut into triangles. " +
                    $"Export the model triangulated");
            }
        }

        for (var i = 2; i < _left.Count; i++)
        {
            triangles.AddRange(_left[0], _left[i - 1], _left[i]);
        }
    }

    private static float Turn(Vector2 a, Vector2 b, Vector2 c) => Vector2.Cross(b - a, c - a);

    /// <summary>
    /// Drops the axis that it faces most, so that it runs counter-clockwise. Returns whether it is concave.
    /// </summary>
    private bool Flatten(ReadOnlySpan<Vector3> polygon)
    {
        var area = AreaOf(polygon);
        var size = Vector3.Abs(area);
        var longerOfYAndZ = size.Y >= size.Z ? 1 : 2;
        var axis = size.X >= size.Y && size.X >= size.Z ? 0 : longerOfYAndZ;
        _flat.Clear();
        foreach (var point in polygon)
        {
            _flat.Add(new(point[(axis + 1) % 3], area[axis] < 0 ? -point[(axis + 2) % 3] : point[(axis + 2) % 3]));
        }

        for (var i = 0; i < _flat.Count; i++)
        {
            // A repeated corner can hide a turn the wrong way.
            if (Turn(_flat[i], _flat[(i + 1) % _flat.Count], _flat[(i + 2) % _flat.Count]) <= 0)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsEar(Vector2 a, Vector2 b, Vector2 c)
    {
        if (Turn(a, b, c) is var turn and <= 0)
        {
            // A repeated corner or a spike has no area, and would block the ears beside it.
            return turn == 0 && Vector2.Dot(a - b, c - b) >= 0;
        }

        foreach (var corner in _left)
        {
            _work++;
            if (_flat[corner] is var point && point != a && point != b && point != c && Turn(a, b, point) >= 0 &&
                Turn(b, c, point) >= 0 && Turn(c, a, point) >= 0)
            {
                return false;
            }
        }

        return true;
    }
}
