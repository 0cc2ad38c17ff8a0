using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// The opaque instances that one draw command has: a stretch of the instance table, with room to spare.
/// </summary>
internal struct Region
{
    /// <summary>The first batch that had a place in it.</summary>
    public Batch Batch;
    public TextureGroup Textures;
    public InstanceLayout Layout;
    public int Segment;
    public int FirstWord;

    /// <summary>Where the ids of its items start.</summary>
    public int FirstSlot;
    public int Count;
    public int Capacity;
}

/// <summary>A batch's region, and its texture set there. Region 0 means none.</summary>
internal readonly record struct Bucket(int Region, int TextureSet);

/// <summary>Decides which opaque batches share a region, and in what order regions are drawn.</summary>
internal sealed class OpaqueBuckets : IComparer<int>
{
    // A state's first texture sets get draws of their own. Later ones share, which takes a slower variant of the
    // shader.
    private const int SetsDrawnAloneWithMultiDraw = 64;
    private const int SetsDrawnAlone = 16;
    private const int SetsInSharedGroup = 8;

    private readonly Dictionary<(int Segment, int State, int Group, Shape Shape), int> _regionByKey = [];
    private readonly Dictionary<(BatchId Batch, int Segment), Bucket> _inLaterSegments = [];
    private readonly Dictionary<(int State, int Textures), (TextureGroup Group, int Set)> _groupOfTextures = [];
    private readonly Dictionary<int, (int Sets, TextureGroup? Open)> _groupsOfState = [];
    private readonly TextureGroupPool _groups = new();
    private readonly Buffer<int> _order = new();
    private readonly Comparison<int> _comparison;
    private Bucket[] _inFirstSegment = [];
    private int _sortedCount;

    public OpaqueBuckets()
    {
        _comparison = Compare;
        Clear();
    }

    public Buffer<Region> Regions { get; } = new();

    /// <summary>
    /// The numbers of the regions, so that draws with the same program, state and textures are together.
    /// </summary>
    public ReadOnlySpan<int> InDrawingOrder => _order.Span;

    public void Clear()
    {
        _regionByKey.Clear();
        _inLaterSegments.Clear();
        _groupOfTextures.Clear();
        _groupsOfState.Clear();
        _groups.Keep(0);
        _order.Clear();
        _inFirstSegment.AsSpan().Clear();
        _sortedCount = 0;
        Regions.Clear();
        Regions.Add(default);
    }

    /// <summary>Makes room for a scene's batches now, so that a camera that finds new ones allocates nothing.</summary>
    public void Reserve(int batches)
    {
        const int MostReserved = 16384;
        if (batches > _inFirstSegment.Length)
        {
            Arrays.Grow(ref _inFirstSegment, batches);
            var regions = Math.Min(_inFirstSegment.Length, MostReserved);
            _regionByKey.EnsureCapacity(regions);
            _order.Reserve(regions);
            Regions.Reserve(regions);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bucket Find(Batch batch, int segment, PhaseContext context)
    {
        ref var bucket = ref segment == 0
            ? ref _inFirstSegment[batch.Id]
            : ref CollectionsMarshal.GetValueRefOrAddDefault(_inLaterSegments, (batch.Id, segment), out _);
        if (bucket.Region == 0)
        {
            bucket = Assign(batch, segment, context);
        }

        return bucket;
    }

    /// <summary>Gives the regions that were added their places in the drawing order.</summary>
    public void Sort()
    {
        const int MostInserted = 256;
        var order = _order.Span;
        if (order.Length - _sortedCount > MostInserted)
        {
            order.Sort(_comparison);
            _sortedCount = order.Length;
        }

        for (; _sortedCount < order.Length; _sortedCount++)
        {
            var added = order[_sortedCount];
            var place = ~order[.._sortedCount].BinarySearch(added, this);
            order[place.._sortedCount].CopyTo(order[(place + 1)..]);
            order[place] = added;
        }
    }

    public int Compare(int x, int y) => KeyOf(x).CompareTo(KeyOf(y));

    // Shapes with one stride mostly have one vertex format, and so can be in one multi-draw.
    private (int, int, int, int, int, int) KeyOf(int number)
    {
        ref var region = ref Regions[number];
        var state = region.Batch.State;
        var stride = region.Batch.Shape!.Buffers is [var first, ..] ? first.Stride : 0;
        return (region.Segment, state.Use!.Number, state.Number, region.Textures.Number, stride, number);
    }

    private Bucket Assign(Batch batch, int segment, PhaseContext context)
    {
        var (group, set) = context.NeedsTextures(batch) ? GroupFor(batch, context) : (TextureGroup.None, 0);
        var key = (segment, batch.State.Number, group.Number, batch.Shape!);
        if (!_regionByKey.TryGetValue(key, out var region))
        {
            region = Regions.Count;
            Regions.Add(new() { Batch = batch, Textures = group, Layout = context.LayoutOf(batch), Segment = segment });
            _regionByKey[key] = region;
            _order.Add(region);
        }

        return new(region, set);
    }

    private (TextureGroup Group, int Set) GroupFor(Batch batch, PhaseContext context)
    {
        var key = (batch.State.Number, batch.Textures.Number);
        if (_groupOfTextures.TryGetValue(key, out var known))
        {
            return known;
        }

        ref var ofState = ref CollectionsMarshal.GetValueRefOrAddDefault(_groupsOfState, batch.State.Number, out _);
        var isAlone = ofState.Sets++ < (context.Device.HasMultiDraw ? SetsDrawnAloneWithMultiDraw : SetsDrawnAlone);
        if (isAlone)
        {
            known = (_groups.Take(batch, mostSets: 1), 0);
        }
        else if (ofState.Open is { } open && open.TryAdd(batch.Textures, out var set))
        {
            known = (open, set);
        }
        else
        {
            ofState.Open = _groups.Take(batch, SetsInSharedGroup, isAlwaysFull: true);
            known = (ofState.Open, 0);
        }

        _groupOfTextures[key] = known;
        return known;
    }
}
