namespace Engine.Core.Hierarchy;

/// <summary>
/// Changes the tree, keeping every copy of a shared subtree the same as its original. Checks come before any change.
/// </summary>
internal sealed class TreeEditor(HierarchySystem hierarchy)
{
    /// <summary>
    /// Sharing within sharing multiplies copies, so a few calls could ask for more than any machine holds.
    /// </summary>
    public const int MaxCopies = 1 << 24;

    private readonly NodeTree _tree = hierarchy.Tree;

    public bool IsChildOf(int entity, int parent) => NodeUnder(entity, parent) != 0;

    public void CheckCanAdopt(int parent, int child, bool asCopy)
    {
        var world = hierarchy.World;
        if (parent == child)
        {
            throw new InvalidOperationException($"The {world.EntityAt(child)} cannot be its own parent.");
        }

        if (parent != 0 && IsWithin(parent, child))
        {
            throw new InvalidOperationException(
                $"The {world.EntityAt(child)} cannot go under {world.EntityAt(parent)}, which is below it: " +
                "that would make a cycle. Detach the lower one first.");
        }

        var newPlaces = asCopy ? 1L : 0;
        for (var copy = FirstCopyOf(parent); copy != 0; copy = _tree.NextCopy(copy))
        {
            newPlaces++;
        }

        var copies = _tree.CopyCount + (newPlaces == 0 ? 0 : newPlaces * SizeOfSubtree(child));
        if (copies > MaxCopies)
        {
            throw new InvalidOperationException(
                $"Putting {world.EntityAt(child)} there would make shared entities appear {copies} times; " +
                $"the limit is {MaxCopies}. Share at fewer levels.");
        }
    }

    /// <summary>
    /// Leaves the entity with this one parent, or none for 0, just before one of its children, or last for 0.
    /// </summary>
    public void SetParent(int entity, int parent, int before)
    {
        RemoveCopiesOf(entity);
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
            _tree.Attach(node, parentNode, NodeUnder(before, parentNode));
            hierarchy.Moved(node);
            hierarchy.Reparented(node);
            parentNode = parent == 0 ? 0 : _tree.NextCopy(parentNode);
        }
        while (parentNode != 0);
    }

    public void AddParent(int entity, int parent) => Place(Clone(entity), parent, 0);

    public void RemoveParent(int entity, int parent)
    {
        // If the entity's own node is the one that goes, it takes the place of this copy.
        var heir = 0;
        for (var copy = _tree.NextCopy(entity); copy != 0;)
        {
            var next = _tree.NextCopy(copy);
            var above = _tree.Links[copy].Parent;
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

        hierarchy.Reparented(entity);
        if (_tree.Links[entity].Parent != parent)
        {
            return;
        }

        _tree.Detach(entity);
        _tree.Attach(entity, heir == 0 ? 0 : _tree.Links[heir].Parent, heir);
        hierarchy.Moved(entity);
        if (heir != 0)
        {
            RemoveCopy(heir);
        }
    }

    /// <summary>
    /// Removes the entity's nodes and destroys the entities below it, but those that another parent still holds.
    /// </summary>
    public void Destroy(int entity) => RemoveSubtree(entity);

    /// <summary>The entity's node directly under a parent's node; 0 if it has none, or for entity 0.</summary>
    private int NodeUnder(int entity, int parentNode)
    {
        var node = entity;
        while (node != 0 && _tree.Links[node].Parent != parentNode)
        {
            node = _tree.NextCopy(node);
        }

        return node;
    }

    private int FirstCopyOf(int entity) => entity == 0 ? 0 : _tree.NextCopy(entity);

    private int SizeOfSubtree(int top)
    {
        var size = 0;
        for (var node = top; node != 0; node = _tree.Following(node, top))
        {
            size++;
        }

        return size;
    }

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
        var down = top;
        var up = entity;
        while (down != 0 && (up != 0 || isShared))
        {
            if (up == top || _tree.EntityOf(down) == entity)
            {
                return true;
            }

            down = _tree.Following(down, top);
            up = _tree.Links[up].Parent;
        }

        return false;
    }

    private void Place(int node, int parent, int before)
    {
        _tree.Attach(node, parent, NodeUnder(before, parent));
        hierarchy.Moved(node);
        hierarchy.Reparented(node);
        for (var copy = FirstCopyOf(parent); copy != 0; copy = _tree.NextCopy(copy))
        {
            _tree.Attach(Clone(_tree.EntityOf(node)), copy, NodeUnder(before, copy));
        }
    }

    private int Clone(int top)
    {
        var clone = NewCopy(top);
        var source = top;
        var target = clone;
        for (var next = _tree.Following(top, top); next != 0; next = _tree.Following(next, top))
        {
            for (; source != _tree.Links[next].Parent; source = _tree.Links[source].Parent)
            {
                target = _tree.Links[target].Parent;
            }

            var copy = NewCopy(next);
            _tree.Attach(copy, target, 0);
            source = next;
            target = copy;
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

    private void RemoveCopiesOf(int entity)
    {
        while (_tree.NextCopy(entity) != 0)
        {
            RemoveCopy(_tree.NextCopy(entity));
        }
    }

    /// <summary>Works from the leaves up. The top's own entity is left for the caller to destroy.</summary>
    private void RemoveSubtree(int top)
    {
        var node = DescendToLeaf(top);
        while (node != top)
        {
            var parent = _tree.Links[node].Parent;
            var isCopy = _tree.Is(node, NodeTraits.Copy);
            RemoveLeaf(node);
            if (!isCopy)
            {
                hierarchy.World.DestroyAlone(node);
            }

            node = DescendToLeaf(parent);
        }

        RemoveLeaf(top);
    }

    /// <summary>Follows first children down. One that another parent holds too is handed over to that one.</summary>
    private int DescendToLeaf(int node)
    {
        while (_tree.Links[node].FirstChild != 0)
        {
            var child = _tree.Links[node].FirstChild;
            if (HasFurtherParent(child))
            {
                RemoveParent(child, node);
            }
            else
            {
                node = child;
            }
        }

        return node;
    }

    private void RemoveLeaf(int node)
    {
        var isCopy = _tree.Is(node, NodeTraits.Copy);
        if (!isCopy)
        {
            RemoveCopiesOf(node);
        }

        if (_tree.Is(node, NodeTraits.ExtraMatrix))
        {
            hierarchy.Transforms.SetExtra(node, null);
        }

        _tree.Detach(node);
        _tree.Remove(node);
        hierarchy.Moved(node);
        if (isCopy)
        {
            hierarchy.World.ReleaseSlot(node);
        }
    }
}
