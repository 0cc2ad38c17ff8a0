using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Text.Fonts;
using Engine.Text.Layout;

namespace Engine.Text.Atlas;

/// <summary>
/// Computes signed distance fields. Each edge visits only the pixels within reach of it, a vector of them at a time.
/// A byte is 255 at the padding's distance inside the outline, 127.5 on it and 0 at that distance outside.
/// </summary>
internal sealed class DistanceField
{
    private readonly Silhouette _silhouette = new();
    private readonly List<Vector<float>> _squares = [];
    private readonly List<Vector<int>> _values = [];
    private readonly List<Vector<byte>> _bytes = [];

    /// <summary>The field of an outline whose units are pixels, y down. It is valid until the next call.</summary>
    public ReadOnlySpan<byte> Build(Outline outline, int width, int height, int padding, out int stride)
    {
        var columns = (width + Vector<float>.Count - 1) / Vector<float>.Count;
        stride = columns * Vector<float>.Count;
        var squares = _squares.Resize(columns * height);
        squares.Fill(new(padding * padding));
        foreach (var edge in outline.MayOverlap ? _silhouette.Find(outline.Edges) : outline.Edges)
        {
            Approach(edge, squares, columns, height, padding);
        }

        var values = _values.Resize((squares.Length + 3) & ~3);
        values.Clear();
        MarkCrossings(outline.Edges, MemoryMarshal.Cast<Vector<int>, int>(values), stride, height);
        Encode(squares, values, columns, padding);
        var bytes = _bytes.Resize(values.Length / 4);
        Narrow(MemoryMarshal.Cast<Vector<int>, Vector<uint>>(values), bytes);
        return MemoryMarshal.AsBytes(bytes);
    }

    // The first pixel whose centre is at or past a coordinate.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PixelFrom(float coordinate, int count) =>
        (int)MathF.Ceiling(Math.Clamp(coordinate - 0.5f, 0, count));

    // Lowers each nearby pixel's squared distance to that from this edge.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Approach(Edge edge, Span<Vector<float>> squares, int columns, int height, int padding)
    {
        var lanes = Vector<float>.Count;
        Vector2 min = Vector2.MinNative(edge.From, edge.To) - new Vector2(padding);
        Vector2 max = Vector2.MaxNative(edge.From, edge.To) + new Vector2(padding);
        int top = PixelFrom(min.Y, height), bottom = PixelFrom(max.Y, height);
        int left = PixelFrom(min.X, columns * lanes) / lanes;
        int right = (PixelFrom(max.X, columns * lanes) + lanes - 1) / lanes;
        var along = edge.To - edge.From;
        var perLength = along / Math.Max(along.LengthSquared(), 1e-12f);
        Vector<float> dx = new(along.X), dy = new(along.Y), stepY = new(perLength.Y);
        for (var column = left; column < right; column++)
        {
            var x = Vector<float>.Indices + new Vector<float>(column * lanes + 0.5f - edge.From.X);
            var y = new Vector<float>(top + 0.5f - edge.From.Y);
            var projectedX = x * perLength.X;
            for (var i = top * columns + column; i < bottom * columns; i += columns)
            {
                var t = Vector.ClampNative(
                    Vector.MultiplyAddEstimate(y, stepY, projectedX), Vector<float>.Zero, Vector<float>.One);
                Vector<float> gapX = x - t * dx, gapY = y - t * dy;
                squares[i] = Vector.MinNative(squares[i], Vector.MultiplyAddEstimate(gapX, gapX, gapY * gapY));
                y += Vector<float>.One;
            }
        }
    }

    // Notes where each edge crosses each column of pixel centres, so that a running sum down a column is the winding
    // number.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkCrossings(ReadOnlySpan<Edge> edges, Span<int> crossings, int width, int height)
    {
        foreach (var (from, to) in edges)
        {
            int start = PixelFrom(from.X, width), end = PixelFrom(to.X, width);
            var slope = (to.Y - from.Y) / (to.X - from.X);
            for (var x = Math.Min(start, end); x < Math.Max(start, end); x++)
            {
                var y = PixelFrom(from.Y + (x + 0.5f - from.X) * slope, height);
                if (y < height)
                {
                    crossings[y * width + x] += start < end ? 1 : -1;
                }
            }
        }
    }

    // Replaces the crossings with the field's values.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Encode(ReadOnlySpan<Vector<float>> squares, Span<Vector<int>> values, int columns, int padding)
    {
        Vector<float> scale = new(127.5f / padding), middle = new(128);
        for (var column = 0; column < columns; column++)
        {
            var winding = Vector<int>.Zero;
            for (var i = column; i < squares.Length; i += columns)
            {
                winding += values[i];
                var distance = Vector.SquareRoot(squares[i]) * scale;
                values[i] = Vector.ConvertToInt32Native(
                    middle + Vector.ConditionalSelect(Vector.Equals(winding, Vector<int>.Zero), -distance, distance));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Narrow(ReadOnlySpan<Vector<uint>> values, Span<Vector<byte>> bytes)
    {
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] = Vector.Narrow(
                Vector.Narrow(values[4 * i], values[4 * i + 1]), Vector.Narrow(values[4 * i + 2], values[4 * i + 3]));
        }
    }
}
