using Engine.Graphics.Devices;

namespace Engine.Graphics.Resources;

/// <summary>
/// Keeps one device's small static buffers side by side in large pages, so that many shapes are drawn with one
/// geometry bound, and so by one multi-draw.
/// </summary>
internal sealed class GeometryPool(ResourceCache cache) : IDisposable
{
    /// <summary>The most vertices of a shape without indices that <see cref="CountingIndices"/> serves.</summary>
    public const int MostCountedVertices = ushort.MaxValue;

    private const int VertexPageBytes = 4 << 20;
    private const int IndexPageBytes = 2 << 20;
    private const int LargestPooledBytes = 512 << 10;
    private const int IdleFrames = 120;

    private readonly List<GeometryPage> _pages = [];
    private readonly List<SharedGeometry> _geometries = [];

    public int PageCount => _pages.Count;

    /// <summary>0, 1, 2 and so on: with these, a shape without indices joins a multi-draw.</summary>
    public IndexBuffer CountingIndices => field ??= NewCountingIndices();

    public bool Accepts(GeometryBuffer buffer) =>
        cache.Device.HasMultiDraw &&
        buffer is { Usage: BufferUsage.Static, Data.Length: > 0 and <= LargestPooledBytes } &&
        buffer switch
        {
            VertexBuffer vertices => !vertices.IsPerInstance && vertices.Stride % 4 == 0,
            _ => buffer.Stride > 1,
        };

    /// <summary>Room for <paramref name="count"/> elements of each stride, all starting at the same element.</summary>
    public GeometryBlock Allocate(BufferKind kind, ReadOnlySpan<int> strides, int count)
    {
        foreach (var page in _pages)
        {
            if (page.Kind == kind && strides.SequenceEqual(page.Strides) && page.TryAllocate(count) is { } block)
            {
                return block;
            }
        }

        int[] columns = [.. strides];
        var pageBytes = kind == BufferKind.Index ? IndexPageBytes : VertexPageBytes;
        var added = new GeometryPage(cache.Device, kind, columns, Math.Max(count, pageBytes / columns.Sum()));
        _pages.Add(added);
        return added.TryAllocate(count)!;
    }

    /// <summary>The one geometry over these whole pages. It lasts as long as they do.</summary>
    public DeviceGeometry GeometryFor(
        VertexLayout layout, ReadOnlySpan<VertexSource> streams, DeviceBuffer indices, int indexBytes)
    {
        foreach (var known in _geometries)
        {
            if (known.Indices == indices && ReferenceEquals(known.Layout, layout) &&
                streams.SequenceEqual(known.Streams))
            {
                return known.Geometry;
            }
        }

        var geometry = cache.Device.CreateGeometry(layout, streams, indices, indexBytes);
        _geometries.Add(new(layout, [.. streams], indices, geometry));
        return geometry;
    }

    /// <summary>Frees the pages that have been empty for a while.</summary>
    public void EndFrame()
    {
        for (var i = _pages.Count - 1; i >= 0; i--)
        {
            var page = _pages[i];
            page.EmptyFrames = page.IsEmpty ? page.EmptyFrames + 1 : 0;
            if (page.EmptyFrames > IdleFrames)
            {
                Free(page);
                _pages.RemoveAt(i);
            }
        }
    }

    public void Dispose()
    {
        _pages.ForEach(Free);
        _pages.Clear();
    }

    private static IndexBuffer NewCountingIndices()
    {
        var indices = IndexBuffer.Allocate<ushort>(MostCountedVertices, BufferUsage.Static);
        indices.BuiltInLabel = "counting indices";
        var numbers = indices.Data.Write<ushort>();
        for (var i = 0; i < numbers.Length; i++)
        {
            numbers[i] = (ushort)i;
        }

        return indices;
    }

    private void Free(GeometryPage page)
    {
        for (var i = _geometries.Count - 1; i >= 0; i--)
        {
            var shared = _geometries[i];
            if (page.Holds(shared.Indices) || page.Holds(shared.Streams[0].Buffer))
            {
                shared.Geometry.Dispose();
                _geometries.RemoveAt(i);
            }
        }

        page.Dispose();
    }

    private sealed record SharedGeometry(
        VertexLayout Layout, VertexSource[] Streams, DeviceBuffer Indices, DeviceGeometry Geometry);
}
