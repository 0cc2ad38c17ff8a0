using System.Buffers.Binary;
using System.Numerics;

namespace Engine.Audio.Files;

/// <summary>
/// Checks the sizes that a file's Vorbis headers state, before the decoder believes them: a few bytes can ask it for
/// gigabytes.
/// </summary>
/// <param name="fileBytes">The length of the file.</param>
internal sealed class VorbisHeaders(long fileBytes)
{
    // About what the decoder takes for an entry of a table, besides its numbers.
    private const int EntryBytes = 64;

    // Encoders' tables take a few MiB. A chained file has some for each of its streams.
    private readonly long _mostBytes = (32L << 20) + (16 * fileBytes);
    private double _bytes;

    public void Check(ReadOnlySpan<byte> packet)
    {
        if (packet.StartsWith("\u0003vorbis"u8))
        {
            CheckComments(packet[7..]);
        }
        else if (packet.StartsWith("\u0005vorbis"u8))
        {
            CheckSetup(new(packet[7..]));
        }
    }

    private static InvalidDataException Damaged() => new("its Vorbis header is truncated or damaged.");

    private static void CheckComments(ReadOnlySpan<byte> rest)
    {
        SkipText(ref rest);
        for (var comments = TakeLength(ref rest); comments > 0; comments--)
        {
            SkipText(ref rest);
        }
    }

    private static void SkipText(ref ReadOnlySpan<byte> rest)
    {
        var length = TakeLength(ref rest);
        rest = rest[length..];
    }

    private static int TakeLength(ref ReadOnlySpan<byte> rest)
    {
        if (!BinaryPrimitives.TryReadUInt32LittleEndian(rest, out var length) || length > rest.Length - sizeof(uint))
        {
            throw Damaged();
        }

        rest = rest[sizeof(uint)..];
        return (int)length;
    }

    private static void SkipCodeLengths(ref BitReader bits, int entries)
    {
        var isOrdered = bits.ReadFlag();
        if (isOrdered)
        {
            bits.Skip(5);
            var left = entries;
            while (left > 0)
            {
                left -= bits.Read(BitOperations.Log2((uint)left) + 1);
            }

            return;
        }

        var isSparse = bits.ReadFlag();
        for (var entry = 0; entry < entries; entry++)
        {
            var isUsed = !isSparse || bits.ReadFlag();
            bits.Skip(isUsed ? 5 : 0);
        }
    }

    private static void SkipVectors(ref BitReader bits, int entries, int dimensions)
    {
        var kind = bits.Read(4);
        if (kind == 0)
        {
            return;
        }

        bits.Skip(64);
        var valueBits = bits.Read(4) + 1;
        bits.Skip(1);
        var values = kind == 1 ? WholeRoot(entries, dimensions) : (long)entries * dimensions;
        bits.Skip(values * valueBits);
    }

    private static int WholeRoot(int number, int degree)
    {
        var root = (int)Math.Round(Math.Pow(number, 1.0 / degree));
        return Math.Pow(root, degree) > number ? root - 1 : root;
    }

    private static void SkipFloor(ref BitReader bits)
    {
        if (bits.Read(16) == 0)
        {
            bits.Skip(8 + 16 + 16 + 6 + 8);
            var books = bits.Read(4) + 1;
            bits.Skip(8 * books);
            return;
        }

        var partitionClasses = new int[bits.Read(5)];
        foreach (ref var partitionClass in partitionClasses.AsSpan())
        {
            partitionClass = bits.Read(4);
        }

        var classPoints = new int[partitionClasses.DefaultIfEmpty(-1).Max() + 1];
        foreach (ref var points in classPoints.AsSpan())
        {
            points = bits.Read(3) + 1;
            var subclassBits = bits.Read(2);
            var books = (subclassBits > 0 ? 1 : 0) + (1 << subclassBits);
            bits.Skip(8 * books);
        }

        bits.Skip(2);
        var pointBits = bits.Read(4);
        bits.Skip(pointBits * partitionClasses.Sum(partitionClass => classPoints[partitionClass]));
    }

    private void CheckSetup(BitReader bits)
    {
        var bookDimensions = new int[bits.Read(8) + 1];
        foreach (ref var dimensions in bookDimensions.AsSpan())
        {
            dimensions = CheckCodebook(ref bits);
        }

        var timeTransforms = bits.Read(6) + 1;
        bits.Skip(16 * timeTransforms);
        for (var floors = bits.Read(6) + 1; floors > 0; floors--)
        {
            SkipFloor(ref bits);
        }

        for (var residues = bits.Read(6) + 1; residues > 0; residues--)
        {
            CheckResidue(ref bits, bookDimensions);
        }
    }

    /// <summary>Returns the numbers in each of its entries.</summary>
    private int CheckCodebook(ref BitReader bits)
    {
        const int Signature = 0x564342;
        var signature = bits.Read(24);
        var dimensions = bits.Read(16);
        var entries = bits.Read(24);
        if (signature != Signature || dimensions == 0)
        {
            throw Damaged();
        }

        CountTable(entries, dimensions);
        SkipCodeLengths(ref bits, entries);
        SkipVectors(ref bits, entries, dimensions);
        return dimensions;
    }

    private void CheckResidue(ref BitReader bits, int[] bookDimensions)
    {
        bits.Skip(16 + 24 + 24 + 24);
        var classes = bits.Read(6) + 1;
        var classBook = bits.Read(8);
        var dimensions = classBook < bookDimensions.Length ? bookDimensions[classBook] : throw Damaged();
        CountTable(Math.Pow(classes, dimensions), dimensions);

        var books = 0;
        for (var i = 0; i < classes; i++)
        {
            books += int.PopCount(bits.Read(3));
            books += bits.ReadFlag() ? int.PopCount(bits.Read(5)) : 0;
        }

        bits.Skip(8 * books);
    }

    private void CountTable(double entries, int numbersInEach)
    {
        _bytes += entries * (EntryBytes + (sizeof(float) * numbersInEach));
        if (_bytes > _mostBytes)
        {
            throw new InvalidDataException(
                $"its Vorbis header asks for more than {_mostBytes >> 20} MiB of tables, so it is damaged. " +
                "Encode it again.");
        }
    }

    /// <summary>Reads the lowest bit of each byte first.</summary>
    private ref struct BitReader(ReadOnlySpan<byte> bytes)
    {
        private readonly ReadOnlySpan<byte> _bytes = bytes;
        private long _position;

        public bool ReadFlag() => Read(1) == 1;

        public int Read(int count)
        {
            var first = _position;
            Skip(count);
            var value = 0;
            for (var i = 0; i < count; i++)
            {
                var (index, shift) = Math.DivRem(first + i, 8);
                value |= ((_bytes[(int)index] >> (int)shift) & 1) << i;
            }

            return value;
        }

        public void Skip(long count)
        {
            _position += count;
            if (_position > 8L * _bytes.Length)
            {
                throw Damaged();
            }
        }
    }
}
