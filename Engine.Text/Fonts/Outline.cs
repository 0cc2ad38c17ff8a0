using System.Runtime.InteropServices;

namespace Engine.Text.Fonts;

/// <summary>A straight, directed piece of a contour.</summary>
internal readonly record struct Edge(Vector2 From, Vector2 To);

/// <summary>
/// A glyph's closed contours as straight edges, filled by the nonzero rule. Takes ems, y up, and keeps pixels, y down.
/// </summary>
internal sealed class Outline
{
    // The most that a flattened curve strays, in pixels: half a step of an 8-bit field with a padding of 8.
    private const float Tolerance = 1 / 32f;
    private const int MaxPieces = 64;

    private readonly List<Edge> _edges = [];
    private Vector2 _pen, _topLeft, _scale;

    public Span<Edge> Edges => CollectionsMarshal.AsSpan(_edges);

    /// <summary>False when the contours are known not to cross or cover one another.</summary>
    public bool MayOverlap { get; set; }

    public void Reset(Vector2 topLeft, float pixelsPerEm)
    {
        _edges.Clear();
        _topLeft = topLeft;
        _scale = new(pixelsPerEm, -pixelsPerEm);
        MayOverlap = true;
    }

    public void MoveTo(Vector2 point) => _pen = ToPixels(point);

    public void LineTo(Vector2 point) => Add(ToPixels(point));

    public void QuadraticTo(Vector2 control, Vector2 end)
    {
        Vector2 a = _pen, b = ToPixels(control), c = ToPixels(end);
        var pieces = Pieces((a - 2 * b + c).Length() / 4);
        for (var i = 1; i < pieces; i++)
        {
            float t = (float)i / pieces, u = 1 - t;
            Add(u * u * a + 2 * u * t * b + t * t * c);
        }

        Add(c);
    }

    public void CubicTo(Vector2 control1, Vector2 control2, Vector2 end)
    {
        Vector2 a = _pen, b = ToPixels(control1), c = ToPixels(control2), d = ToPixels(end);
        var pieces = Pieces(0.75f * Math.Max((a - 2 * b + c).Length(), (b - 2 * c + d).Length()));
        for (var i = 1; i < pieces; i++)
        {
            float t = (float)i / pieces, u = 1 - t;
            Add(u * u * u * a + 3 * u * u * t * b + 3 * u * t * t * c + t * t * t * d);
        }

        Add(d);
    }

    // The error of n even pieces is that of one chord divided by n².
    private static int Pieces(float chordError) =>
        (int)Math.Clamp(MathF.Ceiling(MathF.Sqrt(chordError / Tolerance)), 1, MaxPieces);

    private Vector2 ToPixels(Vector2 point) => (point - _topLeft) * _scale;

    private void Add(Vector2 point)
    {
        if (point != _pen)
        {
            _edges.Add(new(_pen, point));
            _pen = point;
        }
    }
}
