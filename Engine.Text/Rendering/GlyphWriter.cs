using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Engine.Core.Maths;
using Engine.Text.Atlas;
using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>
/// Turns a layout into records for <see cref="LabelPrograms"/>. All shadows come first, then all outlines, then the
/// letters, so that no letter is covered by its neighbour's outline.
/// </summary>
/// <remarks>
/// A record's first row is the cell's corner, the cell's size, the colour, and then the layer (2 bits), a flag for
/// pictures, the letter's alpha (from bit 8) and sixteenths of texels per em (from bit 16). A flat glyph has one more
/// row, its box; a placed one has three, the x, y and z of its corners.
/// </remarks>
internal sealed class GlyphWriter
{
    private const uint ShadowLayer = 0, OutlineLayer = 1, LetterLayer = 2, PictureFlag = 4;
    private const int SpareRows = 16;

    private readonly List<Inked> _inked = [];
    private readonly List<GlyphQuad> _quads = [];
    private readonly List<uint> _colors = [];
    private readonly List<UInt4> _rows = [], _padded = [];
    private readonly List<(int Sheet, Range Rows)> _runs = [];

    /// <summary>The stretches of rows that each use one sheet, in drawing order.</summary>
    public ReadOnlySpan<(int Sheet, Range Rows)> Runs => _runs.AsSpan();

    public void Write(in Label label, TextLayout layout, GlyphAtlas atlas)
    {
        _rows.Clear();
        _runs.Clear();
        var (firstSheet, lastSheet) = Gather(label, layout, atlas);
        Place(label.Placer, layout);
        for (var layer = ShadowLayer; layer <= LetterLayer; layer++)
        {
            if (layer == ShadowLayer ? !label.Shadow.IsVisible : layer == OutlineLayer && !label.Outline.IsVisible)
            {
                continue;
            }

            for (var sheet = firstSheet; sheet <= lastSheet; sheet++)
            {
                WriteLayer(label, layout, layer, sheet);
            }
        }
    }

    /// <summary>
    /// A run's rows, filled up to <paramref name="wanted"/> with empty glyphs if few are missing. A label whose length
    /// wavers, such as a score, then keeps its number of instances, and the scene need not list its draws again.
    /// </summary>
    public ReadOnlySpan<UInt4> RowsOf(int run, int wanted)
    {
        var rows = _rows.AsSpan()[_runs[run].Rows];
        if (wanted <= rows.Length || wanted > rows.Length + (rows.Length / 2) + SpareRows)
        {
            return rows;
        }

        var padded = _padded.Resize(wanted);
        rows.CopyTo(padded);
        padded[rows.Length..].Clear();
        return padded;
    }

