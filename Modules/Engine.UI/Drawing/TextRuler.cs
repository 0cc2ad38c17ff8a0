namespace Engine.UI;

/// <summary>Measures text in the theme's font, in UI units.</summary>
internal sealed class TextRuler(UserInterface ui)
{
    // Text that was measured to fit must not wrap because of rounding.
    private const float Slack = 0.05f;

    // From here on, scripts are mostly those that may wrap between any two characters.
    private const char FirstIdeograph = '\u2E80';

    private static readonly LayoutOptions[] _aligned =
        [.. Enum.GetValues<HorizontalAlignment>().Select(side => new LayoutOptions { HorizontalAlignment = side })];

    private readonly TextLayout _layout = new();

    public static LayoutOptions Aligned(HorizontalAlignment alignment) => _aligned[(int)alignment];

    public static LayoutOptions Wrapped(HorizontalAlignment alignment, float width) =>
        Aligned(alignment) with { WrapWidth = Math.Max(0, width) + Slack };

    public float Width(string text, float size) => Measure(text, size).X;

    public Vector2 Measure(string text, float size, LayoutOptions? options = null)
    {
        _layout.Set(text, ui.Theme.Font, size, options);
        return _layout.Bounds.Size;
    }

    /// <summary>The width of the widest piece that should not be broken.</summary>
    public float LongestWord(string text, float size)
    {
        Measure(text, size);
        var longest = 0f;
        foreach (var line in _layout.Lines)
        {
            var word = 0f;
            foreach (ref readonly var glyph in _layout.Glyphs.Slice(line.FirstGlyph, line.GlyphCount))
            {
                var character = text[glyph.TextIndex];
                word = character >= FirstIdeograph ? 0 : word;
                word = char.IsWhiteSpace(character) ? 0 : word + glyph.Advance;
                longest = Math.Max(longest, word);
            }
        }

        return longest;
    }

    /// <summary>The text, or as much of it as fits with an ellipsis.</summary>
    public string Shorten(string text, float size, float width)
    {
        if (Width(text, size) <= width + Slack)
        {
            return text;
        }

        var starts = System.Globalization.StringInfo.ParseCombiningCharacters(text);
        var fits = 0;
        var tooLong = starts.Length;
        while (tooLong - fits > 1)
        {
            var middle = (fits + tooLong) / 2;
            if (Width(Cut(middle), size) <= width)
            {
                fits = middle;
            }
            else
            {
                tooLong = middle;
            }
        }

        return starts.Length == 0 ? "" : Cut(fits);

        string Cut(int graphemes) => $"{text.AsSpan(0, starts[graphemes]).TrimEnd()}…";
    }
}
