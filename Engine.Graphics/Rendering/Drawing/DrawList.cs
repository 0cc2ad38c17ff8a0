using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>A clear, or <see cref="Count"/> instances of a batch whose records start at <see cref="FirstWord"/>.</summary>
internal struct DrawCommand
{
    public Batch Batch;
    public PreparedDraw? Prepared;
    public int FirstWord;
    public int Count;

    /// <summary>The place in the batch of a record that has the uniforms which all these instances share.</summary>
    public int Sample;

    /// <summary>The uniforms that are per instance.</summary>
    public ulong Mask;
}

/// <summary>What one camera draws, and the instance table for it. It is built again only when that would change it.</summary>
internal sealed class DrawList(ProgramCache programs)
{
    // In pixels: how far a line or point may reach from its vertices and still not be culled.
    private const float WidthAllowance = 32;

    private readonly List<DrawCommand> _commands = [];
    private readonly DepthSorter _sorter = new();
    private int[] _words = [];
    private int _wordCount;
    private Inputs _built;
    private Placement _placed;
    private bool _dependsOnPlacement;
    private Frustum _frustum;
    private Frustum _wideFrustum;
    private (Look? Look, ulong Mask) _lastMask;

    public Span<DrawCommand> Commands => CollectionsMarshal.AsSpan(_commands);

    public ReadOnlySpan<int> Words => _words.AsSpan(0, _wordCount);

    public int Culled { get; private set; }

    /// <summary>The device's copy of <see cref="Words"/>.</summary>
    public TableMirror Table { get; } = new(BufferKind.WordTable, "instances");

    public long LastFrame { get; set; }

    /// <summary>Returns whether it changed.</summary>
    public bool Update(Scene scene, View view, bool isBatching)
    {
        var inputs = new Inputs(scene.Store.Version, Shape.BoundsEdits, view.Layers, isBatching, view.Target.DepthFormat is not null, view.Target.ColorArray.Length, view.IsShadow);
        var placement = new Placement(scene.Hierarchy.Transforms.Stamps.Latest, Edits.Count, view.ViewMatrix, view.Projection, view.Viewport);
        if (inputs == _built && (!_dependsOnPlacement || placement == _placed))
        {
            return false;
        }

        scene.Hierarchy.Transforms.Stamps.Checkpoint();
        _commands.Clear();
        (_wordCount, Culled, _dependsOnPlacement, _lastMask, _placed) = (0, 0, false, default, placement);
        _frustum = new(view.ViewMatrix * view.Projection, Vector2.Zero);
        _wideFrustum = new(view.ViewMatrix * view.Projection, new Vector2(2 * WidthAllowance) / new Vector2(view.Viewport.Width, view.Viewport.Height));

        // A build that throws must not pass for finished.
        _built = inputs with { Version = 0 };
        AddDeferred(scene, DrawOrder.Background);
        if (isBatching && inputs.HasDepth)
        {
            AddSequence(scene);
        }
        else
        {
            AddTree(scene);
        }

        if (!view.IsShadow)
        {
            AddBackToFront(scene, view.ViewMatrix);
            AddDeferred(scene, DrawOrder.Overlay);
        }

        _built = inputs;
        return true;
    }

    private void AddDeferred(Scene scene, DrawOrder order)
    {
        foreach (var item in scene.Sequence.Deferred(order))
        {
            AddItem(scene, item);
        }
    }

    private void AddSequence(Scene scene)
    {
        foreach (var (item, opaque) in scene.Sequence.Steps)
        {
            if (item != 0)
            {
                AddItem(scene, item);
            }

            opaque?.Sort();
            foreach (var batch in CollectionsMarshal.AsSpan(opaque?.Batches))
            {
                Add(scene, batch, 0, batch.Count);
            }
        }
    }

    // The plain path, and the only right one on a target without depth.
    private void AddTree(Scene scene)
    {
        var (tree, store) = (scene.Hierarchy.Tree, scene.Store);
        for (var node = tree.Following(0, 0); node != 0; node = tree.Following(node, 0))
        {
            for (var item = scene.Sequence.FirstItem(node); item != 0; item = store.Items[item].Next)
            {
                if (store.Batches[store.Items[item].Batch].Look.Key.Order == DrawOrder.Tree)
                {
                    AddItem(scene, item);
                }
            }
        }
    }

    private void AddBackToFront(Scene scene, in Matrix4x4 view)
    {
        var matrices = scene.Hierarchy.Transforms.Matrices;
        var towardsCamera = new Vector3(view.M13, view.M23, view.M33);
        (Batch? Batch, Vector4 Center) last = default;
        _sorter.Clear();
        foreach (var item in scene.Sequence.Deferred(DrawOrder.BackToFront))
        {
            var batch = scene.Store.Batches[scene.Store.Items[item].Batch];
            if (batch != last.Batch)
            {
                var bounds = batch.Shape!.Bounds ?? batch.Shape.TryMeasure();
                last = (batch, new(bounds is { IsEmpty: false } box ? box.Center : default, 1));
            }

            if ((batch.Look.Key.Layers & _built.Layers) != 0)
            {
                var center = matrices[scene.Store.Items[item].Node].Apply(last.Center);
                _sorter.Add(item, batch.Look.Key.IgnoresCamera ? center.Z : Vector3.Dot(center, towardsCamera) + view.M43);
                _dependsOnPlacement = true;
            }
        }

        _sorter.Sort();
        for (var i = 0; i < _sorter.Count; i++)
        {
            AddItem(scene, _sorter[i]);
        }
    }

