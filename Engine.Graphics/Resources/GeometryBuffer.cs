using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Resources;

/// <summary>
/// Vertices or indices. Its data container is the truth: updates, copies and mappings apply to that at once and in
/// order, and the ranges that changed are uploaded when it is next drawn. Once the data is wiped, updates go to the GPU
/// alone.
/// </summary>
public abstract class GeometryBuffer : GraphicsResource
{
    private long _mappings;

    private protected GeometryBuffer(DataContainer data, int stride, BufferUsage usage)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(stride);
        (Stride, Usage) = (
            stride,
            Enum.IsDefined(usage)
                ? usage
                : throw new ArgumentOutOfRangeException(nameof(usage), usage, "This is not a buffer usage."));
        Data = data;
    }

    /// <summary>The bytes from one element to the next.</summary>
    public int Stride { get; }

    /// <summary>How often it is expected to change.</summary>
    public BufferUsage Usage { get; }

    /// <summary>The number of elements.</summary>
    public int Count => Data.Length / Stride;

    /// <summary>Its bytes. Setting another container changes its size.</summary>
    public DataContainer Data
    {
        get;
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            RequireUsable();
            if (value.Length % Stride != 0)
            {
                throw new ArgumentException(
                    $"The {this} has elements of {Stride} bytes, " +
                    $"and {value.Length} bytes are not a whole number of them.",
                    nameof(value));
            }

            if (WatchesParts)
            {
                field.Unwatch(this);
                value.Watch(this);
            }

            field = value;
            NoteEdit();
        }
    }

    /// <summary>Whether a mapping is open. It cannot be drawn or changed otherwise until that is disposed.</summary>
    public bool IsMapped => (_mappings & 1) != 0;

    private protected override bool IsGeometry => true;

    /// <summary>Overwrites elements, from <paramref name="first"/> on.</summary>
    public void Update<T>(int first, ReadOnlySpan<T> elements)
        where T : unmanaged
    {
        CheckElements<T>(first, elements.Length);
        Overwrite(first * Stride, MemoryMarshal.AsBytes(elements));
    }

    /// <summary>Copies bytes from a buffer, which may be this one, as it is at the call.</summary>
    public void CopyFrom(GeometryBuffer source, int sourceOffset, int offset, int byteCount)
    {
        ArgumentNullException.ThrowIfNull(source);
        source.CheckRange(sourceOffset, byteCount, source.Data.Length, "bytes");
        CheckRange(offset, byteCount, Data.Length, "bytes");
        Overwrite(offset, source.Data.Read<byte>().Slice(sourceOffset, byteCount));
        GC.KeepAlive(source);
    }

    /// <summary>Opens all elements for direct access, until the result is disposed.</summary>
    public BufferMapping<T> Map<T>(MapAccess access)
        where T : unmanaged => Map<T>(access, 0, Count);

    /// <summary>Opens a range of elements for direct access, until the result is disposed.</summary>
    public BufferMapping<T> Map<T>(MapAccess access, int first, int count)
        where T : unmanaged
    {
        CheckElements<T>(first, count);
        var elements = MemoryMarshal.Cast<byte, T>(Data.Bytes).Slice(first, count);
        _mappings++;
        NoteEdit();
        return new(this, elements, first, access, _mappings);
    }

    internal bool IsOpen(long mapping) => _mappings == mapping;

    internal void Unmap(int first, int written)
    {
        _mappings++;
        Data.MarkChanged(first * Stride, written * Stride);
    }

    internal void RequireUsable()
    {
        RequireUndisposed();
        if (IsMapped)
        {
            throw new InvalidOperationException(
                $"The {this} is mapped. Dispose the mapping before drawing, changing or mapping it again.");
        }
    }

    private protected override void WatchParts() => Data.Watch(this);

    /// <summary>
    /// Learns what it must of whole elements that go straight to the GPU, as they cannot be read later.
    /// </summary>
    private protected abstract void NoteWipedUpdate(ReadOnlySpan<byte> elements);

    private protected static DataContainer Zeros(int count, int stride) => count >= 0 &&
        (long)count * stride <= Array.MaxLength
        ? DataContainer.Allocate(count * stride)
        : throw new ArgumentOutOfRangeException(
            nameof(count), count, $"A buffer holds from 0 to {Array.MaxLength / stride} elements of {stride} bytes.");

    private void Overwrite(int offset, ReadOnlySpan<byte> bytes)
    {
        if (!Data.IsWiped)
        {
            bytes.CopyTo(Data.Write<byte>(offset, bytes.Length));
            return;
        }

        if (offset % Stride != 0 || bytes.Length % Stride != 0)
        {
            throw new ArgumentException(
                $"The data of {this} was wiped, so only whole elements of {Stride} bytes can be written, " +
                $"not {bytes.Length} bytes at {offset}.");
        }

        if (!bytes.IsEmpty)
        {
            UpdateDevices(offset, bytes);
        }
    }

    private void UpdateDevices(int offset, ReadOnlySpan<byte> bytes)
    {
        var isHeld = false;
        foreach (var mirror in Mirrors)
        {
            if (mirror is BufferMirror copy && copy.Holds(Data))
            {
                copy.Cache.PendingWrites.Add(copy, new(offset), bytes);
                isHeld = true;
            }
        }

        if (!isHeld)
        {
            throw new InvalidOperationException(
                $"The data of {this} was wiped, and no renderer holds a copy to update. Set Data instead.");
        }

        NoteWipedUpdate(bytes);
        NoteEdit();
    }

    private void CheckElements<T>(int first, int count)
    {
        if (Unsafe.SizeOf<T>() != Stride)
        {
            throw new ArgumentException(
                $"The {this} has elements of {Stride} bytes, but a {typeof(T).Name} takes {Unsafe.SizeOf<T>()}. " +
                $"Use the type that it was made with.");
        }

        CheckRange(first, count, Count, "elements");
    }

    private void CheckRange(int first, int count, int available, string unit)
    {
        RequireUsable();
        if (first < 0 || count < 0 || count > available - first)
        {
            throw new ArgumentOutOfRangeException(
                nameof(first), $"A range of {count} from {first} does not fit {this}, which has {available} {unit}.");
        }
    }
}
