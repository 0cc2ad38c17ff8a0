namespace Engine.UI;

internal sealed partial class FlexSolver
{
    // Sums of floats that fit exactly on paper must not spill on to another line.
    private const float Slack = 0.001f;

    private void FindBasis(ref FlexItem item)
    {
        var style = item.Node.Style;
        var basis = style.Basis.Resolve(ShareBase[_main]).Or(item.Preferred[_main]);
        if (!basis.IsKnown())
        {
            basis = ContentSize(item, _room[_main] == Maybe.MinContent ? Maybe.MinContent : Maybe.MaxContent);
        }

        var least = item.Min[_main];
        if (!least.IsKnown())
        {
            least = style.Clips ? 0 : ContentSize(item, Maybe.MinContent);
            least = least.AtMost(item.Preferred[_main]).AtMost(item.Max[_main]);
        }

        item.Basis = basis.AtLeast(item.Frame[_main]);
        item.Least = least.AtLeast(item.Frame[_main]);
        item.Hypothetical = item.Basis.Within(item.Least, item.Max[_main]);
    }

    /// <summary>An item's main size by its content alone, before its line is known.</summary>
    private float ContentSize(in FlexItem item, float mainRoom, bool usesOwnSize = false)
    {
        var min = item.Min[_cross];
        var max = item.Max[_cross];
        var margin = item.Margin.Sum[_cross];
        var limit = _room[_cross] == Maybe.MinContent ? min : max;
        var room = (_room[_cross] - margin).Within(min, max).Or(limit.Or(_room[_cross]));
        var cross = item.Preferred[_cross].Within(min, max);
        if (item.Stretches && _inner[_cross].IsKnown())
        {
            cross = cross.Or(room);
        }

        var question = new Question(
            MainAndCross(float.NaN, cross),
            MainAndCross(float.NaN, _inner[_cross]),
            MainAndCross(mainRoom, room + margin),
            UsesOwnSize: usesOwnSize);
        return item.Node.Measure(question).Size[_main];
    }

    private void BreakLines()
    {
        _lines.Clear();
        var room = _room[_main];
        if (!_inner[_main].IsKnown() && _max[_main].IsKnown())
        {
            var frame = _frame.Sum[_main];
            room = room.Or(_max[_main]).Within(_min[_main] - frame, _max[_main] - frame);
        }

        var first = 0;
        var length = 0f;
        for (var i = 0; Wraps && i < _items.Count; i++)
        {
            var outer = Items[i].Hypothetical + Items[i].Margin.Sum[_main];
            length += i == first ? outer : _gap[_main] + outer;
            if (i > first && length > room + Slack)
            {
                _lines.Add(new(first, i - first));
                first = i;
                length = outer;
            }
        }

        _lines.Add(new(first, _items.Count - first));
    }

    private void FindMainSize()
    {
        if (_size[_main].IsKnown())
        {
            return;
        }

        var longest = 0f;
        foreach (var line in Lines)
        {
            var length = Gaps(_main, line.Count);
            foreach (ref var item in ItemsOf(line))
            {
                length += Contribution(item) + item.Margin.Sum[_main];
            }

            longest = Math.Max(longest, length);
        }

        if (_lines.Count > 1)
        {
            longest = longest.AtLeast(_room[_main]);
        }
        else if (_main == 0 && longest > _room[_main] && _room[_main].IsKnown())
        {
            // A row shrinks to fit its room, as far as its items allow.
            longest = _room[_main].AtLeast(NarrowestLine()).AtMost(longest);
        }

        var frame = _frame.Sum[_main];
        _size[_main] = (longest + frame).Within(_min[_main], _max[_main]).AtLeast(frame);
        _inner[_main] = _size[_main] - frame;
        _gap[_main] = (_main == 0 ? Style.ColumnGap : Style.RowGap).Resolve(_inner[_main]).Or(0);
    }

