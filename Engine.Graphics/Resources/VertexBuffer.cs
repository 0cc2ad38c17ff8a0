using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Core.Maths;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Resources;

/// <summary>An array of vertices, or of per-instance data, in a layout of the game's choosing.</summary>
public sealed class VertexBuffer : GeometryBuffer
{
    private (DataContainer? Data, Bounds Bounds) _wipedUpdates;

    /// <summary>A buffer over a container, with <paramref name="stride"/> bytes to a vertex.</summary>
    public VertexBuffer(
        DataContainer data,
        int stride,
        VertexFormat format,
        BufferUsage usage = BufferUsage.Static,
        bool perInstance = false)
        : base(data, stride, usage)
    {
        ArgumentNullException.ThrowIfNull(format);
        foreach (var field in format.Fields)
        {
            if (field.End > stride)
            {
                throw new ArgumentException(
                    $"Field {field.Name} ends at byte {field.End}, but a vertex has {stride}. " +
                    $"Make the format match the struct.",
                    nameof(format));
            }
        }

        Format = format;
        IsPerInstance = perInstance;
    }

    /// <summary>Which attributes it feeds.</summary>
    public VertexFormat Format { get; }

    /// <summary>Whether it advances once for each instance of an instanced shape, and not for each vertex.</summary>
    public bool IsPerInstance { get; }

    /// <summary>The box around the positions that were written after its data was wiped.</summary>
    internal Bounds WipedUpdateBounds => _wipedUpdates.Data == Data ? _wipedUpdates.Bounds : Bounds.Empty;

    /// <summary>A buffer with a copy of <paramref name="vertices"/>.</summary>
    public static VertexBuffer Create<T>(
        ReadOnlySpan<T> vertices, VertexFormat format, BufferUsage usage = BufferUsage.Static, bool perInstance = false)
        where T : unmanaged => new(DataContainer.Copy(vertices), Unsafe.SizeOf<T>(), format, usage, perInstance);

    /// <summary>A buffer of <paramref name="count"/> vertices, all zero.</summary>
    public static VertexBuffer Allocate<T>(
        int count, VertexFormat format, BufferUsage usage = BufferUsage.Dynamic, bool perInstance = false)
        where T : unmanaged => new(Zeros(count, Unsafe.SizeOf<T>()), Unsafe.SizeOf<T>(), format, usage, perInstance);

    /// <summary>One number of a field, as a shader would read it.</summary>
    internal static double ReadNumber(ReadOnlySpan<byte> vertex, VertexField field, int index)
    {
        var bytes = vertex[(field.Offset + (index * field.ComponentBytes))..];
        var (value, range) = field.Component switch
        {
            VertexComponent.SByte => ((sbyte)bytes[0], sbyte.MaxValue),
            VertexComponent.Byte => (bytes[0], byte.MaxValue),
            VertexComponent.Short => (BitConverter.ToInt16(bytes), short.MaxValue),
            VertexComponent.UShort => (BitConverter.ToUInt16(bytes), ushort.MaxValue),
            VertexComponent.Int => (BitConverter.ToInt32(bytes), int.MaxValue),
            VertexComponent.UInt => (BitConverter.ToUInt32(bytes), uint.MaxValue),
            VertexComponent.Half => ((double)BitConverter.ToHalf(bytes), 1.0),
            _ => ((double)BitConverter.ToSingle(bytes), 1.0),
        };
        return field.Normalized ? Math.Max(value / range, -1) : value;
    }

    /// <summary>The first three numbers of a field; those that it lacks are 0.</summary>
    internal Vector3 ReadVector(ReadOnlySpan<byte> bytes, int vertex, VertexField field)
    {
        var at = bytes.Slice(vertex * Stride, Stride);
        return field is { Component: VertexComponent.Float, Count: >= 3 }
            ? MemoryMarshal.Read<Vector3>(at[field.Offset..])
            : new(
                (float)ReadNumber(at, field, 0),
                field.Count > 1 ? (float)ReadNumber(at, field, 1) : 0,
                field.Count > 2 ? (float)ReadNumber(at, field, 2) : 0);
    }

    private protected override void NoteWipedUpdate(ReadOnlySpan<byte> elements)
    {
        if (Format.Find("aVertex") is not { } field)
        {
            return;
        }

        var bounds = WipedUpdateBounds;
        for (var vertex = 0; vertex < elements.Length / Stride; vertex++)
        {
            bounds = bounds.Including(ReadVector(elements, vertex, field));
        }

        _wipedUpdates = (Data, bounds);
    }
}
