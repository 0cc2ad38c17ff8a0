using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Graphics.Resources;
using SharpGLTF.Schema2;

namespace Engine.Graphics.Models.Gltf;

/// <summary>Decodes each accessor once, however many meshes share it.</summary>
internal sealed class GltfAccessors(ModelImport import)
{
    private readonly Dictionary<(Accessor, Type), Array> _arrays = [];
    private readonly Dictionary<(Accessor, string Attribute), VertexBuffer> _buffers = [];
    private readonly Dictionary<Accessor, IndexBuffer> _indices = [];

    public T[] Read<T>(Accessor accessor, Func<Accessor, IReadOnlyList<T>> view, int least = 0)
        where T : unmanaged
    {
        if (accessor.Count < least)
        {
            throw new InvalidDataException(
                $"accessor {accessor.LogicalIndex} has {accessor.Count} elements where {least} are needed.");
        }

        if (_arrays.TryGetValue((accessor, typeof(T)), out var known))
        {
            return (T[])known;
        }

        if (accessor.TryGetBufferView(out var bytes) && accessor.Format.ByteSize is var size &&
            accessor.ByteOffset + ((accessor.Count - 1L) * Math.Max(size, bytes.ByteStride)) + size >
                bytes.Content.Count)
        {
            throw new InvalidDataException(
                $"accessor {accessor.LogicalIndex} claims {accessor.Count} elements, which run past the " +
                $"{bytes.Content.Count} bytes of its buffer view.");
        }

        import.Spend((long)accessor.Count * Unsafe.SizeOf<T>(), $"accessor {accessor.LogicalIndex}");
        var source = view(accessor);
        var values = new T[accessor.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = source[i];
        }

        _arrays[(accessor, typeof(T))] = values;
        return values;
    }

    public VertexBuffer Buffer<T>(
        Accessor accessor, string attribute, Func<Accessor, IReadOnlyList<T>> view, int vertices)
        where T : unmanaged
    {
        var values = Read(accessor, view, vertices);
        return _buffers.GetValueOrDefault((accessor, attribute)) ??
            (_buffers[(accessor, attribute)] = import.Own(
                new VertexBuffer(
                    DataContainer.Own<T>(values), Unsafe.SizeOf<T>(), new VertexFormat().Add<T>(attribute)),
                attribute));
    }

    public IndexBuffer Indices(Accessor accessor, int vertices)
    {
        var buffer = _indices.GetValueOrDefault(accessor) ??
            (_indices[accessor] = import.Own(
                IndexBuffer.Compact(Read(accessor, source => source.AsIndicesArray()), Devices.BufferUsage.Static),
                "indices"));
        return buffer.Highest < vertices
            ? buffer
            : throw new InvalidDataException(
                $"accessor {accessor.LogicalIndex} holds index {buffer.Highest}, but its mesh has {vertices} " +
                $"vertices.");
    }
}
