using System.Diagnostics;
using Engine.Core.Data;
using Engine.Core.Maths;

namespace Engine.Graphics.Rendering.Visibility;

/// <summary>
/// An R-tree of boxes in the world, by id. It stays balanced whatever the order in which they come and go, and is
/// never built again, so no frame pays for the whole of it.
/// </summary>
internal sealed partial class BoxTree
{
    // Boxes of very different sizes have separate roots, or the ground would stretch a node over the whole world.
    private const int SizeClasses = 8;
    private const int FewestInLeaf = 4;

    private readonly BoxNode[] _roots = new BoxNode[SizeClasses];
    private readonly Stack<BoxNode> _spareNodes = new();
    private BoxNode[] _nodes = new BoxNode[1];
    private int _nodeCount = 1;

    // By id: its leaf's number and its slot there. 0 means absent.
    private SparseColumn<int> _places = new();

    public BoxTree()
    {
        for (var sizeClass = 0; sizeClass < SizeClasses; sizeClass++)
        {
            _roots[sizeClass] = NewNode(isLeaf: true);
        }
    }

    public int Count { get; private set; }

    public bool Contains(int id) => _places[id] != 0;

    /// <summary>A hint that the id is about to be removed.</summary>
    public void Anticipate(int id) =>
        _nodes[_places[id] >> BoxNode.SlotBits]?.Anticipate(_places[id] & (BoxNode.Capacity - 1));

    /// <summary>Makes room for the ids below <paramref name="count"/>.</summary>
    public void Reserve(int count) => _places.Reserve(count);

    /// <param name="id">An id that it lacks.</param>
    /// <param name="box">A finite box.</param>
    /// <param name="reach">How far from the box an eye can be and still see it.</param>
    public void Add(int id, in Bounds box, float reach = float.PositiveInfinity)
    {
        Debug.Assert(!Contains(id) && !box.IsEmpty, "An id is added once, with a box that holds something.");
        Count++;
        AddFromRoot(new(id, box, reach));
    }

    /// <summary>Returns whether it was there.</summary>
    public bool Remove(int id)
    {
        var place = _places[id];
        if (place == 0)
        {
            return false;
        }

        _places[id] = 0;
        Count--;
        var leaf = _nodes[place >> BoxNode.SlotBits];
        RemoveEntry(leaf, place & (BoxNode.Capacity - 1));
        if (leaf is { Count: < FewestInLeaf, Parent: not null })
        {
            Dissolve(leaf);
        }

        return true;
    }

    private static int SizeClassOf(in Bounds box)
    {
        var size = box.Size;
        var longest = Math.Max(Math.Max(size.X, size.Y), Math.Max(size.Z, float.Epsilon));

        // Each class spans a factor of 16, and the third starts at a size of 1.
        return Math.Clamp((float.ILogB(longest) >> 2) + 2, 0, SizeClasses - 1);
    }

    private static float SizeWith(in Bounds box, in Bounds added) =>
        Vector3.Sum(Vector3.MaxNative(box.Max, added.Max) - Vector3.MinNative(box.Min, added.Min));

    private static float GrowthFor(BoxNode node, in Bounds added)
    {
        var box = node.Summarize().Box;
        return SizeWith(box, added) - Vector3.Sum(box.Size);
    }

    private static void GrowAncestors(BoxNode node, in BoxEntry added)
    {
        for (; node.Parent is { } parent; node = parent)
        {
            var before = parent[node.SlotInParent];
            var min = Vector3.MinNative(before.Box.Min, added.Box.Min);
            var max = Vector3.MaxNative(before.Box.Max, added.Box.Max);
            var after = new BoxEntry(before.Id, new(min, max), Math.Max(before.Reach, added.Reach));
            if (after == before)
            {
                return;
            }

            parent[node.SlotInParent] = after;
        }
    }

    private static void ShrinkAncestors(BoxNode node, in Bounds removed)
    {
        for (; node.Parent is { } parent; node = parent)
        {
            var before = parent.BoxAt(node.SlotInParent);
            var wasOnEdge = Vector3.EqualsAny(before.Min, removed.Min) || Vector3.EqualsAny(before.Max, removed.Max);
            if (!wasOnEdge)
            {
                return;
            }

            var after = node.Summarize();
            parent[node.SlotInParent] = after;
            if (after.Box == before)
            {
                return;
            }
        }
    }

