using System.Buffers.Binary;

namespace Engine.Text.Fonts;

/// <summary>
/// Reads part of a font file front to back. Its errors give only the cause: callers add the file's name.
/// </summary>
internal sealed class FontReader(ReadOnlyMemory<byte> bytes, bool bigEndian = true)
{
    public int Position { get; private set; }

    public int Remaining => bytes.Length - Position;

    public static InvalidDataException Damaged(string what) => new($"it is damaged: {what}.");

    public ReadOnlyMemory<byte> Take(long count)
    {
        if (count < 0 || count > Remaining)
        {
            throw new InvalidDataException("it is truncated or damaged: its data ends early.");
        }

        var taken = bytes.Slice(Position, (int)count);
        Position += taken.Length;
        return taken;
    }

    public void Skip(long count) => Take(count);

    public byte Byte() => Take(1).Span[0];

    public ushort UInt16() =>
        bigEndian
            ? BinaryPrimitives.ReadUInt16BigEndian(Take(2).Span)
            : BinaryPrimitives.ReadUInt16LittleEndian(Take(2).Span);

    public short Int16() => (short)UInt16();

    public uint UInt32() =>
        bigEndian
            ? BinaryPrimitives.ReadUInt32BigEndian(Take(4).Span)
            : BinaryPrimitives.ReadUInt32LittleEndian(Take(4).Span);
}
