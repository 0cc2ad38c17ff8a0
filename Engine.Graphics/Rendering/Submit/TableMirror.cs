using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Devices;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Rendering.Submit;

/// <summary>
/// A device's copy of an array that vertex shaders fetch from, or of draw commands. Write it outside a pass.
/// </summary>
internal sealed class TableMirror(BufferKind kind, string label)
{
    private const int LargestBuffer = int.MaxValue - 15;

    private readonly List<(int Start, int End)> _ranges = [];
    private long _checkpoint;

    /// <summary>It is a different object after the table has outgrown it.</summary>
    public DeviceBuffer Buffer { get; private set; } = null!;

    public long Bytes => Buffer?.Bytes ?? 0;

    /// <summary>The room that it takes when it must grow, for a table that is known to get larger.</summary>
    public int LeastBytes { get; set; }

    /// <summary>Sends the whole table in one transfer. Draws that were already given keep the old contents.</summary>
    public void WriteAll<T>(ResourceCache cache, ReadOnlySpan<T> elements)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(elements);
        if (!HasRoomFor(bytes.Length))
        {
            Grow(cache.Device, bytes.Length);
        }

        cache.Write(Buffer, bytes, bytes.IsEmpty ? [] : [(0, bytes.Length)]);
    }

    /// <summary>Sends the elements that were stamped since the last call.</summary>
    public void WriteChanges<T>(ResourceCache cache, ReadOnlySpan<T> elements, PageStamps stamps)
        where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(elements);
        if (HasRoomFor(bytes.Length))
        {
            _ranges.Clear();
            foreach (var (start, end) in stamps.ChangedSince(_checkpoint, elements.Length))
            {
                _ranges.Add((start * Unsafe.SizeOf<T>(), end * Unsafe.SizeOf<T>()));
            }

            cache.Write(Buffer, bytes, CollectionsMarshal.AsSpan(_ranges));
        }
        else
        {
            WriteAll(cache, elements);
        }

        _checkpoint = stamps.Checkpoint();
    }

    public void Release()
    {
        Buffer?.Dispose();
        Buffer = null!;
    }

    private bool HasRoomFor(int bytes) => Buffer is not null && Buffer.Size >= bytes;

    private void Grow(Device device, int bytes)
    {
        var limit = Math.Min(LargestBuffer, kind switch
        {
            BufferKind.RowTable => device.Capabilities.MaxTableRows * 16L,
            BufferKind.WordTable => device.Capabilities.MaxTableRows * 4L,
            _ => LargestBuffer,
        });
        if (bytes > limit)
        {
            throw new GraphicsException(
                $"The scene needs {bytes} bytes of {label}, but {device.Capabilities.Name} allows {limit}. " +
                "Use fewer entities.");
        }

        var withHeadroom = (Math.Max(bytes + (bytes / 8L), LeastBytes) + 4096) & ~15;
        Release();
        Buffer = device.CreateBuffer(kind, (int)Math.Min(limit, withHeadroom), BufferUsage.Stream, label);
    }
}