    private static void SortAlongWidestAxis(Span<BoxEntry> entries)
    {
        var centers = Bounds.Empty;
        foreach (ref var entry in entries)
        {
            centers = centers.Including(entry.Box.Center);
        }

        var spread = centers.Size;
        var axis = spread.Y > spread.X ? 1 : 0;
        if (spread.Z > spread[axis])
        {
            axis = 2;
        }

        Span<float> positions = stackalloc float[entries.Length];
        for (var i = 0; i < entries.Length; i++)
        {
            positions[i] = entries[i].Box.Center[axis];
        }

        positions.Sort(entries);
    }

    private void AddFromRoot(in BoxEntry entry)
    {
        var node = _roots[SizeClassOf(entry.Box)];
        while (!node.IsLeaf)
        {
            node = _nodes[node.Ids[node.CheapestSlotFor(entry.Box)]];
        }

        AddEntry(node, entry);
    }

    private void AddEntry(BoxNode node, in BoxEntry entry)
    {
        if (node.Count == BoxNode.Capacity)
        {
            var sibling = Split(node);
            node = GrowthFor(sibling, entry.Box) < GrowthFor(node, entry.Box) ? sibling : node;
        }

        NotePlace(node, node.Append(entry));
        GrowAncestors(node, entry);
    }

    /// <summary>Moves half of a full node's entries to a new node beside it, and returns that.</summary>
    private BoxNode Split(BoxNode node)
    {
        Span<BoxEntry> entries = stackalloc BoxEntry[BoxNode.Capacity];
        for (var slot = 0; slot < entries.Length; slot++)
        {
            entries[slot] = node[slot];
        }

        SortAlongWidestAxis(entries);
        var sibling = NewNode(node.IsLeaf);
        node.Clear();
        for (var i = 0; i < entries.Length; i++)
        {
            var half = i < entries.Length / 2 ? node : sibling;
            NotePlace(half, half.Append(entries[i]));
        }

        if (node.Parent is { } parent)
        {
            parent[node.SlotInParent] = node.Summarize();
        }
        else
        {
            var root = NewNode(isLeaf: false);
            _roots[Array.IndexOf(_roots, node)] = root;
            AddEntry(root, node.Summarize());
        }

        AddEntry(node.Parent!, sibling.Summarize());
        return sibling;
    }

    private void RemoveEntry(BoxNode node, int slot)
    {
        var removed = node.BoxAt(slot);
        node.RemoveAt(slot);
        if (slot < node.Count)
        {
            NotePlace(node, slot);
        }

        ShrinkAncestors(node, removed);
    }

    /// <summary>
    /// Hands the few entries of a leaf to other leaves, so that a world that thins out needs fewer nodes.
    /// </summary>
    private void Dissolve(BoxNode leaf)
    {
        Span<BoxEntry> entries = stackalloc BoxEntry[leaf.Count];
        for (var slot = 0; slot < entries.Length; slot++)
        {
            entries[slot] = leaf[slot];
        }

        leaf.Clear();
        var node = leaf;
        while (node is { Count: 0, Parent: { } parent })
        {
            RemoveEntry(parent, node.SlotInParent);
            _spareNodes.Push(node);
            node = parent;
        }

        // Only a root is left empty.
        node.IsLeaf = node.Count == 0;
        foreach (ref var entry in entries)
        {
            AddFromRoot(entry);
        }
    }

    private void NotePlace(BoxNode node, int slot)
    {
        var id = node.Ids[slot];
        if (node.IsLeaf)
        {
            _places[id] = (node.Number << BoxNode.SlotBits) | slot;
        }
        else
        {
            _nodes[id].Parent = node;
            _nodes[id].SlotInParent = slot;
        }
    }

    private BoxNode NewNode(bool isLeaf)
    {
        if (!_spareNodes.TryPop(out var node))
        {
            node = new(_nodeCount++);
            Arrays.Grow(ref _nodes, _nodeCount);
            _nodes[node.Number] = node;
            _spareNodes.EnsureCapacity(_nodeCount);
        }

        node.IsLeaf = isLeaf;
        node.Parent = null;
        return node;
    }
}
