using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// The items of one draw order that a view sees, sorted by their keys. A few that come, go or move are merged in.
/// When many do, all are sorted again from tree order, which a stable sort keeps among equal keys.
/// </summary>
internal sealed class SortedItems(DrawOrder order)
{
    private readonly TreeOrderedItems _inTree = new();
    private readonly ItemSorter _sorter = new(order);
    private ItemList _scratch = new();
    private SortView _view;
    private long _sortChangesSeen;
    private long _movesSeen;

    public ItemList List { get; private set; } = new();

    public bool Contains(ItemId item) => _inTree.Contains(item);

    public void Add(ItemId item) => _inTree.Add(item);

    public void Remove(ItemId item) => _inTree.Remove(item);

    public void Clear()
    {
        _inTree.Clear();
        List.Clear();
    }

    public void Commit(PhaseContext context)
    {
        var scene = context.Scene;
        _inTree.Commit(context);
        if (_inTree.HasRemovals)
        {
            List.RemoveAll(_inTree.Removed);
        }

        if (_inTree.List.Count > 0 && !TryMergeChanges(context))
        {
            SortAll(context);
        }

        _inTree.ForgetEdits();
        _view = context.SortView;
        _sortChangesSeen = scene.SortChanges.Position;
        _movesSeen = scene.Moves.Position;
    }

    private bool TryMergeChanges(PhaseContext context)
    {
        var scene = context.Scene;
        var isByPlace = order.Traits.IsSortedByPlace;
        if (isByPlace && context.SortView != _view)
        {
            return false;
        }

        // A list holds one key for each item, and these have two.
        if (_sorter.SortsByY(scene))
        {
            return _inTree.Added.Count == 0 &&
                scene.Moves.Position == _movesSeen &&
                scene.SortChanges.Position == _sortChangesSeen;
        }

        // The items with new keys join those that were added.
        var changed = _inTree.Added;
        var added = changed.Count;
        foreach (var item in changed.Items)
        {
            _inTree.Removed.Add(item);
        }

        var isFew = TryList(scene.SortChanges, _sortChangesSeen, scene);
        if (isByPlace && !_view.LooksAlongZ)
        {
            isFew = isFew && TryList(scene.Moves, _movesSeen, scene);
        }

        if (isFew && changed.Count > added)
        {
            List.RemoveAll(_inTree.Removed);
            changed.SortByTree(scene, context.Sorter);
        }

        if (changed.Count > 0)
        {
            _inTree.Removed.Clear();
        }

        if (isFew && changed.Count > 0)
        {
            _sorter.Sort(changed, context);
            List.Merge(changed, scene);
        }

        return isFew;
    }

    /// <summary>
    /// Lists its items at the nodes of a journal. False if they are so many that sorting all costs less.
    /// </summary>
    private bool TryList(EditJournal nodes, long position, Scene scene)
    {
        var changed = _inTree.Added;
        var most = 16 + (List.Count / 16);
        if (!nodes.Remembers(position))
        {
            return false;
        }

        foreach (var node in nodes.Since(position))
        {
            foreach (var item in scene.Items.At(new(node)))
            {
                if (_inTree.Contains(item) && !_inTree.Removed.Contains(item))
                {
                    _inTree.Removed.Add(item);
                    changed.Append(item);
                }
            }

            if (changed.Count > most)
            {
                return false;
            }
        }

        return changed.Count <= most;
    }

    private void SortAll(PhaseContext context)
    {
        var sorted = _scratch;
        sorted.Resize(_inTree.List.Count);
        _inTree.List.Items.CopyTo(sorted.Items);
        _sorter.Sort(sorted, context);
        sorted.FirstChanged = Math.Min(List.FirstChanged, ItemList.FirstDifference(List.Items, sorted.Items));
        _scratch = List;
        List = sorted;
    }
}
