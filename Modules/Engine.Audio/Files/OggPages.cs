using System.Buffers.Binary;

namespace Engine.Audio.Files;

/// <summary>
/// Checks an Ogg file's framing. The decoder would skip a damaged page in silence, and leave a jump in the sound.
/// </summary>
internal static class OggPages
{
    private const int HeaderBytes = 27;
    private const int ChecksumAt = 22;
    private const byte ContinuesPacket = 1;
    private const byte StartsStream = 2;
    private const byte EndsStream = 4;

    private static readonly uint[] _checksums = [.. Enumerable.Range(0, 256).Select(ChecksumOfByte)];

    /// <summary>Leaves the stream at its start.</summary>
    public static void Check(Stream stream)
    {
        var page = new byte[HeaderBytes + 255 + (255 * 255)];
        var hasEnded = false;
        var positions = new Dictionary<int, long>();
        var headers = new VorbisHeaders(stream.Length);
        var streams = new Dictionary<int, OggHeaderPackets>();
        for (long at = 0, end = stream.Length; at < end; at = stream.Position)
        {
            var read = stream.ReadAtLeast(page.AsSpan(0, HeaderBytes), HeaderBytes, throwOnEndOfStream: false);
            var isPage = read == HeaderBytes && page.AsSpan().StartsWith("OggS"u8);

            // Taggers append their own data.
            if (!isPage && hasEnded)
            {
                break;
            }

            if (!isPage || !IsIntact(ReadRest(stream, page)) || !IsPossible(page, positions))
            {
                throw new InvalidDataException($"it is truncated or damaged in the page at byte {at}.");
            }

            CheckHeaders(page, streams, headers);
            hasEnded = (page[5] & EndsStream) != 0;
        }

        stream.Position = 0;
    }

    private static Span<byte> ReadRest(Stream stream, byte[] page)
    {
        var segments = page.AsSpan(HeaderBytes, page[HeaderBytes - 1]);
        stream.ReadExactly(segments);
        var bodyBytes = 0;
        foreach (var length in segments)
        {
            bodyBytes += length;
        }

        stream.ReadExactly(page, HeaderBytes + segments.Length, bodyBytes);
        return page.AsSpan(0, HeaderBytes + segments.Length + bodyBytes);
    }

    /// <summary>The checksum of a page whose own field for it is zero.</summary>
    public static uint Checksum(ReadOnlySpan<byte> page)
    {
        var sum = 0u;
        foreach (var next in page)
        {
            sum = (sum << 8) ^ _checksums[(sum >> 24) ^ next];
        }

        return sum;
    }

    /// <summary>
    /// Checks what would send the decoder into an endless loop: time that runs back, and sizes of block out of order.
    /// </summary>
    private static bool IsPossible(ReadOnlySpan<byte> page, Dictionary<int, long> positions)
    {
        var position = BinaryPrimitives.ReadInt64LittleEndian(page[6..]);
        var serial = BinaryPrimitives.ReadInt32LittleEndian(page[14..]);
        var body = page[(HeaderBytes + page[HeaderBytes - 1])..];
        if ((page[5] & StartsStream) != 0 && body.StartsWith("\u0001vorbis"u8))
        {
            positions.Remove(serial);
            var shortPower = body[28] & 15;
            var longPower = body[28] >> 4;
            return shortPower >= 6 && shortPower <= longPower && longPower <= 13;
        }

        // A page on which no packet ends has no position.
        var earlier = positions.GetValueOrDefault(serial);
        positions[serial] = Math.Max(earlier, position);
        return position == -1 || position >= earlier;
    }

    private static void CheckHeaders(
        ReadOnlySpan<byte> page, Dictionary<int, OggHeaderPackets> streams, VorbisHeaders headers)
    {
        var flags = page[5];
        var serial = BinaryPrimitives.ReadInt32LittleEndian(page[14..]);
        if ((flags & StartsStream) != 0 || !streams.TryGetValue(serial, out var packets))
        {
            packets = new(headers);
            streams[serial] = packets;
        }

        var segments = page.Slice(HeaderBytes, page[HeaderBytes - 1]);
        var body = page[(HeaderBytes + segments.Length)..];
        packets.Add(segments, body, continuesPacket: (flags & ContinuesPacket) != 0);
        if ((flags & EndsStream) != 0)
        {
            streams.Remove(serial);
        }
    }

    private static bool IsIntact(Span<byte> page)
    {
        var stated = BinaryPrimitives.ReadUInt32LittleEndian(page[ChecksumAt..]);
        page.Slice(ChecksumAt, 4).Clear();
        return Checksum(page) == stated;
    }

    private static uint ChecksumOfByte(int value)
    {
        const uint Polynomial = 0x04C1_1DB7;
        var sum = (uint)value << 24;
        for (var bit = 0; bit < 8; bit++)
        {
            sum = (sum << 1) ^ (sum >= 0x8000_0000 ? Polynomial : 0);
        }

        return sum;
    }
}
