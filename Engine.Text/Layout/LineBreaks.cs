using static Engine.Text.Layout.BreakClass;

namespace Engine.Text.Layout;

/// <summary>
/// Where lines may break, by UAX #14, whose rule numbers the comments use, with its tailoring for numbers.
/// </summary>
internal static class LineBreaks
{
    private enum Number
    {
        None,
        Digits,
        Closed,
    }

    /// <summary>Sets each element of <paramref name="allowed"/> to whether a line may start at that index.</summary>
    /// <returns>How many characters were looked at.</returns>
    public static long Find(ReadOnlySpan<char> text, Span<bool> allowed)
    {
        allowed.Clear();
        var state = new State();
        long steps = 0;
        for (int i = 0, length; i < text.Length; i += length, steps++)
        {
            var info = CharacterInfo.Of(CharacterInfo.Read(text, i, out length));
            var afterJoiner = state.AfterJoiner;
            state.AfterJoiner = info.Break == ZWJ;

            // LB9 and LB10: a mark belongs to the character before it, or else is a letter.
            var isMark = info.Break is CM or ZWJ;
            if (isMark && i > 0 && state.Last is not (BK or CR or LF or NL or SP or ZW))
            {
                continue;
            }

            var next = isMark ? AL : info.Break;
            var opensNumber = state.Last is PR or PO && next is OP or HY && NextBase(text, i + length, ref steps) == NU;
            allowed[i] = i > 0 && !afterJoiner && !opensNumber && state.Allows(next, info.IsWide);
            state.Advance(next, info);
        }

        return steps;
    }

    private static BreakClass NextBase(ReadOnlySpan<char> text, int index, ref long steps)
    {
        for (int length; index < text.Length; index += length, steps++)
        {
            if (CharacterInfo.Of(CharacterInfo.Read(text, index, out length)).Break is not (CM or ZWJ) and var found)
            {
                return found;
            }
        }

        return BK;
    }

    private struct State
    {
        public BreakClass Last;
        public bool AfterJoiner;
        private BreakClass _beforeLast, _lastNonSpace;
        private CharacterInfo _lastInfo;
        private Number _number;
        private bool _halfFlag;

        public void Advance(BreakClass next, CharacterInfo info)
        {
            _number = (_number, next) switch
            {
                (_, NU) or (Number.Digits, SY or IS) => Number.Digits,
                (Number.Digits, CL or CP) => Number.Closed,
                _ => Number.None,
            };
            _halfFlag = next == RI && !_halfFlag;
            _beforeLast = Last;
            Last = next;
            _lastInfo = info;
            _lastNonSpace = next == SP ? _lastNonSpace : next;
        }

        public readonly bool Allows(BreakClass next, bool nextIsWide) => (Last, next) switch
        {
            (CR, LF) => false,
            (BK or CR or LF or NL, _) => true, // LB4, LB5
            (_, BK or CR or LF or NL or SP or ZW) => false, // LB6, LB7
            _ when _lastNonSpace == ZW => true, // LB8
            (WJ or GL, _) or (_, WJ) or (not (SP or BA or HY), GL) => false, // LB11, LB12
            (_, CL or CP or EX or IS or SY) => false, // LB13
            _ when (_lastNonSpace, next) is (OP, _) or (QU, OP) or (CL or CP, NS) or (B2, B2) => false, // LB14 to LB17
            (SP, _) => true, // LB18
            (QU, _) or (_, QU) => false, // LB19
            (CB, _) or (_, CB) => true, // LB20
            (BB, _) or (_, BA or HY or NS or IN) or (SY, HL) => false, // LB21, LB22
            (HY or BA, _) when _beforeLast == HL => false, // LB21a
            (AL or HL, NU or PR or PO) or (NU or PR or PO, AL or HL) or (PR, ID or EB or EM) or (ID or EB or EM, PO) =>
                false, // LB23, LB24
            (PR or PO or HY, NU) => false, // LB25
            (_, NU) when _number == Number.Digits => false,
            (_, PO or PR) when _number != Number.None => false,
            (JL, JL or JV or H2 or H3) or (JV or H2, JV or JT) or (JT or H3, JT) => false, // LB26
            (JL or JV or JT or H2 or H3, PO) or (PR, JL or JV or JT or H2 or H3) => false, // LB27
            (AL or HL or IS, AL or HL) => false, // LB28, LB29
            (AL or HL or NU, OP) => nextIsWide, // LB30
            (CP, AL or HL or NU) => _lastInfo.IsWide,
            (RI, RI) => !_halfFlag, // LB30a
            (_, EM) => Last != EB && !_lastInfo.IsReservedForEmoji, // LB30b
            _ => true,
        };
    }
}
