using Engine.Core.Diagnostics;
using Engine.Graphics.Imaging;
using Engine.Text.Fonts.Colors;
using static Engine.Text.Fonts.HarfBuzz;

namespace Engine.Text.Fonts;

internal sealed unsafe partial class OpenTypeFace
{
    private readonly bool _hasLayers;
    private readonly bool _hasPngs;
    private bool _hasCheckedColors;
    private bool _hasWarnedOfTextColor;

    public override bool IsPicture(int glyph) => IsLayered(glyph) || GetPng(glyph).Length > 0;

    public override Image PaintPicture(int glyph, int width, int height)
    {
        if (!IsLayered(glyph))
        {
            return Image.Decode(GetPng(glyph), $"glyph {glyph} of {Name}").Convert(PixelFormat.Rgba8)
                .Resize(width, height).Premultiply();
        }

        var steps = Alive(PaintRecorder.Record(_font.Value, glyph, out var usesTextColor));
        if (usesTextColor && !Interlocked.Exchange(ref _hasWarnedOfTextColor, true))
        {
            Log.Write(
                LogLevel.Warning,
                $"Parts of the colour glyphs of '{Name}' ask for the text's colour. They are drawn in white.");
        }

        var canvas = new GlyphCanvas(this, 1 / _emsPerUnit, GetInk(glyph), width, height);
        steps.ForEach(step => step(canvas));
        return canvas.ToImage();
    }

    /// <summary>Says, once, if the font has colours that cannot be drawn.</summary>
    /// <returns>This face.</returns>
    public OpenTypeFace WarnOfLostColors()
    {
        if (!Interlocked.Exchange(ref _hasCheckedColors, true) && FindLostColors() is { } cause)
        {
            Log.Write(
                LogLevel.Warning,
                $"The font '{Name}' is drawn without its colours, from its plain outlines if it has any: {cause}. " +
                "Use a build of it with COLR layers or PNG bitmaps.");
        }

        return this;
    }

    private string? FindLostColors()
    {
        if (_hasLayers || (_hasPngs && Enumerable.Range(0, _glyphCount).Any(IsPicture)))
        {
            return null;
        }

        if (HasTable("COLR"))
        {
            return "its COLR or CPAL table is damaged, missing or of a later version";
        }

        if (HasTable("SVG "))
        {
            return "they are SVG documents, which are not read";
        }

        return HasTable("sbix") || HasTable("CBDT") ? "its bitmaps are not PNG" : null;
    }

    private bool HasTable(string tag) => ReadTableStart(tag, 1).Length > 0;

    private bool IsLayered(int glyph) => _hasLayers && (HasPaints(glyph) || CountLayers(glyph) > 0);

    private bool HasPaints(int glyph) => Alive(hb_ot_color_glyph_has_paint(_face.Value, glyph) != 0);

    private int CountLayers(int glyph) => Alive(hb_ot_color_glyph_get_layers(_face.Value, glyph, 0, null, null));

    private byte[] GetPng(int glyph) => _hasPngs
        ? TakeBlob(hb_ot_color_glyph_reference_png(_font.Value, glyph), int.MaxValue)
        : [];
}
