using System.Buffers.Binary;

namespace Engine.Graphics.Imaging.Files;

/// <summary>Reads a file front to back, and reports it as truncated on any read past its end.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes, bool bigEndian = false)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public bool BigEndian { get; set; } = bigEndian;

    public int Position { get; private set; }

    public readonly int Remaining => _bytes.Length - Position;

    public readonly ReadOnlySpan<byte> Rest => _bytes[Position..];

    public void Seek(long position) =>
        Position = (ulong)position <= (ulong)_bytes.Length ? (int)position : throw BadFile.Truncated();

    public void Skip(long count) => Take(count);

    public ReadOnlySpan<byte> Take(long count)
    {
        var taken = (ulong)count <= (ulong)Remaining ? _bytes.Slice(Position, (int)count) : throw BadFile.Truncated();
        Position += taken.Length;
        return taken;
    }

    /// <summary>
    /// Reads <paramref name="count"/> bytes and repeats them all through <paramref name="target"/>, a multiple of that
    /// long.
    /// </summary>
    public void Fill(scoped Span<byte> target, int count)
    {
        var pattern = Take(count);
        for (var at = 0; at < target.Length; at += count)
        {
            pattern.CopyTo(target[at..]);
        }
    }

    public byte Byte() => Position < _bytes.Length ? _bytes[Position++] : throw BadFile.Truncated();

    public ushort UInt16() =>
        BigEndian ? BinaryPrimitives.ReadUInt16BigEndian(Take(2)) : BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public uint UInt32() =>
        BigEndian ? BinaryPrimitives.ReadUInt32BigEndian(Take(4)) : BinaryPrimitives.ReadUInt32LittleEndian(Take(4));

    public long Int64() =>
        BigEndian ? BinaryPrimitives.ReadInt64BigEndian(Take(8)) : BinaryPrimitives.ReadInt64LittleEndian(Take(8));
}
