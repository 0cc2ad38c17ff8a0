using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>Drops what one view cannot see.</summary>
internal sealed unsafe class Culler : IParallelJob
{
    // In pixels: how far a line or point may reach from its vertices and still not be culled.
    private const float WidthAllowance = 32;
    private const int RecordsPerTask = 4096;

    private int[] _keptByTask = [];
    private Frustum _narrow;
    private Frustum _wide;
    private Work _work;

    /// <summary>Null if the batch is never culled.</summary>
    public static Bounds? BoundsOf(Batch batch) => batch.Look.Key.IgnoresCamera || batch.Shape is not { } shape ? null :
        shape.Bounds ?? (batch.Look.Key.Use!.Program.KeepsVerticesInPlace && shape.Buffers.Length == 1 ? shape.TryMeasure() : null);

    public void Start(View view)
    {
        _narrow = new(view.ViewMatrix * view.Projection, Vector2.Zero);
        _wide = new(view.ViewMatrix * view.Projection, new Vector2(2 * WidthAllowance) / new Vector2(view.Viewport.Width, view.Viewport.Height));
    }

    public bool Sees(Batch batch, Bounds bounds, in Affine matrix) => !bounds.IsEmpty && FrustumFor(batch).Sees(matrix, new(bounds));

    /// <summary>Moves the items that may be in view, and their records, to the front, and returns their number.</summary>
    public int Cull(Scene scene, Batch batch, Bounds bounds, Span<int> items, Span<int> records)
    {
        var (tasks, length, kept) = (bounds.IsEmpty ? 0 : (items.Length + RecordsPerTask - 1) / RecordsPerTask, batch.RecordLength, 0);
        Arrays.Grow(ref _keptByTask, tasks);
        fixed (int* firstItem = items, firstRecord = records)
        fixed (Affine* matrices = scene.Hierarchy.Transforms.Matrices)
        {
            _work = new() { Items = firstItem, Records = firstRecord, Matrices = matrices, Count = items.Length, Batch = batch, Bounds = bounds };
            Workers.Run(this, tasks);
            _work = default;
        }

        for (var task = 0; task < tasks; kept += _keptByTask[task++])
        {
            items.Slice(task * RecordsPerTask, _keptByTask[task]).CopyTo(items[kept..]);
            records.Slice(task * RecordsPerTask * length, _keptByTask[task] * length).CopyTo(records[(kept * length)..]);
        }

        return kept;
    }

    [SkipLocalsInit]
    void IParallelJob.Execute(int index)
    {
        var (frustum, box, length, first) = (FrustumFor(_work.Batch), new Frustum.Box(_work.Bounds), (nint)_work.Batch.RecordLength, index * RecordsPerTask);
        var matrices = _work.Matrices;
        int* items = _work.Items + first, from = _work.Records + (first * length), to = from;
        var count = Math.Min(RecordsPerTask, _work.Count - first);

        // Testing is kept apart from moving: on many CPUs, loads would wait for each store whose address hangs on a verdict.
        var verdicts = stackalloc byte[RecordsPerTask];
        for (nint i = 0; i < count; i++)
        {
            verdicts[i] = Convert.ToByte(frustum.Sees(matrices[from[i * length]], box));
        }

        nint kept = new ReadOnlySpan<byte>(verdicts, count).IndexOf((byte)0) is var hidden and >= 0 ? hidden : count;
        from += kept * length;
        to = from;
        for (var i = kept; i < count; i++, from += length)
        {
            // Copying always, and advancing only sometimes, leaves no branch to mispredict.
            nint isSeen = verdicts[i];
            items[kept] = items[i];
            if (length == 2)
            {
                *(long*)to = *(long*)from;
            }
            else
            {
                for (nint word = 0; word < length; word++)
                {
                    to[word] = from[word];
                }
            }

            kept += isSeen;
            to += length & -isSeen;
        }

        _keptByTask[index] = (int)kept;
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
