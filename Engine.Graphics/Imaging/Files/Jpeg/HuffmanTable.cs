using System.Runtime.CompilerServices;

namespace Engine.Graphics.Imaging.Files.Jpeg;

internal sealed class HuffmanTable
{
    private const int QuickBits = 10, LongestCode = 16;

    // Entries are a code's length, shifted up by 8, and its symbol.
    private readonly ushort[] _quick = new ushort[1 << QuickBits];
    private readonly List<ushort> _entries = [];

    // For each length: the first code that is too large for it, and what turns a code into an index of the entries.
    private readonly (int End, int Offset)[] _lengths = new (int, int)[LongestCode + 1];

    public HuffmanTable(ref ByteReader reader)
    {
        var counts = reader.Take(LongestCode);
        for (int length = 1, code = 0; length <= LongestCode; length++, code *= 2)
        {
            _lengths[length] = (code + counts[length - 1], _entries.Count - code);
            foreach (var symbol in reader.Take(
                _lengths[length].End <= 1 << length
                    ? counts[length - 1]
                    : throw BadFile.Damaged("a JPEG Huffman table has too many codes")))
            {
                _entries.Add((ushort)((length << 8) | symbol));
                if (length <= QuickBits)
                {
                    _quick.AsSpan(code << (QuickBits - length), 1 << (QuickBits - length)).Fill(_entries[^1]);
                }

                code++;
            }
        }
    }

    /// <summary>The entry for the code at the top of <paramref name="bits"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ulong bits) =>
        _quick[(int)(bits >> (64 - QuickBits))] is > 0 and var entry ? entry : FindLong(bits);

    private int FindLong(ulong bits)
    {
        for (var length = QuickBits + 1; length <= LongestCode; length++)
        {
            var code = (int)(bits >> (64 - length));
            if (code < _lengths[length].End)
            {
                return _entries[code + _lengths[length].Offset];
            }
        }

        throw JpegBits.Undecodable();
    }
}
