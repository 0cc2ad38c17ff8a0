using Engine.Graphics.Devices;
using Silk.NET.OpenGL;
using BufferKind = Engine.Graphics.Devices.BufferKind;

namespace Engine.Graphics.Backends.OpenGL;

// The CPU writes only memory that the GPU has finished with. All else is staged and copied by the GPU, so no driver
// waits.
internal sealed unsafe partial class GLDevice
{
    private long _lastPassFence;

    public override void WriteBuffer(DeviceBuffer buffer, int offset, ReadOnlySpan<byte> data)
    {
        var target = (GLBuffer)buffer;
        target.NoteWritten([(offset, offset + data.Length)]);
        if (IsIdle(target))
        {
            _gl.BindBuffer(GLEnum.CopyWriteBuffer, target.Name);
            _gl.BufferSubData(GLEnum.CopyWriteBuffer, offset, (nuint)data.Length, data);
            Transfers++;
        }
        else
        {
            WriteStaged(target, offset, data);
        }
    }

    public override int WriteRanges(
        DeviceBuffer buffer, ReadOnlySpan<byte> table, ReadOnlySpan<(int Start, int End)> ranges)
    {
        var target = (GLBuffer)buffer;
        if (ScatterList.IsScattered(ranges) && TryWriteScattered(target, table, ranges, out var sent))
        {
            Transfers++;
            return sent;
        }

        (int Start, int End) span = default;
        var copies = ScatterList.AsFewCopies(ranges, ref span);
        target.NoteWritten(copies);
        if (IsIdle(target))
        {
            Transfers++;
            return target.WriteMapped(table, copies);
        }

        sent = 0;
        foreach (var (start, end) in copies)
        {
            WriteStaged(target, start, table[start..end]);
            sent += end - start;
        }

        return sent;
    }

    private bool IsIdle(GLBuffer buffer)
    {
        // Draws do not note which vertices they read, so any pass may be using those.
        var isGeometry = buffer.Kind is BufferKind.Vertex or BufferKind.Index;
        return HasFinished(isGeometry ? Math.Max(buffer.LastUse, _lastPassFence) : buffer.LastUse);
    }

    private bool TryWriteScattered(
        GLBuffer target, ReadOnlySpan<byte> table, ReadOnlySpan<(int Start, int End)> ranges, out int sent)
    {
        if (_scatter is not null && target.Size <= _scatter.MostBytes &&
            ScatterList.TryMeasure(ranges, out var pieces, out sent))
        {
            ScatterList.Pack(table, ranges, pieces, _staging.Open(sent, out var list, out var offset));
            list.Unmap();
            _scatter.Run((GLTransfer)list, offset, sent, pieces, target);
            target.LastUse = PendingFence;
        }
        else if (IsIdle(target))
        {
            sent = target.WriteMapped(table, ranges);
        }
        else if (!target.TryWriteSpare(this, table, ranges, out sent))
        {
            return false;
        }

        target.NoteWritten(ranges);
        return true;
    }

    private void WriteStaged(GLBuffer target, int offset, ReadOnlySpan<byte> data)
    {
        var (source, from) = _staging.Stage(data);
        Copy(((GLTransfer)source).Name, from, target, offset, data.Length);
    }

    private void Copy(uint source, int from, GLBuffer target, int to, int bytes)
    {
        _gl.BindBuffer(GLEnum.CopyReadBuffer, source);
        _gl.BindBuffer(GLEnum.CopyWriteBuffer, target.Name);
        _gl.CopyBufferSubData(GLEnum.CopyReadBuffer, GLEnum.CopyWriteBuffer, from, to, (nuint)bytes);
        target.LastUse = PendingFence;
        Transfers++;
    }
}
