using Engine.Graphics.Resources;

namespace Engine.Graphics.Shapes;

/// <summary>Steps through the corners of a shape's triangles, and allocates nothing.</summary>
internal ref struct TriangleWalk(Shape shape)
{
    private readonly IndexBuffer? _indices = shape.Indices;
    private readonly ReadOnlySpan<byte> _indexBytes = shape.Indices is null ? [] : shape.Indices.Data.Read<byte>();
    private readonly int _step = shape.Primitive == Primitive.Triangles ? 3 : 1;
    private int _rangesStarted;
    private VertexRange _range;

    // The triangle's last element, from the start of its range.
    private int _last;

    public readonly (uint A, uint B, uint C) Current => shape.Primitive switch
    {
        Primitive.TriangleFan => (At(0), At(_last - 1), At(_last)),
        Primitive.TriangleStrip when _last % 2 == 1 => (At(_last - 1), At(_last - 2), At(_last)),
        _ => (At(_last - 2), At(_last - 1), At(_last)),
    };

    public readonly TriangleWalk GetEnumerator() => this;

    public bool MoveNext()
    {
        _last += _step;
        while (_last >= _range.Count || !_range.IsEnabled)
        {
            var ranges = shape.RangeSpan;
            if (_rangesStarted == Math.Max(1, ranges.Length) || !shape.Primitive.Traits.HasFaces)
            {
                return false;
            }

            _range = ranges.IsEmpty ? new(0, shape.ElementCount) : ranges[_rangesStarted];
            _rangesStarted++;
            _last = 2;
        }

        return true;
    }

    private readonly uint At(int element) =>
        _indices?.Read(_indexBytes, _range.First + element) ?? (uint)(_range.First + element);
}
