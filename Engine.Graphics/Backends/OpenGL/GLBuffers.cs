using Engine.Core.Data;
using Engine.Graphics.Devices;
using Silk.NET.OpenGL;
using BufferKind = Engine.Graphics.Devices.BufferKind;

namespace Engine.Graphics.Backends.OpenGL;

internal sealed unsafe class GLBuffer : DeviceBuffer
{
    private readonly GL _gl;
    private bool _wasWritten;

    public GLBuffer(GL gl, BufferKind kind, int size, BufferUsage usage)
        : base(size)
    {
        (_gl, Name) = (gl, gl.GenBuffer());
        gl.BindBuffer(GLEnum.CopyWriteBuffer, Name);
        gl.BufferData(GLEnum.CopyWriteBuffer, (nuint)size, null, usage.ToGL());
        if (kind is BufferKind.RowTable or BufferKind.WordTable)
        {
            Texture = gl.GenTexture();
            gl.ActiveTexture(GLTexture.ScratchUnit);
            gl.BindTexture(GLEnum.TextureBuffer, Texture);
            gl.TexBuffer(GLEnum.TextureBuffer, kind == BufferKind.RowTable ? GLEnum.Rgba32ui : GLEnum.R32ui, Name);
        }
    }

    public uint Name { get; }

    /// <summary>What shaders fetch a table through.</summary>
    public uint Texture { get; }

    /// <summary>For a table: the fence of the last commands that touch it.</summary>
    public long LastUse { get; set; }

    /// <summary>Writes straight into the buffer, which the GPU has finished with. Returns the bytes written, or -1 if it cannot be mapped.</summary>
    public int WriteIdle(ReadOnlySpan<byte> table, ReadOnlySpan<(int Start, int End)> ranges)
    {
        _gl.BindBuffer(GLEnum.CopyWriteBuffer, Name);
        var memory = (byte*)_gl.MapBufferRange(GLEnum.CopyWriteBuffer, 0, (nuint)Size, (uint)(GLEnum.MapWriteBit | GLEnum.MapUnsynchronizedBit));
        if (memory is null)
        {
            return -1;
        }

        var written = 0;
        for (var i = 0; i < ranges.Length; i++)
        {
            var (start, end) = ranges[i];
            if (i + 4 < ranges.Length && ranges[i + 4] is var (soon, soonEnd))
            {
                Prefetch.Start(table[soon..soonEnd]);
                Prefetch.Start(new(memory + soon, soonEnd - soon));
            }

            ParallelCopy.Run(table[start..end], memory + start);
            written += end - start;
        }

        return _gl.UnmapBuffer(GLEnum.CopyWriteBuffer) ? written : -1;
    }

    /// <summary>A buffer that the GPU may be reading is written through <paramref name="staging"/>, so that no driver waits for it.</summary>
    public void Write(int offset, ReadOnlySpan<byte> data, Staging? staging)
    {
        if (staging is null || !_wasWritten)
        {
            _wasWritten = true;
            _gl.BindBuffer(GLEnum.CopyWriteBuffer, Name);
            _gl.BufferSubData(GLEnum.CopyWriteBuffer, offset, (nuint)data.Length, data);
            return;
        }

        var (source, from) = staging.Stage(data);
        _gl.BindBuffer(GLEnum.CopyReadBuffer, ((GLTransfer)source).Name);
        _gl.BindBuffer(GLEnum.CopyWriteBuffer, Name);
        _gl.CopyBufferSubData(GLEnum.CopyReadBuffer, GLEnum.CopyWriteBuffer, from, offset, (nuint)data.Length);
    }

    public override void Dispose()
    {
        _gl.DeleteTexture(Texture);
        _gl.DeleteBuffer(Name);
    }
}

internal sealed unsafe class GLTransfer : DeviceTransfer
{
    private readonly GL _gl;
    private readonly bool _isDownload;
    private readonly nint _alwaysMapped;

