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
    private readonly List<DrawCommand> _commands = [];
    private readonly DepthSorter _sorter = new();
    private readonly Culler _culler = new();
    private int[] _words = [];
    private int _wordCount;
    private Inputs _built;
    private Placement _placed;
    private bool _dependsOnPlacement;
    private long _transformsSeen;
    private bool _isSorted;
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
        var placement = new Placement(Edits.Count, view.ViewMatrix, view.Projection, view.Viewport);
        (var transformsSeen, _transformsSeen) = (_transformsSeen, scene.Hierarchy.Transforms.Stamps.Checkpoint());
        if (inputs == _built && (!_dependsOnPlacement || (placement == _placed && _culler.StillHolds(scene, transformsSeen, _isSorted))))
        {
            return false;
        }

        _commands.Clear();
        (_wordCount, Culled, _dependsOnPlacement, _isSorted, _lastMask, _placed) = (0, 0, false, false, default, placement);
        _culler.Start(view);

        // A build that throws must not pass for finished.
        _built = inputs with { Version = 0 };
        AddItems(scene, scene.Sequence.Deferred(DrawOrder.Background));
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
            AddItems(scene, scene.Sequence.Deferred(DrawOrder.Layered));
            AddBackToFront(scene, view.ViewMatrix);
            AddItems(scene, scene.Sequence.Deferred(DrawOrder.Overlay));
        }

        _built = inputs;
        return true;
    }

    // Neighbours in one batch go in together, unless each is to be a draw of its own.
    private void AddItems(Scene scene, ReadOnlySpan<int> items)
    {
        var known = scene.Store.Items;
        for (int start = 0, end; start < items.Length; start = end)
        {
            var batch = known[items[start]].Batch;
            for (end = start + 1; _built.IsBatching && end < items.Length && known[items[end]].Batch == batch;)
            {
                end++;
            }

            Add(scene, scene.Store.Batches[batch], items[start..end], isWholeBatch: false);
        }
    }

    private void AddSequence(Scene scene)
    {
        foreach (var (item, opaque) in scene.Sequence.Steps)
        {
            if (item != 0)
            {
                AddItems(scene, [item]);
            }

            opaque?.Sort();
            foreach (var batch in CollectionsMarshal.AsSpan(opaque?.Batches))
            {
                Add(scene, batch, batch.Items.AsSpan(0, batch.Count), isWholeBatch: true);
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
                    AddItems(scene, [item]);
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
                _dependsOnPlacement = _isSorted = true;
            }
        }

        AddItems(scene, _sorter.Sort());
    }

    private void Add(Scene scene, Batch batch, ReadOnlySpan<int> items, bool isWholeBatch)
    {
        var (look, count) = (batch.Look, items.Length);
        if (count == 0 || (look.Key.Layers & _built.Layers) == 0 || (_built.IsShadow && !(look.CastsShadow && batch.Shape!.Primitive <= Primitive.TriangleFan)))
        {
            return;
        }

        if (batch.Shape is null)
        {
            _commands.Add(new() { Batch = batch });
            return;
        }

        if (_lastMask.Look != look)
        {
            _lastMask = (look, programs.MaskFor(look, _built.IsBatching, _built.ColorTargets));
        }

        var (start, mask) = (_wordCount, _lastMask.Mask);
        var records = Gather(scene.Store, batch, items, isWholeBatch);
        if (_built.IsBatching && Culler.BoundsOf(batch) is { } bounds)
        {
            _dependsOnPlacement = true;
            count = _culler.Cull(scene, batch, bounds, items, records);
            Culled += items.Length - count;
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
            _commands.Add(new() { Batch = batch, FirstWord = start, Count = count, Sample = scene.Store.Items[items[0]].Index, Mask = mask });
        }
    }

    /// <summary>Copies the items' whole records to just past the end of the table.</summary>
    private Span<int> Gather(BatchStore store, Batch batch, ReadOnlySpan<int> items, bool isWholeBatch)
    {
        var (length, known, source) = (batch.RecordLength, store.Items, batch.Records);
        Arrays.Grow(ref _words, _wordCount + (items.Length * length));
        var records = _words.AsSpan(_wordCount, items.Length * length);
        if (isWholeBatch)
        {
            source.AsSpan(0, records.Length).CopyTo(records);
            return records;
        }

        var written = 0;
        foreach (var item in items)
        {
            for (int word = known[item].Index * length, end = word + length; word < end; word++)
            {
                records[written++] = source[word];
            }
        }

        return records;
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
        words.Slice(_wordCount, source == _wordCount ? 0 : count * length).CopyTo(words[source..]);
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

    private readonly record struct Placement(long Edits, Matrix4x4 View, Matrix4x4 Projection, PixelRect Viewport);
}
