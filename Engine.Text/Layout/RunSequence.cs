using static Engine.Text.Layout.BidiClass;

namespace Engine.Text.Layout;

/// <summary>The weak, neutral and implicit rules of UAX #9, applied to one isolating run sequence.</summary>
internal sealed class RunSequence
{
    private const int MaxBracketDepth = 63;

    private readonly List<BidiClass> _types = [];
    private readonly List<int> _closers = [];

    /// <inheritdoc cref="Bidi.Steps"/>
    public long Steps { get; private set; }

    public void Resolve(
        ReadOnlySpan<char> text,
        ReadOnlySpan<BidiClass> classes,
        ReadOnlySpan<int> members,
        byte level,
        byte startLevel,
        byte endLevel,
        Span<byte> levels)
    {
        var types = _types.Resize(members.Length);
        for (var i = 0; i < types.Length; i++)
        {
            types[i] = classes[members[i]];
        }

        BidiClass start = DirectionOf(startLevel), embedding = DirectionOf(level);
        ResolveWeak(types, start);
        PairBrackets(text, members, types);
        ResolveBrackets(classes, members, types, start, embedding);

        // N1 and N2.
        for (var i = 0; i < types.Length; i++)
        {
            var end = i;
            for (; end < types.Length && Strong(types[end]) == ON; end++)
            {
                Steps++;
            }

            var before = i > 0 ? Strong(types[i - 1]) : start;
            var after = end < types.Length ? Strong(types[end]) : DirectionOf(endLevel);
            types[i..end].Fill(before == after ? before : embedding);
            i = end;
        }

        // I1 and I2.
        for (var i = 0; i < types.Length; i++)
        {
            levels[members[i]] = (byte)(level + (types[i] == embedding ? 0 : embedding == L && types[i] != R ? 2 : 1));
        }
    }

    private static BidiClass DirectionOf(byte level) => level % 2 == 0 ? L : R;

    private static BidiClass Strong(BidiClass type) => type == L ? L : type is R or EN or AN ? R : ON;

    private void ResolveWeak(Span<BidiClass> types, BidiClass start)
    {
        // W1 to W3.
        BidiClass previous = start, strong = start;
        foreach (ref var type in types)
        {
            previous = type != NSM ? type : previous >= LRI ? ON : previous;
            strong = previous is L or R or AL ? previous : strong;
            type = previous == EN && strong == AL ? AN : previous == AL ? R : previous;
        }

        // W4.
        for (var i = 1; i < types.Length - 1; i++)
        {
            if (types[i - 1] == types[i + 1] && (types[i - 1], types[i]) is (EN, ES or CS) or (AN, CS))
            {
                types[i] = types[i - 1];
            }
        }

        // W5. W6 is left to Strong, which counts what remains as neutral.
        for (var i = 0; i < types.Length; i++)
        {
            var end = i;
            for (; end < types.Length && types[end] == ET; end++)
            {
                Steps++;
            }

            if ((i > 0 && types[i - 1] == EN) || (end < types.Length && types[end] == EN))
            {
                types[i..end].Fill(EN);
            }

            i = end;
        }

        // W7.
        strong = start;
        foreach (ref var type in types)
        {
            strong = type is L or R ? type : strong;
            type = type == EN && strong == L ? L : type;
        }
    }

    // BD16: notes, at each opening bracket, where it closes.
    private void PairBrackets(ReadOnlySpan<char> text, ReadOnlySpan<int> members, ReadOnlySpan<BidiClass> types)
    {
        var closers = _closers.Resize(types.Length);
        closers.Clear();
        Span<ushort> awaited = stackalloc ushort[MaxBracketDepth];
        Span<int> openers = stackalloc int[MaxBracketDepth];
        var depth = 0;
        for (var i = 0; i < types.Length; i++)
        {
            if (types[i] != ON)
            {
                continue;
            }

            // The two kinds of angle bracket are canonically equivalent.
            ushort character = text[members[i]] switch
            {
                '\u2329' => '\u3008',
                '\u232A' => '\u3009',
                var other => other,
            };
            if (UnicodeTables.OpeningBrackets.IndexOf(character) is >= 0 and var kind)
            {
                if (depth == MaxBracketDepth)
                {
                    closers.Clear();
                    return;
                }

                awaited[depth] = UnicodeTables.ClosingBrackets[kind];
                openers[depth] = i;
                depth++;
            }
            else if (awaited[..depth].LastIndexOf(character) is >= 0 and var open)
            {
                closers[openers[open]] = i;
                depth = open;
            }
        }
    }

    // N0.
    private void ResolveBrackets(
        ReadOnlySpan<BidiClass> classes,
        ReadOnlySpan<int> members,
        Span<BidiClass> types,
        BidiClass context,
        BidiClass embedding)
    {
        for (var open = 0; open < types.Length; open++)
        {
            var close = _closers[open];
            var inside = ON;
            for (var i = open + 1; i < close && inside != embedding; i++, Steps++)
            {
                inside = Strong(types[i]) == ON ? inside : Strong(types[i]);
            }

            if (inside != ON)
            {
                foreach (var bracket in (ReadOnlySpan<int>)[open, close])
                {
                    for (var i = bracket;
                        i == bracket || (i < types.Length && classes[members[i]] == NSM);
                        i++, Steps++)
                    {
                        types[i] = inside == context ? inside : embedding;
                    }
                }
            }

            context = Strong(types[open]) == ON ? context : Strong(types[open]);
        }
    }
}
