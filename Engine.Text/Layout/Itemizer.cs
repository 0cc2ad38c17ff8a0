using System.Globalization;
using Engine.Text.Fonts;

namespace Engine.Text.Layout;

/// <summary>
/// A stretch of a paragraph that is shaped in one go. It has no face if it is a tab or another control.
/// </summary>
internal record struct TextRun(int Start, int End, Typeface? Face, uint Script, byte Level);

/// <summary>Cuts a paragraph into runs of one face, script and direction.</summary>
internal static class Itemizer
{
    public static readonly uint Latin = HarfBuzz.Tag("Latn");

    private static readonly uint Common = HarfBuzz.Tag("Zyyy");
    private static readonly uint Inherited = HarfBuzz.Tag("Zinh");
    private static readonly uint Unknown = HarfBuzz.Tag("Zzzz");
    private static readonly nint Unicode = HarfBuzz.hb_unicode_funcs_get_default();

    /// <summary>A character's script, or zero if it takes that of its neighbours.</summary>
    public static uint ScriptOf(int codePoint) =>
        HarfBuzz.hb_unicode_script(Unicode, codePoint) is var script &&
            script != Common &&
            script != Inherited &&
            script != Unknown
            ? script
            : 0;

    /// <summary>Whether a grapheme should come from a colour font if there is one.</summary>
    public static bool WantsColor(ReadOnlySpan<char> grapheme) =>
        !grapheme.Contains('\uFE0E') && (grapheme.Contains('\uFE0F') ||
            CharacterInfo.Of(CharacterInfo.Read(grapheme, 0, out var length)).IsEmoji ||
            (length < grapheme.Length &&
                CharacterInfo.Of(CharacterInfo.Read(grapheme, length, out _)).Break == BreakClass.EM));

    public static void Split(ReadOnlySpan<char> text, ReadOnlySpan<byte> levels, Font font, List<TextRun> runs)
    {
        runs.Clear();
        for (int i = 0, length; i < text.Length; i += length)
        {
            length = StringInfo.GetNextTextElementLength(text[i..]);
            var grapheme = text.Slice(i, length);
            var script = ScriptOf(CharacterInfo.Read(grapheme, 0, out _));
            var last = runs.Count > 0 ? runs[^1] : default;

            // Joiners and direction marks stay in their run, so that they act on it.
            var isInvisible = length == 1 && last.Face is not null && Font.IsInvisible(text[i]);
            var face = char.IsControl(text[i])
                ? null
                : isInvisible ? last.Face : font.ChooseFace(grapheme, WantsColor(grapheme));
            if (face is not null &&
                face == last.Face &&
                levels[i] == last.Level &&
                (script == 0 || last.Script == 0 || script == last.Script))
            {
                runs[^1] = last with { End = i + length, Script = script == 0 ? last.Script : script };
            }
            else
            {
                runs.Add(new(i, i + length, face, script, levels[i]));
            }
        }

        // Digits and punctuation on their own are shaped as Latin, where fonts keep their kerning.
        foreach (ref var run in runs.AsSpan())
        {
            run.Script = run.Script != 0 ? run.Script : run.Level % 2 == 0 ? Latin : Common;
        }
    }
}
