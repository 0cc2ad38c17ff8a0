using Engine.Core.Data;
using Engine.Core.Hierarchy;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Extract;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>Says how far each item reaches in its node's space, from its drawable, its pose or its shape.</summary>
internal sealed class ItemExtents(ItemStore items, PartStore parts, NodeTree tree, BillboardGroups billboards)
{
    // By entity.
    private SparseColumn<Pose> _poses = new();

    /// <summary>Null if the item could be anywhere.</summary>
    public Bounds? BoundsOf(ItemId item)
    {
        var batch = items.BatchOf(item);
        if (batch.Shape is null || batch.State.IgnoresCamera)
        {
            return null;
        }

        var part = items.PartOf(item);
        if (part.Exists)
        {
            return parts[part].Kind.Has(PartTraits.HasBounds) ? BoundsOf(part, items[item].Node) : batch.ShapeBounds;
        }

        if (batch.ShapeBounds is not null)
        {
            return batch.ShapeBounds;
        }

        var pose = _poses[tree.EntityOf(items[item].Node)];
        return pose.IsSet ? pose.Bounds : null;
    }

    public bool IsPosed(ItemId item) => _poses[tree.EntityOf(items[item].Node)].IsSet;

    public bool FacesCamera(ItemId item)
    {
        var part = items.PartOf(item);
        return part.Exists && parts[part].Kind.Has(PartTraits.FacesCamera);
    }

    /// <summary>The point that is sorted by distance.</summary>
    public Vector3 CenterOf(ItemId item)
    {
        var part = items.PartOf(item);
        if (!part.Exists)
        {
            return items.BatchOf(item).ShapeCenter;
        }

        var kind = parts[part].Kind;
        if (kind.Has(PartTraits.IsQuad | PartTraits.FacesCamera))
        {
            return Vector3.Zero;
        }

        var isBounded = kind.Has(PartTraits.HasBounds) && !parts.BoundsOf(part).IsEmpty;
        return isBounded ? parts.BoundsOf(part).Center : items.BatchOf(item).ShapeCenter;
    }

    /// <summary>Gives bounds to those of an entity's shapes that have none. Returns whether they are new.</summary>
    public bool SetPosedBounds(int entity, Bounds? bounds)
    {
        var pose = new Pose(bounds is not null, bounds ?? default);
        var isNew = pose != _poses[entity];
        _poses[entity] = pose;
        return isNew;
    }

    private Bounds BoundsOf(PartId part, NodeId node) =>
        parts[part].Kind.IsBillboard ? billboards.Widen(node, parts.BoundsOf(part)) : parts.BoundsOf(part);

    private readonly record struct Pose(bool IsSet, Bounds Bounds);
}
