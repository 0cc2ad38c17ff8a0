using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Shapes;

/// <summary>
/// Geometry, and the component that draws it. Give many entities the same shape: that is what lets them share a draw
/// call.
/// </summary>
/// <example><code>
/// var box = Shape.Box();
/// world.Create(box, Color.Red, Transform.At(-1, 0));
/// world.Create(box, Color.Blue, Transform.At(1, 0));
/// </code></example>
public sealed partial class Shape : GraphicsResource
{
    private readonly int _vertexCount;
    private VertexRange[] _ranges = [];
    private (DataContainer? Data, long Version, Bounds Value) _measured;

    /// <summary>A shape from one vertex buffer.</summary>
    public Shape(VertexBuffer vertices, IndexBuffer? indices = null, Primitive primitive = Primitive.Triangles)
        : this([vertices], indices, primitive)
    {
    }

    /// <summary>A shape whose attributes lie in several buffers, some of which may be per instance.</summary>
    public Shape(
        IReadOnlyList<VertexBuffer> vertexBuffers,
        IndexBuffer? indices = null,
        Primitive primitive = Primitive.Triangles)
        : this(primitive, 0)
    {
        ArgumentNullException.ThrowIfNull(vertexBuffers);
        Buffers = [.. vertexBuffers];
        Indices = indices;
        if (Buffers.Contains(null) || Buffers.All(buffer => buffer.IsPerInstance))
        {
            throw new ArgumentException(
                "A shape needs a buffer of vertices, and no null one. " +
                "For a shape without attributes, give a vertex count.",
                nameof(vertexBuffers));
        }

        if (Buffers.SelectMany(buffer => buffer.Format.Fields)
            .CountBy(field => field.Name)
            .FirstOrDefault(pair => pair.Value > 1).Key is { } repeated)
        {
            throw new ArgumentException(
                $"Two of the shape's buffers feed attribute {repeated}. Take it out of one format.",
                nameof(vertexBuffers));
        }

        Validate();
    }

    /// <summary>A shape with no attributes, for a shader that works from <c>gl_VertexID</c>.</summary>
    public Shape(Primitive primitive, int vertexCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(vertexCount);
        Primitive = Enum.IsDefined(primitive)
            ? primitive
            : throw new ArgumentOutOfRangeException(nameof(primitive), primitive, "This is not a primitive type.");
        _vertexCount = vertexCount;
    }

    /// <summary>How its vertices join up.</summary>
    public Primitive Primitive { get; }

    /// <summary>Its vertex buffers.</summary>
    public IReadOnlyList<VertexBuffer> VertexBuffers => Buffers;

    /// <summary>Its index buffer, if it has one.</summary>
    public IndexBuffer? Indices { get; }

    /// <summary>The number of vertices: that of its shortest per-vertex buffer.</summary>
    public int VertexCount => Shortest(perInstance: false) ?? _vertexCount;

    /// <summary>
    /// A box that holds everything that it draws, after the vertex shader has moved it. With one, it is skipped when
    /// out of view; without, only under a program that keeps vertices in place.
    /// </summary>
    public Bounds? Bounds
    {
        get;
        set
        {
            field = value is not { } box ||
                box == Core.Maths.Bounds.Empty ||
                (!box.IsEmpty && float.IsFinite(box.Size.LengthSquared()))
                ? value
                : throw new ArgumentException(
                    $"The bounds of {this} cannot be {value}: they must be finite, with Min at most Max.",
                    nameof(value));
            NoteEdit();
        }
    }

    /// <summary>
    /// How many times each entity draws it, with <c>gl_InstanceID</c> counting up. When null, once, or once for each
    /// element of its per-instance buffers.
    /// </summary>
    public int? InstanceCount
    {
        get;
        set
        {
            CheckInstances(value);
            field = value;
            Changed();
        }
    }

    /// <summary>The parts that are drawn, in order. With none, all of it is.</summary>
    public IReadOnlyList<VertexRange> Ranges => _ranges;

    internal VertexBuffer[] Buffers { get; } = [];

    /// <summary>Buffers of one element each.</summary>
    internal VertexBuffer[] Constants { get; private set; } = [];

    internal ReadOnlySpan<VertexRange> RangeSpan => _ranges;

    /// <summary>Rises when its ranges, counts or set of constants change.</summary>
    internal int Version { get; private set; }

    internal int ElementCount => Indices?.Count ?? VertexCount;

    internal int? Instances => InstanceCount ?? Shortest(perInstance: true);

    internal bool OwnsBuffers { get; init; }

    private protected override bool IsGeometry => true;

    /// <summary>Replaces <see cref="Ranges"/>.</summary>
    public void SetRanges(params ReadOnlySpan<VertexRange> ranges)
    {
        foreach (var range in ranges)
        {
            CheckRange(range);
        }

        _ranges = _ranges.Length == ranges.Length ? _ranges : new VertexRange[ranges.Length];
        ranges.CopyTo(_ranges);
        Changed();
    }

