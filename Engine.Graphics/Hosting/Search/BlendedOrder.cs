using Engine.Core.Data;
using Engine.Graphics.Rendering;
using Engine.Graphics.Rendering.Phases;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Rendering.Visibility;

namespace Engine.Graphics.Hosting.Search;

/// <summary>
/// Says whether a view draws a layered item or one that is sorted by distance last. Where sort layers go against
/// distance, that depends on all else in view, so this sorts it all as the view does.
/// </summary>
internal sealed class BlendedOrder(Scene scene)
{
    private readonly BitSet _seen = new();
    private readonly ItemList _flat = new();
    private readonly ItemList _others = new();
    private readonly ItemSorter _flatSorter = new(DrawOrder.Layered);
    private readonly ItemSorter _otherSorter = new(DrawOrder.BackToFront);
    private readonly RadixSorter _sorter = new();

    public bool IsFlatOnTop(ItemId flat, ItemId other, in PickView view, uint layers)
    {
        var sorting = view.Sorting;
        if (view.Screen is { } screen)
        {
            ListSeen(view, screen, layers);
            _flatSorter.Sort(_flat, scene, sorting, _sorter);
            _otherSorter.Sort(_others, scene, sorting, _sorter);
            var order = new Interleaving(_flat, _others, scene, sorting);
            for (var left = _flat.Count + _others.Count; left > 0; left--)
            {
                var item = order.Take();
                if (item == flat || item == other)
                {
                    return item == other;
                }
            }
        }

        // A bare ray has no view to look through.
        var flatKey = sorting.KeyOf(scene, flat, DrawOrder.Layered);
        return sorting.Covers(scene, flat, flatKey, other, sorting.KeyOf(scene, other, DrawOrder.BackToFront));
    }

    /// <summary>Fills both lists, in tree order.</summary>
    private void ListSeen(in PickView view, in ScreenPoint screen, uint layers)
    {
        var eye = view.Pose.Translation;
        _seen.Clear();
        _flat.Clear();
        _others.Clear();
        scene.Index.FindSeen(
            new(view.ViewMatrix, screen.Projection, VisibleSet.MarginFor(scene, screen.Size)), eye, _seen);
        foreach (var id in _seen)
        {
            var item = new ItemId(id);
            var batch = scene.Items.BatchOf(item);
            if (batch.OrderTraits.IsSortedByPlace &&
                batch.IsDrawnBy(layers, isShadow: false) &&
                VisibleSet.IsWithinDistance(scene, item, eye))
            {
                (batch.Order == DrawOrder.Layered ? _flat : _others).Append(item);
            }
        }

        _flat.SortByTree(scene, _sorter);
        _others.SortByTree(scene, _sorter);
    }
}
