using static Engine.Text.Layout.BidiClass;

namespace Engine.Text.Layout;

/// <summary>
/// The Unicode bidirectional algorithm (UAX #9), whose rule numbers the comments use, for one paragraph at a time.
/// </summary>
internal sealed class Bidi
{
    private const int MaxDepth = 125;

    private readonly List<BidiClass> _classes = [], _types = [];
    private readonly List<byte> _explicitLevels = [], _levels = [];
    private readonly List<int> _matchingPdi = [], _openIsolates = [], _sequence = [];
    private readonly List<bool> _done = [];
    private readonly RunSequence _resolver = new();
    private long _steps;

    public byte ParagraphLevel { get; private set; }

    /// <summary>The level of each UTF-16 unit: even runs left to right, odd right to left.</summary>
    public ReadOnlySpan<byte> Levels => _levels.AsSpan();

    /// <summary>Characters visited so far by loops that search, for the test of linear growth.</summary>
    public long Steps => _steps + _resolver.Steps;

    /// <summary>X9: these take no part, and follow the character before them.</summary>
    public static bool IsRemoved(BidiClass type) => type is BN or (>= LRE and <= PDF);

    /// <summary>L2: puts items from logical into visual order, together with their levels.</summary>
    public static void Reorder<T>(Span<T> items, Span<byte> levels)
    {
        int highest = 0, lowest = MaxDepth + 1;
        foreach (var level in levels)
        {
            highest = Math.Max(highest, level);
            lowest = Math.Min(lowest, level);
        }

        for (var level = highest; level >= (lowest | 1); level--)
        {
            for (int start = 0, end = 0; start < levels.Length; start = ++end)
            {
                while (end < levels.Length && levels[end] >= level)
                {
                    end++;
                }

                items[start..end].Reverse();
                levels[start..end].Reverse();
            }
        }
    }

    public void Resolve(ReadOnlySpan<char> text, TextDirection direction)
    {
        var classes = _classes.Resize(text.Length);
        var isMixed = direction == TextDirection.RightToLeft;
        for (int i = 0, length; i < text.Length; i += length)
        {
            var type = CharacterInfo.Of(CharacterInfo.Read(text, i, out length)).Bidi;
            classes[i + length - 1] = BN;
            classes[i] = type;
            isMixed |= type is R or AL or AN or >= LRE;
        }

        ParagraphLevel = 0;
        if (!isMixed)
        {
            _levels.Resize(text.Length).Clear();
            return;
        }

        classes.CopyTo(_types.Resize(text.Length));
        var firstStrong = MatchIsolates();
        ParagraphLevel = (byte)(direction == TextDirection.RightToLeft ||
            (direction == TextDirection.Auto && firstStrong is R or AL)
            ? 1
            : 0);
        ResolveExplicitLevels();
        ResolveSequences(text);
        var levels = _levels.AsSpan();
        for (var i = 0; i < levels.Length; i++)
        {
            if (IsRemoved(classes[i]))
            {
                levels[i] = i > 0 ? levels[i - 1] : ParagraphLevel;
            }
        }

        for (var i = 0; i < levels.Length; i++)
        {
            if (classes[i] is S or B)
            {
                levels[i] = ParagraphLevel;
                EndLine(0, i);
            }
        }

        EndLine(0, text.Length);
    }

    /// <summary>L1: white space at the end of a line runs in the paragraph's direction.</summary>
    public void EndLine(int start, int end)
    {
        for (var i = end - 1; i >= start && (_classes[i] is WS or >= LRI || IsRemoved(_classes[i])); i--, _steps++)
        {
            _levels[i] = ParagraphLevel;
        }
    }

