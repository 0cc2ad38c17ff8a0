namespace Engine.UI;

internal sealed partial class FlexSolver
{
    private void SizeLines()
    {
        foreach (ref var line in Lines)
        {
            foreach (ref var item in ItemsOf(line))
            {
                item.Cross = NaturalCross(item);
                if (SitsOnBaseline(item))
                {
                    item.Baseline = item.Margin.Start.Y + BaselineOf(item);
                    line.Baseline = Math.Max(line.Baseline, item.Baseline);
                }
            }

            foreach (ref var item in ItemsOf(line))
            {
                var drop = SitsOnBaseline(item) ? line.Baseline - item.Baseline : 0;
                line.Cross = Math.Max(line.Cross, drop + item.Cross + item.Margin.Sum[_cross]);
            }
        }
    }

    private float NaturalCross(in FlexItem item)
    {
        var cross = item.Preferred[_cross];
        if (!cross.IsKnown() && item.Node.Style.AspectRatio is { } ratio)
        {
            cross = MainAndCross(item.Main, float.NaN).WithRatio(ratio)[_cross];
        }

        // An item that fills the only line of a known size need not be asked.
        if (!cross.IsKnown() && !(item.Stretches && !Wraps && _inner[_cross].IsKnown()))
        {
            var margin = item.Margin.Sum[_cross];
            var room = (_room[_cross] - margin).Within(item.Min[_cross], item.Max[_cross]) + margin;
            var question = new Question(MainAndCross(item.Main, float.NaN), _inner, MainAndCross(item.Main, room));
            cross = item.Node.Measure(question).Size[_cross];
        }

        return cross.Or(0).Within(item.Min[_cross], item.Max[_cross]).AtLeast(item.Frame[_cross]);
    }

    private void FindCrossSize()
    {
        var frame = _frame.Sum[_cross];
        _size[_cross] = _size[_cross].Or((LinesLength() + frame).Within(_min[_cross], _max[_cross])).AtLeast(frame);
        var free = _size[_cross] - frame - LinesLength();
        var stretchesLines = !Wraps || (free > 0 && Style.AlignContent is Align.Auto or Align.Stretch);
        foreach (ref var line in Lines)
        {
            line.Cross += stretchesLines ? free / _lines.Count : 0;
            foreach (ref var item in ItemsOf(line))
            {
                if (item.Stretches)
                {
                    // A limit that comes only from the aspect ratio does not stop stretching.
                    var max = item.Node.Style.MaxIn(_inner)[_cross];
                    var room = line.Cross - item.Margin.Sum[_cross];
                    item.Cross = room.Within(item.Min[_cross], max).AtLeast(item.Frame[_cross]);
                }
            }
        }
    }

    private float LinesLength()
    {
        var length = Gaps(_cross, _lines.Count);
        foreach (var line in Lines)
        {
            length += line.Cross;
        }

        return length;
    }

    private bool SitsOnBaseline(in FlexItem item) =>
        _main == 0 && item.Align == Align.Baseline && item.Node.Style.Margin.CountAuto(_cross) == 0;

    /// <summary>From the item's top. With no text in it, that is its bottom edge.</summary>
    private float BaselineOf(in FlexItem item)
    {
        var size = MainAndCross(item.Main, item.Cross);
        var baseline = item.Node.Measure(new(size, _inner, size, Goal.Baseline)).Baseline.Or(size.Y);
        return item.Node.Style.Clips ? baseline.Within(0, size.Y) : baseline;
    }

    private float FirstBaseline()
    {
        if (_items.Count == 0)
        {
            return float.NaN;
        }

        var items = ItemsOf(Style.Wrap == FlexWrap.Reverse ? Lines[^1] : Lines[0]);
        foreach (ref var item in items)
        {
            if (SitsOnBaseline(item))
            {
                return item.Position.Y + BaselineOf(item);
            }
        }

        ref var first = ref items[Style.IsReversed ? ^1 : 0];
        return first.Position.Y + BaselineOf(first);
    }
}
