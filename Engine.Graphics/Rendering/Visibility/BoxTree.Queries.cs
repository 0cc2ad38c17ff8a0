using Engine.Core.Data;
using Engine.Core.Maths;

namespace Engine.Graphics.Rendering.Visibility;

/// <summary>A region of the world to search, such as a ray or a sphere.</summary>
internal interface IRegion
{
    bool Touches(in Bounds box);
}

internal sealed partial class BoxTree
{
    private const uint AllPlanes = (1 << Frustum.PlaneCount) - 1;

    /// <summary>Adds the ids whose boxes a frustum may see to a set, which must have room for them.</summary>
    /// <param name="frustum">The view.</param>
    /// <param name="eye">Where reach is measured from; null to ignore reach.</param>
    /// <param name="found">The set.</param>
    public void FindSeen(in Frustum frustum, Vector3? eye, BitSet found)
    {
        foreach (var root in _roots)
        {
            if (root.Count > 0)
            {
                FindSeen(root, AllPlanes, frustum, eye, found);
            }
        }
    }

    /// <summary>Lists the ids whose boxes a region touches.</summary>
    public void Find<TRegion>(in TRegion region, Buffer<int> found)
        where TRegion : struct, IRegion
    {
        foreach (var root in _roots)
        {
            Find(root, region, found);
        }
    }

    /// <summary>Tests only <paramref name="planes"/>: the node is known to lie inside the others.</summary>
    private void FindSeen(BoxNode node, uint planes, in Frustum frustum, Vector3? eye, BitSet found)
    {
        var seen = node.UsedSlots;
        for (var left = planes; left != 0; left &= left - 1)
        {
            seen &= ~node.SlotsOutside(frustum[BitOperations.TrailingZeroCount(left)]);
        }

        if (eye is { } position)
        {
            seen &= ~node.SlotsOutOfReach(position);
        }

        if (!node.IsLeaf)
        {
            FindSeenInChildren(node, seen, planes, frustum, eye, found);
        }
        else if (seen == node.UsedSlots)
        {
            found.AddAll(node.Ids);
        }
        else
        {
            for (; seen != 0; seen &= seen - 1)
            {
                found.Add(node.Ids[BitOperations.TrailingZeroCount(seen)]);
            }
        }
    }

    private void FindSeenInChildren(
        BoxNode node, uint seen, uint planes, in Frustum frustum, Vector3? eye, BitSet found)
    {
        Span<uint> slotsCrossing = stackalloc uint[Frustum.PlaneCount];
        for (var left = planes; left != 0; left &= left - 1)
        {
            var plane = BitOperations.TrailingZeroCount(left);
            slotsCrossing[plane] = node.SlotsNotInside(frustum[plane]);
        }

        for (; seen != 0; seen &= seen - 1)
        {
            var slot = BitOperations.TrailingZeroCount(seen);
            var planesCrossed = 0u;
            for (var plane = 0; plane < slotsCrossing.Length; plane++)
            {
                planesCrossed |= ((slotsCrossing[plane] >> slot) & 1) << plane;
            }

            FindSeen(_nodes[node.Ids[slot]], planesCrossed, frustum, eye, found);
        }
    }

    private void Find<TRegion>(BoxNode node, in TRegion region, Buffer<int> found)
        where TRegion : struct, IRegion
    {
        for (var slot = 0; slot < node.Count; slot++)
        {
            if (!region.Touches(node.BoxAt(slot)))
            {
                continue;
            }

            if (node.IsLeaf)
            {
                found.Add(node.Ids[slot]);
            }
            else
            {
                Find(_nodes[node.Ids[slot]], region, found);
            }
        }
    }
}
