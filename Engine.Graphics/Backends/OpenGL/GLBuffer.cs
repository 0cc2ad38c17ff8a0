using Engine.Core.Data;
using Engine.Graphics.Devices;
using Silk.NET.OpenGL;
using BufferKind = Engine.Graphics.Devices.BufferKind;

namespace Engine.Graphics.Backends.OpenGL;

/// <summary>
/// A buffer. Without compute shaders, a table that gets scattered edits while the GPU reads it keeps spare copies, and
/// they take turns: the edits go straight into one that the GPU has finished with.
/// </summary>
internal sealed unsafe class GLBuffer : DeviceBuffer
{
    // One for each frame that the GPU may be behind.
    private const int MostSpares = 2;

    private readonly GL _gl;
    private readonly BufferUsage _usage;
    private List<Copy>? _spares;
    private Copy _current;

    public GLBuffer(GL gl, BufferKind kind, int size, BufferUsage usage)
        : base(size)
    {
        _gl = gl;
        _usage = usage;
        Kind = kind;
        _current = NewCopy();
    }

    public BufferKind Kind { get; }

    public uint Name => _current.Name;

    /// <summary>What shaders fetch a table through.</summary>
    public uint Texture => _current.Texture;

    public override long Bytes => (long)Size * (1 + (_spares?.Count ?? 0));

    /// <summary>
    /// The fence of the last commands that touch it, apart from draws that read it as vertices or indices.
    /// </summary>
    public long LastUse
    {
        get => _current.LastUse;
        set => _current.LastUse = value;
    }

    /// <summary>
    /// Writes straight into the buffer, which the GPU has finished with, and returns the bytes written.
    /// </summary>
    public int WriteMapped(ReadOnlySpan<byte> table, ReadOnlySpan<(int Start, int End)> ranges)
    {
        const int LookAhead = 4;
        const GLEnum Access = GLEnum.MapWriteBit | GLEnum.MapUnsynchronizedBit | GLEnum.MapFlushExplicitBit;
        var first = ranges[0].Start;
        _gl.BindBuffer(GLEnum.CopyWriteBuffer, Name);
        var memory = (byte*)_gl.MapBufferRange(
            GLEnum.CopyWriteBuffer, first, (nuint)(ranges[^1].End - first), (uint)Access);
        if (memory is null)
        {
            throw new GraphicsException($"OpenGL cannot map a buffer of {Size} bytes: {_gl.GetError()}.");
        }

        var written = 0;
        for (var i = 0; i < ranges.Length; i++)
        {
            if (i + LookAhead < ranges.Length)
            {
                Prefetch.Start(table[ranges[i + LookAhead].Start..ranges[i + LookAhead].End]);
            }

            var (start, end) = ranges[i];
            ParallelCopy.Run(table[start..end], memory + (start - first));
            _gl.FlushMappedBufferRange(GLEnum.CopyWriteBuffer, start - first, (nuint)(end - start));
            written += end - start;
        }

        if (!_gl.UnmapBuffer(GLEnum.CopyWriteBuffer))
        {
            // A change of display mode can discard a mapped buffer.
            _gl.BufferSubData(GLEnum.CopyWriteBuffer, 0, (nuint)table.Length, table);
        }

        return written;
    }

    /// <summary>Tells the spares of a write that they have missed.</summary>
    public void NoteWritten(ReadOnlySpan<(int Start, int End)> ranges)
    {
        for (var i = 0; i < _spares?.Count; i++)
        {
            _spares[i].Missed.Add(ranges);
        }
    }

    /// <summary>
    /// Turns to a spare that the GPU has finished with, and brings it up to date. False if none is to be had.
    /// </summary>
    public bool TryWriteSpare(
        Device device, ReadOnlySpan<byte> table, ReadOnlySpan<(int Start, int End)> ranges, out int written)
    {
        written = 0;
        _spares ??= [];
        var index = 0;
        while (index < _spares.Count && !device.HasFinished(_spares[index].LastUse))
        {
            index++;
        }

        if (index == MostSpares)
        {
            return false;
        }

        if (index == _spares.Count)
        {
            _spares.Add(NewCopy());
            _spares[index].Missed.Add([(0, Size)]);
        }

        // The longest unused stays first, so that every spare gets its turn before it has missed much.
        var spare = _spares[index];
        _spares.RemoveAt(index);
        _spares.Add(_current);
        _current = spare;
        spare.Missed.Add(ranges);
        written = WriteMapped(table, spare.Missed.Below(table.Length));
        spare.Missed.Clear();
        return true;
    }

    public override void Dispose()
    {
        Delete(_current);
        for (var i = 0; i < _spares?.Count; i++)
        {
            Delete(_spares[i]);
        }
    }

    private Copy NewCopy()
    {
        var copy = new Copy { Name = _gl.GenBuffer() };
        _gl.BindBuffer(GLEnum.CopyWriteBuffer, copy.Name);
        _gl.BufferData(GLEnum.CopyWriteBuffer, (nuint)Size, null, _usage.ToGL());
        if (Kind is BufferKind.RowTable or BufferKind.WordTable)
        {
            copy.Texture = _gl.GenTexture();
            _gl.ActiveTexture(GLTexture.ScratchUnit);
            _gl.BindTexture(GLEnum.TextureBuffer, copy.Texture);
            _gl.TexBuffer(
                GLEnum.TextureBuffer, Kind == BufferKind.RowTable ? GLEnum.Rgba32ui : GLEnum.R32ui, copy.Name);
        }

        return copy;
    }

    private void Delete(Copy copy)
    {
        _gl.DeleteTexture(copy.Texture);
        _gl.DeleteBuffer(copy.Name);
    }

    private sealed class Copy
    {
        public uint Name { get; init; }

        public uint Texture { get; set; }

        public long LastUse { get; set; }

        /// <summary>What was written to the other copies since this one was current.</summary>
        public RangeSet Missed => field ??= new();
    }
}
