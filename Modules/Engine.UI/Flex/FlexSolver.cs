using System.Runtime.InteropServices;

namespace Engine.UI;

/// <summary>
/// Lays out one node's children by section 9 of CSS Flexible Box Layout. This file has the order of the steps, and the
/// others have those of the main axis, those of the cross axis, and the placing.
/// </summary>
internal sealed partial class FlexSolver(FlexNode node)
{
    private readonly List<FlexItem> _items = [];
    private readonly List<FlexLine> _lines = [];
    private int _main;
    private int _cross;
    private Sides _frame;
    private Vector2 _min;
    private Vector2 _max;
    private Vector2 _gap;

    // The node's own size, filled in as it becomes known, and the room for its content.
    private Vector2 _size;
    private Vector2 _room;

    // The size inside the frame.
    private Vector2 _inner;
    private bool _isHeightFromContent;

    private FlexStyle Style => node.Style;

    private Vector2 ShareBase => _isHeightFromContent ? _inner with { Y = float.NaN } : _inner;

    private Span<FlexItem> Items => CollectionsMarshal.AsSpan(_items);

    private Span<FlexLine> Lines => CollectionsMarshal.AsSpan(_lines);

    private bool Wraps => Style.Wrap != FlexWrap.None;

    public Answer Solve(Question question)
    {
        Begin(question);
        if (question.Goal == Goal.Size && _size.X.IsKnown() && _size.Y.IsKnown())
        {
            return new(_size);
        }

        CollectItems();
        BreakLines();
        FindMainSize();
        foreach (var line in Lines)
        {
            Flex(ItemsOf(line));
        }

        SizeLines();
        FindCrossSize();
        if (question.Goal == Goal.Size)
        {
            return new(_size);
        }

        PlaceItems();
        if (question.Goal == Goal.Arrange)
        {
            ArrangeChildren();
        }

        return new(_size, FirstBaseline());
    }

    private void Begin(Question question)
    {
        _main = Style.MainAxis;
        _cross = 1 - _main;
        _frame = Style.FrameIn(question.Parent.X);
        _min = Style.MinIn(question.Parent).WithRatio(Style.AspectRatio);
        _max = Style.MaxIn(question.Parent).WithRatio(Style.AspectRatio);
        var own = Maybe.Unknown;
        if (question.UsesOwnSize)
        {
            own = Style.SizeIn(question.Parent).WithRatio(Style.AspectRatio).Within(_min, _max);
        }

        var pinned = new Vector2(_max.X <= _min.X ? _min.X : float.NaN, _max.Y <= _min.Y ? _min.Y : float.NaN);
        _size = question.Known.Or(pinned.Or(own).AtLeast(_frame.Sum));
        _inner = _size - _frame.Sum;
        _isHeightFromContent = question.IsHeightFromContent || !_size.Y.IsKnown();
        _room = _inner.Or(question.Room - Style.Margin.Resolve(question.Parent.X).Sum - _frame.Sum);
        _gap = new(Style.ColumnGap.Resolve(_inner.X).Or(0), Style.RowGap.Resolve(_inner.Y).Or(0));
    }

    private void CollectItems()
    {
        _items.Clear();
        foreach (var child in node.Children)
        {
            var style = child.Style;
            if (style.IsAbsolute)
            {
                continue;
            }

            var item = new FlexItem
            {
                Node = child,
                Align = Style.AlignOf(style),
                Preferred = style.SizeIn(ShareBase).WithRatio(style.AspectRatio),
                Min = style.MinIn(ShareBase).WithRatio(style.AspectRatio),
                Max = style.MaxIn(ShareBase).WithRatio(style.AspectRatio),
                Frame = style.FrameIn(_inner.X).Sum,
                Margin = style.Margin.Resolve(_inner.X),
            };
            var isCrossAuto = (_cross == 0 ? style.Width : style.Height).IsAuto;
            item.Stretches = item.Align == Align.Stretch && isCrossAuto && style.Margin.CountAuto(_cross) == 0;
            FindBasis(ref item);
            _items.Add(item);
        }
    }

    private Span<FlexItem> ItemsOf(FlexLine line) => Items.Slice(line.First, line.Count);

    private float Gaps(int axis, int count) => _gap[axis] * Math.Max(0, count - 1);

    private Vector2 MainAndCross(float main, float cross) => Maybe.Along(_main, main, cross);
}
