using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// All that is see-through in the world, from far to near. Flat, layered things are in order of sort layer first, and
/// the others of distance first. The two lists are then interleaved, so that neither shows through the other.
/// </summary>
internal sealed class BlendedPhase : RenderPhase
{
    private readonly SortedItems _flat = new(DrawOrder.Layered);
    private readonly SortedItems _others = new(DrawOrder.BackToFront);
    private readonly OrderedDraws _draws = new(table: 0);
    private Buffer<ItemId> _merged = new();
    private Buffer<ItemId> _mergedBefore = new();
    private (SortView View, long Moves, long SortChanges) _mergedFor;

    public override ReadOnlySpan<DrawCommand> Commands => _draws.Commands;

    public override ReadOnlySpan<InstanceTable> Tables => _draws.Tables;

    public override void Clear()
    {
        _flat.Clear();
        _others.Clear();
    }

    public override void Add(ItemId item, Batch batch, PhaseContext context) =>
        (batch.Order == DrawOrder.Layered ? _flat : _others).Add(item);

    public override void Remove(ItemId item) => (_flat.Contains(item) ? _flat : _others).Remove(item);

    public override void Commit(PhaseContext context)
    {
        _flat.Commit(context);
        _others.Commit(context);
        var flat = _flat.List;
        var others = _others.List;
        if (flat.Count > 0 && others.Count > 0)
        {
            CommitBoth(flat, others, context);
        }
        else
        {
            var firstChanged = _merged.Count > 0 ? 0 : Math.Min(flat.FirstChanged, others.FirstChanged);
            _merged.Clear();
            Rewrite(flat.Count > 0 ? flat.Items : others.Items, firstChanged, context);
        }

        flat.FirstChanged = ItemList.Unchanged;
        others.FirstChanged = ItemList.Unchanged;
    }

    private void CommitBoth(ItemList flat, ItemList others, PhaseContext context)
    {
        var scene = context.Scene;
        var moves = context.SortView.LooksAlongZ ? 0 : scene.Moves.Position;
        var mergedFor = (context.SortView, moves, scene.SortChanges.Position);
        if (mergedFor == _mergedFor && Math.Min(flat.FirstChanged, others.FirstChanged) == ItemList.Unchanged)
        {
            return;
        }

        _mergedFor = mergedFor;
        (_merged, _mergedBefore) = (_mergedBefore, _merged);
        var firstEdited = Interleave(flat, others, context);
        var firstMoved = ItemList.FirstDifference(_mergedBefore.Span, _merged.Span);
        Rewrite(_merged.Span, Math.Min(firstEdited, firstMoved), context);
    }

    /// <summary>Returns the first place that has an item from the changed part of either list.</summary>
    private int Interleave(ItemList flat, ItemList others, PhaseContext context)
    {
        var merged = _merged.Resize(flat.Count + others.Count);
        var order = new Interleaving(flat, others, context.Scene, context.SortView, context.UnappliedFrustum);
        var firstEdited = ItemList.Unchanged;
        for (var place = 0; place < merged.Length; place++)
        {
            merged[place] = order.Take();
            if (order.IsAtFirstChange)
            {
                firstEdited = Math.Min(firstEdited, place);
            }
        }

        return firstEdited;
    }

    private void Rewrite(ReadOnlySpan<ItemId> items, int firstChanged, PhaseContext context)
    {
        if (firstChanged != ItemList.Unchanged)
        {
            _draws.Rewrite(items, firstChanged, context);
            Version++;
        }
    }
}
