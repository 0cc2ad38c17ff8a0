using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>A device's copy of an array that vertex shaders fetch from.</summary>
internal sealed class TableMirror(BufferKind kind, string label)
{
    private readonly List<(int Start, int End)> _ranges = [];
    private long _checkpoint;

    public DeviceBuffer Buffer { get; private set; } = null!;

    public int Bytes => Buffer?.Size ?? 0;

    private void WriteAll<T>(ResourceCache cache, ReadOnlySpan<T> elements)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(elements);
        if (Buffer is null || Buffer.Size < bytes.Length)
        {
            var limit = (int)Math.Min(int.MaxValue - 15, (long)cache.Device.Capabilities.MaxTableRows * (kind == BufferKind.RowTable ? 16 : 4));
            if (bytes.Length > limit)
            {
                throw new GraphicsException($"The scene needs {bytes.Length} bytes of {label}, but {cache.Device.Capabilities.Name} allows {limit}. Use fewer entities.");
            }

            Release();
            Buffer = cache.Device.CreateBuffer(kind, (int)Math.Min(limit, (bytes.Length + (bytes.Length / 8L) + 4096) & ~15), BufferUsage.Stream, label);
        }

        cache.Write(Buffer, 0, bytes);
    }

    public void WriteChanges<T>(ResourceCache cache, ReadOnlySpan<T> elements, PageStamps stamps)
        where T : unmanaged
    {
        var size = Unsafe.SizeOf<T>();
        if (Buffer is null || Buffer.Size < (long)elements.Length * size)
        {
            WriteAll(cache, elements);
        }
        else
        {
            _ranges.Clear();
            foreach (var (start, end) in stamps.ChangedSince(_checkpoint, elements.Length))
            {
                _ranges.Add((start * size, end * size));
            }

            cache.Write(Buffer, MemoryMarshal.AsBytes(elements), CollectionsMarshal.AsSpan(_ranges));
        }

        _checkpoint = stamps.Checkpoint();
    }

    public void Release()
    {
        Buffer?.Dispose();
        Buffer = null!;
    }
}
