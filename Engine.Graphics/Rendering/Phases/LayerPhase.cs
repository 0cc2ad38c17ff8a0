using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>The background or the overlay: lower sort layers first, and equal ones in tree order.</summary>
internal sealed class LayerPhase(DrawOrder order) : RenderPhase
{
    private readonly SortedItems _items = new(order);
    private readonly OrderedDraws _draws = new(table: 0);

    public override ReadOnlySpan<DrawCommand> Commands => _draws.Commands;

    public override ReadOnlySpan<InstanceTable> Tables => _draws.Tables;

    public override void Clear() => _items.Clear();

    public override void Add(ItemId item, Batch batch, PhaseContext context) => _items.Add(item);

    public override void Remove(ItemId item) => _items.Remove(item);

    public override void Commit(PhaseContext context)
    {
        _items.Commit(context);
        var list = _items.List;
        if (list.FirstChanged != ItemList.Unchanged)
        {
            _draws.Rewrite(list.Items, list.FirstChanged, context);
            list.FirstChanged = ItemList.Unchanged;
            Version++;
        }
    }
}
