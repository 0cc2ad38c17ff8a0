namespace Engine.Graphics.Imaging.Files;

internal static class PaletteRows
{
    /// <summary>
    /// Replaces indices of 1, 2, 4 or 8 bits, the first in the top bits, by palette entries of <paramref name="size"/>
    /// bytes.
    /// </summary>
    public static void Expand(
        ReadOnlySpan<byte> indices, int bits, ReadOnlySpan<byte> palette, Span<byte> pixels, int size)
    {
        var bit = 0L;
        for (var to = 0; to < pixels.Length; to += size, bit += bits)
        {
            var index = (indices[(int)(bit >> 3)] >> (8 - bits - (int)(bit & 7))) & ((1 << bits) - 1);
            if (index * size >= palette.Length)
            {
                throw BadIndex(index, palette.Length / size);
            }

            for (var channel = 0; channel < size; channel++)
            {
                pixels[to + channel] = palette[(index * size) + channel];
            }
        }
    }

    public static InvalidDataException BadIndex(int index, int count) =>
        BadFile.Damaged($"a pixel uses colour {index} of a palette of {count}");
}
