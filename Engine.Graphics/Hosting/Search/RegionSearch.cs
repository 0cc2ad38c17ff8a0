using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Core.Maths;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Rendering.Visibility;

namespace Engine.Graphics.Hosting.Search;

internal readonly struct SphereRegion(Vector3 center, float radius) : IRegion
{
    public bool Touches(in Bounds box) =>
        Vector3.Distance(Vector3.ClampNative(center, box.Min, box.Max), center) <= radius;
}

internal readonly struct BoxRegion(Bounds region) : IRegion
{
    public bool Touches(in Bounds box) =>
        Vector3.LessThanOrEqualAll(box.Min, region.Max) && Vector3.LessThanOrEqualAll(region.Min, box.Max);
}

/// <summary>What a camera sees within a distance.</summary>
internal readonly struct ViewRegion(Frustum frustum, SphereRegion reach) : IRegion
{
    public bool Touches(in Bounds box) => frustum.Sees(box) && reach.Touches(box);
}

/// <summary>Lists the entities that draw something whose box in the world touches a region.</summary>
internal sealed class RegionSearch(Scene scene)
{
    private readonly Buffer<int> _candidates = new();
    private readonly BitSet _entities = new();

    /// <summary>The scene must be up to date.</summary>
    public void Find<TRegion>(in TRegion region, in SearchLimits limits, List<Entity> found)
        where TRegion : struct, IRegion
    {
        _candidates.Clear();
        _entities.Clear();
        scene.Index.Find(region, _candidates);
        foreach (var item in scene.Index.Unbounded)
        {
            if (TryMeasure(new(item), out var box) && region.Touches(box))
            {
                _candidates.Add(item);
            }
        }

        foreach (var candidate in _candidates)
        {
            var item = new ItemId(candidate);
            if (scene.Items.BatchOf(item).IsDrawnBy(limits.Layers, isShadow: false))
            {
                _entities.Add(scene.EntityOf(item).Id);
            }
        }

        foreach (var id in _entities)
        {
            var entity = scene.Hierarchy.World.EntityAt(id);
            if (limits.Filter?.Invoke(entity) != false)
            {
                found.Add(entity);
            }
        }
    }

    /// <summary>
    /// A shape with a game's own shader is never culled, but is still found where its vertices are stored.
    /// </summary>
    private bool TryMeasure(ItemId item, out Bounds box)
    {
        box = default;
        var batch = scene.Items.BatchOf(item);
        if (batch is not { OrderTraits.IsInWorld: true, State.IgnoresCamera: false, Shape.IsDisposed: false } ||
            batch.Shape.TryMeasure() is not { IsEmpty: false } local)
        {
            return false;
        }

        box = new LocalBox(local, facesCamera: false).InWorld(scene.Transforms.Matrices[scene.Items[item].Node]);
        return true;
    }
}
