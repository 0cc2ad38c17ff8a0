using System.Runtime.CompilerServices;
using Engine.Core.Data;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>Sorts a list that is in tree order by its items' keys in a view. It finds the keys on all cores.</summary>
internal sealed class ItemSorter(DrawOrder order) : IParallelJob
{
    private const int ItemsPerTask = 4096;

    // Far enough ahead for memory to answer in time.
    private const int LookAhead = 12;

    private Scene _scene = null!;
    private SortView _view;
    private ItemList _list = null!;
    private bool _isByY;

    public bool SortsByY(Scene scene) => order == DrawOrder.Layered && scene.Items.HasItemsSortedByY;

    public void Sort(ItemList list, PhaseContext context) =>
        Sort(list, context.Scene, context.SortView, context.Sorter);

    public void Sort(ItemList list, Scene scene, in SortView view, RadixSorter sorter)
    {
        _scene = scene;
        _view = view;
        _list = list;

        // The sort is stable, so the key that matters least goes first.
        if (SortsByY(scene))
        {
            SortOnce(sorter, isByY: true);
        }

        SortOnce(sorter, isByY: false);

        // A renderer must not keep a world alive.
        _scene = null!;
    }

    void IParallelJob.Execute(int index)
    {
        var first = index * ItemsPerTask;
        var items = _list.Items.Slice(first, Math.Min(ItemsPerTask, _list.Count - first));
        var keys = _list.Keys[first..];
        var view = _view;
        var scene = _scene;
        var matrices = scene.Transforms.Matrices;
        for (var i = 0; i < items.Length; i++)
        {
            scene.Items.AnticipateSorting(items[Math.Min(i + (2 * LookAhead), items.Length - 1)]);
            var coming = items[Math.Min(i + LookAhead, items.Length - 1)];
            Prefetch.Value(ref Unsafe.AsRef(in matrices[scene.Items[coming].Node]));
            keys[i] = _isByY ? SortView.KeyByY(scene, items[i]) : view.KeyOf(scene, items[i], order);
        }
    }

    private void SortOnce(RadixSorter sorter, bool isByY)
    {
        _isByY = isByY;
        Workers.Run(this, (_list.Count + ItemsPerTask - 1) / ItemsPerTask);
        sorter.Sort(_list.Keys, _list.Items);
    }
}
