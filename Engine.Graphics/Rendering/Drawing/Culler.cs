using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

    /// <summary>Copies the items that may be in view, and their records, and returns their number. Records may be thinned in place.</summary>
    public int Cull(Scene scene, Batch batch, Bounds bounds, ReadOnlySpan<int> items, ReadOnlySpan<int> records, Span<int> keptItems, Span<int> keptRecords)
    {
        var (tasks, length, kept) = (bounds.IsEmpty ? 0 : (items.Length + RecordsPerTask - 1) / RecordsPerTask, batch.RecordLength, 0);
        Arrays.Grow(ref _keptByTask, tasks);
        fixed (int* firstItem = items, firstRecord = records, firstKeptItem = keptItems, firstKeptRecord = keptRecords)
        fixed (Affine* matrices = scene.Hierarchy.Transforms.Matrices)
        {
            _work = new() { Items = firstItem, Records = firstRecord, KeptItems = firstKeptItem, KeptRecords = firstKeptRecord, Matrices = matrices, Count = items.Length, Batch = batch, Bounds = bounds };
            Workers.Run(this, tasks);
            _work = default;
        }

        for (var task = 0; task < tasks; kept += _keptByTask[task++])
        {
            keptItems.Slice(task * RecordsPerTask, _keptByTask[task]).CopyTo(keptItems[kept..]);
            keptRecords.Slice(task * RecordsPerTask * length, _keptByTask[task] * length).CopyTo(keptRecords[(kept * length)..]);
        }

        return kept;
    }

    [SkipLocalsInit]
    void IParallelJob.Execute(int index)
    {
        var (length, first, kept) = ((nint)_work.Batch.RecordLength, index * RecordsPerTask, (nint)0);
        int* items = _work.Items + first, records = _work.Records + (first * length), keptItems = _work.KeptItems + first, keptRecords = _work.KeptRecords + (first * length);
        var count = Math.Min(RecordsPerTask, _work.Count - first);

        // Testing is kept apart from moving: on many CPUs, loads would wait for each store whose address hangs on a verdict.
        var verdicts = stackalloc byte[RecordsPerTask + Vector256<byte>.Count];
        Test(records, length, count, verdicts);
        Vector256<byte>.Zero.Store(verdicts + count);
        for (nint block = 0; block < count; block += Vector256<byte>.Count)
        {
            for (var seen = (~Vector256.IsZero(Vector256.Load(verdicts + block))).ExtractMostSignificantBits(); seen != 0; seen &= seen - 1, kept++)
            {
                var i = block + BitOperations.TrailingZeroCount(seen);
                keptItems[kept] = items[i];
                if (length == 2)
                {
                    ((long*)keptRecords)[kept] = ((long*)records)[i];
                    continue;
                }

                for (nint word = 0; word < length; word++)
                {
                    keptRecords[(kept * length) + word] = records[(i * length) + word];
                }
            }
        }

        _keptByTask[index] = (int)kept;
    }

    // On its own, so that the planes and the box stay in registers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Test(int* records, nint length, nint count, byte* verdicts)
    {
        var (frustum, box) = (FrustumFor(_work.Batch), new Frustum.Box(_work.Bounds));
        var matrices = _work.Matrices;
        for (nint i = 0; i < count; i++, records += length)
        {
            verdicts[i] = Convert.ToByte(frustum.Sees(matrices[*records], box));
        }
    }

    private ref readonly Frustum FrustumFor(Batch batch) => ref batch.Shape!.Primitive <= Primitive.TriangleFan ? ref _narrow : ref _wide;

    private struct Work
    {
        public int* Items;
        public int* Records;
        public int* KeptItems;
        public int* KeptRecords;
        public Affine* Matrices;
        public int Count;
        public Batch Batch;
        public Bounds Bounds;
    }
}
