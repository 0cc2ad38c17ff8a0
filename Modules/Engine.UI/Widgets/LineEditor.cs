using System.Globalization;
using System.Text;

namespace Engine.UI;

/// <summary>One line of text with a caret and a selection, which never split a grapheme.</summary>
internal sealed class LineEditor
{
    public string Text { get; private set; } = "";

    /// <summary>Every place where the caret can stand, in the text's order.</summary>
    public int[] Stops { get; private set; } = [0];

    public int Caret { get; private set; }

    /// <summary>The other end of the selection.</summary>
    public int Anchor { get; private set; }

    public int Start => Math.Min(Caret, Anchor);

    public int End => Math.Max(Caret, Anchor);

    public string Selection => Text[Start..End];

    /// <summary>The text as one line: line ends and tabs become spaces, and other control characters go.</summary>
    public static string Clean(string text)
    {
        var clean = new StringBuilder();
        foreach (var rune in text.ReplaceLineEndings(" ").Replace('\t', ' ').EnumerateRunes())
        {
            clean.Append(Rune.IsControl(rune) ? "" : rune.ToString());
        }

        return clean.ToString();
    }

    public void Reset(string text)
    {
        Text = text;
        Stops = StopsOf(text);
        MoveTo(text.Length, selects: false);
    }

    /// <summary>An index inside a grapheme counts as that grapheme's end.</summary>
    public void MoveTo(int index, bool selects)
    {
        var stop = Array.BinarySearch(Stops, Math.Clamp(index, 0, Text.Length));
        Caret = Stops[stop < 0 ? ~stop : stop];
        Anchor = selects ? Anchor : Caret;
    }

    public void Select(int start, int end)
    {
        MoveTo(start, selects: false);
        MoveTo(end, selects: true);
    }

    /// <summary>Puts text in place of the selection: as many whole graphemes as there is room for.</summary>
    public void Replace(string text, int maxLength)
    {
        text = Clean(text);
        var room = Math.Max(0, maxLength - (Text.Length - (End - Start)));
        text = text[..Array.FindLast(StopsOf(text), stop => stop <= room)];
        var caret = Start + text.Length;
        Reset(Text[..Start] + text + Text[End..]);
        MoveTo(caret, selects: false);
    }

    /// <summary>The stop that is a grapheme or a word before or after the caret, in the text's order.</summary>
    public int Neighbour(bool isForward, bool byWord)
    {
        var stop = Array.BinarySearch(Stops, Caret);
        var step = isForward ? 1 : -1;
        var last = isForward ? Stops.Length - 1 : 0;
        var hasCrossedWord = false;
        while (stop != last)
        {
            var isWord = IsWordAt(Stops[isForward ? stop : stop - 1]);
            if (hasCrossedWord && !isWord)
            {
                break;
            }

            hasCrossedWord |= isWord;
            stop += step;
            if (!byWord)
            {
                break;
            }
        }

        return Stops[stop];
    }

    public void SelectWord()
    {
        var first = Array.BinarySearch(Stops, Caret);
        var last = first;
        while (first > 0 && IsWordAt(Stops[first - 1]))
        {
            first--;
        }

        while (last < Stops.Length - 1 && IsWordAt(Stops[last]))
        {
            last++;
        }

        Select(Stops[first], Stops[last]);
    }

    private static int[] StopsOf(string text) => [.. StringInfo.ParseCombiningCharacters(text), text.Length];

    private bool IsWordAt(int index) => char.IsLetterOrDigit(Text, index);
}