    private float NarrowestLine()
    {
        var length = Gaps(_main, _items.Count);
        foreach (ref var item in Items)
        {
            var canShrink = item.Node.Style.Shrink > 0 && !item.Preferred[_main].IsKnown();
            length += (canShrink ? item.Least : item.Hypothetical) + item.Margin.Sum[_main];
        }

        return length;
    }

    /// <summary>How much of a container of unknown main size an item claims.</summary>
    private float Contribution(in FlexItem item)
    {
        var style = item.Node.Style;
        if (_main == 1 || (Wraps && _room[_main] != Maybe.MaxContent))
        {
            return item.Hypothetical;
        }

        var size = item.Preferred[_main];
        if (!size.IsKnown())
        {
            var room = _room[_main].IsKnown() ? Maybe.MaxContent : _room[_main];
            size = style.Clips ? item.Basis : ContentSize(item, room, usesOwnSize: true);
        }

        var basis = item.Basis.AtLeast(item.Preferred[_main]);
        size = style.Grow == 0 ? size.AtMost(basis) : size;
        size = style.Shrink == 0 ? size.AtLeast(basis) : size;
        return size.Within(item.Least, item.Max[_main]);
    }

    /// <summary>
    /// Grows or shrinks a line's items to fill it, freezing those that meet a limit and sharing out again.
    /// </summary>
    private void Flex(Span<FlexItem> items)
    {
        var room = _inner[_main] - Gaps(_main, items.Length);
        var wanted = 0f;
        foreach (ref var item in items)
        {
            room -= item.Margin.Sum[_main];
            wanted += item.Hypothetical;
        }

        var grows = wanted < room;
        foreach (ref var item in items)
        {
            var isPastBasis = grows ? item.Basis > item.Hypothetical : item.Basis < item.Hypothetical;
            item.Main = item.Hypothetical;
            item.IsFrozen = Factor(item, grows) == 0 || isPastBasis;
        }

        // Every round freezes at least one item.
        var initialFree = FreeRoom(items, room);
        var isSettled = false;
        for (var round = 0; round < items.Length && !isSettled; round++)
        {
            var violation = ShareOut(items, FreeRoom(items, room), initialFree, grows);
            isSettled = violation == 0;
            foreach (ref var item in items)
            {
                item.IsFrozen |= item.Violation * violation > 0;
            }
        }
    }

    /// <summary>Returns how far the items' limits moved them, in all.</summary>
    private float ShareOut(Span<FlexItem> items, float free, float initialFree, bool grows)
    {
        var factors = 0f;
        var weights = 0f;
        foreach (ref var item in items)
        {
            factors += item.IsFrozen ? 0 : Factor(item, grows);
            weights += item.IsFrozen ? 0 : Weight(item, grows);
        }

        // Factors that sum to less than one take only that part of the room.
        if (factors < 1 && Math.Abs(initialFree * factors) < Math.Abs(free))
        {
            free = initialFree * factors;
        }

        var violation = 0f;
        foreach (ref var item in items)
        {
            if (!item.IsFrozen)
            {
                var flexed = item.Basis + (weights > 0 ? free * Weight(item, grows) / weights : 0);
                item.Main = flexed.Within(item.Least, item.Max[_main]);
                item.Violation = item.Main - flexed;
                violation += item.Violation;
            }
        }

        return violation;
    }

    private float Weight(in FlexItem item, bool grows) =>
        Factor(item, grows) * (grows ? 1 : item.Basis - item.Frame[_main]);

    private float Factor(in FlexItem item, bool grows)
    {
        var shrink = node.Scrolls && _main == 1 ? 0 : item.Node.Style.Shrink;
        return grows ? item.Node.Style.Grow : shrink;
    }

    private static float FreeRoom(Span<FlexItem> items, float room)
    {
        foreach (ref var item in items)
        {
            room -= item.IsFrozen ? item.Main : item.Basis;
        }

        return room;
    }
}
