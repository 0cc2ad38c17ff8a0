using Engine.Core.Data;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Resources;

internal sealed class BufferMirror : Mirror
{
    private DeviceBuffer? _buffer;
    private DataContainer? _data;
    private long _version;

    public DeviceBuffer? Buffer => _buffer;

    /// <summary>The device's copy, up to date. It is a different object after the buffer has changed size.</summary>
    public static DeviceBuffer Sync(GeometryBuffer source, ResourceCache cache) => source.MirrorOn<BufferMirror>(cache).Sync(source);

    public override void Release()
    {
        _buffer?.Dispose();
        (_buffer, _data, Bytes) = (null, null, 0);
    }

    private DeviceBuffer Sync(GeometryBuffer source)
    {
        source.RequireUsable();
        var data = source.Data;
        if (data == _data && data.Version == _version)
        {
            return _buffer!;
        }

        var bytes = Cache.Take(data, source);
        Span<(int Offset, int Length)> ranges = stackalloc (int, int)[RangeLog.Capacity];
        var count = data.TakeChanges(ref _version, ranges);
        if (data != _data)
        {
            var size = Math.Max(16, (bytes.Length + 3) & ~3);
            if (_buffer?.Size != size)
            {
                Release();
                _buffer = Cache.Device.CreateBuffer(source is IndexBuffer ? BufferKind.Index : BufferKind.Vertex, size, source.Usage, source.Label);
            }

            (_data, Bytes, ranges[0], count) = (data, size, (0, bytes.Length), 1);
        }

        foreach (var (offset, length) in ranges[..count])
        {
            Cache.Write(_buffer!, offset, bytes.Slice(offset, length));
        }

        return _buffer!;
    }
}
