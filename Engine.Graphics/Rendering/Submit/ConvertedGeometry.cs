using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>A vertex field that some backend cannot read, rewritten as 32-bit numbers in a buffer of its own.</summary>
internal sealed class WidenedField
{
    private readonly VertexBuffer _source;
    private readonly VertexField _original;
    private DataContainer? _dataSeen;
    private long _versionSeen;

    public WidenedField(VertexBuffer source, VertexField field, VertexScalar scalar)
    {
        _source = source;
        _original = field;
        Field = field with { Component = (VertexComponent)scalar, Offset = 0, Normalized = false };
        Result = new(DataContainer.Allocate(0), Field.End, new(), source.Usage, source.IsPerInstance);
        Result.BuiltInLabel = source.Label;
    }

    /// <summary>The field as it lies in <see cref="Result"/>.</summary>
    public VertexField Field { get; }

    public VertexBuffer Result { get; }

    public void Sync(ResourceCache cache)
    {
        _source.RequireUsable();
        var data = _source.Data;
        if (data == _dataSeen && data.Version == _versionSeen)
        {
            return;
        }

        data.IsKept = true;
        var bytes = cache.Take(data, _source);
        if (Result.Count != _source.Count)
        {
            Result.Data = DataContainer.Allocate(checked(_source.Count * Field.End));
        }

        Widen(bytes, Result.Data.Write<int>());
        _dataSeen = data;
        _versionSeen = data.Version;
    }

    private void Widen(ReadOnlySpan<byte> vertices, Span<int> words)
    {
        var wordsPerVertex = Field.Columns * Field.Count;
        for (var i = 0; i < words.Length; i++)
        {
            var (vertex, word) = Math.DivRem(i, wordsPerVertex);
            var number = VertexBuffer.ReadNumber(vertices[(vertex * _source.Stride)..], _original, word);
            words[i] = Field.Component == VertexComponent.Float
                ? BitConverter.SingleToInt32Bits((float)number)
                : unchecked((int)(long)number);
        }
    }
}

/// <summary>Fans, loops and 8-bit indices, which some backends lack, rewritten as lists of 32-bit indices.</summary>
internal sealed class UnrolledIndices
{
    private readonly List<VertexRange> _ranges = [];

    // For each index of the result, its place among the shape's own indices or vertices.
    private readonly List<uint> _positions = [];
    private Inputs? _seen;

    public IndexBuffer Result { get; } = IndexBuffer.Allocate<uint>(0, BufferUsage.Static);

    /// <summary>The shape's ranges, counted in <see cref="Result"/>.</summary>
    public ReadOnlySpan<VertexRange> Ranges => CollectionsMarshal.AsSpan(_ranges);

    public static bool AreNeededFor(Shape shape) => shape.Primitive.Traits.IsUnrolled || shape.Indices?.Stride == 1;

    public IndexBuffer Sync(Shape shape, ResourceCache cache)
    {
        var source = shape.Indices;
        var inputs = new Inputs(source?.Data, source?.Data.Version ?? 0, shape.Version, shape.ElementCount);
        if (_seen == inputs)
        {
            return Result;
        }

        source?.Data.IsKept = true;
        var bytes = source is null ? [] : cache.Take(source.Data, source);
        UnrollRanges(shape);
        if (Result.Count != _positions.Count)
        {
            Result.Data = DataContainer.Allocate(_positions.Count * sizeof(uint));
        }

        var indices = Result.Data.Write<uint>();
        for (var i = 0; i < indices.Length; i++)
        {
            indices[i] = source?.Read(bytes, (int)_positions[i]) ?? _positions[i];
        }

        _seen = inputs;
        return Result;
    }

    private void UnrollRanges(Shape shape)
    {
        _ranges.Clear();
        _positions.Clear();
        foreach (var range in shape.RangeSpan.IsEmpty ? [new(0, shape.ElementCount)] : shape.RangeSpan)
        {
            var first = _positions.Count;
            AddPositions(shape.Primitive, (uint)range.First, (uint)range.Count);
            _ranges.Add(range with { First = first, Count = _positions.Count - first });
        }
    }

    private void AddPositions(Primitive primitive, uint first, uint count)
    {
        for (var i = 0u; i < count; i++)
        {
            switch (primitive)
            {
                case Primitive.TriangleFan when i >= 2:
                    _positions.AddRange(first, first + i - 1, first + i);
                    break;
                case Primitive.LineLoop when count >= 2:
                    _positions.AddRange(first + i, first + ((i + 1) % count));
                    break;
                case not (Primitive.TriangleFan or Primitive.LineLoop):
                    _positions.Add(first + i);
                    break;
            }
        }
    }

    private readonly record struct Inputs(DataContainer? Data, long DataVersion, int ShapeVersion, int Elements);
}
