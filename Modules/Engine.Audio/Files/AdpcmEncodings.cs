using System.Buffers.Binary;

namespace Engine.Audio.Files;

/// <summary>
/// IMA's four bits a sample. Each channel starts a block with a sample and a step, then they take turns by four bytes.
/// </summary>
internal sealed class ImaAdpcmEncoding(WavDescription description) : WavEncoding(description)
{
    private static ReadOnlySpan<short> Steps =>
    [
        7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97,
        107, 118, 130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796,
        876, 963, 1060, 1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428,
        4871, 5358, 5894, 6484, 7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385,
        24623, 27086, 29794, 32767,
    ];

    public override int FramesIn(int bytes) => Math.Max(0, (8 * (bytes / (4 * Channels))) - 7);

    protected override void DecodeBlock(ReadOnlySpan<byte> block, Span<float> samples)
    {
        for (var channel = 0; channel < Channels; channel++)
        {
            int sample = BinaryPrimitives.ReadInt16LittleEndian(block[(4 * channel)..]);
            var step = Math.Min(block[(4 * channel) + 2], Steps.Length - 1);
            samples[channel] = sample / 32768f;
            for (var i = 0; i < (samples.Length / Channels) - 1; i++)
            {
                var word = ((1 + (i / 8)) * Channels) + channel;
                var code = (block[(4 * word) + (i % 8 / 2)] >> (4 * (i % 2))) & 15;
                var size = code & 7;
                var change = (((2 * size) + 1) * Steps[step]) >> 3;
                sample = Math.Clamp(code >= 8 ? sample - change : sample + change, short.MinValue, short.MaxValue);
                step = Math.Clamp(step + (size < 4 ? -1 : 2 * (size - 3)), 0, Steps.Length - 1);
                samples[((i + 1) * Channels) + channel] = sample / 32768f;
            }
        }
    }
}

/// <summary>Microsoft's four bits a sample, each of which corrects a guess from the two samples before it.</summary>
internal sealed class MicrosoftAdpcmEncoding(WavDescription description) : WavEncoding(description)
{
    private const int HeaderBytes = 7;

    private readonly byte[] _extra = description.Extra;

    // By the size of a correction: what the step is multiplied by, in 256ths.
    private static ReadOnlySpan<short> Growth => [230, 230, 230, 230, 307, 409, 512, 614, 768];

    public override int FramesIn(int bytes) =>
        bytes < HeaderBytes * Channels ? 0 : 2 + (2 * (bytes - (HeaderBytes * Channels)) / Channels);

    protected override void DecodeBlock(ReadOnlySpan<byte> block, Span<float> samples)
    {
        var codes = block[(HeaderBytes * Channels)..];
        for (var channel = 0; channel < Channels; channel++)
        {
            // The pairs of weights follow two counts in the format's own data.
            var weights = 4 + (4 * block[channel]);
            if (weights + 4 > _extra.Length)
            {
                throw new InvalidDataException(
                    $"a block asks for predictor {block[channel]}, which the file does not have.");
            }

            var fields = block[(Channels + (2 * channel))..];
            var step = Word(fields, 0);
            var last = Word(fields, 2 * Channels);
            var beforeLast = Word(fields, 4 * Channels);
            samples[channel] = beforeLast / 32768f;
            samples[Channels + channel] = last / 32768f;
            for (var i = channel; i < samples.Length - (2 * Channels); i += Channels)
            {
                var correction = (sbyte)(codes[i / 2] << (4 * (i % 2))) >> 4;
                var guess = ((last * Word(_extra, weights)) + (beforeLast * Word(_extra, weights + 2))) / 256;
                beforeLast = last;
                last = Math.Clamp(guess + (correction * step), short.MinValue, short.MaxValue);
                step = Math.Clamp((step * Growth[Math.Abs(correction)]) >> 8, 16, int.MaxValue / 768);
                samples[(2 * Channels) + i] = last / 32768f;
            }
        }
    }

    private static int Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadInt16LittleEndian(bytes[at..]);
}
