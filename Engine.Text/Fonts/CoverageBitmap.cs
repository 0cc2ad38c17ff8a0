namespace Engine.Text.Fonts;

/// <summary>How much of each pixel a glyph covers, from which its outline is traced.</summary>
/// <param name="width">The width of the glyph.</param>
/// <param name="height">Its height.</param>
internal sealed class CoverageBitmap(int width, int height)
{
    public const float HalfCovered = 127.5f;

    // Clockwise round a square, and back to the start.
    private static readonly (int X, int Y)[] Corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)];

    /// <summary>The rows, with an empty border that closes every contour.</summary>
    public byte[] Pixels { get; } = new byte[(width + 2) * (height + 2)];

    public int Stride => width + 2;

    /// <summary>Where the glyph's top left pixel is in <see cref="Pixels"/>.</summary>
    public int Start => Stride + 1;

    /// <summary>Adds edges that are in pixels from the glyph's top left corner.</summary>
    /// <param name="edges">The edges.</param>
    /// <param name="corner">Where that corner is from the glyph's origin, in pixels with y down.</param>
    /// <param name="emsPerPixel">The scale.</param>
    /// <param name="outline">What receives them.</param>
    public static void AddTo(List<Edge> edges, Vector2 corner, float emsPerPixel, Outline outline)
    {
        var scale = new Vector2(emsPerPixel, -emsPerPixel);
        foreach (var edge in edges)
        {
            outline.MoveTo((corner + edge.From) * scale);
            outline.LineTo((corner + edge.To) * scale);
        }
    }

    /// <summary>The sides of the covered pixels, which keeps pixel art square.</summary>
    public List<Edge> TraceSquares()
    {
        var edges = new List<Edge>();
        int[] neighbours = [-Stride, 1, Stride, -1];
        for (var pixel = Start; pixel < Pixels.Length - Start; pixel++)
        {
            for (var side = 0; side < 4 && Pixels[pixel] > 0; side++)
            {
                if (Pixels[pixel + neighbours[side]] == 0)
                {
                    edges.Add(new(CornerOf(pixel, side) - Vector2.One, CornerOf(pixel, side + 1) - Vector2.One));
                }
            }
        }

        return edges;
    }

    /// <summary>
    /// The contours that enclose as much area as the pixels cover. At small sizes, those at half coverage would lose
    /// every stroke that falls between two pixels.
    /// </summary>
    public List<Edge> TraceSameArea()
    {
        var covered = Pixels.Sum(pixel => pixel / 255.0);
        List<Edge> edges = [];
        var level = HalfCovered;
        for (var step = 32; step >= 1; step /= 2)
        {
            edges = TraceContours(level);
            var area = Math.Abs(edges.Sum(edge => (double)Vector2.Cross(edge.From, edge.To))) / 2;
            level += area > covered ? step : -step;
        }

        return edges;
    }

    /// <summary>
    /// Marching squares: round each cell of four pixel centres, an edge joins where the ink is entered to where it is
    /// left.
    /// </summary>
    public List<Edge> TraceContours(float level)
    {
        var edges = new List<Edge>();
        Span<Vector2> entries = stackalloc Vector2[2];
        Span<Vector2> exits = stackalloc Vector2[2];
        for (var cell = 0; cell < Pixels.Length - Start; cell++)
        {
            int entered = 0, left = 0;
            for (var side = 0; side < 4; side++)
            {
                var startsInInk = ValueAt(cell, side) > level;
                var endsInInk = ValueAt(cell, side + 1) > level;
                if (endsInInk && !startsInInk)
                {
                    entries[entered++] = Crossing(cell, side + 1, side, level);
                }
                else if (startsInInk && !endsInInk)
                {
                    exits[left++] = Crossing(cell, side, side + 1, level);
                }
            }

            for (var i = 0; i < entered; i++)
            {
                edges.Add(new(entries[i], exits[i]));
            }
        }

        return edges;
    }

    private int ValueAt(int cell, int corner) => Pixels[cell + (Corners[corner].Y * Stride) + Corners[corner].X];

    private Vector2 CornerOf(int cell, int corner) =>
        new((cell % Stride) + Corners[corner].X, (cell / Stride) + Corners[corner].Y);

    // Neighbouring cells must compute the same point, so both measure from the inked end.
    private Vector2 Crossing(int cell, int inked, int clear, float level)
    {
        var share = (ValueAt(cell, inked) - level) / (ValueAt(cell, inked) - ValueAt(cell, clear));
        var start = CornerOf(cell, inked);
        return start + ((CornerOf(cell, clear) - start) * share) - new Vector2(0.5f);
    }
}
