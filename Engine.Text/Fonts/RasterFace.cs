using System.Runtime.InteropServices;
using System.Text;
using FontStashSharp.Interfaces;

namespace Engine.Text.Fonts;

/// <summary>
/// A FontStashSharp font source. It offers only bitmaps and kerning pairs, so outlines are traced from one large
/// rendering. As in FontStashSharp, its em is the distance from ascent to descent.
/// </summary>
internal sealed class RasterFace : KernedFace
{
    private const float RasterSize = 256;

    private readonly IFontSource _source;
    private readonly Lock _lock = new();
    private readonly float _emsPerPixel;

    // A source's ids can be any numbers, and the atlas wants small ones.
    private readonly Dictionary<int, int> _glyphOfCodePoint = [];
    private readonly List<(int SourceId, float Advance, Vector4 Ink)> _glyphs = [(0, MissingAdvance, MissingInk)];

    public RasterFace(IFontSource source, string name)
        : base(name)
    {
        _source = source;
        source.GetMetricsForSize(RasterSize, out var ascent, out var descent, out var lineHeight);
        descent = Math.Abs(descent);
        if (ascent + descent <= 0)
        {
            throw new ArgumentException(
                $"The font source '{name}' has no height: its ascent is {ascent} and its descent {descent}.",
                nameof(source));
        }

        _emsPerPixel = 1f / (ascent + descent);
        Ascent = ascent * _emsPerPixel;
        Descent = descent * _emsPerPixel;
        LineHeight = lineHeight * _emsPerPixel;
    }

    public override int[] GetCodePoints()
    {
        lock (_lock)
        {
            return
            [
                .. Enumerable.Range(0, 0x110000)
                    .Where(codePoint => Rune.IsValid(codePoint) && _source.GetGlyphId(codePoint) is not null),
            ];
        }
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
            TraceMissingSign(outline);
            return;
        }

        lock (_lock)
        {
            var id = _glyphs[glyph].SourceId;
            _source.GetGlyphMetrics(id, RasterSize, out _, out var left, out var top, out var right, out var bottom);
            if (right > left && bottom > top)
            {
                var coverage = new CoverageBitmap(right - left, bottom - top);
                _source.RasterizeGlyphBitmap(
                    id, RasterSize, coverage.Pixels, coverage.Start, right - left, bottom - top, coverage.Stride);
                CoverageBitmap.AddTo(
                    coverage.TraceContours(CoverageBitmap.HalfCovered), new(left, top), _emsPerPixel, outline);
            }
        }
    }

    protected override float GetAdvance(int glyph)
    {
        lock (_lock)
        {
            return _glyphs[glyph].Advance;
        }
    }

    protected override float GetKerning(int left, int right)
    {
        lock (_lock)
        {
            return _source.GetGlyphKernAdvance(
                _glyphs[left].SourceId, _glyphs[right].SourceId, RasterSize) * _emsPerPixel;
        }
    }

    protected override int GetGlyph(int codePoint)
    {
        lock (_lock)
        {
            ref var glyph = ref CollectionsMarshal.GetValueRefOrAddDefault(_glyphOfCodePoint, codePoint, out var known);
            if (!known && _source.GetGlyphId(codePoint) is { } id)
            {
                _source.GetGlyphMetrics(
                    id, RasterSize, out var advance, out var left, out var top, out var right, out var bottom);
                glyph = _glyphs.Count;
                _glyphs.Add(
                    (id, advance * _emsPerPixel,
                        right > left && bottom > top
                            ? new Vector4(left, -bottom, right, -top) * _emsPerPixel
                            : default));
            }

            return glyph;
        }
    }
}
