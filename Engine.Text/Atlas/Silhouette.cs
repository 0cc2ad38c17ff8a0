using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Text.Fonts;
using Engine.Text.Layout;

namespace Engine.Text.Atlas;

/// <summary>
/// Finds the parts of an outline that divide ink from paper. Edges buried under another contour would leave seams in
/// a distance field, so each edge is cut where others cross it, and a piece is kept if just one of its sides is filled.
/// </summary>
internal sealed class Silhouette
{
    // How far to either side of a piece the fill is probed, in pixels.
    private const float Probe = 1 / 128f;

    // The work is quadratic. Real glyphs stay far below this; beyond it, every edge is kept.
    private const int MaxEdges = 8192;

    private readonly List<Lanes> _lanes = [];
    private readonly List<float> _cuts = [];
    private readonly List<Edge> _kept = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Edge> Find(ReadOnlySpan<Edge> edges)
    {
        if (edges.Length > MaxEdges)
        {
            return edges;
        }

        var lanes = Spread(edges);
        _kept.Clear();
        foreach (var edge in edges)
        {
            FindCuts(edge, lanes);
            var along = edge.To - edge.From;
            var side = new Vector2(-along.Y, along.X) * (Probe / along.Length());
            var from = edge.From;
            foreach (var cut in _cuts.AsSpan())
            {
                var to = edge.From + along * cut;
                var middle = (from + to) / 2;
                if (from != to && IsFilled(middle + side, lanes) != IsFilled(middle - side, lanes))
                {
                    _kept.Add(new(from, to));
                }

                from = to;
            }
        }

        return _kept.AsSpan();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsFilled(Vector2 point, ReadOnlySpan<Lanes> lanes)
    {
        Vector<float> x = new(point.X), y = new(point.Y);
        var winding = Vector<int>.Zero;
        foreach (ref readonly var edge in lanes)
        {
            // Masks are -1 where true, so the difference is +1 or -1 for an edge that spans the ray's height.
            var direction = Vector.LessThanOrEqual(edge.Y0, y) - Vector.LessThanOrEqual(edge.Y1, y);
            var side = (x - edge.X0) * (edge.Y1 - edge.Y0) - (y - edge.Y0) * (edge.X1 - edge.X0);
            winding += direction & (Vector.LessThan(side, Vector<float>.Zero) ^ Vector.LessThan(edge.Y1, edge.Y0));
        }

        return Vector.Sum(winding) != 0;
    }

    // The fractions of the edge at which others meet it, in order, ending with 1.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCuts(Edge edge, ReadOnlySpan<Lanes> lanes)
    {
        _cuts.Clear();
        Vector<float> x = new(edge.From.X);
        Vector<float> y = new(edge.From.Y);
        Vector<float> dx = new(edge.To.X - edge.From.X);
        Vector<float> dy = new(edge.To.Y - edge.From.Y);
        Vector<float> half = new(0.5f), inside = new(0.4999f), touching = new(0.501f);
        foreach (ref readonly var other in lanes)
        {
            // Parallel edges and unused lanes give infinity or NaN, which fail both comparisons.
            Vector<float> ox = other.X1 - other.X0, oy = other.Y1 - other.Y0, gapX = other.X0 - x, gapY = other.Y0 - y;
            var scale = Vector<float>.One / (dx * oy - dy * ox);
            Vector<float> here = (gapX * oy - gapY * ox) * scale, there = (gapX * dy - gapY * dx) * scale;
            var meets =
                Vector.LessThan(Vector.Abs(here - half), inside) & Vector.LessThan(Vector.Abs(there - half), touching);
            for (var lane = 0; meets != Vector<int>.Zero && lane < Vector<float>.Count; lane++)
            {
                if (meets[lane] != 0)
                {
                    _cuts.Add(here[lane]);
                }
            }
        }

        _cuts.Sort();
        _cuts.Add(1);
    }

    private ReadOnlySpan<Lanes> Spread(ReadOnlySpan<Edge> edges)
    {
        var count = Vector<float>.Count;
        var lanes = _lanes.Resize((edges.Length + count - 1) / count);
        lanes.Clear();
        var floats = MemoryMarshal.Cast<Lanes, float>(lanes);
        for (var i = 0; i < edges.Length; i++)
        {
            var at = i / count * count * 4 + i % count;
            floats[at] = edges[i].From.X;
            floats[at + count] = edges[i].From.Y;
            floats[at + (2 * count)] = edges[i].To.X;
            floats[at + (3 * count)] = edges[i].To.Y;
        }

        return lanes;
    }

    private readonly record struct Lanes(Vector<float> X0, Vector<float> Y0, Vector<float> X1, Vector<float> Y1);
}
