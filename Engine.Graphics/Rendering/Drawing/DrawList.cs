using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Scenes;
using Engine.Graphics.Rendering.Submit;
using Engine.Graphics.Resources;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>A clear, or <see cref="Count"/> instances of a batch whose records start at <see cref="FirstWord"/>.</summary>
internal struct DrawCommand
{
    public Batch Batch;
    public Look Look;
    public PreparedDraw? Prepared;

    /// <summary>Copied from <see cref="Prepared"/> if that is one plain draw call, so that a run of them follows no references.</summary>
    public (DevicePipeline? Pipeline, DeviceGeometry Geometry, int First, int Count, Topology Topology, int BaseVertex) Plain;

    public int FirstWord;
    public int Count;

    /// <summary>Differs from <see cref="Count"/> if the look repeats an item. It is kept up only in the late part.</summary>
    public int Items;

    /// <summary>The place in the batch of a record that has the uniforms which all these instances share.</summary>
    public int Sample;

    /// <summary>The uniforms that are per instance.</summary>
    public ulong Mask;

    /// <summary>The words of each instance.</summary>
    public readonly int Width => 1 + BitOperations.PopCount(Mask);
}

/// <summary>
/// What one camera draws, and the instance table for it. It has an early part, up to the end of tree order, and a late
/// part, for the draw orders after that. Small edits patch both, and the late part can be built again on its own.
/// </summary>
internal sealed partial class DrawList
{
    private readonly ProgramCache _programs;
    private readonly List<DrawCommand> _commands = [];
    private readonly InstanceTable _instances = new();
    private readonly Culler _culler = new();
    private readonly OpaqueRegions _regions;
    private readonly LateOrder _late;

    // The uniforms that differed within each program when its opaque batches were laid out.
    private readonly Dictionary<ProgramUse, ulong> _varying = [];
    private Inputs _built;
    private Placement _placed;
    private (int Commands, int Words, int Culled, bool DependsOnPlacement) _early;
    private int _lateCulled;
    private long _transformsSeen;
    private long _opaqueEditsSeen;
    private long _lateEditsSeen;
    private (Look? Look, ulong Mask) _lastMask;

    public DrawList(ProgramCache programs) => (_programs, _regions, _late) = (programs, new(_instances, _commands, _culler), new(_culler));

    public Span<DrawCommand> Commands => CollectionsMarshal.AsSpan(_commands);

    public ReadOnlySpan<int> Words => _instances.Words;

    public int Culled => _early.Culled + _regions.Culled + _lateCulled;

    /// <summary>The device's copy of <see cref="Words"/>.</summary>
    public TableMirror Table { get; } = new(BufferKind.WordTable, "instances");

    /// <summary>What its first commands were last prepared for, and how many of them are unchanged since.</summary>
    public (PreparedDraw.Purpose Purpose, long Edits, int Commands) Prepared { get; set; }

    public long LastFrame { get; set; }

    public void Update(Scene scene, View view, bool isBatching, ResourceCache cache)
    {
        var store = scene.Store;
        var inputs = new Inputs(store.OrderVersion, Shape.BoundsEdits, view.Layers, isBatching, isBatching && view.Target.DepthFormat is not null, view.Target.ColorArray.Length, view.IsShadow);
        var placement = new Placement(Edits.Count, view.ViewMatrix, view.Projection, view.Viewport);
        var lateEditsSeen = _lateEditsSeen;
        _culler.Start(view);
        _late.DepthAxis = new(view.ViewMatrix.M13, view.ViewMatrix.M23, view.ViewMatrix.M33, view.ViewMatrix.M43);
        _lateMoved.Clear();
        var isLateStale = inputs != _built || !IsLatePartStillInPlace(placement);
        var isPatched = inputs == _built && IsEarlyPartStillInPlace(placement) && TryPatch(scene, _transformsSeen, ref isLateStale);

        // A build that throws must not pass for finished.
        (_built, _placed, _lastMask) = (inputs with { OrderVersion = 0 }, placement, default);
        (_transformsSeen, _opaqueEditsSeen, _lateEditsSeen) = (scene.Hierarchy.Transforms.Stamps.Checkpoint(), store.OpaqueEdits.Count, store.LateEdits.Count);
        if (!isPatched)
        {
            Prepared = default;
            BuildEarly(scene);
        }

        isLateStale = !isPatched || isLateStale || (!view.IsShadow && !TryCollectLateEdits(scene, lateEditsSeen));
        if (isLateStale || _lateEdited.Count > 0)
        {
            Prepared = Prepared with { Commands = Math.Min(Prepared.Commands, _early.Commands) };
            if (isLateStale || !TryPatchLate(scene))
            {
                BuildLate(scene);
                _instances.MarkFrom(isPatched ? _early.Words : 0);
            }

            _lateCulled = _late.CountCulled();
        }

        _built = inputs;
        Table.WriteChanges(cache, Words, _instances.Stamps);
    }

