using System.Runtime.InteropServices;
using Engine.Graphics.Imaging;

namespace Engine.Text.Fonts.Colors;

/// <summary>
/// Paints one COLR glyph into a picture, through stacks of transforms, clips and groups. Points are in font units.
/// </summary>
internal sealed class GlyphCanvas
{
    // Each row of pixels is sampled along this many lines, and each line exactly.
    private const int LinesPerRow = 8;

    // Counted in passes over a pixel. That allows some 30,000 layers at the default size.
    private const long MostWork = 1 << 28;
    private const int GroupCost = 16;

    private readonly Stack<Matrix3x2> _transforms = [];
    private readonly Stack<float[]> _clips = [];
    private readonly Stack<Vector4[]> _groups = [];
    private readonly Outline _outline = new();
    private readonly Typeface _face;
    private readonly float _unitsPerEm;
    private readonly int _width, _height;
    private readonly float[] _crossings;
    private long _work;

    /// <summary>A clear canvas that covers <paramref name="ink"/>: left, bottom, right and top, in ems.</summary>
    public GlyphCanvas(Typeface face, float unitsPerEm, Vector4 ink, int width, int height)
    {
        _face = face;
        _unitsPerEm = unitsPerEm;
        _width = width;
        _height = height;
        _crossings = new float[(width + 2) * height * LinesPerRow];
        _transforms.Push(Matrix3x2.CreateScale(1 / unitsPerEm)
            * Matrix3x2.CreateTranslation(-ink.X, -ink.W)
            * Matrix3x2.CreateScale(width / (ink.Z - ink.X), -height / (ink.W - ink.Y)));
        _clips.Push([.. Enumerable.Repeat(1f, width * height)]);
        PushGroup();
    }

    public void PushTransform(Matrix3x2 transform) => _transforms.Push(transform * _transforms.Peek());

    public void PopTransform() => Pop(_transforms);

    public void PushClip(int glyph)
    {
        // Curves are flattened at about the scale at which they end up.
        var toPixels = _transforms.Peek();
        var stretch = Math.Max(toPixels.X.Length(), toPixels.Y.Length());
        var pixelsPerEm = Math.Clamp(stretch * _unitsPerEm, 1, 65_536);
        _outline.Reset(Vector2.Zero, pixelsPerEm);
        _face.Trace(glyph, _outline);
        var toUnits = Matrix3x2.CreateScale(_unitsPerEm / pixelsPerEm, -_unitsPerEm / pixelsPerEm);
        PushClip(_outline.Edges, toUnits * toPixels);
    }

    public void PushClip(Vector2 min, Vector2 max)
    {
        var topLeft = new Vector2(min.X, max.Y);
        var bottomRight = new Vector2(max.X, min.Y);
        PushClip(
            [new(min, topLeft), new(topLeft, max), new(max, bottomRight), new(bottomRight, min)], _transforms.Peek());
    }

    public void PopClip() => Pop(_clips);

    /// <summary>
    /// Paints what is inside the clip with the premultiplied colour that a function gives each point.
    /// </summary>
    public void Fill(Func<Vector2, Vector4> paint)
    {
        Spend(_width * _height);
        if (!Matrix3x2.Invert(_transforms.Peek(), out var toUnits))
        {
            return;
        }

        var clip = _clips.Peek();
        var pixels = _groups.Peek();
        for (var i = 0; i < pixels.Length; i++)
        {
            if (clip[i] > 0)
            {
                var (y, x) = Math.DivRem(i, _width);
                var color = paint(Vector2.Transform(new(x + 0.5f, y + 0.5f), toUnits)) * clip[i];
                pixels[i] = color + (pixels[i] * (1 - color.W));
            }
        }
    }

    public void PushGroup()
    {
        Spend((long)GroupCost * _width * _height);
        _groups.Push(new Vector4[_width * _height]);
    }

    public void PopGroup(CompositeMode mode)
    {
        var source = Pop(_groups);
        var backdrop = _groups.Peek();
        for (var i = 0; i < source.Length; i++)
        {
            backdrop[i] = Compositing.Apply(mode, source[i], backdrop[i]);
        }
    }

    /// <summary>The picture, as premultiplied Rgba8.</summary>
    public Image ToImage() =>
        new Image(_width, _height, PixelFormat.Rgba32Float, MemoryMarshal.AsBytes(_groups.Peek().AsSpan()))
            .Convert(PixelFormat.Rgba8);

    private static T Pop<T>(Stack<T> stack) =>
        stack.Count > 1 ? stack.Pop() : throw new InvalidDataException("its paints end more than they begin.");

    private void Spend(long work)
    {
        _work += work;
        if (_work > MostWork)
        {
            throw new InvalidDataException(
                $"it has too many layers to paint at {_width}x{_height}. Lower AtlasOptions.GlyphSize.");
        }
    }

    private void PushClip(ReadOnlySpan<Edge> edges, Matrix3x2 toPixels)
    {
        Spend(_width * _height);
        var (firstLine, endLine) = MarkCrossings(edges, toPixels);
        var outer = _clips.Peek();
        var clip = new float[outer.Length];
        for (var line = firstLine; line < endLine; line++)
        {
            // The sum along a line is the winding number, with fractions where an edge passes through a pixel.
            var crossings = _crossings.AsSpan(line * (_width + 2), _width + 2);
            var row = line / LinesPerRow * _width;
            var winding = 0f;
            for (var x = 0; x < _width; x++)
            {
                winding += crossings[x];
                clip[row + x] += Math.Min(Math.Abs(winding), 1) * outer[row + x] / LinesPerRow;
            }

            crossings.Clear();
        }

        _clips.Push(clip);
    }

    /// <returns>The range of lines that some edge crosses.</returns>
    private (int First, int End) MarkCrossings(ReadOnlySpan<Edge> edges, Matrix3x2 toPixels)
    {
        var toLines = toPixels * Matrix3x2.CreateScale(1, LinesPerRow);
        int LineFrom(float y) => (int)MathF.Ceiling(Math.Clamp(y - 0.5f, 0, _height * LinesPerRow));
        var firstLine = int.MaxValue;
        var endLine = 0;
        foreach (var edge in edges)
        {
            var from = Vector2.Transform(edge.From, toLines);
            var to = Vector2.Transform(edge.To, toLines);
            var slope = (to.X - from.X) / (to.Y - from.Y);
            var direction = to.Y > from.Y ? 1 : -1;
            var first = LineFrom(Math.Min(from.Y, to.Y));
            var end = float.IsFinite(slope) ? LineFrom(Math.Max(from.Y, to.Y)) : first;
            Spend(1 + end - first);
            for (var line = first; line < end; line++)
            {
                var x = Math.Clamp(from.X + ((line + 0.5f - from.Y) * slope), 0, _width);
                var column = (int)x;
                var at = (line * (_width + 2)) + column;
                _crossings[at] += direction * (1 - (x - column));
                _crossings[at + 1] += direction * (x - column);
            }

            firstLine = Math.Min(firstLine, first);
            endLine = Math.Max(endLine, end);
        }

        return (firstLine, endLine);
    }
}
