using System.Globalization;

namespace Engine.Text.Layout;

public sealed partial class TextLayout
{
    /// <summary>The text index of the caret position nearest to a point. It never splits a grapheme.</summary>
    public int HitTest(Vector2 point)
    {
        if (Lines.IsEmpty)
        {
            return 0;
        }

        var row = 0;
        while (row + 1 < Lines.Length &&
            point.Y < (Lines[row].Origin.Y - _descent + Lines[row + 1].Origin.Y + _ascent) / 2)
        {
            row++;
        }

        var line = Lines[row];
        var index = -1;
        foreach (ref readonly var glyph in Glyphs.Slice(line.FirstGlyph, line.GlyphCount))
        {
            index = index < 0 || (glyph.Pen <= point.X && glyph.Advance > 0) ? glyph.TextIndex : index;
        }

        if (index < 0)
        {
            return line.TextStart;
        }

        var cluster = FindCluster(line, index);
        var fraction = cluster.Trailing == cluster.Leading
            ? 0
            : Math.Clamp((point.X - cluster.Leading) / (cluster.Trailing - cluster.Leading), 0, 1);
        for (var steps = (int)MathF.Round(fraction * CountGraphemes(index, cluster.End)); steps > 0; steps--)
        {
            index += StringInfo.GetNextTextElementLength(Text[index..cluster.End]);
        }

        return index;
    }

    /// <summary>
    /// The point on the baseline where a caret stands before the character at <paramref name="index"/>, or after the
    /// last.
    /// </summary>
    public Vector2 GetCaret(int index)
    {
        if ((uint)index > Text.Length)
        {
            throw new ArgumentOutOfRangeException(
                nameof(index), $"A caret in a text of length {Text.Length} cannot stand at {index}.");
        }

        var line = default(TextLine);
        for (var row = 0; row < Lines.Length && Lines[row].TextStart <= index; row++)
        {
            line = Lines[row];
        }

        if (line.GlyphCount == 0)
        {
            return line.Origin;
        }

        var cluster = FindCluster(line, index);
        var fraction = (float)CountGraphemes(cluster.Start, Math.Clamp(index, cluster.Start, cluster.End)) /
            CountGraphemes(cluster.Start, cluster.End);
        return new(float.Lerp(cluster.Leading, cluster.Trailing, fraction), line.Origin.Y);
    }

    // The characters that share glyphs with the one at an index, and the x at which they begin and end.
    private (int Start, int End, float Leading, float Trailing) FindCluster(in TextLine line, int index)
    {
        var glyphs = Glyphs.Slice(line.FirstGlyph, line.GlyphCount);
        int start = -1, first = int.MaxValue, end = line.TextStart + line.TextLength;
        foreach (ref readonly var glyph in glyphs)
        {
            start = glyph.TextIndex <= index ? Math.Max(start, glyph.TextIndex) : start;
            first = Math.Min(first, glyph.TextIndex);
        }

        start = Math.Max(start, first);
        var left = float.MaxValue;
        var right = float.MinValue;
        var isRightToLeft = false;
        foreach (ref readonly var glyph in glyphs)
        {
            if (glyph.TextIndex == start)
            {
                left = Math.Min(left, glyph.Pen);
                right = Math.Max(right, glyph.Pen + glyph.Advance);
                isRightToLeft = glyph.IsRightToLeft;
            }
            else if (glyph.TextIndex > start)
            {
                end = Math.Min(end, glyph.TextIndex);
            }
        }

        return isRightToLeft ? (start, end, right, left) : (start, end, left, right);
    }

    // The graphemes of a ligature share its width evenly.
    private int CountGraphemes(int start, int end)
    {
        var count = 0;
        for (; start < end; count++)
        {
            start += StringInfo.GetNextTextElementLength(Text[start..end]);
        }

        return count;
    }
}
