using Engine.Graphics.Devices;

namespace Engine.Graphics.Resources;

/// <summary>A run of elements in every column of a page. The buffers that lie in it free it together.</summary>
internal sealed class GeometryBlock(GeometryPage page, int first, int count)
{
    private int _users = page.Strides.Length;

    public GeometryPage Page => page;

    public int First => first;

    /// <summary>Call once for each column.</summary>
    public void Release()
    {
        _users--;
        if (_users == 0)
        {
            page.Free(first, count);
        }
    }
}

/// <summary>Large device buffers of equally many elements: one column for each vertex buffer of a shape.</summary>
internal sealed class GeometryPage : IDisposable
{
    private readonly int _capacity;

    // In order, and never touching.
    private readonly List<(int Start, int End)> _gaps = new(16);

    public GeometryPage(Device device, BufferKind kind, int[] strides, int capacity)
    {
        Kind = kind;
        Strides = strides;
        Columns = Array.ConvertAll(
            strides, stride => device.CreateBuffer(kind, stride * capacity, BufferUsage.Static, "pooled geometry"));
        _capacity = capacity;
        _gaps.Add((0, capacity));
    }

    public BufferKind Kind { get; }

    public int[] Strides { get; }

    public DeviceBuffer[] Columns { get; }

    public bool IsEmpty => _gaps.Count == 1 && _gaps[0] == (0, _capacity);

    public int EmptyFrames { get; set; }

    public bool Holds(DeviceBuffer buffer) => Array.IndexOf(Columns, buffer) >= 0;

    public GeometryBlock? TryAllocate(int count)
    {
        for (var i = 0; i < _gaps.Count; i++)
        {
            var (start, end) = _gaps[i];
            if (end - start < count)
            {
                continue;
            }

            _gaps[i] = (start + count, end);
            if (start + count == end)
            {
                _gaps.RemoveAt(i);
            }

            return new(this, start, count);
        }

        return null;
    }

    /// <summary>
    /// The room can be reused at once, as a device carries out writes after the draws that came before.
    /// </summary>
    public void Free(int first, int count)
    {
        var gap = (Start: first, End: first + count);
        var index = ~_gaps.BinarySearch(gap);
        if (index < _gaps.Count && _gaps[index].Start == gap.End)
        {
            gap.End = _gaps[index].End;
            _gaps.RemoveAt(index);
        }

        if (index > 0 && _gaps[index - 1].End == gap.Start)
        {
            _gaps[index - 1] = (_gaps[index - 1].Start, gap.End);
        }
        else
        {
            _gaps.Insert(index, gap);
        }
    }

    public void Dispose() => Array.ForEach(Columns, static column => column.Dispose());
}
