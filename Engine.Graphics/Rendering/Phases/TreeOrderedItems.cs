using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// Items kept in tree order. An item that gets a new place in the tree leaves and comes back, so the rest never move.
/// </summary>
internal sealed class TreeOrderedItems
{
    private readonly BitSet _members = new();

    public ItemList List { get; } = new();

    /// <summary>
    /// Those added since <see cref="ForgetEdits"/>. After <see cref="Commit"/> they are in tree order.
    /// </summary>
    public ItemList Added { get; } = new();

    /// <summary>Those removed since <see cref="ForgetEdits"/>. Some may have been added again.</summary>
    public BitSet Removed { get; } = new();

    public bool HasRemovals { get; private set; }

    public bool Contains(ItemId item) => _members.Contains(item);

    public void Add(ItemId item)
    {
        _members.Add(item);
        Added.Append(item);
    }

    public void Remove(ItemId item)
    {
        _members.Remove(item);
        Removed.Add(item);
        HasRemovals = true;
    }

    public void Clear()
    {
        _members.Clear();
        List.Clear();
        ForgetEdits();
    }

    public void Commit(PhaseContext context)
    {
        if (HasRemovals)
        {
            List.RemoveAll(Removed);
        }

        if (Added.Count > 0)
        {
            Added.SortByTree(context.Scene, context.Sorter);
            List.Merge(Added, context.Scene);
        }
    }

    public void ForgetEdits()
    {
        if (HasRemovals)
        {
            Removed.Clear();
            HasRemovals = false;
        }

        Added.Resize(0);
    }
}
