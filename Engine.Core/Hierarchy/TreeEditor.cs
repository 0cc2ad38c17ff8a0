namespace Engine.Core.Hierarchy;

/// <summary>Changes the tree, keeping every copy of a shared subtree the same as its original. Checks come before any change.</summary>
internal sealed class TreeEditor(HierarchySystem hierarchy)
{
    /// <summary>Sharing within sharing multiplies copies, so a few calls could ask for more than any machine holds.</summary>
    public const int MaxCopies = 1 << 24;

    private readonly NodeTree _tree = hierarchy.Tree;

    /// <summary>The entity's node directly under a parent's node, or -1.</summary>
    public int NodeUnder(int entity, int parentNode)
    {
        for (var node = entity; node != 0; node = _tree.NextCopy(node))
        {
            if (_tree.Links[node].Parent == parentNode)
            {
                return node;
            }
        }

        return -1;
    }

    public void CheckCanAdopt(int parent, int child, bool asCopy)
    {
        if (parent != 0 && IsWithin(parent, child))
        {
            var world = hierarchy.World;
            throw new InvalidOperationException(parent == child
                ? $"The {world.EntityAt(child)} cannot be its own parent."
                : $"The {world.EntityAt(child)} cannot go under {world.EntityAt(parent)}, which is below it: that would make a cycle. Detach the lower one first.");
        }

        var places = asCopy ? 1L : 0;
        for (var copy = parent == 0 ? 0 : _tree.NextCopy(parent); copy != 0; copy = _tree.NextCopy(copy))
        {
            places++;
        }

        var copies = (long)_tree.CopyCount;
        for (var node = places == 0 ? 0 : child; node != 0; node = _tree.Following(node, child))
        {
            copies += places;
        }

        if (copies > MaxCopies)
        {
            throw new InvalidOperationException(
                $"Putting {hierarchy.World.EntityAt(child)} there would make shared entities appear {copies} times; the limit is {MaxCopies}. Share at fewer levels.");
        }
    }

    /// <summary>Leaves the entity with this one parent, or none for 0, just before one of its children, or last for 0.</summary>
    public void SetParent(int entity, int parent, int before)
    {
        while (_tree.NextCopy(entity) is var copy and not 0)
        {
            RemoveCopy(copy);
        }

        _tree.Detach(entity);
        Place(entity, parent, before);
    }

    /// <summary>Changes the entity's place among the children of one of its parents.</summary>
    public void MoveBefore(int entity, int parent, int before)
    {
        var parentNode = parent;
        do
        {
            var node = NodeUnder(entity, parentNode);
            _tree.Detach(node);
            _tree.Attach(node, parentNode, before == 0 ? 0 : NodeUnder(before, parentNode));
            hierarchy.Moved(node);
            parentNode = parent == 0 ? 0 : _tree.NextCopy(parentNode);
        }
        while (parentNode != 0);
    }

    public void AddParent(int entity, int parent) => Place(Clone(entity), parent, 0);

    public void RemoveParent(int entity, int parent)
    {
        var heir = 0;
        for (var copy = _tree.NextCopy(entity); copy != 0;)
        {
            var (next, above) = (_tree.NextCopy(copy), _tree.Links[copy].Parent);
            if (_tree.EntityOf(above) == parent)
            {
                RemoveCopy(copy);
            }
            else if (!_tree.Is(above, NodeTraits.Copy))
            {
                // Copies are listed newest first, so the parent that was added earliest is left here.
                heir = copy;
            }

            copy = next;
        }

        if (_tree.Links[entity].Parent != parent)
        {
            return;
        }

        _tree.Detach(entity);
        _tree.Attach(entity, heir == 0 ? 0 : _tree.Links[heir].Parent, heir);
        hierarchy.Moved(entity);
        hierarchy.Reparented(entity);
        if (heir != 0)
        {
            RemoveCopy(heir);
        }
    }

    /// <summary>Removes the entity's nodes and destroys the entities below it, but those that another parent still holds.</summary>
    public void Destroy(int entity) => RemoveSubtree(entity);

    private bool HasFurtherParent(int node)
    {
        var copy = _tree.Is(node, NodeTraits.Copy) ? 0 : _tree.NextCopy(node);
        while (copy != 0 && _tree.Is(_tree.Links[copy].Parent, NodeTraits.Copy))
        {
            copy = _tree.NextCopy(copy);
        }

        return copy != 0;
    }

    private bool IsWithin(int entity, int top)
    {
        // Walking up and down in step costs the shorter of the two: long chains build quickly from either end.
        var isShared = _tree.NextCopy(entity) != 0;
        for (int down = top, up = entity; down != 0 && (up != 0 || isShared); down = _tree.Following(down, top), up = _tree.Links[up].Parent)
        {
            if (up == top || _tree.EntityOf(down) == entity)
            {
                return true;
            }
        }

        return false;
    }

    private void Place(int node, int parent, int before)
    {
        _tree.Attach(node, parent, before == 0 ? 0 : NodeUnder(before, parent));
        hierarchy.Moved(node);
        hierarchy.Reparented(node);
        for (var copy = parent == 0 ? 0 : _tree.NextCopy(parent); copy != 0; copy = _tree.NextCopy(copy))
        {
            _tree.Attach(Clone(_tree.EntityOf(node)), copy, before == 0 ? 0 : NodeUnder(before, copy));
        }
    }

    private int Clone(int top)
    {
        var clone = NewCopy(top);
        for (int source = top, target = clone; _tree.Following(source, top) is var next and not 0;)
        {
            for (; source != _tree.Links[next].Parent; source = _tree.Links[source].Parent)
            {
                target = _tree.Links[target].Parent;
            }

            var copy = NewCopy(next);
            _tree.Attach(copy, target, 0);
            (source, target) = (next, copy);
        }

        return clone;
    }

    private int NewCopy(int original)
    {
        var copy = hierarchy.World.ReserveSlot();
        _tree.AddCopy(copy, _tree.EntityOf(original));
        hierarchy.Moved(copy);
        return copy;
    }

    // Everything below a copy is a copy, so this goes one call deep at most.
    private void RemoveCopy(int copy) => RemoveSubtree(copy);

    private void RemoveSubtree(int top)
    {
        for (var node = top; ;)
        {
            while (_tree.Links[node].FirstChild is var child and not 0)
            {
                if (HasFurtherParent(child))
                {
                    RemoveParent(child, node);
                }
                else
                {
                    node = child;
                }
            }

            var isCopy = _tree.Is(node, NodeTraits.Copy);
            while (!isCopy && _tree.NextCopy(node) is var copy and not 0)
            {
                RemoveCopy(copy);
            }

            if (_tree.Is(node, NodeTraits.ExtraMatrix))
            {
                hierarchy.Transforms.SetExtra(node, null);
            }

            var parent = _tree.Links[node].Parent;
            _tree.Detach(node);
            _tree.Remove(node);
            hierarchy.Moved(node);
            if (isCopy)
            {
                hierarchy.World.ReleaseSlot(node);
            }
            else if (node != top)
            {
                hierarchy.World.DestroyAlone(node);
            }

            if (node == top)
            {
                return;
            }

            node = parent;
        }
    }
}
