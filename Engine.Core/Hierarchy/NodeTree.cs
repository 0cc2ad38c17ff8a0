using System.Diagnostics;
using System.Runtime.CompilerServices;
using Engine.Core.Data;

namespace Engine.Core.Hierarchy;

[Flags]
internal enum NodeTraits : byte
{
    Exists = 1,

    /// <summary>Set on an entity's own node only.</summary>
    Disabled = 2,

    Copy = 4,

    /// <summary>Its world matrix has a negative determinant.</summary>
    Mirrored = 8,

    /// <summary>Set on an entity's own node only.</summary>
    ExtraMatrix = 16,

    /// <summary>It has moved in the tree, and its order labels mean nothing.</summary>
    Unlabelled = 32,

    /// <summary>A pass over all world matrices has done this one.</summary>
    Computed = 64,

    /// <summary>It has children.</summary>
    Branch = 128,
}

/// <summary>
/// The first child's <see cref="Previous"/> is the last child; the last child's <see cref="Next"/> is 0.
/// </summary>
internal struct NodeLinks
{
    public int Parent;
    public int FirstChild;
    public int Next;
    public int Previous;
}

/// <summary>
/// The hierarchy, unfolded into a tree. Each entity has a node with its own id, and one copy for each further place
/// where sharing makes it appear. Node 0 is the parent of all roots.
/// </summary>
internal sealed class NodeTree
{
    public NodeLinks[] Links = new NodeLinks[1];
    public NodeTraits[] Traits = [NodeTraits.Exists];

    // An entity's node and its copies form a ring. Worlds that share nothing leave this empty.
    private (int Entity, int Next, int Previous)[] _rings = [];

    public int CopyCount { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Is(int node, NodeTraits trait) => (Traits[node] & trait) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EntityOf(int node) => Is(node, NodeTraits.Copy) ? _rings[node].Entity : node;

    /// <summary>Starting from an entity's own node, gives each of its copies and then 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextCopy(int node) => node < _rings.Length ? _rings[node].Next : 0;

    /// <summary>Whether the node's entity is enabled, and that of every node above it.</summary>
    public bool IsActive(int node)
    {
        while (node != 0 && !Is(EntityOf(node), NodeTraits.Disabled))
        {
            node = Links[node].Parent;
        }

        return node == 0;
    }

    /// <summary>0 for a first child.</summary>
    public int PreviousSibling(int node) => Links[Links[node].Parent].FirstChild == node ? 0 : Links[node].Previous;

    /// <summary>
    /// The node after this one in a parents-first walk of the subtree at <paramref name="top"/>; 0 at its end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Following(int node, int top)
    {
        var child = Links[node].FirstChild;
        return child != 0 ? child : FollowingSubtree(node, top);
    }

    /// <summary>Like <see cref="Following"/>, but passes over all that is below the node.</summary>
    public int FollowingSubtree(int node, int top)
    {
        for (; node != top; node = Links[node].Parent)
        {
            var next = Links[node].Next;
            if (next != 0)
            {
                return next;
            }
        }

        return 0;
    }

    public void Add(int node)
    {
        Arrays.Grow(ref Links, node + 1);
        Arrays.Grow(ref Traits, node + 1);
        Traits[node] = NodeTraits.Exists;
    }

    public void AddCopy(int node, int entity)
    {
        Add(node);
        Traits[node] |= NodeTraits.Copy;
        Arrays.Grow(ref _rings, Math.Max(node, entity) + 1);
        var next = _rings[entity].Next;
        _rings[node] = (entity, next, entity);
        _rings[entity].Next = node;
        _rings[next].Previous = node;
        CopyCount++;
    }

    /// <summary>Forgets a node that has no parent, children or copies.</summary>
    public void Remove(int node)
    {
        Debug.Assert(Links[node] is { Parent: 0, FirstChild: 0 }, "A node is detached and emptied before it goes.");
        if (Is(node, NodeTraits.Copy))
        {
            var (_, next, previous) = _rings[node];
            _rings[previous].Next = next;
            _rings[next].Previous = previous;
            _rings[node] = default;
            CopyCount--;
        }

        Links[node] = default;
        Traits[node] = 0;
    }

    /// <summary>Links a detached node in before a child of <paramref name="parent"/>, or last if that is 0.</summary>
    public void Attach(int node, int parent, int before)
    {
        ref var links = ref Links[node];
        ref var first = ref Links[parent].FirstChild;
        Debug.Assert(links.Previous == 0, "Only a detached node is attached.");
        Debug.Assert(before == 0 || Links[before].Parent == parent, "It goes before a child of the same parent.");
        links.Parent = parent;
        links.Next = before;
        if (first == 0)
        {
            first = node;
            links.Previous = node;
            Traits[parent] |= NodeTraits.Branch;
            return;
        }

        ref var after = ref Links[before == 0 ? first : before];
        links.Previous = after.Previous;
        after.Previous = node;
        if (before == first)
        {
            first = node;
        }
        else
        {
            Links[links.Previous].Next = node;
        }
    }

    public void Detach(int node)
    {
        ref var links = ref Links[node];
        ref var first = ref Links[links.Parent].FirstChild;
        Links[links.Next == 0 ? first : links.Next].Previous = links.Previous;
        if (first == node)
        {
            first = links.Next;
        }
        else
        {
            Links[links.Previous].Next = links.Next;
        }

        if (first == 0)
        {
            Traits[links.Parent] &= ~NodeTraits.Branch;
        }

        links = new() { FirstChild = links.FirstChild };
    }
}
