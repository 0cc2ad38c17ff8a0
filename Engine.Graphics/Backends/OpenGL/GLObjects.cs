using Engine.Graphics.Devices;
using Silk.NET.OpenGL;

namespace Engine.Graphics.Backends.OpenGL;

internal sealed unsafe class GLTransfer : DeviceTransfer
{
    private readonly GL _gl;
    private readonly bool _isDownload;
    private readonly nint _alwaysMapped;

    public GLTransfer(GL gl, int size, bool isDownload, bool staysMapped)
        : base(size)
    {
        _gl = gl;
        _isDownload = isDownload;
        Name = gl.GenBuffer();
        gl.BindBuffer(GLEnum.CopyWriteBuffer, Name);
        if (staysMapped)
        {
            var access = (uint)(GLEnum.MapWriteBit | GLEnum.MapPersistentBit | GLEnum.MapCoherentBit);
            gl.BufferStorage(GLEnum.CopyWriteBuffer, (nuint)size, null, access);
            _alwaysMapped = (nint)gl.MapBufferRange(GLEnum.CopyWriteBuffer, 0, (nuint)size, access);
        }
        else
        {
            gl.BufferData(
                GLEnum.CopyWriteBuffer,
                (nuint)Start + (nuint)size,
                null,
                isDownload ? GLEnum.StreamRead : GLEnum.StreamDraw);
        }
    }

    public uint Name { get; }

    /// <summary>
    /// Where its bytes begin. A software driver copies a texture faster to another offset within the page than to the
    /// same one.
    /// </summary>
    public int Start => _isDownload ? 2048 : 0;

    public override nint Map() => Map(0, Size, _isDownload ? GLEnum.MapReadBit : GLEnum.MapWriteBit);

    public override nint MapUnused(int offset, int bytes) =>
        Map(offset, bytes, GLEnum.MapWriteBit | GLEnum.MapUnsynchronizedBit | GLEnum.MapInvalidateRangeBit);

    public override void Unmap()
    {
        if (_alwaysMapped == 0)
        {
            _gl.BindBuffer(GLEnum.CopyWriteBuffer, Name);
            _gl.UnmapBuffer(GLEnum.CopyWriteBuffer);
        }
    }

    public override void Dispose() => _gl.DeleteBuffer(Name);

    private nint Map(int offset, int bytes, GLEnum access)
    {
        if (_alwaysMapped != 0)
        {
            return _alwaysMapped + offset;
        }

        _gl.BindBuffer(GLEnum.CopyWriteBuffer, Name);
        var memory = _gl.MapBufferRange(GLEnum.CopyWriteBuffer, Start + offset, (nuint)bytes, (uint)access);
        return memory is not null
            ? (nint)memory
            : throw new GraphicsException($"OpenGL cannot map a transfer buffer of {Size} bytes: {_gl.GetError()}.");
    }
}

internal sealed unsafe class GLGeometry : DeviceGeometry
{
    private readonly GL _gl;

    /// <summary>Leaves it bound.</summary>
    public GLGeometry(
        GL gl, VertexLayout layout, ReadOnlySpan<VertexSource> streams, DeviceBuffer? indices, int indexBytes)
    {
        _gl = gl;
        Name = gl.GenVertexArray();
        IndexBytes = indices is null ? 0 : indexBytes;
        gl.BindVertexArray(Name);
        gl.BindBuffer(GLEnum.ElementArrayBuffer, ((GLBuffer?)indices)?.Name ?? 0);
        foreach (var element in layout.Elements)
        {
            var location = (uint)element.Location;
            var (stride, step) = layout.Streams[element.Stream];
            gl.BindBuffer(GLEnum.ArrayBuffer, ((GLBuffer)streams[element.Stream].Buffer).Name);
            var offset = (void*)(streams[element.Stream].Offset + element.Offset);
            gl.EnableVertexAttribArray(location);
            gl.VertexAttribDivisor(
                location, step switch { VertexStep.PerVertex => 0, VertexStep.PerInstance => 1, _ => int.MaxValue });
            if (element is { Scalar: < VertexScalar.Half, Normalized: false })
            {
                gl.VertexAttribIPointer(location, element.Count, element.Scalar.ToGL(), (uint)stride, offset);
            }
            else
            {
                gl.VertexAttribPointer(
                    location, element.Count, element.Scalar.ToGL(), element.Normalized, (uint)stride, offset);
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
