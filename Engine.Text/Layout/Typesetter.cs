using System.Buffers;
using System.Globalization;
using Engine.Text.Fonts;

namespace Engine.Text.Layout;

/// <summary>
/// Turns text into lines of glyphs, in ems, each line starting at the origin. It holds the scratch space, so one
/// serves every layout on a thread.
/// </summary>
internal sealed class Typesetter
{
    private const char SoftHyphen = '\u00AD';
    private const int Tab = -1;

    // Rounding must not wrap text that was measured to fit exactly.
    private const double WrapSlack = 1.00001;

    private static readonly SearchValues<char> LineEnds = SearchValues.Create("\n\r\v\f\u0085\u2028\u2029");
    private static readonly SearchValues<char> PrintableAscii =
        SearchValues.Create([.. Enumerable.Range(' ', 95).Select(code => (char)code)]);

    private readonly Bidi _bidi = new();
    private readonly List<TextRun> _runs = [], _lineRuns = [];
    private readonly List<byte> _lineLevels = [];
    private readonly List<ShapedGlyph> _shaped = [];
    private readonly List<float> _widths = [];
    private readonly List<bool> _breaks = [];
    private TextLayout _layout = null!;
    private Font _font = null!;
    private LayoutOptions _options = null!;
    private int _paragraphStart, _nextRun;
    private bool _isPlain;
    private long _steps;

    /// <summary>Characters shaped or searched so far, for the test of linear growth.</summary>
    public long Steps => _steps + _bidi.Steps;

    public void Set(TextLayout layout, ReadOnlySpan<char> text, Font font, LayoutOptions options, float wrapWidth)
    {
        _layout = layout;
        _font = font;
        _options = options;
        _paragraphStart = 0;
        while (true)
        {
            var rest = text[_paragraphStart..];
            var length = rest.IndexOfAny(LineEnds);
            SetParagraph(length < 0 ? rest : rest[..length], wrapWidth);
            if (length < 0)
            {
                return;
            }

            _paragraphStart += length + (rest[length..].StartsWith("\r\n") ? 2 : 1);
        }
    }

    private static bool IsBreakingSpace(char character) =>
        character is ' ' or '\t' or '\u3000' or (>= '\u2000' and <= '\u200A' and not '\u2007');

    private void SetParagraph(ReadOnlySpan<char> text, float wrapWidth)
    {
        _isPlain = _font.HasAscii &&
            _options.Direction != TextDirection.RightToLeft &&
            !text.ContainsAnyExcept(PrintableAscii);
        _nextRun = 0;
        if (_isPlain)
        {
            _runs.Resize(1)[0] = new(0, text.Length, _font.Primary, Itemizer.Latin, 0);
        }
        else
        {
            _bidi.Resolve(text, _options.Direction);
            Itemizer.Split(text, _bidi.Levels, _font, _runs);
        }

        // Most paragraphs fit; the others are measured by this first attempt.
        var firstGlyph = _layout.GlyphList.Count;
        if (SetLine(text, 0, text.Length, hyphenate: false) <= wrapWidth * WrapSlack || wrapWidth == 0)
        {
            return;
        }

        var widths = _widths.Resize(text.Length);
        widths.Fill(float.NaN);
        foreach (ref var glyph in _layout.GlyphList.AsSpan()[firstGlyph..])
        {
            ref var width = ref widths[glyph.TextIndex - _paragraphStart];
            width = float.IsNaN(width) ? glyph.Advance : width + glyph.Advance;
        }

        DropLastLine();
        _steps += LineBreaks.Find(text, _breaks.Resize(text.Length));
        _nextRun = 0;
        for (var start = 0; start < text.Length;)
        {
            start = SetWrappedLine(text, start, wrapWidth * WrapSlack);
        }
    }

    private void DropLastLine()
    {
        _layout.GlyphList.Resize(_layout.LineList[^1].FirstGlyph);
        _layout.LineList.RemoveAt(_layout.LineList.Count - 1);
    }

    /// <summary>Sets as much as fits, and returns where the next line starts.</summary>
    private int SetWrappedLine(ReadOnlySpan<char> text, int start, double mostWidth)
    {
        var limit = mostWidth + _options.GlyphSpacing;
        var next = FindLineEnd(text, start, limit, firstLeftOut: text.Length);
        while (true)
        {
            var end = next;
            while (end > start && IsBreakingSpace(text[end - 1]))
            {
                end--;
            }

            // Shaped afresh, since kerning and ligatures must not reach across the break. That can make it wider.
            var width = SetLine(text, start, end, hyphenate: next < text.Length && text[next - 1] == SoftHyphen);
            var earlier = width > mostWidth ? FindLineEnd(text, start, limit, firstLeftOut: end - 1) : next;
            if (earlier < next)
            {
                DropLastLine();
                next = earlier;
                continue;
            }

            // A paragraph's last line keeps the spaces at its end.
            if (next == text.Length && end < next)
            {
                DropLastLine();
                SetLine(text, start, next, hyphenate: false);
            }

            return next;
        }
    }

    // Fills a line greedily. Spaces hang past the edge; a word longer than the line is cut between graphemes.
    private int FindLineEnd(ReadOnlySpan<char> text, int start, double limit, int firstLeftOut)
    {
        double pen = 0;
        int lastBreak = start, lastGrapheme = start, nextGrapheme = start;
        for (var i = start; i < text.Length; i++, _steps++)
        {
            if (i == nextGrapheme)
            {
                lastGrapheme = i;
                nextGrapheme += i + 1 < text.Length && text[i] < 128 && text[i + 1] < 128
                    ? 1
                    : StringInfo.GetNextTextElementLength(text[i..]);
                if (i > start && _breaks[i] && (text[i - 1] != SoftHyphen || pen + ShapeHyphen(out _) <= limit))
                {
                    lastBreak = i;
                }
            }

            // NaN marks the characters inside a cluster, whose first has all the width.
            pen += text[i] == '\t' ? TabAdvance(pen) : float.IsNaN(_widths[i]) ? 0 : _widths[i];
            var isTooMuch = pen > limit || i >= firstLeftOut;
            if (isTooMuch && lastGrapheme > start && !(IsBreakingSpace(text[i]) && nextGrapheme == i + 1))
            {
                return lastBreak > start ? lastBreak : lastGrapheme;
            }
        }

        return text.Length;
    }

