using Engine.Core.Maths;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Resources;
using Engine.Graphics.Sprites;
using Engine.Text.Atlas;
using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>
/// Turns a layout into quads. All shadows come first, then all outlines, then the letters, so that no letter is
/// covered by its neighbour's outline.
/// </summary>
internal sealed class GlyphWriter
{
    private const int SpareQuads = 8;

    private readonly List<DistanceFieldQuad> _letters = [];
    private readonly List<(int Glyph, int Sheet)> _sources = [];
    private readonly List<GlyphQuad> _placed = [];
    private readonly List<Color> _colors = [];
    private readonly List<DistanceFieldQuad> _quads = [];
    private readonly List<QuadCorners> _corners = [];

    // The stretches of quads that each use one sheet of the atlas, in drawing order.
    private readonly List<(int Sheet, int Start, int End)> _runs = [];

    private enum Layer
    {
        Shadow,
        Outline,
        Letter,
    }

    /// <summary>How a label's edges are drawn, with no textures yet.</summary>
    public static DistanceFieldStyle EdgesOf(in Label label, GlyphAtlas atlas)
    {
        var outline = label.Outline.IsVisible ? label.Outline : default;
        return new(null, atlas.Options.Padding)
        {
            Smoothing = label.Smoothing,
            OutlineWidth = outline.InPixels ? 0 : outline.Width,
            OutlinePixels = outline.InPixels ? outline.Width : 0,
            ShadowSoftness = label.Shadow.IsVisible ? label.Shadow.Softness : 0,
        };
    }

    /// <summary>
    /// Returns the number of quads, which is <paramref name="quadsBefore"/> if the text is not much shorter.
    /// </summary>
    public int Write(in Label label, TextLayout layout, GlyphAtlas atlas, int quadsBefore, DrawableWriter output)
    {
        _quads.Clear();
        _corners.Clear();
        _runs.Clear();
        var (firstSheet, lastSheet) = GatherLetters(label, layout, atlas);
        Place(label.Placer, layout);
        foreach (var layer in (ReadOnlySpan<Layer>)[Layer.Shadow, Layer.Outline, Layer.Letter])
        {
            for (var sheet = firstSheet; sheet <= lastSheet && Has(label, layer); sheet++)
            {
                AddRun(label, layout, layer, sheet);
            }
        }

        PadTo(quadsBefore);
        var edges = EdgesOf(label, atlas);
        var style = new QuadStyle { Placement = label.Placement, SortLayer = label.SortLayer };
        foreach (var (sheet, start, end) in _runs)
        {
            var corners = _corners.Count == 0 ? [] : _corners.AsSpan()[start..end];
            output.AddDistanceFieldQuads(WithPages(edges, atlas, sheet), style, _quads.AsSpan()[start..end], corners);
        }

        return _quads.Count;
    }

    private static bool Has(in Label label, Layer layer) => layer switch
    {
        Layer.Shadow => label.Shadow.IsVisible,
        Layer.Outline => label.Outline.IsVisible,
        _ => true,
    };

    private static Color Faded(Color color, float opacity) => color with { A = color.A * opacity };

    private static DistanceFieldStyle WithPages(in DistanceFieldStyle edges, GlyphAtlas atlas, int sheet)
    {
        Texture? fields = null;
        Texture? pictures = null;
        for (var number = 0; number < atlas.PageCount; number++)
        {
            var page = atlas.GetPage(number);
            if (page.Sheet == sheet)
            {
                (page.IsColor ? ref pictures : ref fields) = page.Texture;
            }
        }

        return edges with { Fields = fields, Pictures = pictures };
    }

    // The placed quad is that of the ink, and the padded box reaches beyond it.
    private static QuadCorners CornersOf(in DistanceFieldQuad quad, TextBounds ink, in GlyphQuad placed)
    {
        var min = (quad.Min - ink.Min) / ink.Size;
        var max = (quad.Max - ink.Min) / ink.Size;
        return new(placed.At(min.X, min.Y), placed.At(max.X, min.Y), placed.At(min.X, max.Y), placed.At(max.X, max.Y));
    }

