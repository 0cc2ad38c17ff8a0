using Engine.Graphics.Devices;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>Where a shape lies in geometry that other shapes share: all that a multi-draw command needs.</summary>
internal readonly record struct PooledShape(DeviceGeometry Geometry, int FirstIndex, int IndexCount, int BaseVertex);

/// <summary>
/// A shape's buffers in the form that a device can feed to a program's attributes. Its properties hold from one
/// <see cref="Sync"/> until the shape is next edited.
/// </summary>
internal sealed class ShapeBinding(ProgramAttribute[] attributes, bool readsVertexId, ResourceCache cache)
{
    private VertexPlan? _plan;
    private UnrolledIndices? _unrolled;
    private BufferMirror[] _vertices = [];
    private VertexSource[] _boundStreams = [];
    private DeviceBuffer? _boundIndices;
    private DeviceGeometry? _ownGeometry;
    private long _editsSeen;

    public ResourceCache Cache => cache;

    public ProgramAttribute[] Attributes => attributes;

    /// <summary>A base vertex would shift <c>gl_VertexID</c>, so such a program gets geometry of its own.</summary>
    public bool ReadsVertexId => readsVertexId;

    public VertexLayout Layout => _plan!.Layout;

    public DeviceGeometry Geometry { get; private set; } = null!;

    /// <summary>What every draw of <see cref="Geometry"/> must add to its indices.</summary>
    public int BaseVertex { get; private set; }

    /// <summary>What to draw, counted in <see cref="Geometry"/>. The game instances a range that has a count.</summary>
    public List<VertexRange> Ranges { get; } = new(1);

    /// <summary>Set when the shape can be one command of a multi-draw.</summary>
    public PooledShape? Pooled { get; private set; }

    public static Topology TopologyOf(Primitive primitive) => primitive.Traits.Topology;

    /// <summary>Uploads what has changed. Call it outside a pass.</summary>
    public void Sync(Shape shape)
    {
        var edits = shape.EditCount;
        if (edits != _editsSeen)
        {
            Update(shape);
            _editsSeen = edits;
        }
    }

    public void Release()
    {
        DropOwnGeometry();
        foreach (var stream in _plan?.Streams ?? [])
        {
            stream.Widened?.Result.Dispose();
        }

        _unrolled?.Result.Dispose();
        _plan = null;
        _editsSeen = 0;
        Geometry = null!;
        Pooled = null;
    }

    private void Update(Shape shape)
    {
        shape.RequireUndisposed();
        shape.Indices?.RequireUsable();
        shape.Validate();
        if (_plan is null)
        {
            _plan = new(shape, attributes);
            _vertices = new BufferMirror[_plan.Streams.Length];
            _boundStreams = new VertexSource[_plan.Streams.Length];
            _unrolled = UnrolledIndices.AreNeededFor(shape) ? new() : null;
        }

        UploadVertices(shape, _plan);
        var canShare = !readsVertexId && AreVerticesInOneBlock();
        var indices = _unrolled is null ? shape.Indices : _unrolled.Sync(shape, cache);
        if (indices is null && canShare && shape.VertexCount <= GeometryPool.MostCountedVertices)
        {
            indices = cache.Geometry.CountingIndices;
        }

        var indexMirror = indices is null ? null : BufferMirror.Sync(indices, cache);
        var indexBytes = indices?.Stride ?? 0;
        var isShared = canShare && indexMirror?.Block is not null;
        if (isShared)
        {
            BindShared(indexMirror!.Buffer!, indexBytes);
        }
        else
        {
            BindOwn(indexMirror?.Buffer, indexBytes);
        }

        ListRanges(shape, firstIndex: indexMirror?.Block?.First ?? 0);
        Pooled = null;
        if (isShared && shape.Primitive.Traits.IsList && Ranges is [{ InstanceCount: null } range])
        {
            Pooled = new(Geometry, range.First, range.Count, BaseVertex);
        }
    }

    private void UploadVertices(Shape shape, VertexPlan plan)
    {
        foreach (var (source, widened) in plan.Streams)
        {
            // Culling and picking may want the bounds after the positions are gone.
            if (source.Data is { IsWipeable: true, IsWiped: false })
            {
                shape.TryMeasure();
            }

            widened?.Sync(cache);
        }

        if (plan.Streams.Length > 0 && plan.AllBuffers.Length > 1)
        {
            BufferMirror.PlaceTogether(plan.AllBuffers, cache);
        }

        for (var i = 0; i < _vertices.Length; i++)
        {
            _vertices[i] = BufferMirror.Sync(plan.Streams[i].Bound, cache);
        }
    }

    private bool AreVerticesInOneBlock()
    {
        for (var i = 0; i < _vertices.Length; i++)
        {
            var block = _vertices[i].Block;
            if (block is null || block != _vertices[0].Block || Layout.Streams[i].Step != VertexStep.PerVertex)
            {
                return false;
            }
        }

        return _vertices.Length > 0;
    }

    private void BindShared(DeviceBuffer indices, int indexBytes)
    {
        DropOwnGeometry();
        for (var i = 0; i < _vertices.Length; i++)
        {
            _boundStreams[i] = new(_vertices[i].Buffer!, Offset: 0);
        }

        Geometry = cache.Geometry.GeometryFor(Layout, _boundStreams, indices, indexBytes);
        BaseVertex = _vertices[0].Block!.First;
    }

    private void BindOwn(DeviceBuffer? indices, int indexBytes)
    {
        var hasMoved = indices != _boundIndices;
        _boundIndices = indices;
        for (var i = 0; i < _vertices.Length; i++)
        {
            var stream = new VertexSource(_vertices[i].Buffer!, _vertices[i].Offset);
            hasMoved |= stream != _boundStreams[i];
            _boundStreams[i] = stream;
        }

        if (hasMoved)
        {
            DropOwnGeometry();
        }

        _ownGeometry ??= cache.Device.CreateGeometry(Layout, _boundStreams, indices, indexBytes);
        Geometry = _ownGeometry;
        BaseVertex = 0;
    }

    private void DropOwnGeometry()
    {
        _ownGeometry?.Dispose();
        _ownGeometry = null;
    }

    private void ListRanges(Shape shape, int firstIndex)
    {
        ReadOnlySpan<VertexRange> whole = [new(0, shape.ElementCount)];
        var ranges = shape.RangeSpan.IsEmpty ? whole : shape.RangeSpan;
        Ranges.Clear();
        foreach (var range in _unrolled is null ? ranges : _unrolled.Ranges)
        {
            var instances = range.InstanceCount ?? shape.Instances;
            if (range.IsEnabled && range.Count > 0 && instances != 0)
            {
                Ranges.Add(range with { First = firstIndex + range.First, InstanceCount = instances });
            }
        }
    }
}
