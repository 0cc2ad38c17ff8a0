using System.Collections.Concurrent;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;
using Engine.Graphics.Shaders;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>Which of a shape's buffers feed a program's attributes, and the layout that says so to a device.</summary>
internal sealed class VertexPlan
{
    private const int LongestStride = 2048;

    private static readonly ConcurrentDictionary<string, VertexLayout> _layouts = [];

    public VertexPlan(Shape shape, ProgramAttribute[] attributes)
    {
        List<Stream> sources = [];
        List<VertexStream> streams = [];
        List<VertexElement> elements = [];
        foreach (var attribute in attributes)
        {
            var (buffer, field) = shape.Find(attribute.Name)!.Value;
            WidenedField? widened = null;
            if (!IsReadableAsItLies(field, buffer.Stride, attribute.Scalar))
            {
                widened = new(buffer, field, attribute.Scalar);
                field = widened.Field;
            }

            var source = new Stream(buffer, widened);
            if (!sources.Contains(source))
            {
                sources.Add(source);
                streams.Add(new(source.Bound.Stride, StepOf(buffer, shape)));
            }

            var stream = sources.IndexOf(source);
            var scalar = (VertexScalar)field.Component;
            for (var column = 0; column < field.Columns; column++)
            {
                var offset = field.Offset + (column * field.Count * field.ComponentBytes);
                elements.Add(new(attribute.Location + column, stream, offset, scalar, field.Count, field.Normalized));
            }
        }

        Streams = [.. sources];
        AllBuffers = [.. shape.Buffers.Union(sources.Select(source => source.Bound))];
        var key = $"{string.Join(',', streams)};{string.Join(',', elements)}";
        Layout = _layouts.GetOrAdd(key, new VertexLayout([.. streams], [.. elements]));
    }

    /// <summary>Equal layouts are the same object.</summary>
    public VertexLayout Layout { get; }

    /// <summary>In the order of the layout's streams.</summary>
    public Stream[] Streams { get; }

    /// <summary>
    /// The buffers that it binds, and the shape's others, which another program may read beside them.
    /// </summary>
    public VertexBuffer[] AllBuffers { get; }

    private static VertexStep StepOf(VertexBuffer buffer, Shape shape)
    {
        if (shape.Constants.Contains(buffer))
        {
            return VertexStep.Constant;
        }

        return buffer.IsPerInstance ? VertexStep.PerInstance : VertexStep.PerVertex;
    }

    /// <summary>Whether every backend can feed the field to an attribute without converting it.</summary>
    private static bool IsReadableAsItLies(VertexField field, int stride, VertexScalar wanted)
    {
        var isAligned = field.Offset % 4 == 0 && stride % 4 == 0 && field.Count * field.ComponentBytes % 4 == 0;
        if (!isAligned || stride > LongestStride)
        {
            return false;
        }

        if (wanted != VertexScalar.Float)
        {
            return field.IsSigned == (wanted == VertexScalar.Int);
        }

        var isFloat = field.Component is VertexComponent.Half or VertexComponent.Float;
        return isFloat || (field.Normalized && field.ComponentBytes < 4);
    }

    /// <summary>One of the shape's buffers, or a converted copy of one field of it.</summary>
    internal readonly record struct Stream(VertexBuffer Source, WidenedField? Widened)
    {
        public VertexBuffer Bound => Widened?.Result ?? Source;
    }
}
