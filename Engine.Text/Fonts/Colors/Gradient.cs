namespace Engine.Text.Fonts.Colors;

/// <summary>What lies beyond a gradient's first and last stops, numbered as in COLR.</summary>
internal enum GradientExtend
{
    Pad,
    Repeat,
    Reflect,
}

/// <summary>A premultiplied colour at a place along a gradient.</summary>
internal readonly record struct GradientStop(float Offset, Vector4 Color);

/// <summary>
/// A line of colours, and the three ways in which COLR spreads one over the plane. Colours mix as stored, as in
/// browsers.
/// </summary>
internal sealed class Gradient(GradientStop[] stops, GradientExtend extend)
{
    // The sort is stable, which matters where two stops share an offset to make an edge.
    private readonly GradientStop[] _stops = [.. stops.OrderBy(stop => stop.Offset)];

    /// <summary>
    /// From <paramref name="start"/> to <paramref name="end"/>, the same along lines parallel to that from the start to
    /// <paramref name="side"/>.
    /// </summary>
    public Func<Vector2, Vector4> Linear(Vector2 start, Vector2 end, Vector2 side)
    {
        var across = side - start;
        var length = Vector2.Cross(end - start, across);
        return point => At(Vector2.Cross(point - start, across) / length);
    }

    /// <summary>
    /// Circles that go from the first to the second and beyond. Where several pass through a point, the last wins.
    /// </summary>
    public Func<Vector2, Vector4> Radial(Vector2 start, float startRadius, Vector2 end, float endRadius)
    {
        var travel = end - start;
        double growth = endRadius - startRadius;
        var a = travel.LengthSquared() - (growth * growth);
        return point =>
        {
            // The circle at t passes through the point where a t² - 2 b t + c = 0.
            var b = Vector2.Dot(point - start, travel) + (startRadius * growth);
            var c = (point - start).LengthSquared() - ((double)startRadius * startRadius);
            var root = Math.Sqrt((b * b) - (a * c));
            var first = a == 0 ? c / (2 * b) : (b - root) / a;
            var second = a == 0 ? first : (b + root) / a;
            foreach (var t in (ReadOnlySpan<double>)[Math.Max(first, second), Math.Min(first, second)])
            {
                if (startRadius + (t * growth) >= 0)
                {
                    return At((float)t);
                }
            }

            return Vector4.Zero;
        };
    }

    /// <summary>Round a centre, between two angles in radians, counter-clockwise from the x axis.</summary>
    public Func<Vector2, Vector4> Sweep(Vector2 centre, float startAngle, float endAngle) => point =>
    {
        var angle = MathF.Atan2(point.Y - centre.Y, point.X - centre.X);
        angle += angle < 0 ? MathF.Tau : 0;
        if (startAngle == endAngle && extend == GradientExtend.Pad)
        {
            return At(angle < startAngle ? float.MinValue : float.MaxValue);
        }

        return At((angle - startAngle) / (endAngle - startAngle));
    };

    private int CountStopsUpTo(float offset)
    {
        int low = 0, high = _stops.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (_stops[middle].Offset <= offset)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>Clear where the gradient is degenerate.</summary>
    private Vector4 At(float offset)
    {
        if (_stops.Length == 0 || !float.IsFinite(offset))
        {
            return Vector4.Zero;
        }

        var first = _stops[0].Offset;
        var span = _stops[^1].Offset - first;
        if (extend is GradientExtend.Repeat or GradientExtend.Reflect && span > 0)
        {
            var turns = (offset - first) / span;
            var fraction = turns - MathF.Floor(turns);
            var isBackwards = extend == GradientExtend.Reflect && float.IsOddInteger(MathF.Floor(turns));
            offset = first + (span * (isBackwards ? 1 - fraction : fraction));
        }

        var next = CountStopsUpTo(offset);
        if (next == 0 || next == _stops.Length)
        {
            return _stops[Math.Max(next - 1, 0)].Color;
        }

        var before = _stops[next - 1];
        return Vector4.Lerp(
            before.Color, _stops[next].Color, (offset - before.Offset) / (_stops[next].Offset - before.Offset));
    }
}
