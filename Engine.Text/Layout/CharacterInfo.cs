namespace Engine.Text.Layout;

/// <summary>A character's properties, unpacked from <see cref="UnicodeTables"/>.</summary>
internal readonly struct CharacterInfo(int bits)
{
    private const int FirstSyllable = 0xAC00, FinalsPerSyllable = 28;

    private static readonly CharacterInfo[] Common = [.. Enumerable.Range(0, 0x800).Select(Search)];

    public BidiClass Bidi => (BidiClass)(bits & 31);

    public BreakClass Break => (BreakClass)(bits >> 5 & 63);

    /// <summary>Whether it is an East Asian bracket.</summary>
    public bool IsWide => (bits & 1 << 11) != 0;

    /// <summary>Whether it is drawn as an emoji even with no variation selector.</summary>
    public bool IsEmoji => (bits & 1 << 12) != 0;

    public bool IsReservedForEmoji => (bits & 1 << 13) != 0;

    public static CharacterInfo Of(int codePoint) => codePoint < Common.Length ? Common[codePoint] : Search(codePoint);

    /// <summary>The code point at an index, where a lone surrogate stands for itself.</summary>
    public static int Read(ReadOnlySpan<char> text, int index, out int length)
    {
        length = index + 1 < text.Length && char.IsSurrogatePair(text[index], text[index + 1]) ? 2 : 1;
        return length == 2 ? char.ConvertToUtf32(text[index], text[index + 1]) : text[index];
    }

    private static CharacterInfo Search(int codePoint)
    {
        var index = UnicodeTables.RangeStarts.BinarySearch(codePoint);
        var info = new CharacterInfo(UnicodeTables.RangeValues[index < 0 ? ~index - 1 : index]);
        return info.Break == BreakClass.H3 && (codePoint - FirstSyllable) % FinalsPerSyllable == 0
            ? new((int)BreakClass.H2 << 5)
            : info;
    }
}
