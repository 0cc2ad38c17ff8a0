using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>Drops what one view cannot see, and remembers each verdict, so that moving a few things tests only those.</summary>
internal sealed unsafe class Culler : IParallelJob
{
    // In pixels: how far a line or point may reach from its vertices and still not be culled.
    private const float WidthAllowance = 32;
    private const int RecordsPerTask = 8192;

    private Verdict[] _byItem = [];
    private Frustum _narrow;
    private Frustum _wide;
    private Work _work;

    private enum Verdict : byte
    {
        Untested,
        Hidden,
        Seen,
    }

    /// <summary>Null if the batch is never culled.</summary>
    public static Bounds? BoundsOf(Batch batch) => batch.Look.Key.IgnoresCamera || batch.Shape is not { } shape ? null :
        shape.Bounds ?? (batch.Look.Key.Use!.Program.KeepsVerticesInPlace && shape.Buffers.Length == 1 ? shape.TryMeasure() : null);

    public void Start(View view)
    {
        _narrow = new(view.ViewMatrix * view.Projection, Vector2.Zero);
        _wide = new(view.ViewMatrix * view.Projection, new Vector2(2 * WidthAllowance) / new Vector2(view.Viewport.Width, view.Viewport.Height));
        _byItem.AsSpan().Clear();
    }

    /// <summary>Moves the records that may be in view to the front, and returns their number.</summary>
    public int Cull(Scene scene, Batch batch, Bounds bounds, ReadOnlySpan<int> items, Span<int> records)
    {
        Arrays.Grow(ref _byItem, scene.Store.Items.Length);
        var length = batch.RecordLength;
        fixed (int* firstItem = items, firstRecord = records)
        fixed (Affine* matrices = scene.Hierarchy.Transforms.Matrices)
        fixed (Verdict* verdicts = _byItem)
        {
            _work = new() { Items = firstItem, Records = firstRecord, Matrices = matrices, Count = bounds.IsEmpty ? 0 : items.Length, Batch = batch, Bounds = bounds };
            Workers.Run(this, (_work.Count + RecordsPerTask - 1) / RecordsPerTask);
            int* from = firstRecord, to = firstRecord;
            for (int i = 0, count = _work.Count; i < count; i++, from += length)
            {
                // Copying always, and advancing only sometimes, leaves no branch to mispredict.
                for (var word = 0; word < length; word++)
                {
                    to[word] = from[word];
                }

                to += length * ((int)verdicts[firstItem[i]] - (int)Verdict.Hidden);
            }

            _work = default;
            return (int)(to - firstRecord) / length;
        }
    }

    /// <summary>Whether every verdict still holds for the nodes that have moved. It gives up, and says no, if many have.</summary>
    public bool StillHolds(Scene scene, long checkpoint, bool isSorted)
    {
        var (transforms, store) = (scene.Hierarchy.Transforms, scene.Store);
        var budget = 64 + (transforms.Matrices.Length / 8);
        (Batch? Batch, Frustum.Box Box) last = default;
        foreach (var (start, end) in transforms.Stamps.ChangedSince(checkpoint, transforms.Matrices.Length))
        {
            if ((budget -= end - start) < 0)
            {
                return false;
            }

            for (var node = start; node < end; node++)
            {
                for (var item = scene.Sequence.FirstItem(node); item != 0; item = store.Items[item].Next)
                {
                    var batch = store.Batches[store.Items[item].Batch];
                    var verdict = item < _byItem.Length ? _byItem[item] : Verdict.Untested;
                    last = verdict == Verdict.Untested || last.Batch == batch ? last : (batch, new(BoundsOf(batch)!.Value));
                    if ((isSorted && batch.Look.Key.Order == DrawOrder.BackToFront) ||
                        (verdict != Verdict.Untested && FrustumFor(batch).Sees(transforms.Matrices[node], last.Box) != (verdict == Verdict.Seen)))
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }

    void IParallelJob.Execute(int index)
    {
        var (work, verdicts, frustum, box, length) = (_work, _byItem, FrustumFor(_work.Batch), new Frustum.Box(_work.Bounds), _work.Batch.RecordLength);
        for (int i = index * RecordsPerTask, end = Math.Min(work.Count, i + RecordsPerTask); i < end; i++)
        {
            verdicts[work.Items[i]] = (Verdict)((int)Verdict.Hidden + Convert.ToInt32(frustum.Sees(work.Matrices[work.Records[(long)i * length]], box)));
        }
    }

    private ref readonly Frustum FrustumFor(Batch batch) => ref batch.Shape!.Primitive <= Primitive.TriangleFan ? ref _narrow : ref _wide;

    private struct Work
    {
        public int* Items;
        public int* Records;
        public Affine* Matrices;
        public int Count;
        public Batch Batch;
        public Bounds Bounds;
    }
}
