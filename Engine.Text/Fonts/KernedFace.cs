using System.Runtime.InteropServices;
using System.Text;

namespace Engine.Text.Fonts;

/// <summary>A face with one glyph for each character, and no tables for shaping but pairs of kerning.</summary>
internal abstract class KernedFace(string name) : Typeface(name)
{
    protected const int Missing = 0;
    protected const float MissingAdvance = 0.5f;

    protected static readonly Vector4 MissingInk = new(0.05f, 0, 0.45f, 0.65f);

    public override int MissingGlyph => Missing;

    public override bool Contains(int codePoint) => GetGlyph(codePoint) != Missing;

    public override void Shape(
        ReadOnlySpan<char> text, int start, int length, in ShapeSettings settings, List<ShapedGlyph> glyphs)
    {
        var first = glyphs.Count;
        for (int i = start, used; i < start + length; i += used)
        {
            Rune.DecodeFromUtf16(text[i..(start + length)], out var rune, out used);
            if (!Font.IsInvisible(rune.Value))
            {
                var glyph = GetGlyph(settings.RightToLeft ? Mirror(rune) : rune.Value);
                glyphs.Add(new(glyph, i, GetAdvance(glyph), default));
            }
        }

        var shaped = CollectionsMarshal.AsSpan(glyphs)[first..];
        if (settings.RightToLeft)
        {
            shaped.Reverse();
        }

        for (var i = 1; i < shaped.Length; i++)
        {
            if (shaped[i - 1].Id != Missing && shaped[i].Id != Missing)
            {
                shaped[i - 1].Advance += GetKerning(shaped[i - 1].Id, shaped[i].Id);
            }
        }
    }

    public override int[] GetReachableGlyphs(ReadOnlySpan<char> characters, in ShapeSettings settings)
    {
        var glyphs = new List<int>();
        foreach (var rune in characters.EnumerateRunes())
        {
            glyphs.AddRange(GetGlyph(rune.Value), GetGlyph(settings.RightToLeft ? Mirror(rune) : rune.Value));
        }

        return [.. glyphs];
    }

    /// <summary>An empty box, for a face with no sign of its own for a missing character.</summary>
    protected static void TraceMissingSign(Outline outline)
    {
        const float stroke = 0.04f;
        TraceBox(outline, MissingInk.X, MissingInk.Y, MissingInk.Z, MissingInk.W);
        TraceBox(outline, MissingInk.Z - stroke, MissingInk.Y + stroke, MissingInk.X + stroke, MissingInk.W - stroke);
    }

    /// <summary><see cref="Missing"/> if it lacks the character.</summary>
    protected abstract int GetGlyph(int codePoint);

    protected abstract float GetAdvance(int glyph);

    protected abstract float GetKerning(int left, int right);

    private static int Mirror(Rune rune) =>
        HarfBuzz.hb_unicode_mirroring(HarfBuzz.hb_unicode_funcs_get_default(), rune.Value);

    private static void TraceBox(Outline outline, float x0, float y0, float x1, float y1)
    {
        outline.MoveTo(new(x0, y1));
        foreach (var corner in (ReadOnlySpan<Vector2>)[new(x0, y0), new(x1, y0), new(x1, y1), new(x0, y1)])
        {
            outline.LineTo(corner);
        }
    }
}
