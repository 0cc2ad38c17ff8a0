using System.Runtime.InteropServices;
using Engine.Core.Ecs;
using Engine.Core.Hierarchy;

namespace Engine.Saving.Files;

/// <summary>A fault that shows only once all entities are read, and where in the file it lies.</summary>
internal sealed class TreeFault(string message, int offset) : Exception(message)
{
    public int Offset => offset;
}

/// <summary>
/// The entities of a file that is being read. They exist from their first mention, so that others can refer to them,
/// but have no components until all is known to be good. Until then they can be taken back without a trace.
/// </summary>
internal sealed class LoadedTree(World world, SaveLimits limits)
{
    private readonly Dictionary<int, int> _indexById = [];
    private readonly List<Record> _records = [];
    private readonly List<int> _children = [];
    private readonly List<int> _inFileOrder = [];
    private Entity _destroyed;

    /// <summary>Where the entity or resource that is being read starts.</summary>
    public int Offset { get; set; }

    /// <summary>A dead handle, for a reference to what had been destroyed.</summary>
    public Entity Destroyed
    {
        get
        {
            if (_destroyed == Entity.None)
            {
                _destroyed = world.Create();
                _destroyed.Destroy();
            }

            return _destroyed;
        }
    }

    private Span<Record> Records => CollectionsMarshal.AsSpan(_records);

    public Entity Refer(int id) => _records[IndexOf(id)].Entity;

    /// <summary>An entity with no id can be referred to by nothing, and so is a root.</summary>
    public Entity Define(int? id, bool isEnabled, int? firstParent, List<int> childIds)
    {
        var index = id is null ? Add(0) : IndexOf(id.Value);
        if (_records[index].IsDefined)
        {
            throw new TreeFault($"Two entities have the id {id}.", Offset);
        }

        var firstChild = _children.Count;
        foreach (var child in childIds)
        {
            _children.Add(IndexOf(child));
        }

        var parent = firstParent is null ? -1 : IndexOf(firstParent.Value);
        ref var record = ref Records[index];
        record.IsDefined = true;
        record.IsEnabled = isEnabled;
        record.Offset = Offset;
        record.FirstParent = parent;
        record.FirstChild = firstChild;
        record.ChildCount = childIds.Count;
        _inFileOrder.Add(index);
        return record.Entity;
    }

    /// <summary>Checks the tree, builds it, and returns its roots.</summary>
    public List<Entity> Connect()
    {
        CountParents();
        var parentsFirst = SortParentsFirst();
        var roots = new List<Entity>();
        foreach (var index in _inFileOrder.Where(index => _records[index].ParentCount == 0))
        {
            roots.Add(_records[index].Entity.SetParent(Entity.None));
        }

        // Every entity gets its first parent before any gets another.
        parentsFirst.ForEach(AdoptOwnChildren);
        parentsFirst.ForEach(AdoptSharedChildren);
        return roots;
    }

    /// <summary>Latest first, so that the world hands out the same ids afterwards as it would have.</summary>
    public void TakeBack()
    {
        for (var i = _records.Count - 1; i >= 0; i--)
        {
            if (_records[i].Entity.IsAlive)
            {
                _records[i].Entity.Destroy();
            }
        }
    }

    private int IndexOf(int id)
    {
        if (!_indexById.TryGetValue(id, out var index))
        {
            index = Add(id);
            _indexById.Add(id, index);
        }

        return index;
    }

    private int Add(int id)
    {
        RequireWithinLimit(_records.Count + 1, Offset);
        _records.Add(new() { Id = id, Entity = world.Create(), Offset = Offset, LatestParent = -1 });
        return _records.Count - 1;
    }

    private void RequireWithinLimit(long places, int offset)
    {
        if (places > limits.MaxEntities)
        {
            throw new TreeFault($"It has more than {limits.MaxEntities} entities. Raise Limits.MaxEntities.", offset);
        }
    }

    private Span<int> ChildrenOf(int index) =>
        CollectionsMarshal.AsSpan(_children).Slice(_records[index].FirstChild, _records[index].ChildCount);

    private void CountParents()
    {
        foreach (var index in _inFileOrder)
        {
            foreach (var childIndex in ChildrenOf(index))
            {
                ref var child = ref Records[childIndex];
                if (child.LatestParent == index)
                {
                    throw new TreeFault($"Entity {child.Id} is among the children twice.", _records[index].Offset);
                }

                child.LatestParent = index;
                child.ParentCount++;
                child.FirstParent = child.FirstParent < 0 ? index : child.FirstParent;
                child.IsUnderFirstParent |= child.FirstParent == index;
            }
        }

        foreach (ref var record in Records)
        {
            if (!record.IsDefined)
            {
                throw new TreeFault($"It refers to entity {record.Id}, which is not in the file.", record.Offset);
            }

            if (record.FirstParent >= 0 && !record.IsUnderFirstParent)
            {
                throw new TreeFault($"Entity {record.Id} is not among the children of its firstParent.", record.Offset);
            }
        }
    }

    // It also counts places, of which a few shared entities can make billions.
    private List<int> SortParentsFirst()
    {
        var sorted = _inFileOrder.FindAll(index => _records[index].ParentCount == 0);
        var total = 0L;
        for (var i = 0; i < sorted.Count; i++)
        {
            var places = Math.Max(_records[sorted[i]].Places, 1);
            total += places;
            RequireWithinLimit(total, _records[sorted[i]].Offset);
            foreach (var childIndex in ChildrenOf(sorted[i]))
            {
                ref var child = ref Records[childIndex];
                child.Places += places;
                if (++child.SortedParents == child.ParentCount)
                {
                    sorted.Add(childIndex);
                }
            }
        }

        if (sorted.Count < _records.Count)
        {
            var stuck = _records.Find(record => record.SortedParents < record.ParentCount);
            throw new TreeFault($"Entity {stuck.Id} is below itself, or below one that is.", stuck.Offset);
        }

        return sorted;
    }

    private void AdoptOwnChildren(int index)
    {
        var parent = _records[index].Entity;
        if (!_records[index].IsEnabled)
        {
            parent.SetEnabled(false);
        }

        foreach (var child in ChildrenOf(index))
        {
            if (_records[child].FirstParent == index)
            {
                _records[child].Entity.SetParent(parent);
            }
        }
    }

    private void AdoptSharedChildren(int index)
    {
        var children = ChildrenOf(index);
        var sharedCount = 0;
        foreach (var child in children)
        {
            if (_records[child].FirstParent != index)
            {
                _records[child].Entity.AddParent(_records[index].Entity);
                sharedCount++;
            }
        }

        for (var i = children.Length - 2; i >= 0 && sharedCount > 0; i--)
        {
            _records[children[i]].Entity.MoveBefore(_records[children[i + 1]].Entity, _records[index].Entity);
        }
    }

    private struct Record
    {
        public int Id;
        public Entity Entity;

        /// <summary>Where it is defined, or until then where it was first mentioned.</summary>
        public int Offset;

        public bool IsDefined;
        public bool IsEnabled;
        public int FirstChild;
        public int ChildCount;

        /// <summary>An index, or -1.</summary>
        public int FirstParent;

        public bool IsUnderFirstParent;
        public int LatestParent;
        public int ParentCount;
        public int SortedParents;
        public long Places;
    }
}
