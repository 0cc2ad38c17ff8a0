using Engine.Core.Data;
using Engine.Graphics.Rendering.Scenes;

namespace Engine.Graphics.Rendering.Drawing;

internal sealed partial class DrawList
{
    /// <summary>Follows a few edits and moves in place. False if there are many, or one that only a new build can follow.</summary>
    private bool TryPatch(Scene scene, long transformsSeen, ref bool isLateStale)
    {
        var store = scene.Store;
        if (!store.OpaqueEdits.TryGetSince(_opaqueEditsSeen, out var edited) || (!edited.IsEmpty && !_built.IsRegrouped))
        {
            return false;
        }

        _regions.Anticipate(edited);
        (Batch? Batch, int Region) last = default;
        foreach (var item in edited)
        {
            var batch = store.Batches[store.Items[item].Batch];
            last = batch == last.Batch ? last : (batch, RegionFor(batch));
            if (last.Region < 0 || !_regions.TryPatch(scene, item, last.Region, hasOnlyMoved: false))
            {
                return false;
            }
        }

        return !(_early.DependsOnPlacement || _regions.HasBounds || (_late.DependsOnPlacement && !isLateStale)) || TryFollowMoves(scene, transformsSeen, ref isLateStale);
    }

    /// <summary>0 if the batch's items have no place among the opaque regions, and -1 if they need one that the list lacks.</summary>
    private int RegionFor(Batch? batch) => batch is not { Segment.Kind: SegmentKind.Opaque } || !Draws(batch) ? 0 :
        _regions.Find(batch) is var region and not 0 && batch.Look.Key.Use!.Varying == _varying.GetValueOrDefault(batch.Look.Key.Use) ? region : -1;

    private bool TryFollowMoves(Scene scene, long transformsSeen, ref bool isLateStale)
    {
        var (transforms, store) = (scene.Hierarchy.Transforms, scene.Store);
        var budget = 64 + (transforms.Matrices.Length / 16);
        foreach (var (start, end) in transforms.Stamps.ChangedSince(transformsSeen, transforms.Matrices.Length))
        {
            if ((budget -= end - start) < 0)
            {
                isLateStale = true;
                return !_early.DependsOnPlacement && !_regions.HasBounds;
            }

            for (var node = start; node < end; node++)
            {
                for (var item = scene.Sequence.FirstItem(node); item != 0; item = store.NextOf(item))
                {
                    var batch = store.Batches[store.Items[item].Batch];
                    if (batch.Segment.Kind == SegmentKind.Late)
                    {
                        // Stamps are by page, so most of these have only a neighbour that moved.
                        isLateStale = isLateStale || (_late.IsPlacedByPosition(store, batch.Number) && _lateMoved.Add(item) && _lateMoved.Count > PageStamps.PageSize * _late.EditBudget);
                    }
                    else if (_regions.Find(batch) is var region and not 0 ? !_regions.TryPatch(scene, item, region, hasOnlyMoved: true) : _early.DependsOnPlacement && Culler.BoundsOf(batch) is not null)
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }
}