    public GLTransfer(GL gl, int size, bool isDownload, bool staysMapped)
        : base(size)
    {
        (_gl, _isDownload, Name) = (gl, isDownload, gl.GenBuffer());
        gl.BindBuffer(GLEnum.CopyWriteBuffer, Name);
        if (staysMapped)
        {
            var access = (uint)(GLEnum.MapWriteBit | GLEnum.MapPersistentBit | GLEnum.MapCoherentBit);
            gl.BufferStorage(GLEnum.CopyWriteBuffer, (nuint)size, null, access);
            _alwaysMapped = (nint)gl.MapBufferRange(GLEnum.CopyWriteBuffer, 0, (nuint)size, access);
        }
        else
        {
            gl.BufferData(GLEnum.CopyWriteBuffer, (nuint)Start + (nuint)size, null, isDownload ? GLEnum.StreamRead : GLEnum.StreamDraw);
        }
    }

    public uint Name { get; }

    /// <summary>Where its bytes begin. A software driver copies a texture faster to another offset within the page than to the same one.</summary>
    public int Start => _isDownload ? 2048 : 0;

    public override nint Map()
    {
        if (_alwaysMapped != 0)
        {
            return _alwaysMapped;
        }

        _gl.BindBuffer(GLEnum.CopyWriteBuffer, Name);
        var memory = _gl.MapBufferRange(GLEnum.CopyWriteBuffer, Start, (nuint)Size, (uint)(_isDownload ? GLEnum.MapReadBit : GLEnum.MapWriteBit));
        return memory is not null ? (nint)memory : throw new GraphicsException($"OpenGL cannot map a transfer buffer of {Size} bytes: {_gl.GetError()}.");
    }

    public override void Unmap()
    {
        if (_alwaysMapped == 0)
        {
            _gl.BindBuffer(GLEnum.CopyWriteBuffer, Name);
            _gl.UnmapBuffer(GLEnum.CopyWriteBuffer);
        }
    }

    public override void Dispose() => _gl.DeleteBuffer(Name);
}

internal sealed unsafe class GLGeometry : DeviceGeometry
{
    private readonly GL _gl;

    /// <summary>Leaves it bound.</summary>
    public GLGeometry(GL gl, VertexLayout layout, ReadOnlySpan<VertexSource> streams, DeviceBuffer? indices, int indexBytes)
    {
        (_gl, Name, IndexBytes) = (gl, gl.GenVertexArray(), indices is null ? 0 : indexBytes);
        gl.BindVertexArray(Name);
        gl.BindBuffer(GLEnum.ElementArrayBuffer, ((GLBuffer?)indices)?.Name ?? 0);
        foreach (var element in layout.Elements)
        {
            var (location, (stride, step)) = ((uint)element.Location, layout.Streams[element.Stream]);
            gl.BindBuffer(GLEnum.ArrayBuffer, ((GLBuffer)streams[element.Stream].Buffer).Name);
            var offset = (void*)(streams[element.Stream].Offset + element.Offset);
            gl.EnableVertexAttribArray(location);
            gl.VertexAttribDivisor(location, step switch { VertexStep.PerVertex => 0, VertexStep.PerInstance => 1, _ => int.MaxValue });
            if (element is { Scalar: < VertexScalar.Half, Normalized: false })
            {
                gl.VertexAttribIPointer(location, element.Count, element.Scalar.ToGL(), (uint)stride, offset);
            }
            else
            {
                gl.VertexAttribPointer(location, element.Count, element.Scalar.ToGL(), element.Normalized, (uint)stride, offset);
            }
        }
    }

    public uint Name { get; }

    /// <summary>0 without indices.</summary>
    public int IndexBytes { get; }

    public GLEnum IndexType => IndexBytes == 2 ? GLEnum.UnsignedShort : GLEnum.UnsignedInt;

    public override void Dispose() => _gl.DeleteVertexArray(Name);
}

internal sealed class GLTimer(GL gl) : DeviceTimer
{
    private readonly uint _name = gl.GenQuery();

    public override void Start() => gl.BeginQuery(GLEnum.TimeElapsed, _name);

    public override void Stop() => gl.EndQuery(GLEnum.TimeElapsed);

    public override bool TryRead(out TimeSpan elapsed)
    {
        gl.GetQueryObject(_name, GLEnum.QueryResultAvailable, out int isReady);
        var nanoseconds = 0L;
        if (isReady != 0)
        {
            gl.GetQueryObject(_name, GLEnum.QueryResult, out nanoseconds);
        }

        elapsed = TimeSpan.FromTicks(nanoseconds / TimeSpan.NanosecondsPerTick);
        return isReady != 0;
    }

    public override void Dispose() => gl.DeleteQuery(_name);
}
