using System.Runtime.InteropServices;
using System.Text;
using FontStashSharp.Interfaces;

namespace Engine.Text.Fonts;

/// <summary>
/// A FontStashSharp font source. It offers only bitmaps and kerning pairs, so outlines are traced from one large
/// rendering. As in FontStashSharp, its em is the distance from ascent to descent.
/// </summary>
internal sealed class RasterFace : Typeface
{
    private const float RasterSize = 256;
    private const int Missing = 0;
    private const float HalfCovered = 127.5f;

    private static readonly Vector4 MissingInk = new(0.05f, 0, 0.45f, 0.65f);

    private readonly IFontSource _source;
    private readonly Lock _lock = new();
    private readonly float _emsPerPixel;

    // A source's ids can be any numbers, and the atlas wants small ones.
    private readonly Dictionary<int, int> _glyphOfCodePoint = [];
    private readonly List<(int SourceId, float Advance, Vector4 Ink)> _glyphs = [(0, 0.5f, MissingInk)];

    public RasterFace(IFontSource source, string name)
        : base(name)
    {
        _source = source;
        source.GetMetricsForSize(RasterSize, out var ascent, out var descent, out var lineHeight);
        descent = Math.Abs(descent);
        if (ascent + descent <= 0)
        {
            throw new ArgumentException($"The font source '{name}' has no height: its ascent is {ascent} and its descent {descent}.", nameof(source));
        }

        _emsPerPixel = 1f / (ascent + descent);
        (Ascent, Descent, LineHeight) = (ascent * _emsPerPixel, descent * _emsPerPixel, lineHeight * _emsPerPixel);
    }

    public override int MissingGlyph => Missing;

    public override bool Contains(int codePoint) => GetGlyph(codePoint) != Missing;

    public override int[] GetCodePoints()
    {
        lock (_lock)
        {
            return [.. Enumerable.Range(0, 0x110000).Where(codePoint => Rune.IsValid(codePoint) && _source.GetGlyphId(codePoint) is not null)];
        }
    }

    public override void Shape(ReadOnlySpan<char> text, int start, int length, in ShapeSettings settings, List<ShapedGlyph> glyphs)
    {
        var first = glyphs.Count;
        for (int i = start, used; i < start + length; i += used)
        {
            Rune.DecodeFromUtf16(text[i..(start + length)], out var rune, out used);
            if (!Font.IsInvisible(rune.Value))
            {
                glyphs.Add(new(GetGlyph(settings.RightToLeft ? Mirror(rune) : rune.Value), i, 0, default));
            }
        }

        var shaped = CollectionsMarshal.AsSpan(glyphs)[first..];
        if (settings.RightToLeft)
        {
            shaped.Reverse();
        }

        lock (_lock)
        {
            for (var i = 0; i < shaped.Length; i++)
            {
                (var sourceId, shaped[i].Advance, _) = _glyphs[shaped[i].Id];
                if (i > 0 && shaped[i - 1].Id != Missing && shaped[i].Id != Missing)
                {
                    shaped[i - 1].Advance += _source.GetGlyphKernAdvance(_glyphs[shaped[i - 1].Id].SourceId, sourceId, RasterSize) * _emsPerPixel;
                }
            }
        }
    }

    public override int[] GetReachableGlyphs(ReadOnlySpan<char> characters, in ShapeSettings settings)
    {
        var glyphs = new List<int>();
        foreach (var rune in characters.EnumerateRunes())
        {
            glyphs.AddRange(GetGlyph(rune.Value), GetGlyph(settings.RightToLeft ? Mirror(rune) : rune.Value));
        }

        return [.. glyphs];
    }

    public override Vector4 GetInk(int glyph)
    {
        lock (_lock)
        {
            return _glyphs[glyph].Ink;
        }
    }

    public override void Trace(int glyph, Outline outline)
    {
        outline.MayOverlap = false;
        if (glyph == Missing)
        {
            const float stroke = 0.04f;
            TraceBox(outline, MissingInk.X, MissingInk.Y, MissingInk.Z, MissingInk.W);
            TraceBox(outline, MissingInk.Z - stroke, MissingInk.Y + stroke, MissingInk.X + stroke, MissingInk.W - stroke);
            return;
        }

        lock (_lock)
        {
            var id = _glyphs[glyph].SourceId;
            _source.GetGlyphMetrics(id, RasterSize, out _, out var left, out var top, out var right, out var bottom);
            if (right > left && bottom > top)
            {
                // An empty border closes every contour.
                int width = right - left + 2, height = bottom - top + 2;
                var coverage = new byte[width * height];
                _source.RasterizeGlyphBitmap(id, RasterSize, coverage, width + 1, width - 2, height - 2, width);
                TraceCoverage(coverage, width, new(left - 0.5f, top - 0.5f), outline);
            }
        }
    }

    private static int Mirror(Rune rune) => HarfBuzz.hb_unicode_mirroring(HarfBuzz.hb_unicode_funcs_get_default(), rune.Value);

    private static void TraceBox(Outline outline, float x0, float y0, float x1, float y1)
    {
        outline.MoveTo(new(x0, y1));
        foreach (var corner in (ReadOnlySpan<Vector2>)[new(x0, y0), new(x1, y0), new(x1, y1), new(x0, y1)])
        {
            outline.LineTo(corner);
        }
    }

    // Marching squares: round each cell of four pixel centres, an edge joins where the ink is entered to where it is left.
    private void TraceCoverage(byte[] coverage, int width, Vector2 firstCentre, Outline outline)
    {
        ReadOnlySpan<(int X, int Y)> corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)];
        Span<Vector2> entries = stackalloc Vector2[2], exits = stackalloc Vector2[2];
        for (var cell = 0; cell < coverage.Length - width - 1; cell++)
        {
            int entered = 0, left = 0;
            for (var side = 0; side < 4; side++)
            {
                // Neighbouring cells must compute the same point, so both measure from the inked end.
                var (ink, clear) = (corners[side], corners[side + 1]);
                int a = coverage[cell + ink.Y * width + ink.X], b = coverage[cell + clear.Y * width + clear.X];
                if (a > HalfCovered == b > HalfCovered)
                {
                    continue;
                }

                ref var crossing = ref a < b ? ref entries[entered++] : ref exits[left++];
                (ink, clear, a, b) = a < b ? (clear, ink, b, a) : (ink, clear, a, b);
                var pixel = new Vector2(cell % width + ink.X, cell / width + ink.Y) + new Vector2(clear.X - ink.X, clear.Y - ink.Y) * ((a - HalfCovered) / (a - b));
                crossing = (firstCentre + pixel) * new Vector2(_emsPerPixel, -_emsPerPixel);
            }

            for (var i = 0; i < entered; i++)
            {
                outline.MoveTo(entries[i]);
                outline.LineTo(exits[i]);
            }
        }
    }

    private int GetGlyph(int codePoint)
    {
        lock (_lock)
        {
            ref var glyph = ref CollectionsMarshal.GetValueRefOrAddDefault(_glyphOfCodePoint, codePoint, out var known);
            if (!known && _source.GetGlyphId(codePoint) is { } id)
            {
                _source.GetGlyphMetrics(id, RasterSize, out var advance, out var left, out var top, out var right, out var bottom);
                glyph = _glyphs.Count;
                _glyphs.Add((id, advance * _emsPerPixel, right > left && bottom > top ? new Vector4(left, -bottom, right, -top) * _emsPerPixel : default));
            }

            return glyph;
        }
    }
}
