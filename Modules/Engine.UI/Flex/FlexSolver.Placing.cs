namespace Engine.UI;

internal sealed partial class FlexSolver
{
    private bool IsWrapReversed => Style.Wrap == FlexWrap.Reverse;

    private void PlaceItems()
    {
        var free = _size[_cross] - _frame.Sum[_cross] - LinesLength();
        var (lead, between) = Spacing.Spread(Style.AlignContent, free, _lines.Count, IsWrapReversed);
        var at = _frame.Start[_cross] + lead;
        for (var i = 0; i < _lines.Count; i++)
        {
            var line = _lines[IsWrapReversed ? _lines.Count - 1 - i : i];
            PlaceLine(line, at);
            at += line.Cross + _gap[_cross] + between;
        }
    }

    private void PlaceLine(FlexLine line, float lineStart)
    {
        var items = ItemsOf(line);
        var free = _inner[_main] - Gaps(_main, items.Length);
        var autoMargins = 0;
        foreach (ref var item in items)
        {
            free -= item.Main + item.Margin.Sum[_main];
            autoMargins += item.Node.Style.Margin.CountAuto(_main);
        }

        var autoMargin = free > 0 && autoMargins > 0 ? free / autoMargins : 0;
        var (lead, between) = Spacing.Spread(Style.Justify, autoMargin > 0 ? 0 : free, items.Length, Style.IsReversed);
        var at = _frame.Start[_main] + lead;
        for (var i = 0; i < items.Length; i++)
        {
            ref var item = ref items[Style.IsReversed ? items.Length - 1 - i : i];
            var margin = item.Node.Style.Margin;
            at += margin.Start(_main).IsAuto ? autoMargin : item.Margin.Start[_main];
            item.Position = MainAndCross(at, lineStart + CrossLead(item, line) + item.Margin.Start[_cross]);
            at += item.Main + _gap[_main] + between;
            at += margin.End(_main).IsAuto ? autoMargin : item.Margin.End[_main];
        }
    }

    private float CrossLead(in FlexItem item, FlexLine line)
    {
        var free = line.Cross - item.Cross - item.Margin.Sum[_cross];
        var margin = item.Node.Style.Margin;
        var autoMargins = margin.CountAuto(_cross);
        if (autoMargins > 0)
        {
            return margin.Start(_cross).IsAuto ? Math.Max(0, free) / autoMargins : 0;
        }

        if (!SitsOnBaseline(item))
        {
            return Spacing.Lead(item.Align, free, IsWrapReversed);
        }

        return (IsWrapReversed ? line.Cross - DeepestDescent(line) : line.Baseline) - item.Baseline;
    }

    private float DeepestDescent(FlexLine line)
    {
        var deepest = float.MinValue;
        foreach (ref var item in ItemsOf(line))
        {
            if (SitsOnBaseline(item))
            {
                deepest = Math.Max(deepest, item.Cross + item.Margin.Sum.Y - item.Baseline);
            }
        }

        return deepest;
    }

    private void ArrangeChildren()
    {
        foreach (ref var item in Items)
        {
            var inset = item.Node.Style.Inset;
            var shift = new Vector2(
                inset.Left.Resolve(_inner.X).Or(-inset.Right.Resolve(_inner.X)).Or(0),
                inset.Top.Resolve(_inner.Y).Or(-inset.Bottom.Resolve(_inner.Y)).Or(0));
            var size = MainAndCross(item.Main, item.Cross);
            var hasOwnHeight = item.Preferred.Y.IsKnown() || item.Node.Style.Basis.Resolve(ShareBase.Y).IsKnown();
            var isHeightFromContent = _main == 1 && _isHeightFromContent && !hasOwnHeight;
            item.Node.Arrange(new(size, _inner, size) { IsHeightFromContent = isHeightFromContent });
            item.Node.Position = item.Position + shift;
        }

        foreach (var child in node.Children)
        {
            if (child.Style.IsAbsolute)
            {
                ArrangeAbsolute(child);
            }
        }
    }

    private void ArrangeAbsolute(FlexNode child)
    {
        var style = child.Style;
        var border = Style.Border.Resolve(_size.X);
        var area = _size - border.Sum;
        var margin = style.Margin.Resolve(area.X);
        var inset = new Sides(
            new(style.Inset.Left.Resolve(area.X), style.Inset.Top.Resolve(area.Y)),
            new(style.Inset.Right.Resolve(area.X), style.Inset.Bottom.Resolve(area.Y)));
        var size = AbsoluteSize(child, area, area - inset.Sum - margin.Sum);
        child.Arrange(new(size, area, size));
        var position = Vector2.Zero;
        for (var axis = 0; axis < 2; axis++)
        {
            var free = area[axis] - size[axis] - margin.Sum[axis];
            var lead = inset.Start[axis].Or(free - inset.End[axis]);
            if (inset.Sum[axis].IsKnown() && style.Margin.Start(axis).IsAuto)
            {
                var spare = (free - inset.Sum[axis]) / style.Margin.CountAuto(axis);
                lead += axis == 0 && style.Margin.Right.IsAuto ? Math.Max(0, spare) : spare;
            }

            var start = (border.Start[axis] + lead).Or(StaticStart(style, axis, size[axis] + margin.Sum[axis]));
            position[axis] = start + margin.Start[axis];
        }

        child.Position = position;
    }

    private static Vector2 AbsoluteSize(FlexNode child, Vector2 area, Vector2 betweenInsets)
    {
        var style = child.Style;
        var ratio = style.AspectRatio;
        var frame = style.FrameIn(area.X).Sum;
        var min = style.MinIn(area).WithRatio(ratio).Or(frame).AtLeast(frame);
        var max = style.MaxIn(area).WithRatio(ratio);
        var size = style.SizeIn(area).WithRatio(ratio).Within(min, max);
        for (var axis = 0; axis < 2; axis++)
        {
            size[axis] = size[axis].Or(betweenInsets[axis].AtLeast(0));
            size = size.WithRatio(ratio).Within(min, max);
        }

        // The height follows from the width as it is after its limits.
        for (var axis = 0; axis < 2; axis++)
        {
            size[axis] = size[axis].Or(child.Measure(new(size, area, area.Within(min, max))).Size[axis]);
            size = size.WithRatio(ratio).Within(min, max);
        }

        return size;
    }

    /// <summary>Where an absolute child with no inset starts: as if it were the only item.</summary>
    private float StaticStart(FlexStyle child, int axis, float outerSize)
    {
        var free = _size[axis] - _frame.Sum[axis] - outerSize;
        var align = Style.AlignOf(child);
        var lead = axis == _main
            ? Spacing.Lead(Style.Justify, free, Style.IsReversed)
            : Spacing.Lead(align, free, IsWrapReversed && align != Align.Baseline);
        return _frame.Start[axis] + lead;
    }
}
