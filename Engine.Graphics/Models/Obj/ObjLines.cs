using System.Globalization;

namespace Engine.Graphics.Models.Obj;

/// <summary>Reads OBJ or MTL text statement by statement, and each statement word by word.</summary>
internal ref struct ObjLines(ReadOnlySpan<char> text)
{
    // Besides spaces: marks that joined files leave in the middle, and what old tools pad or end a file with.
    private const string Blanks = " \t\f\v\0\u001A\u00A0\uFEFF";

    private ReadOnlySpan<char> _text = text;
    private ReadOnlySpan<char> _line;

    public int LineNumber { get; private set; }

    public readonly int CharactersLeft => _text.Length;

    /// <summary>What is left of the statement. A name may have spaces and '#' in it.</summary>
    public readonly ReadOnlySpan<char> Rest => _line.Trim(Blanks);

    /// <summary>
    /// Accepts a decimal comma, as tools write under some locales. What C libraries print for NaN and infinity gives
    /// NaN.
    /// </summary>
    public static bool TryNumber(ReadOnlySpan<char> word, out float value)
    {
        if (float.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        if (word.Length <= 64 && word.Contains(','))
        {
            Span<char> pointed = stackalloc char[word.Length];
            word.Replace(pointed, ',', '.');
            return float.TryParse(pointed, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        }

        value = float.NaN;
        return word.TrimStart("+-") is ['1', '.', '#', ..] or ['n' or 'N', 'a' or 'A', 'n' or 'N', ..] or "inf" or
            "INF";
    }

    public bool NextStatement(out ReadOnlySpan<char> keyword)
    {
        for (keyword = []; keyword.IsEmpty && !_text.IsEmpty; keyword = NextWord())
        {
            _line = NextLine();
            if (_line.EndsWith('\\') && !Rest.StartsWith('#'))
            {
                var joined = new System.Text.StringBuilder();
                for (; _line.EndsWith('\\'); _line = NextLine())
                {
                    joined.Append(_line[..^1]).Append(' ');
                }

                _line = joined.Append(_line).ToString();
            }
        }

        return !keyword.IsEmpty;
    }

    /// <summary>Empty at the end of the statement, or at a comment.</summary>
    public ReadOnlySpan<char> NextWord()
    {
        var start = 0;
        while (start < _line.Length && IsBlank(_line[start]))
        {
            start++;
        }

        var end = start;
        while (end < _line.Length && !IsBlank(_line[end]) && (_line[end] != '#' || _line[start..end].EndsWith("1.")))
        {
            end++;
        }

        var word = _line[start..end];
        _line = _line[end..];
        return word;
    }

    /// <summary>Reads numbers until there is no more room or the next word is not one, and returns how many.</summary>
    public int Numbers(scoped Span<float> values)
    {
        for (var count = 0; count < values.Length; count++)
        {
            var before = _line;
            if (!TryNumber(NextWord(), out var value))
            {
                _line = before;
                return count;
            }

            values[count] = value;
        }

        return values.Length;
    }

    private static bool IsBlank(char c) => c is <= ' ' or >= '\u00A0' && Blanks.Contains(c);

    private ReadOnlySpan<char> NextLine()
    {
        var end = _text.IndexOf('\n');
        var line = end < 0 ? _text : _text[..end];
        _text = end < 0 ? [] : _text[(end + 1)..];
        LineNumber++;
        return line.TrimEnd(Blanks);
    }
}