    // BD9, P2 and X5c in one pass: pairs the isolates, settles each FSI, and returns the paragraph's first strong
    // class.
    private BidiClass MatchIsolates()
    {
        var types = _types.AsSpan();
        var matches = _matchingPdi.Resize(types.Length);
        var firstStrong = ON;
        _openIsolates.Clear();
        for (var i = 0; i < types.Length; i++)
        {
            matches[i] = -1;
            var open = _openIsolates.Count > 0 ? _openIsolates[^1] : -1;
            switch (types[i])
            {
                case LRI or RLI or FSI:
                    _openIsolates.Add(i);
                    break;
                case PDI when open >= 0:
                    matches[open] = i;
                    _openIsolates.RemoveAt(_openIsolates.Count - 1);
                    break;
                case L or R or AL when open < 0 && firstStrong == ON:
                    firstStrong = types[i];
                    break;
                case L or R or AL when open >= 0 && types[open] == FSI:
                    types[open] = types[i] == L ? LRI : RLI;
                    break;
            }
        }

        return firstStrong;
    }

    // X1 to X8.
    private void ResolveExplicitLevels()
    {
        var types = _types.AsSpan();
        var levels = _explicitLevels.Resize(types.Length);
        Span<(byte Level, BidiClass Override, bool IsIsolate)> stack = stackalloc (byte, BidiClass, bool)[MaxDepth + 2];
        stack[0] = (ParagraphLevel, ON, false);
        int top = 0, overflowIsolates = 0, overflowEmbeddings = 0, validIsolates = 0;
        for (var i = 0; i < types.Length; i++)
        {
            var type = types[i];
            if (type == PDI && overflowIsolates > 0)
            {
                overflowIsolates--;
            }
            else if (type == PDI && validIsolates > 0)
            {
                while (!stack[top--].IsIsolate)
                {
                }

                overflowEmbeddings = 0;
                validIsolates--;
            }
            else if (type == PDF && overflowIsolates == 0 && overflowEmbeddings > 0)
            {
                overflowEmbeddings--;
            }
            else if (type == PDF && overflowIsolates == 0 && top > 0 && !stack[top].IsIsolate)
            {
                top--;
            }

            levels[i] = type == B ? ParagraphLevel : stack[top].Level;
            if (stack[top].Override != ON && type != B && !IsRemoved(type))
            {
                types[i] = stack[top].Override;
            }

            if (type is >= LRE and not (PDF or PDI))
            {
                var isIsolate = type >= LRI;
                var next = type is RLE or RLO or RLI ? (levels[i] + 1) | 1 : (levels[i] + 2) & ~1;
                if (next <= MaxDepth && overflowIsolates == 0 && overflowEmbeddings == 0)
                {
                    stack[++top] = ((byte)next, type == LRO ? L : type == RLO ? R : ON, isIsolate);
                    validIsolates += isIsolate ? 1 : 0;
                }
                else if (isIsolate)
                {
                    overflowIsolates++;
                }
                else if (overflowIsolates == 0)
                {
                    overflowEmbeddings++;
                }
            }
        }
    }

    // X10: gathers each isolating run sequence and resolves it.
    private void ResolveSequences(ReadOnlySpan<char> text)
    {
        Span<BidiClass> classes = _classes.AsSpan();
        Span<byte> explicitLevels = _explicitLevels.AsSpan(), levels = _levels.Resize(text.Length);
        var done = _done.Resize(text.Length);
        done.Clear();
        for (int first = 0, before = -1; first < text.Length; first++)
        {
            if (IsRemoved(classes[first]))
            {
                continue;
            }

            if (!done[first])
            {
                var level = explicitLevels[first];
                var next = first;
                _sequence.Clear();
                while (next < text.Length && explicitLevels[next] == level)
                {
                    _sequence.Add(next);
                    done[next] = true;
                    var match = _matchingPdi[next];
                    do
                    {
                        next++;
                        _steps++;
                    }
                    while (next < text.Length && IsRemoved(classes[next]));

                    if (match >= 0 && explicitLevels[next] != level)
                    {
                        next = match;
                    }
                }

                var levelBefore = before < 0 ? ParagraphLevel : explicitLevels[before];
                var levelAfter = next == text.Length || classes[_sequence[^1]] is LRI or RLI or FSI
                    ? ParagraphLevel
                    : explicitLevels[next];
                _resolver.Resolve(
                    text, _types.AsSpan(), _sequence.AsSpan(), level, Math.Max(level, levelBefore),
                    Math.Max(level, levelAfter), levels);
            }

            before = first;
        }
    }
}
