using Engine.Core.Ecs;

namespace Engine.Physics.Simulation;

/// <summary>Cuts outlines into convex pieces that wind counter-clockwise.</summary>
internal static class Outlines
{
    public static List<Vector2[]> ConvexPieces(Entity entity, Vector2[][] outlines)
    {
        var pieces = new List<Vector2[]>(outlines.Length);
        for (var i = 0; i < outlines.Length; i++)
        {
            var corners = WithoutStraightCorners(outlines[i] ?? []);
            var area = TwiceArea(corners);
            if (area < 0)
            {
                corners.Reverse();
            }

            if (area == 0 || !float.IsFinite(area) || CrossesItself(corners) || !TryCut(corners, pieces))
            {
                throw Require.Bad(
                    entity,
                    $"outline {i} in the Collider",
                    $"[{string.Join(", ", (outlines[i] ?? []).Take(8))}]",
                    "3 or more finite points around some area, and must not cross itself");
            }
        }

        return pieces;
    }

    /// <summary>The convex outline around points, as seen along Z.</summary>
    public static Vector2[] HullOf(Vector3[] points)
    {
        var sorted = points.Select(point => point.AsVector2()).Distinct().OrderBy(p => p.X).ThenBy(p => p.Y).ToList();
        var lower = LeftTurning(sorted);
        sorted.Reverse();
        return [.. lower[..^1], .. LeftTurning(sorted)[..^1]];
    }

    private static List<Vector2> LeftTurning(List<Vector2> points)
    {
        var chain = new List<Vector2>();
        foreach (var point in points)
        {
            while (chain.Count >= 2 && Turn(chain[^2], chain[^1], point) <= 0)
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        return chain;
    }

    /// <summary>Positive if going from a through b to c turns left.</summary>
    private static float Turn(Vector2 a, Vector2 b, Vector2 c) => Vector2.Cross(b - a, c - b);

    private static Vector2 At(List<Vector2> corners, int index) => corners[(index + corners.Count) % corners.Count];

    private static float TurnAt(List<Vector2> corners, int index) =>
        Turn(At(corners, index - 1), corners[index], At(corners, index + 1));

    private static List<Vector2> WithoutStraightCorners(IEnumerable<Vector2> outline)
    {
        var corners = outline.ToList();
        for (var i = corners.Count - 1; i >= 0 && corners.Count >= 3; i--)
        {
            if (TurnAt(corners, i) == 0)
            {
                corners.RemoveAt(i);
            }
        }

        return corners;
    }

    private static float TwiceArea(List<Vector2> corners)
    {
        var area = 0f;
        for (var i = 2; i < corners.Count; i++)
        {
            area += Turn(corners[0], corners[i - 1], corners[i]);
        }

        return area;
    }

    private static bool CrossesItself(List<Vector2> corners)
    {
        for (var i = 0; i < corners.Count; i++)
        {
            for (var j = i + 2; j < corners.Count; j++)
            {
                var a = corners[i];
                var b = At(corners, i + 1);
                var c = corners[j];
                var d = At(corners, j + 1);
                if (Turn(a, b, c) * Turn(a, b, d) < 0 && Turn(c, d, a) * Turn(c, d, b) < 0)
                {
                    return true;
                }
            }
        }

        return false;
    }

    // Clips one triangular ear after another, until what is left is convex.
    private static bool TryCut(List<Vector2> corners, List<Vector2[]> pieces)
    {
        while (!IsConvex(corners))
        {
            var ear = FindEar(corners);
            if (ear < 0)
            {
                return false;
            }

            pieces.Add([At(corners, ear - 1), corners[ear], At(corners, ear + 1)]);
            corners.RemoveAt(ear);
            corners = WithoutStraightCorners(corners);
        }

        if (corners.Count >= 3)
        {
            pieces.Add([.. corners]);
        }

        return true;
    }

    private static bool IsConvex(List<Vector2> corners) =>
        Enumerable.Range(0, corners.Count).All(i => TurnAt(corners, i) >= 0);

    private static int FindEar(List<Vector2> corners)
    {
        for (var i = 0; i < corners.Count; i++)
        {
            var a = At(corners, i - 1);
            var b = corners[i];
            var c = At(corners, i + 1);
            bool IsInside(Vector2 p) =>
                p != a && p != b && p != c && Turn(a, b, p) >= 0 && Turn(b, c, p) >= 0 && Turn(c, a, p) >= 0;

            if (Turn(a, b, c) > 0 && !corners.Exists(IsInside))
            {
                return i;
            }
        }

        return -1;
    }
}
