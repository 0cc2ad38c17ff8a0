using System.Buffers.Binary;

namespace Engine.Audio.Files;

/// <summary>How a WAV file stores samples. A block is one frame, or in ADPCM a run of them.</summary>
internal abstract class WavEncoding(WavDescription description)
{
    private const int Integers = 1;
    private const int MicrosoftAdpcm = 2;
    private const int Floats = 3;
    private const int ALaw = 6;
    private const int MuLaw = 7;
    private const int ImaAdpcm = 0x11;

    private delegate float SampleReader(ReadOnlySpan<byte> bytes);

    public int BlockBytes => description.BlockBytes;

    protected int Channels => description.Channels;

    /// <param name="description">The file's own.</param>
    /// <param name="isLowAligned">Says where 24 bits lie in 4 bytes.</param>
    public static WavEncoding For(WavDescription description, Func<bool> isLowAligned)
    {
        var (sampleBytes, stray) = Math.DivRem(description.BlockBytes, description.Channels);
        SampleReader? reader = (description.Tag, sampleBytes) switch
        {
            _ when stray != 0 => null,
            (Integers, 1) => bytes => (bytes[0] - 128) / 128f,
            (Integers, 2) => bytes => BinaryPrimitives.ReadInt16LittleEndian(bytes) / 32768f,
            (Integers, 3) => ReadThreeBytes,
            (Integers, 4) when description.ValidBits == 24 && isLowAligned() => ReadThreeBytes,
            (Integers, 4) => bytes => BinaryPrimitives.ReadInt32LittleEndian(bytes) / -(float)int.MinValue,
            (Integers, 8) => bytes => BinaryPrimitives.ReadInt64LittleEndian(bytes) / -(float)long.MinValue,
            (Floats, 4) => BinaryPrimitives.ReadSingleLittleEndian,
            (Floats, 8) => bytes => (float)BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            (ALaw, 1) => ReadALaw,
            (MuLaw, 1) => ReadMuLaw,
            _ => null,
        };
        return description.Tag switch
        {
            _ when reader is not null => new Plain(description, reader),
            ImaAdpcm when description.ValidBits == 4 && sampleBytes >= 4 => new ImaAdpcmEncoding(description),
            MicrosoftAdpcm when description.Channels <= 2 && sampleBytes >= 7 =>
                new MicrosoftAdpcmEncoding(description),
            _ => throw new InvalidDataException(
                $"its encoding, 0x{description.Tag:X4} with {description.ValidBits} bits in blocks of " +
                $"{description.BlockBytes} bytes, is not supported. Convert it with: ffmpeg -i IN OUT.wav"),
        };
    }

    /// <summary>The frames in one block, which may be cut short.</summary>
    public abstract int FramesIn(int bytes);

    /// <summary>Returns the number of samples.</summary>
    public int Decode(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        var written = 0;
        for (var at = 0; at < bytes.Length; at += BlockBytes)
        {
            var block = bytes.Slice(at, Math.Min(BlockBytes, bytes.Length - at));
            var count = FramesIn(block.Length) * Channels;
            if (count > 0)
            {
                DecodeBlock(block, samples.Slice(written, count));
            }

            written += count;
        }

        return written;
    }

    protected abstract void DecodeBlock(ReadOnlySpan<byte> block, Span<float> samples);

    private static float ReadThreeBytes(ReadOnlySpan<byte> bytes) =>
        (bytes[0] | (bytes[1] << 8) | ((sbyte)bytes[2] << 16)) / 8388608f;

    // G.711 stores a sign, three bits of exponent and four of mantissa.
    private static float ReadALaw(ReadOnlySpan<byte> bytes)
    {
        var code = bytes[0] ^ 0x55;
        var exponent = (code >> 4) & 7;
        var mantissa = ((code & 15) << 4) + 8;
        var size = exponent == 0 ? mantissa : (mantissa + 256) << (exponent - 1);
        return (code >= 128 ? size : -size) / 32768f;
    }

    private static float ReadMuLaw(ReadOnlySpan<byte> bytes)
    {
        const int Bias = 132;
        var code = bytes[0] ^ 0xFF;
        var size = ((((code & 15) << 3) + Bias) << ((code >> 4) & 7)) - Bias;
        return (code >= 128 ? -size : size) / 32768f;
    }

    private sealed class Plain(WavDescription description, SampleReader read) : WavEncoding(description)
    {
        public override int FramesIn(int bytes) => bytes / BlockBytes;

        protected override void DecodeBlock(ReadOnlySpan<byte> block, Span<float> samples)
        {
            var sampleBytes = block.Length / samples.Length;
            for (var channel = 0; channel < samples.Length; channel++)
            {
                samples[channel] = read(block[(channel * sampleBytes)..]);
            }
        }
    }
}
