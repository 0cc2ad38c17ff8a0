using Engine.Core.Data;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Resources;

/// <summary>A device's copy that can be edited in place, where no container holds the bytes.</summary>
internal interface IWritableMirror
{
    /// <summary>On the device's thread, outside a pass. A copy that has been released ignores it.</summary>
    void Apply(in WritePlace place, ReadOnlySpan<byte> bytes);
}

/// <summary>Where a write goes: a byte of a buffer, or a region of a texture.</summary>
internal readonly record struct WritePlace(int Offset = 0, TextureRegion Region = default);

/// <summary>
/// Edits of resources that live only on one device. Any thread adds them, and the device's applies them in order.
/// </summary>
internal sealed class PendingWrites
{
    private const int MostBytesKept = 16 << 20;

    private readonly Lock _lock = new();
    private readonly List<Write> _writes = [];
    private byte[] _bytes = [];
    private int _used;

    public void Add(IWritableMirror target, in WritePlace place, ReadOnlySpan<byte> bytes)
    {
        lock (_lock)
        {
            Arrays.Grow(ref _bytes, checked(_used + bytes.Length));
            bytes.CopyTo(_bytes.AsSpan(_used));
            _writes.Add(new(target, place, _used, bytes.Length));
            _used += bytes.Length;
        }
    }

    public void Apply()
    {
        if (Volatile.Read(ref _used) == 0)
        {
            return;
        }

        lock (_lock)
        {
            try
            {
                foreach (var write in _writes)
                {
                    write.Target.Apply(write.Place, _bytes.AsSpan(write.Start, write.Length));
                }
            }
            finally
            {
                _writes.Clear();
                _used = 0;
                _bytes = _bytes.Length > MostBytesKept ? [] : _bytes;
            }
        }
    }

    private readonly record struct Write(IWritableMirror Target, WritePlace Place, int Start, int Length);
}
