using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Extract;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Rendering.Visibility;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Hosting.Search;

/// <summary>Where a ray meets an item.</summary>
internal readonly record struct ItemHit(ItemId Item, float Distance, Vector3 Normal);

/// <summary>What a search may find.</summary>
internal readonly record struct SearchLimits(
    uint Layers, float Distance, Func<Entity, bool>? Filter, bool IncludesClearPixels)
{
    public bool Allows(Scene scene, ItemId item) => Filter?.Invoke(scene.EntityOf(item)) != false;
}

/// <summary>
/// Finds what a view shows along a ray: of the things that nothing solid hides, the one that is drawn last. The spatial
/// index names the candidates, so a ray costs what lies along it.
/// </summary>
internal sealed class RayCaster(Scene scene)
{
    // What lies on a surface is drawn over it.
    private const float SamePlane = 1.00001f;

    private readonly ShapeHits _shapes = new(scene);
    private readonly QuadHits _quads = new(scene);
    private readonly BlendedOrder _order = new(scene);
    private readonly Buffer<int> _candidates = new();

    /// <summary>The scene must be up to date. The item is none if the ray meets nothing.</summary>
    public ItemHit Cast(in PickView view, in SearchLimits limits)
    {
        _candidates.Clear();
        scene.Index.Find(new RayRegion(view.Ray, limits.Distance), _candidates);
        foreach (var item in scene.Index.Unbounded)
        {
            _candidates.Add(item);
        }

        var solid = FindNearestSolid(view, limits);
        var reach = Math.Min(limits.Distance, solid.Distance * SamePlane);
        if (FindTop(DrawOrder.Overlay, view, limits, reach) is { Item.Exists: true } onScreen)
        {
            return onScreen;
        }

        var flat = FindTop(DrawOrder.Layered, view, limits, reach);
        var other = FindTop(DrawOrder.BackToFront, view, limits, reach);
        return (flat.Item.Exists, other.Item.Exists) switch
        {
            (true, true) => _order.IsFlatOnTop(flat.Item, other.Item, view, limits.Layers) ? flat : other,
            (true, false) => flat,
            (false, true) => other,
            _ => solid,
        };
    }

    private ItemHit FindNearestSolid(in PickView view, in SearchLimits limits)
    {
        var nearest = new ItemHit(default, limits.Distance, default);
        foreach (var candidate in _candidates)
        {
            var item = new ItemId(candidate);
            if (scene.Items.BatchOf(item).Order != DrawOrder.Tree ||
                !Hits(item, view, limits, nearest.Distance, out var hit))
            {
                continue;
            }

            if (!nearest.Item.Exists ||
                hit.Distance < nearest.Distance ||
                ItemList.PrecedesInTree(scene, item, nearest.Item))
            {
                nearest = hit;
            }
        }

        return nearest;
    }

    /// <summary>Of the items with one draw order, the one that is drawn last.</summary>
    private ItemHit FindTop(DrawOrder order, in PickView view, in SearchLimits limits, float reach)
    {
        var sorting = view.Sorting;
        var top = default(ItemHit);
        var topKeys = (0UL, 0UL);
        foreach (var candidate in _candidates)
        {
            var item = new ItemId(candidate);
            if (scene.Items.BatchOf(item).Order != order)
            {
                continue;
            }

            var keys = (sorting.KeyOf(scene, item, order), SortView.KeyByY(scene, item));
            var byKeys = top.Item.Exists ? keys.CompareTo(topKeys) : 1;
            var isLater = byKeys == 0 ? ItemList.PrecedesInTree(scene, top.Item, item) : byKeys > 0;
            if (isLater && Hits(item, view, limits, reach, out var hit))
            {
                top = hit;
                topKeys = keys;
            }
        }

        return top;
    }

    private bool Hits(ItemId item, in PickView view, in SearchLimits limits, float reach, out ItemHit hit)
    {
        hit = default;
        var batch = scene.Items.BatchOf(item);
        var mayBeHit =
            batch is { Shape: { IsDisposed: false, Primitive.Traits.HasFaces: true }, State.IgnoresCamera: false };
        if (!mayBeHit ||
            !batch.IsDrawnBy(limits.Layers, isShadow: false) ||
            !VisibleSet.IsWithinDistance(scene, item, view.Pose.Translation))
        {
            return false;
        }

        var part = scene.Items.PartOf(item);
        var isMet = part.Exists && scene.Parts[part].Kind.Has(PartTraits.IsQuad)
            ? _quads.Test(item, view, reach, limits.IncludesClearPixels, out hit)
            : batch.OrderTraits.IsInWorld &&
                !scene.Extents.FacesCamera(item) &&
                _shapes.Test(item, view.Ray, reach, out hit);
        return isMet && limits.Allows(scene, item);
    }

    private readonly struct RayRegion(Ray ray, float reach) : IRegion
    {
        public bool Touches(in Bounds box) => ray.Hits(box, out var distance) && distance <= reach;
    }
}
