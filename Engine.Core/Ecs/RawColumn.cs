using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Engine.Core.Ecs;

/// <summary>
/// The rows of a small component without references in one block, as bytes: moving one needs no call that knows its
/// type.
/// </summary>
internal readonly unsafe struct RawColumn(byte* data, int size, int typeId)
{
    private const int LeastSize = 4;
    private const int MostSize = 64;

    public readonly int TypeId = typeId;
    private readonly uint _size = (uint)size;
    private readonly byte* _data = data;

    public static bool CanHold<T>() =>
        !RuntimeHelpers.IsReferenceOrContainsReferences<T>() && Unsafe.SizeOf<T>() is >= LeastSize and <= MostSize;

    /// <summary>Copies a row out to the target, and fills its place from the tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveOut(uint row, in RawColumn target, uint targetRow, in RawColumn tail, uint tailRow)
    {
        var size = _size;
        var own = _data + (row * size);
        var to = target._data + (targetRow * size);
        var last = tail._data + (tailRow * size);
        Copy(own, to, size);
        Copy(last, own, size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill(uint row, in RawColumn tail, uint tailRow) =>
        Copy(tail._data + (tailRow * _size), _data + (row * _size), _size);

    // Two moves that overlap cover every size from one of them to both.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(byte* from, byte* to, nuint size)
    {
        if (size is >= 8 and <= 16)
        {
            CopyEnds<ulong>(from, to, size);
        }
        else if (size < 8)
        {
            CopyEnds<uint>(from, to, size);
        }
        else if (size <= 32)
        {
            CopyEnds<Vector128<byte>>(from, to, size);
        }
        else
        {
            CopyEnds<Vector256<byte>>(from, to, size);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyEnds<T>(byte* from, byte* to, nuint size)
        where T : unmanaged
    {
        var first = Unsafe.ReadUnaligned<T>(from);
        var last = Unsafe.ReadUnaligned<T>(from + size - sizeof(T));
        Unsafe.WriteUnaligned(to, first);
        Unsafe.WriteUnaligned(to + size - sizeof(T), last);
    }
}
