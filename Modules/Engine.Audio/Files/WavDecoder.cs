using System.Buffers.Binary;
using System.Text;

namespace Engine.Audio.Files;

/// <summary>Reads the chunks of a WAV or RF64 file, and then its blocks of samples.</summary>
internal sealed class WavDecoder : SoundDecoder
{
    private const int BytesAtOnce = 16_384;

    private readonly Stream _stream;
    private readonly WavEncoding _encoding;
    private readonly byte[] _bytes;
    private readonly float[] _decoded;
    private ArraySegment<float> _unread;
    private long _bytesLeft;

    public WavDecoder(Stream stream)
    {
        _stream = stream;
        var (description, dataStart, dataLength) = ReadChunks(stream);
        stream.Position = dataStart;
        Format = SoundFormat.OfFile(description.SampleRate, description.Channels);
        _encoding = WavEncoding.For(description, () => HasLowAlignedSamples(stream, dataLength));
        _bytesLeft = dataLength;
        var (blocks, rest) = Math.DivRem(dataLength, _encoding.BlockBytes);
        Frames = (blocks * _encoding.FramesIn(_encoding.BlockBytes)) + _encoding.FramesIn((int)rest);

        var blocksAtOnce = Math.Max(1, BytesAtOnce / _encoding.BlockBytes);
        _bytes = new byte[blocksAtOnce * _encoding.BlockBytes];
        _decoded = new float[blocksAtOnce * _encoding.FramesIn(_encoding.BlockBytes) * Format.Channels];
    }

    public override int Read(Span<float> samples)
    {
        if (_unread.Count == 0)
        {
            var bytes = _bytes.AsSpan(0, (int)Math.Min(_bytes.Length, _bytesLeft));
            _stream.ReadExactly(bytes);
            _bytesLeft -= bytes.Length;
            _unread = new(_decoded, 0, _encoding.Decode(bytes, _decoded));
        }

        var count = Math.Min(samples.Length, _unread.Count);
        _unread.AsSpan(0, count).CopyTo(samples);
        _unread = _unread[count..];
        return count;
    }

    public override void Dispose()
    {
        _stream.Dispose();
        base.Dispose();
    }

    private static (WavDescription Description, long DataStart, long DataLength) ReadChunks(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.ASCII, leaveOpen: true);
        var end = stream.Length;
        WavDescription? description = null;
        (long Start, long Length)? data = null;
        long? longLength = null;
        for (var at = 12L; at + 8 <= end && (description is null || data is null);)
        {
            stream.Position = at;
            var name = Encoding.ASCII.GetString(reader.ReadBytes(4));
            long length = reader.ReadUInt32();
            var available = end - stream.Position;
            switch (name)
            {
                case "fmt ":
                    description = WavDescription.Read(reader.ReadBytes((int)Math.Min(length, 1024)));
                    break;
                case "ds64":
                    stream.Position += 8;
                    longLength = reader.ReadInt64();
                    break;
                case "data":
                    // A program that writes to a pipe cannot go back to fill the length in.
                    var isUnknown = length is 0 or (>= 0x7FFF_F000 and <= 0x8000_0000) or uint.MaxValue;
                    length = longLength > 0 ? longLength.Value : length;
                    length = isUnknown && !(longLength > 0) ? available : length;
                    data = length <= available
                        ? (stream.Position, length)
                        : throw new InvalidDataException(
                            $"it is truncated: it has {available} bytes of samples out of {length}.");
                    break;
            }

            at += 8 + length + (length & 1);
        }

        return description is not null && data is { } found
            ? (description, found.Start, found.Length)
            : throw new InvalidDataException(
                $"it is truncated or damaged: it has no '{(data is null ? "data" : "fmt")}' chunk.");
    }

    /// <summary>24 bits belong at the top of 4 bytes, but ALSA's recorder writes them at the bottom.</summary>
    private static bool HasLowAlignedSamples(Stream stream, long length)
    {
        var start = stream.Position;
        Span<byte> word = stackalloc byte[4];
        var isLow = false;
        for (var left = length / 4; left > 0; left--)
        {
            stream.ReadExactly(word);
            if (word[3] is not (0 or 0xFF))
            {
                isLow = false;
                break;
            }

            isLow |= word[0] != 0;
        }

        stream.Position = start;
        return isLow;
    }
}

/// <summary>The <c>fmt</c> chunk. <paramref name="ValidBits"/> may be fewer than a sample's bytes hold.</summary>
internal sealed record WavDescription(
    int Tag, int Channels, int SampleRate, int BlockBytes, int ValidBits, byte[] Extra)
{
    private const int Extensible = 0xFFFE;

    public static WavDescription Read(byte[] chunk)
    {
        int Word(int at) => at + 2 <= chunk.Length
            ? BinaryPrimitives.ReadUInt16LittleEndian(chunk.AsSpan(at))
            : throw new InvalidDataException("its 'fmt' chunk is truncated.");

        var isExtensible = Word(0) == Extensible;
        return new(
            Tag: Word(isExtensible ? 24 : 0),
            Channels: Word(2),
            SampleRate: Word(4) | (Word(6) << 16),
            BlockBytes: Word(12),
            ValidBits: isExtensible && Word(18) is > 0 and <= 64 ? Word(18) : Word(14),
            Extra: chunk[Math.Min(chunk.Length, isExtensible ? 40 : 18)..]);
    }
}