    /// <summary>Makes a quad for each glyph that has ink, and returns the range of their sheets.</summary>
    private (int First, int Last) GatherLetters(in Label label, TextLayout layout, GlyphAtlas atlas)
    {
        var color = Faded(label.Color, label.Opacity);
        var colors = ColorCharacters(label, color);
        var glyphs = layout.Glyphs;
        var letters = _letters.Resize(glyphs.Length);
        var sources = _sources.Resize(glyphs.Length);
        var em = layout.EmSize;
        var count = 0;
        var firstSheet = int.MaxValue;
        var lastSheet = -1;
        var lines = label.Placement.IsOnScreen ? layout.Lines : [];
        var toWholePixel = Vector2.Zero;
        for (var i = 0; i < glyphs.Length; i++)
        {
            // On the screen each line starts on a whole pixel, however it is aligned, so that pixel fonts are crisp.
            for (; !lines.IsEmpty && lines[0].FirstGlyph <= i; lines = lines[1..])
            {
                toWholePixel = Vector2.Round(lines[0].Origin, MidpointRounding.AwayFromZero) - lines[0].Origin;
            }

            ref readonly var glyph = ref glyphs[i];
            var index = glyph.HasInk ? atlas.Reserve(layout.FaceOf(glyph), glyph.Id) : -1;
            if (index < 0)
            {
                continue;
            }

            ref readonly var entry = ref atlas[index];
            var page = atlas.GetPage(entry.Page);
            var min = glyph.Position + toWholePixel + (entry.Plane.Min * em);
            var max = glyph.Position + toWholePixel + (entry.Plane.Max * em);
            var own = colors.IsEmpty ? color : colors[glyph.TextIndex];
            letters[count] = new(min, max, entry.Cell, own, entry.Cell.Width / entry.Plane.Size.X, page.IsColor);
            sources[count++] = (i, page.Sheet);
            firstSheet = Math.Min(firstSheet, page.Sheet);
            lastSheet = Math.Max(lastSheet, page.Sheet);
        }

        _letters.Resize(count);
        _sources.Resize(count);
        return (firstSheet, lastSheet);
    }

    /// <summary>Empty when the whole label has one colour.</summary>
    private Span<Color> ColorCharacters(in Label label, Color color)
    {
        var colors = _colors.Resize(label.SpanList.IsEmpty ? 0 : label.Text.Length);
        colors.Fill(color);
        foreach (var span in label.SpanList)
        {
            var rest = colors[Math.Min(span.Start, colors.Length)..];
            rest[..Math.Min(span.Length, rest.Length)].Fill(Faded(span.Color, label.Opacity));
        }

        return colors;
    }

    private void Place(GlyphPlacer? placer, TextLayout layout)
    {
        _placed.Clear();
        for (var i = 0; placer is not null && i < _sources.Count; i++)
        {
            var glyph = layout.Glyphs[_sources[i].Glyph];
            var quad = placer(glyph);
            if (!float.IsFinite(Vector3.Sum(quad.BottomLeft + quad.BottomRight + quad.TopRight + quad.TopLeft)))
            {
                throw new ArgumentException(
                    $"its Placer gave {quad} for the character at {glyph.TextIndex}. Every corner must be finite");
            }

            _placed.Add(quad);
        }
    }

    private void AddRun(in Label label, TextLayout layout, Layer layer, int sheet)
    {
        var start = _quads.Count;
        var letters = _letters.AsSpan();
        var sources = _sources.AsSpan();
        var quads = _quads.Resize(start + letters.Length);
        var shadowOffset = label.Shadow.Offset * layout.EmSize;
        var color = Faded(layer == Layer.Shadow ? label.Shadow.Color : label.Outline.Color, label.Opacity);
        var end = start;
        for (var i = 0; i < letters.Length; i++)
        {
            if (sources[i].Sheet != sheet || (layer == Layer.Outline && letters[i].IsPicture))
            {
                continue;
            }

            quads[end] = layer switch
            {
                Layer.Shadow => letters[i].ToShadow(color, shadowOffset),
                Layer.Outline => letters[i].ToOutline(color),
                _ => letters[i],
            };
            if (_placed.Count > 0)
            {
                _corners.Add(CornersOf(quads[end], layout.Glyphs[sources[i].Glyph].Ink, _placed[i]));
            }

            end++;
        }

        _quads.Resize(end);
        if (_runs is [.., var last] && last.Sheet == sheet)
        {
            _runs[^1] = last with { End = end };
        }
        else if (end > start)
        {
            _runs.Add((sheet, start, end));
        }
    }

    /// <summary>
    /// Adds blank quads if few are missing. A label whose length wavers, such as a score, then keeps its number of
    /// instances, and no view need list its draws again.
    /// </summary>
    private void PadTo(int wanted)
    {
        var count = _quads.Count;
        if (_runs.Count != 1 || wanted <= count || wanted > count + (count / 2) + SpareQuads)
        {
            return;
        }

        _quads.Resize(wanted)[count..].Clear();
        if (_corners.Count > 0)
        {
            _corners.Resize(wanted)[count..].Clear();
        }

        _runs[0] = _runs[0] with { End = wanted };
    }
}
