using Engine.Core.Data;

namespace Engine.Graphics.Devices;

/// <summary>
/// Memory that uploads pass through. A chunk is filled front to back, and reused when the GPU has read it.
/// </summary>
internal sealed unsafe class Staging(Device owner) : IDisposable
{
    private const int LeastChunk = 1 << 20;

    // The most that a driver may ask of a storage buffer's offset.
    private const int Alignment = 256;

    // One for each frame in flight. A device may need them only now and then, and should allocate nothing when it does.
    private const int KeptChunks = 4;

    // In submissions: how long a chunk that nothing needs is kept.
    private const int IdleFences = 240;

    private readonly List<Chunk> _chunks = [];
    private Chunk? _open;

    public (DeviceTransfer Buffer, int Offset) Stage(ReadOnlySpan<byte> data)
    {
        fixed (byte* room = Open(data.Length, out var buffer, out var offset))
        {
            ParallelCopy.Run(data, room);
            buffer.Unmap();
            return (buffer, offset);
        }
    }

    /// <summary>Room to write into. Unmap <paramref name="buffer"/> when it is filled.</summary>
    public Span<byte> Open(int bytes, out DeviceTransfer buffer, out int offset)
    {
        if (_open?.Fence != owner.PendingFence || _open.Buffer.Size - _open.Used < bytes)
        {
            _open = Find(bytes);
            _open.Fence = owner.PendingFence;
        }

        buffer = _open.Buffer;
        offset = _open.Used;
        _open.Used = (int)Math.Min(buffer.Size, ((long)offset + bytes + Alignment - 1) & -Alignment);
        return new((void*)buffer.MapUnused(offset, bytes), bytes);
    }

    /// <summary>Call after each frame.</summary>
    public void Trim()
    {
        while (_chunks.Count < KeptChunks)
        {
            _chunks.Add(new(owner.CreateTransfer(LeastChunk, isDownload: false)));
        }

        for (var i = _chunks.Count - 1; i >= KeptChunks; i--)
        {
            if (owner.PendingFence - _chunks[i].Fence > IdleFences)
            {
                _chunks[i].Buffer.Dispose();
                _chunks.RemoveAt(i);
            }
        }
    }

    public void Dispose() => _chunks.ForEach(chunk => chunk.Buffer.Dispose());

    private Chunk Find(int size)
    {
        foreach (var chunk in _chunks)
        {
            if (chunk.Buffer.Size >= size && chunk.Fence <= owner.WaitedFence)
            {
                chunk.Used = 0;
                return chunk;
            }
        }

        _chunks.Add(new(
            owner.CreateTransfer((int)Math.Clamp(size + (size / 4L), LeastChunk, int.MaxValue), isDownload: false)));
        return _chunks[^1];
    }

    private sealed class Chunk(DeviceTransfer buffer)
    {
        public readonly DeviceTransfer Buffer = buffer;
        public int Used;
        public long Fence;
    }
}
