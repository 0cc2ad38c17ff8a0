using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// What is drawn where it stands in the tree. Clears, and draws that blend or use the stencil, keep their places. The
/// opaque items between two of those form a segment, within which they are regrouped.
/// </summary>
internal sealed class TreePhase : RenderPhase
{
    private const int OpaqueTable = 0;
    private const int OrderedTable = 1;

    private readonly TreeOrderedItems _ordered = new();
    private readonly OrderedDraws _orderedDraws = new(OrderedTable);
    private readonly OpaqueRegions _opaque;
    private readonly Buffer<DrawCommand> _commands = new();
    private readonly InstanceTable[] _tables;

    public TreePhase()
    {
        _opaque = new(OpaqueTable, _ordered.List);
        _tables = [_opaque.Table, _orderedDraws.Tables[0]];
    }

    public override ReadOnlySpan<DrawCommand> Commands => _commands.Span;

    public override ReadOnlySpan<InstanceTable> Tables => _tables;

    public override void Clear()
    {
        _ordered.Clear();
        _opaque.Clear();
    }

    public override void Add(ItemId item, Batch batch, PhaseContext context)
    {
        if (batch is { IsOpaque: true, Repeats: false } && context.Settings is { IsBatching: true, HasDepth: true })
        {
            _opaque.Add(item);
        }
        else
        {
            _ordered.Add(item);
        }
    }

    public override void Remove(ItemId item)
    {
        if (_ordered.Contains(item))
        {
            _ordered.Remove(item);
        }
        else
        {
            _opaque.Remove(item);
        }
    }

    public override void Commit(PhaseContext context)
    {
        _ordered.Commit(context);
        _ordered.ForgetEdits();
        var haveSegmentsChanged = _ordered.List.FirstChanged != ItemList.Unchanged;
        _ordered.List.FirstChanged = ItemList.Unchanged;
        if (_opaque.Commit(context, haveSegmentsChanged) || haveSegmentsChanged)
        {
            ListCommands(context);
            Version++;
        }
    }

    private void ListCommands(PhaseContext context)
    {
        _commands.Clear();
        var ordered = _ordered.List.Items;
        var orderedDone = _orderedDraws.Rewind(0);
        foreach (var number in _opaque.InDrawingOrder)
        {
            ref readonly var region = ref _opaque[number];
            if (region.Count == 0)
            {
                continue;
            }

            // A segment's number is that of the ordered items before it.
            if (region.Segment > orderedDone)
            {
                AddOrdered(ordered[..region.Segment], orderedDone, context);
                orderedDone = region.Segment;
            }

            _commands.Add(_opaque.CommandFor(region));
        }

        AddOrdered(ordered, orderedDone, context);
        _orderedDraws.Finish();
    }

    private void AddOrdered(ReadOnlySpan<ItemId> items, int first, PhaseContext context)
    {
        var before = _orderedDraws.Commands.Length;
        _orderedDraws.Append(items, first, context);
        _orderedDraws.Break();
        var added = _orderedDraws.Commands[before..];
        added.CopyTo(_commands.Extend(added.Length));
    }
}