    private void AddItem(Scene scene, int item) => Add(scene, scene.Store.Batches[scene.Store.Items[item].Batch], scene.Store.Items[item].Index, 1);

    private void Add(Scene scene, Batch batch, int first, int count)
    {
        var look = batch.Look;
        if (count == 0 || (look.Key.Layers & _built.Layers) == 0 || (_built.IsShadow && !(look.CastsShadow && batch.Shape!.Primitive <= Primitive.TriangleFan)))
        {
            return;
        }

        if (batch.Shape is not { } shape)
        {
            _commands.Add(new() { Batch = batch });
            return;
        }

        if (_lastMask.Look != look)
        {
            _lastMask = (look, programs.MaskFor(look, _built.IsBatching, _built.ColorTargets));
        }

        var (start, mask) = (_wordCount, _lastMask.Mask);
        var records = batch.Records.AsSpan(first * batch.RecordLength, count * batch.RecordLength);
        var bounds = !_built.IsBatching || look.Key.IgnoresCamera ? null : shape.Bounds ?? (look.Key.Use!.Program.KeepsVerticesInPlace && shape.Buffers.Length == 1 ? shape.TryMeasure() : null);
        Arrays.Grow(ref _words, _wordCount + records.Length);
        if (bounds is { } box)
        {
            _dependsOnPlacement = true;
            var kept = Cull(records, batch.RecordLength, shape.Primitive <= Primitive.TriangleFan ? _frustum : _wideFrustum, box, scene.Hierarchy.Transforms.Matrices);
            Culled += count - kept;
            count = kept;
        }
        else
        {
            records.CopyTo(_words.AsSpan(start));
        }

        var width = 1 + BitOperations.PopCount(mask);
        count = width == batch.RecordLength || count == 0 ? count : Narrow(look, mask, count, width);
        _wordCount += count * width;
        if (_built.IsBatching && _commands.Count > 0 && Commands[^1].Batch == batch)
        {
            Commands[^1].Count += count;
        }
        else if (count > 0)
        {
            _commands.Add(new() { Batch = batch, FirstWord = start, Count = count, Sample = first, Mask = mask });
        }
    }

    /// <summary>Copies the records that may be in view to the end of the table, and returns their number.</summary>
    private int Cull(ReadOnlySpan<int> records, int length, in Frustum frustum, Bounds bounds, ReadOnlySpan<Affine> matrices)
    {
        var (planes, box) = (frustum, new Frustum.Box(bounds));
        var output = _words.AsSpan(_wordCount, records.Length);
        var written = 0;
        for (var at = bounds.IsEmpty ? records.Length : 0; at < records.Length; at += length)
        {
            // Copying always, and advancing only sometimes, leaves no branch to mispredict.
            for (var word = 0; word < length; word++)
            {
                output[written + word] = records[at + word];
            }

            written += length & -Convert.ToInt32(planes.Sees(matrices[records[at]], box));
        }

        return written / length;
    }

    /// <summary>Cuts the whole records at the end of the table down to the per-instance columns, and returns the instances that they make.</summary>
    private int Narrow(Look look, ulong mask, int count, int width)
    {
        var (use, length) = (look.Key.Use!, look.RecordLength);
        Span<int> columns = stackalloc int[width];
        columns[0] = 0;
        for (var (bits, next) = (mask, 1); bits != 0; bits &= bits - 1)
        {
            columns[next++] = use.Columns[BitOperations.TrailingZeroCount(bits)];
        }

        var instances = count;
        if (look.Key.Repeated != 0)
        {
            instances = 0;
            for (var i = 0; i < count; i++)
            {
                instances += _words[_wordCount + (i * length) + length - 1];
            }
        }

        // Repeats make the output longer than the input, so that moves out of its way first.
        var source = look.Key.Repeated == 0 ? _wordCount : _wordCount + (instances * width);
        Arrays.Grow(ref _words, source + (count * length));
        var words = _words.AsSpan();
        words.Slice(_wordCount, count * length).CopyTo(words[source..]);
        var repeated = look.Key.Repeated == 0 ? null : use.Interface.Uniforms[BitOperations.TrailingZeroCount(look.Key.Repeated)];
        var (place, stride) = repeated is null ? (0, 0) : (1 + BitOperations.PopCount(mask & (look.Key.Repeated - 1)), Math.Max(1, repeated.ArrayLength) * repeated.Type.Rows);
        for (int i = 0, target = _wordCount; i < count; i++, source += length)
        {
            for (int repeat = 0, repeats = repeated is null ? 1 : words[source + length - 1]; repeat < repeats; repeat++, target += width)
            {
                for (var word = 0; word < columns.Length; word++)
                {
                    words[target + word] = words[source + columns[word]];
                }

                words[target + place] += repeat * stride;
            }
        }

        return instances;
    }

    private readonly record struct Inputs(long Version, long BoundsEdits, uint Layers, bool IsBatching, bool HasDepth, int ColorTargets, bool IsShadow);

    private readonly record struct Placement(long Transforms, long Edits, Matrix4x4 View, Matrix4x4 Projection, PixelRect Viewport);
}
