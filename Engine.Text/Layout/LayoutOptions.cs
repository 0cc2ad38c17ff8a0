using System.Runtime.CompilerServices;
using Engine.Text.Fonts;
using static Engine.Text.Layout.Require;

namespace Engine.Text.Layout;

/// <summary>Which part of each line lies at the target point.</summary>
public enum HorizontalAlignment
{
    /// <summary>Its left end.</summary>
    Left,

    /// <summary>Its middle.</summary>
    Center,

    /// <summary>Its right end.</summary>
    Right,
}

/// <summary>Which part of the text lies at the target point.</summary>
public enum VerticalAlignment
{
    /// <summary>The baseline of the first line.</summary>
    Baseline,

    /// <summary>The top of the first line.</summary>
    Top,

    /// <summary>Halfway between top and bottom.</summary>
    Center,

    /// <summary>The bottom of the last line.</summary>
    Bottom,
}

/// <summary>The direction of a paragraph, which orders the runs of mixed-direction text.</summary>
public enum TextDirection
{
    /// <summary>That of its first letter.</summary>
    Auto,

    /// <summary>As in English.</summary>
    LeftToRight,

    /// <summary>As in Arabic and Hebrew.</summary>
    RightToLeft,
}

/// <summary>How text is arranged. Options never change, so any number of layouts and labels can share them.</summary>
public sealed record LayoutOptions
{
    private static readonly HarfBuzz.Feature[] NoLigatures = ParseFeatures("-liga -clig");

    /// <summary>Text that starts at the origin, on its baseline, and does not wrap.</summary>
    public static LayoutOptions Default { get; } = new();

    /// <summary>The point that the text is aligned to.</summary>
    public Vector2 TargetPoint { get; init => field = Finite(value); }

    /// <summary>
    /// Unless zero, scales the text to this size: the width of its widest line, and a height of one em plus
    /// <see cref="LineSpacing"/> ems for each further line. A zero component keeps the proportions.
    /// </summary>
    public Vector2 TargetSize { get; init => field = new(NotNegative(value.X), NotNegative(value.Y)); }

    /// <summary>Which part of each line lies at <see cref="TargetPoint"/>.</summary>
    public HorizontalAlignment HorizontalAlignment { get; init => field = Defined(value); }

    /// <summary>Which part of the text lies at <see cref="TargetPoint"/>.</summary>
    public VerticalAlignment VerticalAlignment { get; init => field = Defined(value); }

    /// <summary>
    /// Aligns by the glyphs' ink, not by advances, ascent and descent. It is tighter, but shifts as the text changes.
    /// </summary>
    public bool AlignInk { get; init; }

    /// <summary>The distance between baselines, as a multiple of the font's line height.</summary>
    public float LineSpacing { get; init => field = NotNegative(value); } = 1;

    /// <summary>Extra space between characters, in ems. Unless it is zero, optional ligatures are off.</summary>
    public float GlyphSpacing { get; init => field = Finite(value); }

    /// <summary>
    /// The width at which lines wrap, before any scaling to <see cref="TargetSize"/>; zero for no wrapping.
    /// </summary>
    public float WrapWidth { get; init => field = NotNegative(value); }

    /// <summary>The distance between tab stops, in ems.</summary>
    public float TabWidth { get; init => field = NotNegative(value); } = 2;

    /// <summary>The direction of each paragraph.</summary>
    public TextDirection Direction { get; init => field = Defined(value); }

    /// <summary>
    /// A language tag such as <c>sr</c> or <c>zh-Hant</c>, for fonts whose letter forms depend on it.
    /// </summary>
    public string Language
    {
        get;
        init =>
            (LanguageHandle, field) = (
                HarfBuzz.hb_language_from_string(value ?? throw new ArgumentNullException(nameof(Language)), -1),
                value);
    } = "";

    /// <summary>OpenType features to turn on or off, such as <c>"tnum smcp -kern salt=2"</c>.</summary>
    public string Features
    {
        get;
        init =>
            (Parsed, field) = (ParsedFeatures.Of(value ?? throw new ArgumentNullException(nameof(Features))), value);
    } = "";

    private nint LanguageHandle { get; init; }

    private ParsedFeatures Parsed { get; init; } = new([], NoLigatures);

    internal ShapeSettings GetSettings(uint script, bool rightToLeft) =>
        new(script, rightToLeft, LanguageHandle, GlyphSpacing == 0 ? Parsed.Plain : Parsed.Spaced);

    private static unsafe HarfBuzz.Feature[] ParseFeatures(string features)
    {
        var words = features.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(words, word =>
        {
            HarfBuzz.Feature feature;
            var isParsed = HarfBuzz.hb_feature_from_string(word, -1, &feature) != 0;
            if (!isParsed || (feature.Tag & 255) == ' ')
            {
                throw new ArgumentException(
                    $"'{word}' is not an OpenType feature. Write four-letter tags, as in \"tnum -kern salt=2\".",
                    nameof(features));
            }

            return feature;
        });
    }

    private static T Defined<T>(T value, [CallerMemberName] string name = "")
        where T : struct, Enum =>
            Enum.IsDefined(value)
                ? value
                : throw new ArgumentOutOfRangeException(name, $"{value} is not a {typeof(T).Name}.");

    // Derived from Features, so it takes no part in comparing options.
    private readonly record struct ParsedFeatures(HarfBuzz.Feature[] Plain, HarfBuzz.Feature[] Spaced)
    {
        public static ParsedFeatures Of(string text) =>
            new(ParseFeatures(text), [.. NoLigatures, .. ParseFeatures(text)]);

        public bool Equals(ParsedFeatures other) => true;

        public override int GetHashCode() => 0;
    }
}