    /// <summary>Gives an attribute that no buffer feeds one value for every vertex.</summary>
    /// <returns>This shape.</returns>
    public Shape SetConstant<T>(string name, T value)
        where T : unmanaged
    {
        switch (Find(name))
        {
            case null:
                Constants =
                [
                    .. Constants,
                    VertexBuffer.Create([value], new VertexFormat().Add<T>(name), BufferUsage.Dynamic),
                ];
                if (WatchesParts)
                {
                    Constants[^1].Watch(this);
                }

                Changed();
                break;
            case var (buffer, _) when Constants.Contains(buffer):
                buffer.Update(0, [value]);
                break;
            default:
                throw new ArgumentException(
                    $"Attribute {name} of {this} comes from a vertex buffer, so it cannot be constant too.",
                    nameof(name));
        }

        return this;
    }

    /// <summary>The box around its <c>aVertex</c> positions.</summary>
    /// <exception cref="InvalidOperationException">
    /// It has no such attribute, or its data was wiped before it was measured.
    /// </exception>
    public Bounds MeasureBounds() =>
        TryMeasure()
            ?? throw new InvalidOperationException(
                $"The {this} has no aVertex positions to measure, or they were wiped. Set Bounds instead.");

    /// <summary>A shape over the same vertices that draws the three edges of each triangle.</summary>
    public Shape ToWireframe()
    {
        if (!Primitive.Traits.HasFaces)
        {
            throw new InvalidOperationException($"The {this} draws {Primitive}; only triangles have a wireframe.");
        }

        var lines = new List<uint>();
        foreach (var (a, b, c) in Triangles())
        {
            lines.AddRange(a, b, b, c, c, a);
        }

        return new(Buffers, IndexBuffer.Compact([.. lines], BufferUsage.Static), Primitive.Lines)
        {
            BuiltInLabel = Label,
            Bounds = Bounds,
            InstanceCount = InstanceCount,
            Constants = Constants,
        };
    }

    /// <summary>The corners of each triangle in its enabled ranges, counter-clockwise from the front.</summary>
    internal TriangleWalk Triangles() => new(this);

    internal (VertexBuffer Buffer, VertexField Field)? Find(string attribute)
    {
        foreach (var buffers in (ReadOnlySpan<VertexBuffer[]>)[Buffers, Constants])
        {
            foreach (var buffer in buffers)
            {
                if (buffer.Format.Find(attribute) is { } field)
                {
                    return (buffer, field);
                }
            }
        }

        return null;
    }

    internal Bounds? TryMeasure()
    {
        if (Find("aVertex") is not var (buffer, field))
        {
            return null;
        }

        if (_measured.Data != buffer.Data || _measured.Version != buffer.Data.Version)
        {
            if (buffer.Data.IsWiped)
            {
                return null;
            }

            var bytes = buffer.Data.Read<byte>();
            var bounds = Core.Maths.Bounds.Empty;
            for (var vertex = 0; vertex < buffer.Count; vertex++)
            {
                bounds = bounds.Including(buffer.ReadVector(bytes, vertex, field));
            }

            _measured = (buffer.Data, buffer.Data.Version, bounds);
        }

        var updated = buffer.WipedUpdateBounds;
        return updated.IsEmpty ? _measured.Value : _measured.Value.Including(updated.Min).Including(updated.Max);
    }

    /// <summary>Checks that a draw would stay inside its buffers, which may have changed since it was made.</summary>
    internal void Validate()
    {
        if (Indices is not null && Indices.Highest >= VertexCount)
        {
            throw new ArgumentException(
                $"The {Indices} holds index {Indices.Highest}, but {this} has only {VertexCount} vertices, counted " +
                $"from 0.");
        }

        CheckInstances(InstanceCount);
        foreach (var range in _ranges)
        {
            CheckRange(range);
        }
    }

    private protected override void WatchParts()
    {
        foreach (var buffer in Buffers.Concat(Constants))
        {
            buffer.Watch(this);
        }

        Indices?.Watch(this);
    }

    private protected override void OnDisposed()
    {
        if (OwnsBuffers)
        {
            Array.ForEach(Buffers, buffer => buffer.Dispose());
            Indices?.Dispose();
        }
    }

    private int? Shortest(bool perInstance)
    {
        int? shortest = null;
        foreach (var buffer in Buffers)
        {
            shortest = buffer.IsPerInstance == perInstance
                ? Math.Min(buffer.Count, shortest ?? int.MaxValue)
                : shortest;
        }

        return shortest;
    }

    private void CheckInstances(int? count)
    {
        if (count < 0 || count > Shortest(perInstance: true))
        {
            throw new ArgumentOutOfRangeException(
                nameof(count),
                $"The {this} cannot draw {count} instances: " +
                $"it has room for 0 to {Shortest(perInstance: true) ?? int.MaxValue}.");
        }
    }

    private void CheckRange(VertexRange range)
    {
        CheckInstances(range.InstanceCount);
        if (range.First < 0 || range.Count < 0 || range.Count > ElementCount - range.First)
        {
            throw new ArgumentOutOfRangeException(
                nameof(range),
                $"A range of {range.Count} from {range.First} does not fit {this}, which has {ElementCount} " +
                $"{(Indices is null ? "vertices" : "indices")}.");
        }
    }

    private void Changed()
    {
        Version++;
        NoteEdit();
    }
}
