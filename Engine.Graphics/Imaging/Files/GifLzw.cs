namespace Engine.Graphics.Imaging.Files;

/// <summary>GIF's LZW. Every dictionary entry is a stretch of the output so far, so decoding is copying.</summary>
internal static class GifLzw
{
    public const int MostCodes = 4096;

    public static void Decode(ReadOnlySpan<byte> packed, int rootBits, Span<byte> output)
    {
        var clear = rootBits is >= 1 and <= 11
            ? 1 << rootBits
            : throw BadFile.Damaged($"GIF has no code size of {rootBits} bits");
        Span<(int Start, int Length)> entries = stackalloc (int, int)[MostCodes];
        int next = clear + 2, bits = rootBits + 1, buffer = 0, buffered = 0, read = 0, previousLength = 0;
        for (var written = 0; written < output.Length;)
        {
            for (; buffered < bits; buffered += 8)
            {
                buffer |= (read < packed.Length ? packed[read++] : throw BadFile.Truncated()) << buffered;
            }

            var code = buffer & ((1 << bits) - 1);
            buffer = buffer >> bits;
            buffered = buffered - bits;
            if (code == clear)
            {
                next = clear + 2;
                bits = rootBits + 1;
                previousLength = 0;
                continue;
            }

            if (previousLength > 0 && next < MostCodes)
            {
                entries[next++] = (written - previousLength, previousLength + 1);
            }

            bits += next >= 1 << bits && next < MostCodes ? 1 : 0;
            if (code < clear)
            {
                output[written++] = (byte)code;
                previousLength = 1;
                continue;
            }

            if (code == clear + 1)
            {
                throw BadFile.Truncated();
            }

            var (start, length) = code < next ? entries[code] : throw BadFile.Damaged("a GIF code is undefined");
            previousLength = Math.Min(length, output.Length - written);

            // The newest entry ends with the first byte of its own copy.
            output.Slice(start, previousLength - 1).CopyTo(output[written..]);
            output[written + previousLength - 1] = output[start + previousLength - 1];
            written += previousLength;
        }
    }
}
