using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Engine.Text.Fonts;
using Engine.Text.Layout;

namespace Engine.Text.Atlas;

/// <summary>Works out which glyphs any text made of some characters can need.</summary>
internal static class GlyphSet
{
    public static HashSet<(Typeface Face, int Id)> Collect(
        Font font, ReadOnlySpan<char> characters, LayoutOptions options)
    {
        ArgumentNullException.ThrowIfNull(font);
        var groups = new Dictionary<Typeface, (StringBuilder Text, HashSet<uint> Scripts)>();
        for (int i = 0, length; i < characters.Length; i += length)
        {
            length = StringInfo.GetNextTextElementLength(characters[i..]);
            var grapheme = characters.Slice(i, length);
            if (!char.IsControl(grapheme[0]))
            {
                ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(
                    groups, font.ChooseFace(grapheme, Itemizer.WantsColor(grapheme)), out var known);
                group = known ? group : (new(), [Itemizer.Latin]);
                group.Text.Append(grapheme);
                group.Scripts.Add(Itemizer.ScriptOf(CharacterInfo.Read(grapheme, 0, out _)));
            }
        }

        var glyphs = new HashSet<(Typeface, int)>();
        foreach (var (face, (text, scripts)) in groups)
        {
            foreach (var script in scripts.Where(script => script != 0))
            {
                var settings = options.GetSettings(
                    script, HarfBuzz.hb_script_get_horizontal_direction(script) == HarfBuzz.RightToLeft);
                glyphs.UnionWith(face.GetReachableGlyphs(text.ToString(), settings).Select(id => (face, id)));
            }
        }

        // The closure leaves out what normalisation composes or splits.
        var layout = new TextLayout(characters, font, 1, options);
        foreach (ref readonly var glyph in layout.Glyphs)
        {
            if (glyph.HasInk)
            {
                glyphs.Add((layout.FaceOf(glyph), glyph.Id));
            }
        }

        return glyphs;
    }
}
