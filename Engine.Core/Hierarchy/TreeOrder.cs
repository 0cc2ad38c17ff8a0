using System.Diagnostics;
using Engine.Core.Data;

namespace Engine.Core.Hierarchy;

/// <summary>
/// Numbers the places where a depth-first walk enters and leaves each node, with gaps, so that order and ancestry are
/// one comparison and a moved subtree is renumbered alone.
/// </summary>
internal sealed class TreeOrder(NodeTree tree)
{
    // Children are mostly appended, so an appended run takes only this share of the room that is left.
    private const int AppendShare = 64;
    private const long RoomyStep = 1 << 16;

    private (long Enter, long Exit)[] _labels = [(0, 1L << 62)];
    private long[] _sortKeys = [];

    public long Enter(int node) => _labels[node].Enter;

    public bool Contains(int ancestor, int node) =>
        _labels[ancestor].Enter <= _labels[node].Enter && _labels[node].Enter < _labels[ancestor].Exit;

    public void Anticipate(int node) => Prefetch.Element(_labels, node);

    public void Sort(Span<int> nodes)
    {
        Arrays.ReleaseIfMostlyUnused(ref _sortKeys, nodes.Length);
        Arrays.Grow(ref _sortKeys, nodes.Length);
        var keys = _sortKeys.AsSpan(0, nodes.Length);
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = Enter(nodes[i]);
        }

        keys.Sort(nodes);
    }

    /// <summary>Labels the moved subtrees, and adds every node in them to <paramref name="moved"/>.</summary>
    public void Update(IdSet moved, int nodeLimit)
    {
        Arrays.Grow(ref _labels, nodeLimit);
        var tops = moved.Count;
        foreach (var node in moved.Ids)
        {
            var links = tree.Links[node];
            Prefetch.Element(_labels, node);
            Prefetch.Element(_labels, links.Parent);
            Prefetch.Element(_labels, links.Previous);
        }

        for (var i = 0; i < tops; i++)
        {
            var top = moved.Ids[i];
            for (var node = tree.Is(top, NodeTraits.Exists) ? top : 0; node != 0;)
            {
                var isMarked = tree.Is(node, NodeTraits.Unlabelled);
                tree.Traits[node] |= NodeTraits.Unlabelled;
                moved.Add(node);
                node = isMarked ? tree.FollowingSubtree(node, top) : tree.Following(node, top);
            }
        }

        foreach (var node in moved.Ids[..tops])
        {
            if (tree.Is(node, NodeTraits.Unlabelled) && !tree.Is(tree.Links[node].Parent, NodeTraits.Unlabelled))
            {
                LabelRunAround(node);
            }
        }
    }

    /// <summary>Labels a moved node together with the moved siblings next to it.</summary>
    private void LabelRunAround(int node)
    {
        var parent = tree.Links[node].Parent;
        var first = node;
        var before = tree.PreviousSibling(first);
        while (before != 0 && tree.Is(before, NodeTraits.Unlabelled))
        {
            first = before;
            before = tree.PreviousSibling(first);
        }

        var end = node;
        while (end != 0 && tree.Is(end, NodeTraits.Unlabelled))
        {
            end = tree.Links[end].Next;
        }

        // First in the gap that the run lies in; failing that, all its siblings are spread anew, or the whole tree.
        var low = before != 0 ? _labels[before].Exit : _labels[parent].Enter;
        var high = end != 0 ? _labels[end].Enter : low + ((_labels[parent].Exit - low) / AppendShare);
        var isLabelled = TryLabel(first, end, low, high, minStep: 1)
            || TryLabel(tree.Links[parent].FirstChild, 0, _labels[parent].Enter, Middle(parent), RoomyStep)
            || TryLabel(tree.Links[0].FirstChild, 0, 0, Middle(0), minStep: 1);
        Debug.Assert(isLabelled, "The whole range has room for any tree.");
    }

    private long Middle(int node) => (_labels[node].Enter / 2) + (_labels[node].Exit / 2);

    /// <summary>
    /// Spreads the siblings from <paramref name="first"/> up to <paramref name="end"/>, with their subtrees, over a
    /// range.
    /// </summary>
    private bool TryLabel(int first, int end, long low, long high, long minStep)
    {
        var parent = tree.Links[first].Parent;
        var count = 0L;
        for (var node = first; node != end; node = tree.Following(node, parent))
        {
            count++;
        }

        var step = (high - low) / ((2 * count) + 1);
        if (step < minStep)
        {
            return false;
        }

        for (var node = first; node != end;)
        {
            low += step;
            _labels[node].Enter = low;
            tree.Traits[node] &= ~NodeTraits.Unlabelled;
            var next = tree.Links[node].FirstChild;
            for (; next == 0 && node != parent; node = tree.Links[node].Parent)
            {
                low += step;
                _labels[node].Exit = low;
                next = tree.Links[node].Next;
            }

            node = next;
        }

        return true;
    }
}
