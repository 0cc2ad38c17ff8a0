using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Sprites;
using Engine.Text.Atlas;
using Engine.Text.Fonts;
using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>
/// A component that shows text at its entity, once <c>UseText</c> has been called. It is laid out again only when it
/// changes, as by <c>entity.Get&lt;Label&gt;().Text = "Hello"</c>.
/// </summary>
/// <example><code>
/// app.UseText();
/// var score = world.Create(new Label("Score 0") { Placement = Placement.TopLeft }, Transform.At(16, -12));
/// score.Get&lt;Label&gt;().Text = "Score 10";
/// </code></example>
public record struct Label : IStartsPlugin
{
    // Each is unset until it is written, so that default(Label) is valid and some can follow the placement.
    private string? _text;
    private Font? _font;
    private LayoutOptions? _layout;
    private ColorSpan[]? _spans;
    private float? _size;
    private Color? _color;
    private float? _smoothing;
    private float? _opacity;

    /// <summary>White text in the default font, standing in the world.</summary>
    public Label(string text) => Text = text;

    /// <summary>What it says.</summary>
    public string Text
    {
        readonly get => _text ?? "";
        set
        {
            if (value is null)
            {
                throw new ArgumentNullException(
                    nameof(Text), "A label's text cannot be null. Use \"\" to show nothing.");
            }

            TextLayout.RequireWithinLimit(value.Length, nameof(Text));
            _text = value;
        }
    }

    /// <summary>The font and its fallbacks; <see cref="Font.Default"/> unless set.</summary>
    public Font Font
    {
        readonly get => _font ?? Font.Default;
        set =>
            _font = value
                ?? throw new ArgumentNullException(nameof(Font), "A label's font cannot be null. Use Font.Default.");
    }

    /// <summary>
    /// The size of an em. Unless set, it is 0.5 units in the world and 24 pixels on the screen. Zero or less draws
    /// nothing.
    /// </summary>
    public float Size
    {
        readonly get => _size ?? (Placement.IsOnScreen ? 24 : 0.5f);
        set => _size = float.IsFinite(value)
            ? Math.Max(value, 0)
            : throw new ArgumentOutOfRangeException(
                nameof(Size), $"A label's size must be a finite number, not {value}.");
    }

    /// <summary>The colour of the letters; white unless set. Colour emoji take only its alpha.</summary>
    public Color Color
    {
        readonly get => _color ?? Color.White;
        set => _color = value;
    }

    /// <summary>
    /// Multiplies the alpha of the letters, their outline and their shadow. It is kept from 0 to 1, since fades
    /// overshoot.
    /// </summary>
    public float Opacity
    {
        readonly get => _opacity ?? 1;
        set => _opacity = float.IsFinite(value)
            ? Math.Clamp(value, 0, 1)
            : throw new ArgumentOutOfRangeException(
                nameof(Opacity), $"A label's opacity must be a number from 0 to 1, not {value}.");
    }

    /// <summary>Parts of the text in other colours. The list is copied, and later spans cover earlier ones.</summary>
    public IReadOnlyList<ColorSpan> Spans
    {
        readonly get => _spans?.AsReadOnly() ?? [];
        set =>
            _spans =
            [
                .. value
                    ?? throw new ArgumentNullException(
                        nameof(Spans), "A label's spans cannot be null. Use [] for none."),
            ];
    }

    /// <summary>Whether it stands in the world, faces the camera or is fixed to the screen.</summary>
    public Placement Placement { get; set; }

    /// <summary>
    /// Its place among sprites and panels. Unless set, it stays just above the nearest of those on its entity or an
    /// ancestor, and with none it is drawn over those at its own distance.
    /// </summary>
    public int? SortLayer { get; set; }

    /// <summary>
    /// Alignment, wrapping and spacing. Unless set, text is centred on its baseline, or on the screen lies inside its
    /// anchor.
    /// </summary>
    public LayoutOptions Layout
    {
        readonly get => _layout ?? DefaultLayouts.For(Placement);
        set =>
            _layout = value
                ?? throw new ArgumentNullException(
                    nameof(Layout), "A label's layout cannot be null. Use LayoutOptions.Default.");
    }

    /// <summary>A line round the letters; none by default.</summary>
    public TextOutline Outline { get; set; }

    /// <summary>A copy behind the letters; none by default.</summary>
    public TextShadow Shadow { get; set; }

    /// <summary>The pixels over which an edge fades: 1 unless set, 0 for no smoothing.</summary>
    public float Smoothing
    {
        readonly get => _smoothing ?? 1;
        set => _smoothing = Require.NotNegative(value);
    }

    /// <summary>
    /// Moves each glyph off the flat layout, as onto a curve. It runs again whenever the label is fetched for writing.
    /// </summary>
    public GlyphPlacer? Placer { get; set; }

    /// <summary>Where its glyphs are kept; null for the atlas that was given to <c>UseText</c>.</summary>
    public GlyphAtlas? Atlas { get; set; }

    internal readonly bool HasSize => _size is not null;

    internal readonly ReadOnlySpan<ColorSpan> SpanList => _spans;

    /// <summary>The layout that is drawn, in its entity's coordinates, for measuring and hit testing.</summary>
    public readonly TextLayout Measure() => Size > 0 ? new(Text, Font, Size, Layout) : new();

    readonly void IStartsPlugin.StartPlugin(World world)
    {
        if (!world.TryGetPlugin<TextSystem>(out _))
        {
            throw new GraphicsException(
                "An entity was given a Label, but nothing draws those yet. " +
                "Call UseText() on the app or the world first.");
        }
    }

    /// <summary>The start of its text.</summary>
    public override readonly string ToString() =>
        $"Label \"{(Text.Length > 40 ? Text[..(char.IsHighSurrogate(Text[39]) ? 39 : 40)] + "…" : Text)}\"";
}
