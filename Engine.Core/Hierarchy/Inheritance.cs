using Engine.Core.Data;

namespace Engine.Core.Hierarchy;

/// <summary>
/// The one mechanism for values that flow down the tree. It visits only invalidated subtrees, in tree order and without
/// recursion, and enters their ancestors on the way so that a subclass can keep what is in scope on a stack.
/// </summary>
internal abstract class Inheritance
{
    private readonly IdSet _subtrees = new();
    private readonly IdSet _tops = new();
    private readonly List<int> _path = [];
    private readonly Stack<int> _descent = new();
    private bool _everything = true;

    protected Inheritance(HierarchySystem hierarchy)
    {
        Hierarchy = hierarchy;
        hierarchy.Subscribe(this);
    }

    public HierarchySystem Hierarchy { get; }

    /// <summary>Nodes that were created, destroyed or moved since the last walk.</summary>
    public IdSet Displaced { get; } = new();

    protected NodeTree Tree => Hierarchy.Tree;

    public void InvalidateAll() => _everything = true;

    /// <summary>Something that the entity passes down has changed.</summary>
    public void InvalidateSubtree(int entity)
    {
        for (var node = entity; node != 0 && !_everything; node = Tree.NextCopy(node))
        {
            _subtrees.Add(node);
            _tops.Add(node);
        }
    }

    /// <summary>Something that concerns the entity alone has changed.</summary>
    public void InvalidateEntity(int entity)
    {
        for (var node = entity; node != 0; node = Tree.NextCopy(node))
        {
            InvalidateNode(node);
        }
    }

    public void InvalidateNode(int node)
    {
        if (!_everything)
        {
            _tops.Add(node);
        }
    }

    /// <summary>Visits what is out of date. The hierarchy's order must be up to date.</summary>
    protected void Walk()
    {
        try
        {
            var isMostOfTheTree = _tops.Count + Displaced.Count > 64 + (Tree.Traits.Length / 2);
            if (_everything || isMostOfTheTree)
            {
                VisitChildren(0);
            }
            else
            {
                VisitTops();
            }

            _everything = false;
        }
        catch
        {
            _everything = true;
            throw;
        }
        finally
        {
            while (_path.Count > 0)
            {
                Pop();
            }

            _subtrees.Clear();
            _tops.Clear();
            Displaced.Clear();
        }
    }

    /// <summary>A hint that the node will be entered soon.</summary>
    protected virtual void Anticipate(int node)
    {
        Prefetch.Element(Hierarchy.World.Records, node);
        Prefetch.Element(Tree.Links, node);
        Hierarchy.Order.Anticipate(node);
    }

    /// <summary>A later hint that it will be visited. It may not exist.</summary>
    protected virtual void AnticipateVisit(int node)
    {
    }

    /// <summary>Brings the node's own values into scope.</summary>
    protected abstract void Enter(int node);

    /// <summary>Works out the node that was just entered.</summary>
    protected abstract void Visit(int node);

    /// <summary>Undoes the last <see cref="Enter"/>, even one that threw.</summary>
    protected abstract void Leave();

    private void VisitTops()
    {
        foreach (var node in Displaced.Ids)
        {
            _tops.Add(node);
        }

        Hierarchy.Order.Sort(_tops.Ids);
        var tops = _tops.Ids;

        // The last top whose whole subtree was visited.
        var done = 0;
        for (var i = 0; i < tops.Length; i++)
        {
            var top = tops[i];
            LookAhead(tops[i..]);
            if (!Tree.Is(top, NodeTraits.Exists) || (done != 0 && Hierarchy.Order.Contains(done, top)))
            {
                continue;
            }

            DescendTo(top);
            Visit(top);
            if (_subtrees.Contains(top) || Displaced.Contains(top))
            {
                done = top;
                VisitChildren(top);
            }
        }
    }

    // Each stage asks for what the one before has fetched the address of, a few visits before it is needed.
    private void LookAhead(ReadOnlySpan<int> tops)
    {
        if (tops.Length > 6)
        {
            Anticipate(tops[6]);
            Anticipate(Tree.Links[tops[4]].Parent);
            Anticipate(Tree.Links[Tree.Links[tops[2]].Parent].Parent);
            AnticipateVisit(tops[2]);
        }
    }

    private void DescendTo(int target)
    {
        while (_path.Count > 0 && !Hierarchy.Order.Contains(_path[^1], target))
        {
            Pop();
        }

        _descent.Clear();
        var reached = _path.Count > 0 ? _path[^1] : 0;
        for (var node = target; node != reached; node = Tree.Links[node].Parent)
        {
            _descent.Push(node);
        }

        while (_descent.TryPop(out var node))
        {
            Push(node);
        }
    }

    private void VisitChildren(int top)
    {
        for (var node = Tree.Links[top].FirstChild; node != 0;)
        {
            Push(node);
            Visit(node);
            var next = Tree.Links[node].FirstChild;
            for (; next == 0 && node != top; node = Tree.Links[node].Parent)
            {
                Pop();
                next = Tree.Links[node].Next;
            }

            node = next;
        }
    }

    private void Push(int node)
    {
        _path.Add(node);
        Enter(node);
    }

    private void Pop()
    {
        _path.RemoveAt(_path.Count - 1);
        Leave();
    }
}
