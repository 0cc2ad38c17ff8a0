using Engine.Core.Data;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>One device's bindings of a shape, one for each program that has drawn it.</summary>
internal sealed class ShapeMirror : Mirror
{
    private readonly List<ShapeBinding> _bindings = new(1);

    public ShapeBinding BindingFor(ProgramInterface program)
    {
        foreach (var binding in _bindings)
        {
            if (binding.Attributes.AsSpan().SequenceEqual(program.Attributes))
            {
                return binding;
            }
        }

        _bindings.Add(new(program.Attributes, Cache));
        return _bindings[^1];
    }

    public override void Release()
    {
        foreach (var binding in _bindings)
        {
            binding.Release();
        }
    }
}

/// <summary>A shape's buffers in the form that a device can feed to a program's attributes.</summary>
internal sealed class ShapeBinding(ProgramAttribute[] attributes, ResourceCache cache)
{
    private static readonly Dictionary<string, VertexLayout> _layouts = [];

    private (VertexBuffer Buffer, WidenedField? Widened)[] _streams = [];
    private DeviceBuffer[] _bound = [];
    private DeviceBuffer? _boundIndices;
    private UnrolledIndices? _unrolled;
    private long _editsSeen;

    public ProgramAttribute[] Attributes => attributes;

    public VertexLayout Layout { get; private set; } = null!;

    public DeviceGeometry Geometry { get; private set; } = null!;

    /// <summary>What to draw. A range with an instance count is instanced by the game itself.</summary>
    public List<VertexRange> Ranges { get; } = new(1);

    public static Topology TopologyOf(Primitive primitive) => primitive switch
    {
        Primitive.Points => Topology.Points,
        Primitive.Lines or Primitive.LineLoop => Topology.Lines,
        Primitive.LineStrip => Topology.LineStrip,
        Primitive.TriangleStrip => Topology.TriangleStrip,
        _ => Topology.Triangles,
    };

    public void Sync(Shape shape)
    {
        var edits = Edits.Count;
        if (edits == _editsSeen)
        {
            return;
        }

        shape.RequireUndisposed();
        shape.Indices?.RequireUsable();
        shape.Validate();
        if (Layout is null)
        {
            Plan(shape);
        }

        var isRebound = Geometry is null;
        for (var i = 0; i < _streams.Length; i++)
        {
            var (source, widened) = _streams[i];
            if (source.Data is { IsWipeable: true, IsWiped: false })
            {
                shape.TryMeasure();
            }

            var buffer = BufferMirror.Sync(widened?.Sync(cache) ?? source, cache);
            isRebound |= buffer != _bound[i];
            _bound[i] = buffer;
        }

        var indices = _unrolled is null ? shape.Indices : _unrolled.Sync(shape, cache);
        var deviceIndices = indices is null ? null : BufferMirror.Sync(indices, cache);
        if (isRebound || deviceIndices != _boundIndices)
        {
            Geometry?.Dispose();
            (Geometry, _boundIndices) = (cache.Device.CreateGeometry(Layout!, _bound, deviceIndices, indices?.Stride ?? 0), deviceIndices);
        }

        Ranges.Clear();
        foreach (var range in _unrolled is not null ? _unrolled.Ranges : shape.RangeSpan.IsEmpty ? [new(0, shape.ElementCount)] : shape.RangeSpan)
        {
            if (range is { IsEnabled: true, Count: > 0 } && (range.InstanceCount ?? shape.Instances) is var instances and not 0)
            {
                Ranges.Add(range with { InstanceCount = instances });
            }
        }

        _editsSeen = edits;
    }

    public void Release()
    {
        Geometry?.Dispose();
        (Geometry, _editsSeen) = (null!, 0);
    }

    /// <summary>Whether every backend reads the field as it lies.</summary>
    private static bool IsDirect(VertexField field, int stride, VertexScalar wanted) =>
        field.Offset % 4 == 0 && stride % 4 == 0 && stride <= 2048 && field.Count * field.ComponentBytes % 4 == 0 && (wanted == VertexScalar.Float
            ? field.Component >= VertexComponent.Half || (field.Normalized && field.ComponentBytes < 4)
            : field.IsSigned == (wanted == VertexScalar.Int));

    private void Plan(Shape shape)
    {
        List<(VertexBuffer Buffer, WidenedField? Widened)> sources = [];
        List<VertexStream> streams = [];
        List<VertexElement> elements = [];
        foreach (var attribute in attributes)
        {
            var (buffer, field) = shape.Find(attribute.Name)!.Value;
            var widened = IsDirect(field, buffer.Stride, attribute.Scalar) ? null : new WidenedField(buffer, field, attribute.Scalar);
            field = widened?.Field ?? field;
            var stream = sources.IndexOf((buffer, widened));
            if (stream < 0)
            {
                stream = sources.Count;
                sources.Add((buffer, widened));
                var step = shape.Constants.Contains(buffer) ? VertexStep.Constant : buffer.IsPerInstance ? VertexStep.PerInstance : VertexStep.PerVertex;
                streams.Add(new(widened?.Field.End ?? buffer.Stride, step));
            }

            for (var column = 0; column < field.Columns; column++)
            {
                var offset = field.Offset + (column * field.Count * field.ComponentBytes);
                elements.Add(new(attribute.Location + column, stream, offset, (VertexScalar)field.Component, field.Count, field.Normalized));
            }
        }

        (_streams, _bound) = ([.. sources], new DeviceBuffer[sources.Count]);
        _unrolled = shape.Primitive is Primitive.TriangleFan or Primitive.LineLoop || shape.Indices?.Stride == 1 ? new() : null;
        var key = $"{string.Join(',', streams)};{string.Join(',', elements)}";
        lock (_layouts)
        {
            Layout = _layouts.TryGetValue(key, out var known) ? known : _layouts[key] = new([.. streams], [.. elements]);
        }
    }
}
