using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>A vertex field that some backend cannot read, rewritten as 32-bit numbers in a buffer of its own.</summary>
internal sealed class WidenedField
{
    private readonly VertexBuffer _source;
    private readonly VertexField _original;
    private readonly VertexBuffer _result;
    private (DataContainer? Data, long Version) _seen;

    public WidenedField(VertexBuffer source, VertexField field, VertexScalar scalar)
    {
        (_source, _original) = (source, field);
        Field = field with { Component = (VertexComponent)scalar, Offset = 0, Normalized = false };
        _result = new(DataContainer.Allocate(0), Field.End, new(), source.Usage) { BuiltInLabel = source.Label };
    }

    public VertexField Field { get; }

    public VertexBuffer Sync(ResourceCache cache)
    {
        _source.RequireUsable();
        if (_seen != (_source.Data, _source.Data.Version))
        {
            var bytes = cache.Take(_source.Data, _source);
            if (_result.Count != _source.Count)
            {
                _result.Data = DataContainer.Allocate(checked(_source.Count * Field.End));
            }

            var words = _result.Data.Write<int>();
            var perVertex = Field.Columns * Field.Count;
            for (var i = 0; i < words.Length; i++)
            {
                var number = VertexBuffer.ReadNumber(bytes[(i / perVertex * _source.Stride)..], _original, i % perVertex);
                words[i] = Field.Component == VertexComponent.Float ? BitConverter.SingleToInt32Bits((float)number) : unchecked((int)(long)number);
            }

            _seen = (_source.Data, _source.Data.Version);
        }

        return _result;
    }
}

/// <summary>Fans, loops and 8-bit indices, which some backends lack, rewritten as lists of 32-bit indices.</summary>
internal sealed class UnrolledIndices
{
    private readonly IndexBuffer _result = IndexBuffer.Allocate<uint>(0);
    private readonly List<VertexRange> _ranges = [];
    private readonly List<uint> _indices = [];
    private (DataContainer? Data, long Version, int ShapeVersion, int Elements)? _seen;

    public ReadOnlySpan<VertexRange> Ranges => CollectionsMarshal.AsSpan(_ranges);

    public IndexBuffer Sync(Shape shape, ResourceCache cache)
    {
        var state = (shape.Indices?.Data, shape.Indices?.Data.Version ?? 0, shape.Version, shape.ElementCount);
        if (_seen == state)
        {
            return _result;
        }

        var bytes = shape.Indices is null ? [] : cache.Take(shape.Indices.Data, shape.Indices);
        _ranges.Clear();
        _indices.Clear();
        foreach (var range in shape.RangeSpan.IsEmpty ? [new(0, shape.ElementCount)] : shape.RangeSpan)
        {
            var first = _indices.Count;
            AddPositions(shape.Primitive, (uint)range.First, (uint)range.Count);
            _ranges.Add(range with { First = first, Count = _indices.Count - first });
        }

        if (_result.Count != _indices.Count)
        {
            _result.Data = DataContainer.Allocate(_indices.Count * sizeof(uint));
        }

        var result = _result.Data.Write<uint>();
        for (var i = 0; i < result.Length; i++)
        {
            result[i] = shape.Indices?.Read(bytes, (int)_indices[i]) ?? _indices[i];
        }

        _seen = state;
        return _result;
    }

    private void AddPositions(Primitive primitive, uint first, uint count)
    {
        for (var i = 0u; i < count; i++)
        {
            switch (primitive)
            {
                case Primitive.TriangleFan when i >= 2:
                    _indices.AddRange(first, first + i - 1, first + i);
                    break;
                case Primitive.LineLoop when count >= 2:
                    _indices.AddRange(first + i, first + ((i + 1) % count));
                    break;
                case not (Primitive.TriangleFan or Primitive.LineLoop):
                    _indices.Add(first + i);
                    break;
            }
        }
    }
}
