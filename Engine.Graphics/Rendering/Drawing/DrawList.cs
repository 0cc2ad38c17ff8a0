using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Rendering.Scenes;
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
    public (DevicePipeline? Pipeline, DeviceGeometry Geometry, int First, int Count, Topology Topology) Plain;

    public int FirstWord;
    public int Count;

    /// <summary>The place in the batch of a record that has the uniforms which all these instances share.</summary>
    public int Sample;

    /// <summary>The uniforms that are per instance.</summary>
    public ulong Mask;

    /// <summary>The words of each instance.</summary>
    public readonly int Width => 1 + BitOperations.PopCount(Mask);
}

/// <summary>
/// What one camera draws, and the instance table for it. It has an early part, up to the end of tree order, which small
/// edits patch; and a late part, for the draw orders after that, which is built again on its own.
/// </summary>
internal sealed partial class DrawList
{
    private readonly ProgramCache _programs;
    private readonly List<DrawCommand> _commands = [];
    private readonly InstanceTable _instances = new();
    private readonly DepthSorter _sorter = new();
    private readonly Culler _culler = new();
    private readonly OpaqueRegions _regions;

    // The uniforms that differed within each program when its opaque batches were laid out.
    private readonly Dictionary<ProgramUse, ulong> _varying = [];
    private Inputs _built;
    private Placement _placed;
    private (int Commands, int Words, int Culled, bool DependsOnPlacement) _early;
    private bool _dependsOnPlacement;
    private int _culled;
    private long _transformsSeen;
    private long _opaqueEditsSeen;
    private long _lateVersion;
    private (Look? Look, ulong Mask) _lastMask;

    public DrawList(ProgramCache programs) => (_programs, _regions) = (programs, new(_instances, _commands, _culler));

    public Span<DrawCommand> Commands => CollectionsMarshal.AsSpan(_commands);

    public ReadOnlySpan<int> Words => _instances.Words;

    public int Culled => _early.Culled + _regions.Culled + _culled;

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
        var (hasViewChanged, transformsSeen) = (placement != _placed, _transformsSeen);
        var isLateStale = _lateVersion != store.LateVersion || (hasViewChanged && _dependsOnPlacement);
        _culler.Start(view);
        var isPatched = inputs == _built && IsEarlyPartStillInPlace(placement) && TryPatch(scene, transformsSeen, ref isLateStale);

        // A build that throws must not pass for finished.
        (_built, _placed, _lastMask) = (inputs with { OrderVersion = 0 }, placement, default);
        (_transformsSeen, _opaqueEditsSeen, _lateVersion) = (scene.Hierarchy.Transforms.Stamps.Checkpoint(), store.OpaqueEdits, store.LateVersion);
        if (!isPatched)
        {
            Prepared = default;
            BuildEarly(scene);
        }

        if (!isPatched || isLateStale)
        {
            Prepared = Prepared with { Commands = Math.Min(Prepared.Commands, _early.Commands) };
            BuildLate(scene, view);
            _instances.MarkFrom(isPatched ? _early.Words : 0);
        }

        _built = inputs;
        Table.WriteChanges(cache, Words, _instances.Stamps);
    }

    // An edit to any resource might be one to vertices, and so to bounds.
    private bool IsEarlyPartStillInPlace(in Placement placement) =>
        placement == _placed || (!_early.DependsOnPlacement && (!_regions.HasBounds || (placement with { Edits = _placed.Edits } == _placed && _regions.BoundsHold())));

    private void BuildEarly(Scene scene)
    {
        _commands.Clear();
        _regions.Clear();
        _varying.Clear();
        (_instances.Count, _culled, _dependsOnPlacement) = (0, 0, false);
        AddItems(scene, scene.Sequence.Deferred(DrawOrder.Background));
        if (_built.IsRegrouped)
        {
            AddSequence(scene);
        }
        else
        {
            AddTree(scene);
        }

        _early = (_commands.Count, _instances.Count, _culled, _dependsOnPlacement);
    }

    private void BuildLate(Scene scene, View view)
    {
        CollectionsMarshal.SetCount(_commands, _early.Commands);
        (_instances.Count, _culled, _dependsOnPlacement) = (_early.Words, 0, false);
        if (!view.IsShadow)
        {
            AddItems(scene, scene.Sequence.Deferred(DrawOrder.Layered));
            AddBackToFront(scene, view.ViewMatrix);
            AddItems(scene, scene.Sequence.Deferred(DrawOrder.Overlay));
        }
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
                _dependsOnPlacement = true;
            }
        }

        AddItems(scene, _sorter.Sort());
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
        var (bounds, isRegion) = (_built.IsBatching ? Culler.BoundsOf(batch) : null, isWholeBatch && look.Key.Repeated == 0);
        var records = _instances.Gather(scene.Store, batch, items, isWholeBatch);
        var staged = isRegion || bounds is not null ? _regions.Stage(items) : [];
        if (bounds is not null)
        {
            count = _culler.Cull(scene, batch, bounds.Value, staged, records);
            (_dependsOnPlacement, _culled) = isRegion ? (_dependsOnPlacement, _culled) : (true, _culled + items.Length - count);
        }

        count = width == batch.RecordLength || count == 0 ? count : _instances.Narrow(look, mask, count, width);
        _instances.Advance(count * width);
        if (_built.IsBatching && _commands.Count > 0 && Commands[^1].Batch == batch)
        {
            Commands[^1].Count += count;
        }
        else if (count > 0)
        {
            _commands.Add(new() { Batch = batch, Look = look, FirstWord = start, Count = count, Sample = scene.Store.Items[items[0]].Index, Mask = mask });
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