    private static uint Pack(Color color, float opacity)
    {
        color.A *= opacity;
        var bytes = Vector128.ConvertToUInt32((Vector128.Clamp(color.ToVector4().AsVector128(), Vector128<float>.Zero, Vector128<float>.One) * 255) + Vector128.Create(0.5f));
        return bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24);
    }

    private static UInt4 Bits(Vector4 value) => Unsafe.BitCast<Vector4, UInt4>(value);

    // Finds the cell and colour of each glyph that has ink, and returns the range of their sheets.
    private (int First, int Last) Gather(in Label label, TextLayout layout, GlyphAtlas atlas)
    {
        var color = Pack(label.Color, label.Opacity);
        var colors = ColorCharacters(label, color);
        var glyphs = layout.Glyphs;
        var inked = _inked.Resize(glyphs.Length);
        var em = new Vector4(layout.EmSize, layout.EmSize.X, layout.EmSize.Y);
        var (count, first, last) = (0, int.MaxValue, -1);
        for (var i = 0; i < glyphs.Length; i++)
        {
            ref readonly var glyph = ref glyphs[i];
            if (!glyph.HasInk || atlas.Reserve(layout.FaceOf(glyph), glyph.Id) is not (>= 0 and var index))
            {
                continue;
            }

            ref readonly var entry = ref atlas[index];
            var (page, cell, plane) = (atlas.GetPage(entry.Page), entry.Cell, Unsafe.BitCast<TextBounds, Vector4>(entry.Plane));
            var own = colors.IsEmpty ? color : colors[glyph.TextIndex];
            var details = (page.IsColor ? PictureFlag : 0) | (own >> 24 << 8) | ((uint)(int)(16 * cell.Width / (plane.Z - plane.X)) << 16);
            ref var target = ref inked[count++];
            target.Header = new((uint)(cell.X | (cell.Y << 16)), (uint)(cell.Width | (cell.Height << 16)), own, details);
            target.Box = new Vector4(glyph.Position, glyph.Position.X, glyph.Position.Y) + (plane * em);
            (target.Glyph, target.Sheet) = (i, page.Sheet);
            (first, last) = (Math.Min(first, page.Sheet), Math.Max(last, page.Sheet));
        }

        _inked.Resize(count);
        return (first, last);
    }

    // Empty when the whole label has one colour.
    private Span<uint> ColorCharacters(in Label label, uint color)
    {
        var colors = _colors.Resize(label.SpanList.IsEmpty ? 0 : label.Text.Length);
        colors.Fill(color);
        foreach (var span in label.SpanList)
        {
            var rest = colors[Math.Min(span.Start, colors.Length)..];
            rest[..Math.Min(span.Length, rest.Length)].Fill(Pack(span.Color, label.Opacity));
        }

        return colors;
    }

    private void Place(GlyphPlacer? placer, TextLayout layout)
    {
        _quads.Clear();
        for (var i = 0; placer is not null && i < _inked.Count; i++)
        {
            var glyph = layout.Glyphs[_inked[i].Glyph];
            var quad = placer(glyph);
            _quads.Add(float.IsFinite(Vector3.Sum(quad.BottomLeft + quad.BottomRight + quad.TopRight + quad.TopLeft))
                ? quad
                : throw new ArgumentException($"its Placer gave {quad} for the character at {glyph.TextIndex}. Every corner must be finite"));
        }
    }

    private void WriteLayer(in Label label, TextLayout layout, uint layer, int sheet)
    {
        var (start, isPlaced) = (_rows.Count, label.Placer is not null);
        var rows = _rows.Resize(start + (_inked.Count * (isPlaced ? 4 : 2)));
        var offset = layer == ShadowLayer ? label.Shadow.Offset * layout.EmSize : default;
        var shift = new Vector4(offset, offset.X, offset.Y);
        var color = layer == LetterLayer ? 0 : Pack(layer == ShadowLayer ? label.Shadow.Color : label.Outline.Color, label.Opacity);
        var inked = _inked.AsSpan();
        var end = start;
        for (var i = 0; i < inked.Length; i++)
        {
            ref var glyph = ref inked[i];
            if (glyph.Sheet != sheet || (layer == OutlineLayer && (glyph.Header.W & PictureFlag) != 0))
            {
                continue;
            }

            rows[end++] = new(glyph.Header.X, glyph.Header.Y, layer == LetterLayer ? glyph.Header.Z : color, glyph.Header.W | layer);
            if (isPlaced)
            {
                WriteCorners(rows[end..(end += 3)], glyph.Box + shift, layout.Glyphs[glyph.Glyph].Ink, _quads[i]);
            }
            else
            {
                rows[end++] = Bits(glyph.Box + shift);
            }
        }

        _rows.Resize(end);
        if (_runs is [.., var last] && last.Sheet == sheet)
        {
            _runs[^1] = (sheet, last.Rows.Start..end);
        }
        else if (end > start)
        {
            _runs.Add((sheet, start..end));
        }
    }

    // The quad is that of the ink, and the padded box reaches beyond it.
    private static void WriteCorners(Span<UInt4> rows, Vector4 box, TextBounds ink, in GlyphQuad quad)
    {
        Vector2 min = (new Vector2(box.X, box.Y) - ink.Min) / ink.Size, max = (new Vector2(box.Z, box.W) - ink.Min) / ink.Size;
        Vector3 a = quad.At(min.X, min.Y), b = quad.At(max.X, min.Y), c = quad.At(min.X, max.Y), d = quad.At(max.X, max.Y);
        for (var axis = 0; axis < 3; axis++)
        {
            rows[axis] = Bits(new(a[axis], b[axis], c[axis], d[axis]));
        }
    }

    private struct Inked
    {
        public UInt4 Header;
        public Vector4 Box;
        public int Glyph;
        public int Sheet;
    }
}