    private float SetLine(ReadOnlySpan<char> text, int start, int end, bool hyphenate)
    {
        var runs = _isPlain ? [_runs[0] with { Start = start, End = end }] : OrderRuns(start, end);
        var firstGlyph = _layout.GlyphList.Count;
        var isRightToLeft = !_isPlain && _bidi.ParagraphLevel == 1;
        double pen = 0;
        if (hyphenate && isRightToLeft)
        {
            PlaceHyphen(end - 1, isRightToLeft, ref pen);
        }

        foreach (ref readonly var run in (ReadOnlySpan<TextRun>)runs)
        {
            _shaped.Clear();
            if (run.Face is not null)
            {
                // HarfBuzz would give the first glyph the index of any invisible characters before it.
                var first = run.Start;
                while (!_isPlain && first < run.End && Font.IsInvisible(text[first]))
                {
                    first++;
                }

                run.Face.Shape(
                    text, first, run.End - first, _options.GetSettings(run.Script, run.Level % 2 == 1), _shaped);
                Place(run.Face, run.Level % 2 == 1, ref pen);
            }
            else if (text[run.Start] == '\t')
            {
                var advance = TabAdvance(pen);
                Vector2 position = new((float)pen, 0);
                _layout.GlyphList.Add(new()
                {
                    Id = Tab,
                    TextIndex = _paragraphStart + run.Start,
                    Position = position,
                    Pen = position.X,
                    Advance = advance,
                    Ink = new(position, position),
                    IsRightToLeft = isRightToLeft,
                });
                pen += advance;
            }

            _steps += run.End - run.Start;
        }

        if (hyphenate && !isRightToLeft)
        {
            PlaceHyphen(end - 1, isRightToLeft, ref pen);
        }

        var glyphs = _layout.GlyphList.AsSpan()[firstGlyph..];
        if (glyphs is [.., { Id: not Tab }])
        {
            glyphs[^1].Advance -= _options.GlyphSpacing;
            pen -= _options.GlyphSpacing;
        }

        _layout.LineList.Add(new(_paragraphStart + start, end - start, firstGlyph, glyphs.Length, default, (float)pen));
        return (float)pen;
    }

    // The parts of the paragraph's runs that lie on a line, from left to right.
    private ReadOnlySpan<TextRun> OrderRuns(int start, int end)
    {
        _lineRuns.Clear();
        _lineLevels.Clear();
        while (_nextRun < _runs.Count && _runs[_nextRun].End <= start)
        {
            _nextRun++;
        }

        for (var i = _nextRun; i < _runs.Count && _runs[i].Start < end && start < end; i++, _steps++)
        {
            _lineRuns.Add(_runs[i] with { Start = Math.Max(_runs[i].Start, start), End = Math.Min(_runs[i].End, end) });
            _lineLevels.Add(_runs[i].Level);
        }

        Bidi.Reorder(_lineRuns.AsSpan(), _lineLevels.AsSpan());
        return _lineRuns.AsSpan();
    }

    private void Place(Typeface face, bool isRightToLeft, ref double pen)
    {
        var shaped = _shaped.AsSpan();
        var first = _layout.GlyphList.Count;
        var placed = _layout.GlyphList.Resize(first + shaped.Length)[first..];
        var faceIndex = _layout.AddFace(face);
        var spacing = _options.GlyphSpacing;
        var x = pen;
        for (var i = 0; i < shaped.Length; i++)
        {
            ref var from = ref shaped[i];
            ref var glyph = ref placed[i];
            var ink = face.GetInk(from.Id);
            var position = new Vector2((float)x, 0) + from.Offset;
            glyph.Id = from.Id;
            glyph.TextIndex = _paragraphStart + from.Cluster;
            glyph.Position = position;
            glyph.Pen = (float)x;
            glyph.Advance = from.Advance +
                (spacing != 0 && (i + 1 == shaped.Length || shaped[i + 1].Cluster != from.Cluster) ? spacing : 0);
            glyph.Ink = new(position + new Vector2(ink.X, ink.Y), position + new Vector2(ink.Z, ink.W));
            glyph.IsRightToLeft = isRightToLeft;
            glyph.Face = faceIndex;
            x += glyph.Advance;
        }

        pen = x;
    }

    private void PlaceHyphen(int index, bool isRightToLeft, ref double pen)
    {
        ShapeHyphen(out var face);
        foreach (ref var glyph in _shaped.AsSpan())
        {
            glyph.Cluster = index;
        }

        Place(face, isRightToLeft, ref pen);
    }

    private float ShapeHyphen(out Typeface face)
    {
        face = _font.ChooseFace("-", color: false);
        _shaped.Clear();
        face.Shape("-", 0, 1, _options.GetSettings(Itemizer.Latin, rightToLeft: false), _shaped);
        return _shaped.Count > 0 ? _shaped[0].Advance + _options.GlyphSpacing : 0;
    }

    private float TabAdvance(double pen) =>
        _options.TabWidth > 0 ? (float)((Math.Floor(pen / _options.TabWidth + 1e-4) + 1) * _options.TabWidth - pen) : 0;
}
