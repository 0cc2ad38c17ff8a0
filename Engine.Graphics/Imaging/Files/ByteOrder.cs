using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Engine.Graphics.Imaging.Files;

internal static class ByteOrder
{
    /// <summary>Reverses the bytes of each word of 2 or 4 bytes. Any other size changes nothing.</summary>
    public static void Swap(Span<byte> bytes, int wordSize)
    {
        if (wordSize == 2)
        {
            BinaryPrimitives.ReverseEndianness(
                MemoryMarshal.Cast<byte, ushort>(bytes), MemoryMarshal.Cast<byte, ushort>(bytes));
        }
        else if (wordSize == 4)
        {
            BinaryPrimitives.ReverseEndianness(
                MemoryMarshal.Cast<byte, uint>(bytes), MemoryMarshal.Cast<byte, uint>(bytes));
        }
    }
}