    // An edit to any resource might be one to vertices, and so to bounds.
    private bool IsEarlyPartStillInPlace(in Placement placement) =>
        placement == _placed || (!_early.DependsOnPlacement && (!_regions.HasBounds || (placement with { Edits = _placed.Edits } == _placed && _regions.BoundsHold())));

    private bool IsLatePartStillInPlace(in Placement placement) =>
        placement == _placed || !_late.DependsOnPlacement || (placement with { Edits = _placed.Edits } == _placed && _late.BoundsHold());

    private void BuildEarly(Scene scene)
    {
        _commands.Clear();
        _regions.Clear();
        _varying.Clear();
        (_instances.Count, _early) = (0, default);
        AddItems(scene, scene.Sequence.Deferred(DrawOrder.Background));
        if (_built.IsRegrouped)
        {
            AddSequence(scene);
        }
        else
        {
            AddTree(scene);
        }

        (_early.Commands, _early.Words) = (_commands.Count, _instances.Count);
    }

    // Neighbours in one batch go in together, unless each is to be a draw of its own.
    private void AddItems(Scene scene, ReadOnlySpan<int> items)
    {
        for (int count; !items.IsEmpty; items = items[count..])
        {
            count = _built.IsBatching ? scene.Store.CountInSameBatch(items) : 1;
            Add(scene, scene.Store.Batches[scene.Store.Items[items[0]].Batch], items[..count], isWholeBatch: false);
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
            for (var item = scene.Sequence.FirstItem(node); item != 0; item = store.NextOf(item))
            {
                if (store.Batches[store.Items[item].Batch].Look.Key.Order == DrawOrder.Tree)
                {
                    AddItems(scene, [item]);
                }
            }
        }
    }

    private void Add(Scene scene, Batch batch, ReadOnlySpan<int> items, bool isWholeBatch)
    {
        var (look, count) = (batch.Look, items.Length);
        if (count == 0 || !Draws(batch))
        {
            return;
        }

        if (batch.Shape is null)
        {
            _commands.Add(new() { Batch = batch, Look = look });
            return;
        }

        if (_lastMask.Look != look)
        {
            _lastMask = (look, _programs.MaskFor(look, _built.IsBatching, _built.ColorTargets));
            _varying.TryAdd(look.Key.Use!, look.Key.Use!.Varying);
        }

        var (start, mask, width) = (_instances.Count, _lastMask.Mask, 1 + BitOperations.PopCount(_lastMask.Mask));

        // The late part comes culled already.
        var (bounds, isRegion) = (_built.IsBatching && batch.Segment.Kind != SegmentKind.Late ? Culler.BoundsOf(batch) : null, isWholeBatch && look.Key.Repeated == 0);
        var records = isWholeBatch ? batch.Records.AsSpan(0, count * batch.RecordLength) : _instances.Gather(scene.Store, batch, items);
        if (bounds is not null)
        {
            count = _culler.Cull(scene, batch, bounds.Value, items, records, _regions.Stage(count), _instances.Reserve(records.Length));
            _early = isRegion ? _early : _early with { DependsOnPlacement = true, Culled = _early.Culled + items.Length - count };
        }
        else if (isWholeBatch)
        {
            items.CopyTo(_regions.Stage(count));
            records.CopyTo(_instances.Reserve(records.Length));
        }

        count = width == batch.RecordLength || count == 0 ? count : _instances.Narrow(look, mask, count, width);
        _instances.Advance(count * width);
        if (_built.IsBatching && _commands.Count > 0 && Commands[^1].Batch == batch)
        {
            Commands[^1].Count += count;
            Commands[^1].Items += items.Length;
        }
        else if (count > 0)
        {
            _commands.Add(new() { Batch = batch, Look = look, FirstWord = start, Count = count, Items = items.Length, Sample = scene.Store.Items[items[0]].Index, Mask = mask });
        }

        if (isRegion)
        {
            _regions.Add(batch, bounds, count);
        }
    }

    private bool Draws(Batch batch) => (batch.Look.Key.Layers & _built.Layers) != 0 && (!_built.IsShadow || (batch.Look.CastsShadow && batch.Shape!.Primitive <= Primitive.TriangleFan));

    private readonly record struct Inputs(long OrderVersion, long BoundsEdits, uint Layers, bool IsBatching, bool IsRegrouped, int ColorTargets, bool IsShadow);

    private readonly record struct Placement(long Edits, Matrix4x4 View, Matrix4x4 Projection, PixelRect Viewport);
}
