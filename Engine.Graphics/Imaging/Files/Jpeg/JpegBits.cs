using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Engine.Graphics.Imaging.Files.Jpeg;

/// <summary>
/// Reads the bits between two markers. Zeros follow them, so that running out need be checked only once a block.
/// </summary>
internal struct JpegBits
{
    /// <summary>More than the bytes of the longest block.</summary>
    public const int Slack = 512;

    private readonly byte[] _bytes;
    private readonly long _length;
    private long _position;

    /// <summary>
    /// Copies the file up to its next marker, or its end, into <paramref name="buffer"/>, without the zero that follows
    /// each 0xFF.
    /// </summary>
    public JpegBits(ref ByteReader file, byte[] buffer)
    {
        var length = 0;
        while (true)
        {
            var marker = file.Rest.IndexOf((byte)0xFF);
            var run = file.Take(marker < 0 ? file.Remaining : marker);
            run.CopyTo(buffer.AsSpan(length));
            length += run.Length;
            if (file.Rest is not [_, 0 or 0xFF, ..])
            {
                break;
            }

            // A second 0xFF is padding before a marker.
            file.Skip(1);
            if (file.Rest[0] == 0)
            {
                file.Skip(1);
                buffer[length++] = 0xFF;
            }
        }

        buffer.AsSpan(length, Slack).Clear();
        _bytes = buffer;
        _length = 8L * length;
    }

    public readonly bool RanOut => _position > _length;

    /// <summary>At least 57 bits, the next one at the top.</summary>
    private readonly ulong Next
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => BinaryPrimitives.ReadUInt64BigEndian(_bytes.AsSpan((int)(_position >> 3), 8)) << (int)(_position & 7);
    }

    public static InvalidDataException Undecodable() => BadFile.Damaged("its JPEG pixel data does not decode");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(int count)
    {
        var value = Top(Next, count);
        _position += count;
        return value;
    }

    /// <summary>
    /// Reads a code, which gives a run of zeros and a size, and then a signed value of that size. Only size 0 gives 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ReadValue(HuffmanTable codes, out int zeros)
    {
        var bits = Next;
        int entry = codes.Find(bits), size = entry & 15;
        zeros = (entry >> 4) & 15;
        bits <<= entry >> 8;
        _position += (entry >> 8) + size;

        // A value that starts with a 0 bit is negative.
        return Top(bits, size) + ((int)((long)~bits >> 63) & (1 - (1 << size)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Top(ulong bits, int count) => (int)(bits >> 1 >> (63 - count));
}
