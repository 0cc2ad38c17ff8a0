using Engine.Text.Fonts;

namespace Engine.Text.Layout;

/// <summary>
/// Shaped text, arranged in the XY plane with y up. Drawing, measuring and hit testing all read it. One layout can be
/// set again and again, and allocates only to grow.
/// </summary>
public sealed partial class TextLayout
{
    private const int MaxLength = 1 << 22;

    // Scratch space for longer texts than this is let go.
    private const int MaxRetainedLength = 1 << 16;

    [ThreadStatic]
    private static Typesetter? _typesetter;

    private readonly List<char> _text = [];
    private readonly List<Typeface> _faces = [];
    private float _ascent, _descent;

    /// <summary>A layout with no lines, to <see cref="Set"/> later.</summary>
    public TextLayout()
    {
    }

    /// <inheritdoc cref="Set"/>
    public TextLayout(ReadOnlySpan<char> text, Font font, float size = 1, LayoutOptions? options = null) =>
        Set(text, font, size, options);

    /// <summary>The glyphs, line by line, from left to right.</summary>
    public ReadOnlySpan<PlacedGlyph> Glyphs => GlyphList.AsSpan();

    /// <summary>The lines, from the top. Empty lines count, as does the one after a final line end.</summary>
    public ReadOnlySpan<TextLine> Lines => LineList.AsSpan();

    /// <summary>
    /// The space the text takes: the lines' advances, spaces included, from the first ascent to the last descent.
    /// </summary>
    public TextBounds Bounds { get; private set; }

    /// <summary>The box round all the ink, of size zero if there is none.</summary>
    public TextBounds InkBounds { get; private set; }

    /// <summary>The width and height of an em: the size given, unless a target size changed it.</summary>
    public Vector2 EmSize { get; private set; }

    internal List<PlacedGlyph> GlyphList { get; } = [];

    internal List<TextLine> LineList { get; } = [];

    internal ReadOnlySpan<char> Text => _text.AsSpan();

    /// <summary>How many characters the last <see cref="Set"/> shaped or searched.</summary>
    internal long Steps { get; private set; }

    /// <summary>Lays out text.</summary>
    /// <param name="text">Any characters. Those that no font has become the font's missing-glyph sign.</param>
    /// <param name="font">The font and its fallbacks.</param>
    /// <param name="size">The size of an em, in whatever unit the results should have.</param>
    /// <param name="options">The arrangement; <see cref="LayoutOptions.Default"/> if null.</param>
    public void Set(ReadOnlySpan<char> text, Font font, float size = 1, LayoutOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(font);
        if (!(size > 0 && float.IsFinite(size)))
        {
            throw new ArgumentOutOfRangeException(
                nameof(size), $"The size of text must be a finite number above zero, not {size}.");
        }

        RequireWithinLimit(text.Length, nameof(text));
        options ??= LayoutOptions.Default;
        text.CopyTo(_text.Resize(text.Length));
        GlyphList.Clear();
        LineList.Clear();
        _faces.Clear();
        var typesetter = text.Length > MaxRetainedLength ? new() : _typesetter ??= new();
        var stepsBefore = typesetter.Steps;
        typesetter.Set(this, text, font, options, options.WrapWidth / size);
        Steps = typesetter.Steps - stepsBefore;
        Arrange(font, size, options);
    }

    internal Typeface FaceOf(in PlacedGlyph glyph) => _faces[glyph.Face];

    internal ushort AddFace(Typeface face)
    {
        var index = _faces.Count - 1;
        while (index >= 0 && _faces[index] != face)
        {
            index--;
        }

        if (index < 0)
        {
            index = _faces.Count;
            _faces.Add(face);
        }

        return (ushort)index;
    }

    // Scales and aligns the lines, which the typesetter left in ems at the origin.
    internal static void RequireWithinLimit(int length, string parameter)
    {
        if (length > MaxLength)
        {
            throw new ArgumentException(
                $"A text of {length} characters is too long to lay out: the limit is {MaxLength}. " +
                "Show it a page at a time.",
                parameter);
        }
    }

    private void Arrange(Font font, float size, LayoutOptions options)
    {
        var lines = LineList.AsSpan();
        var scale = EmSize = GetScale(size, options);
        var step = options.LineSpacing * font.LineHeight;
        var (above, below) = options.AlignInk
            ? (MeasureInk(lines[0]).Max.Y, -MeasureInk(lines[^1]).Min.Y)
            : (font.Ascent, font.Descent);
        var height = above + below + step * (lines.Length - 1);
        var drop = options.VerticalAlignment switch
        {
            VerticalAlignment.Top => above,
            VerticalAlignment.Center => above - height / 2,
            VerticalAlignment.Bottom => above - height,
            _ => 0,
        };

        Vector2 inkMin = new(float.MaxValue), inkMax = new(float.MinValue);
        float left = float.MaxValue, right = float.MinValue;
        for (var i = 0; i < lines.Length; i++)
        {
            ref var line = ref lines[i];
            var origin = options.TargetPoint -
                scale * new Vector2(WidthOf(line, options) * (int)options.HorizontalAlignment / 2, drop + step * i);
            foreach (ref var glyph in GlyphList.AsSpan().Slice(line.FirstGlyph, line.GlyphCount))
            {
                Vector2 min = origin + glyph.Ink.Min * scale, max = origin + glyph.Ink.Max * scale;
                glyph.Position = origin + glyph.Position * scale;
                glyph.Pen = origin.X + glyph.Pen * scale.X;
                glyph.Advance *= scale.X;
                glyph.Ink = new(min, max);
                if (max.Y > min.Y)
                {
                    inkMin = Vector2.MinNative(inkMin, min);
                    inkMax = Vector2.MaxNative(inkMax, max);
                }
            }

            line = line with { Origin = origin, Advance = line.Advance * scale.X };
            left = Math.Min(left, origin.X);
            right = Math.Max(right, origin.X + line.Advance);
        }

        _ascent = font.Ascent * scale.Y;
        _descent = font.Descent * scale.Y;
        Bounds = new(new(left, lines[^1].Origin.Y - _descent), new(right, lines[0].Origin.Y + _ascent));
        InkBounds = inkMin.X <= inkMax.X ? new(inkMin, inkMax) : new(lines[0].Origin, lines[0].Origin);
    }

    private Vector2 GetScale(float size, LayoutOptions options)
    {
        var target = options.TargetSize;
        if (target == default)
        {
            return new(size);
        }

        var widest = 0f;
        foreach (var line in Lines)
        {
            widest = Math.Max(widest, WidthOf(line, options));
        }

        float x = widest > 0 ? target.X / widest : 0, y = target.Y / (1 + options.LineSpacing * (Lines.Length - 1));
        return x > 0 && y > 0 ? new(x, y) : new(x + y > 0 ? x + y : size);
    }

    private float WidthOf(in TextLine line, LayoutOptions options) =>
        options.AlignInk ? MeasureInk(line).Max.X : line.Advance;

    // The box round a line's ink and its origin.
    private TextBounds MeasureInk(in TextLine line)
    {
        Vector2 min = default, max = default;
        foreach (ref readonly var glyph in Glyphs.Slice(line.FirstGlyph, line.GlyphCount))
        {
            if (glyph.HasInk)
            {
                min = Vector2.Min(min, glyph.Ink.Min);
                max = Vector2.Max(max, glyph.Ink.Max);
            }
        }

        return new(min, max);
    }
}
