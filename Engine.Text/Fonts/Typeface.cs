using Engine.Graphics.Imaging;

namespace Engine.Text.Fonts;

/// <summary>
/// One shaped glyph, in ems. <paramref name="Cluster"/> is the index of the first character it stands for.
/// </summary>
internal record struct ShapedGlyph(int Id, int Cluster, float Advance, Vector2 Offset);

/// <summary>What a run of text is shaped as. <paramref name="Language"/> is HarfBuzz's handle, or zero.</summary>
internal readonly record struct ShapeSettings(
    uint Script, bool RightToLeft, nint Language, HarfBuzz.Feature[] Features);

/// <summary>One source of glyphs in a font's chain. Lengths are in ems, with y up. Safe on any thread.</summary>
internal abstract class Typeface(string name)
{
    /// <summary>The file or other name that errors use.</summary>
    public string Name => name;

    public virtual string Family => name;

    public float Ascent { get; protected init; }

    /// <summary>Positive below the baseline.</summary>
    public float Descent { get; protected init; }

    public float LineHeight { get; protected init; }

    /// <summary>Whether some of its glyphs are pictures.</summary>
    public bool HasColor { get; protected init; }

    /// <summary>The glyph that stands for characters it lacks.</summary>
    public abstract int MissingGlyph { get; }

    public abstract bool Contains(int codePoint);

    public abstract int[] GetCodePoints();

    /// <summary>
    /// Appends the glyphs of part of <paramref name="text"/>, from left to right. The rest is context.
    /// </summary>
    public abstract void Shape(
        ReadOnlySpan<char> text, int start, int length, in ShapeSettings settings, List<ShapedGlyph> glyphs);

    /// <summary>
    /// Every glyph that shaping can make of these characters, in any order, which are all of one script.
    /// </summary>
    public abstract int[] GetReachableGlyphs(ReadOnlySpan<char> characters, in ShapeSettings settings);

    /// <summary>A glyph's ink about its origin: (left, bottom, right, top), or zero when it has none.</summary>
    public abstract Vector4 GetInk(int glyph);

    /// <summary>Adds a glyph's edges to <paramref name="outline"/>.</summary>
    public abstract void Trace(int glyph, Outline outline);

    /// <summary>Whether a glyph with ink has colours of its own, and so is painted and not traced.</summary>
    public virtual bool IsPicture(int glyph) => false;

    /// <summary>
    /// The pixels per em at which to keep its pictures, in an atlas that has <paramref name="glyphSize"/>.
    /// </summary>
    public virtual float GetPictureSize(int glyphSize) => glyphSize;

    /// <summary>A picture's ink box, as premultiplied Rgba8.</summary>
    public virtual Image PaintPicture(int glyph, int width, int height) =>
        throw new InvalidOperationException($"Glyph {glyph} of '{Name}' is not a picture.");
}
