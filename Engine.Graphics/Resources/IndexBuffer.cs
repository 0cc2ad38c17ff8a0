using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Engine.Core.Data;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Resources;

/// <summary>
/// Vertex numbers, as <see cref="byte"/>, <see cref="ushort"/> or <see cref="uint"/>. No value restarts a strip.
/// </summary>
public sealed class IndexBuffer : GeometryBuffer
{
    private (DataContainer? Data, long Version, long Value) _highest;

    /// <summary>A buffer over a container, with 1, 2 or 4 bytes to an index.</summary>
    public IndexBuffer(DataContainer data, int bytesPerIndex, BufferUsage usage = BufferUsage.Static)
        : base(
            data,
            bytesPerIndex is 1 or 2 or 4
                ? bytesPerIndex
                : throw new ArgumentOutOfRangeException(
                    nameof(bytesPerIndex), bytesPerIndex, "An index takes 1, 2 or 4 bytes."),
            usage)
    {
    }

    /// <summary>The highest index; -1 if there are none. It stays known after the data is wiped.</summary>
    internal long Highest
    {
        get
        {
            if (_highest.Data != Data || _highest.Version != Data.Version)
            {
                _highest = (Data, Data.Version, HighestIn(Data.Read<byte>()));
            }

            return _highest.Value;
        }
    }

    /// <summary>A buffer with a copy of <paramref name="indices"/>.</summary>
    public static IndexBuffer Create<T>(ReadOnlySpan<T> indices, BufferUsage usage = BufferUsage.Static)
        where T : unmanaged, IBinaryInteger<T> => new(DataContainer.Copy(indices), Unsafe.SizeOf<T>(), usage);

    /// <summary>A buffer of <paramref name="count"/> indices, all zero.</summary>
    public static IndexBuffer Allocate<T>(int count, BufferUsage usage = BufferUsage.Dynamic)
        where T : unmanaged, IBinaryInteger<T> => new(Zeros(count, Unsafe.SizeOf<T>()), Unsafe.SizeOf<T>(), usage);

    /// <summary>A buffer of 16-bit indices if they fit, and otherwise of 32-bit ones.</summary>
    internal static IndexBuffer Compact(ReadOnlySpan<uint> indices, BufferUsage usage)
    {
        if (indices.ContainsAnyExceptInRange(0u, ushort.MaxValue - 1u))
        {
            return Create(indices, usage);
        }

        var narrow = new ushort[indices.Length];
        for (var i = 0; i < narrow.Length; i++)
        {
            narrow[i] = (ushort)indices[i];
        }

        return new(DataContainer.Own<ushort>(narrow), sizeof(ushort), usage);
    }

    internal uint Read(ReadOnlySpan<byte> bytes, int position) => Stride switch
    {
        1 => bytes[position],
        2 => MemoryMarshal.Cast<byte, ushort>(bytes)[position],
        _ => MemoryMarshal.Cast<byte, uint>(bytes)[position],
    };

    // What was overwritten is unknown, so only replacing every index can lower the highest.
    private protected override void NoteWipedUpdate(ReadOnlySpan<byte> elements) =>
        _highest.Value = Math.Max(HighestIn(elements), elements.Length == Data.Length ? -1 : _highest.Value);

    private long HighestIn(ReadOnlySpan<byte> bytes) => Stride switch
    {
        1 => Max<byte>(bytes),
        2 => Max<ushort>(bytes),
        _ => Max<uint>(bytes),
    };

    private static long Max<T>(ReadOnlySpan<byte> bytes)
        where T : unmanaged, IBinaryInteger<T>
    {
        var indices = MemoryMarshal.Cast<byte, T>(bytes);
        var vectors = MemoryMarshal.Cast<T, Vector<T>>(indices);
        var lanes = Vector<T>.Zero;
        foreach (var vector in vectors)
        {
            lanes = Vector.Max(lanes, vector);
        }

        var highest = T.Zero;
        for (var lane = 0; lane < Vector<T>.Count; lane++)
        {
            highest = T.Max(highest, lanes[lane]);
        }

        foreach (var index in indices[(vectors.Length * Vector<T>.Count)..])
        {
            highest = T.Max(highest, index);
        }

        return indices.IsEmpty ? -1 : long.CreateTruncating(highest);
    }
}
