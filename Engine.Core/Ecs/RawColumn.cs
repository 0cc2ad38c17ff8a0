using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Engine.Core.Ecs;

/// <summary>One component's rows in one block, as bytes: moving a plain component then needs no call that knows its type.</summary>
internal readonly unsafe struct RawColumn(ComponentStore store, byte* data, int size)
{
    public readonly ComponentStore Store = store;
    private readonly byte* _data = data;
    private readonly nuint _size = (nuint)size;

    /// <summary>Only while the store <see cref="ComponentStore.IsPlain"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(uint row, in RawColumn target, uint targetRow)
    {
        var size = _size;
        byte* from = _data + (row * size), to = target._data + (targetRow * size);

        // Two moves that overlap cover every size from one of them to both.
        if (size - 8 <= 8)
        {
            CopyEnds<ulong>(from, to, size);
        }
        else if (size - 4 <= 4)
        {
            CopyEnds<uint>(from, to, size);
        }
        else if (size - 16 <= 16)
        {
            CopyEnds<Vector128<byte>>(from, to, size);
        }
        else
        {
            Buffer.MemoryCopy(from, to, size, size);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyEnds<T>(byte* from, byte* to, nuint size)
        where T : unmanaged
    {
        T first = Unsafe.ReadUnaligned<T>(from), last = Unsafe.ReadUnaligned<T>(from + size - sizeof(T));
        Unsafe.WriteUnaligned(to, first);
        Unsafe.WriteUnaligned(to + size - sizeof(T), last);
    }
}
