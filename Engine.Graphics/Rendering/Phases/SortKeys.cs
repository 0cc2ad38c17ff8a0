using System.Runtime.InteropServices;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>The steps of a <see cref="RadixSorter"/> that treat several keys at once.</summary>
internal static class SortKeys
{
    public static ulong Least(ReadOnlySpan<ulong> keys)
    {
        var vectors = MemoryMarshal.Cast<ulong, Vector<ulong>>(keys);
        var lanes = Vector<ulong>.AllBitsSet;
        foreach (var vector in vectors)
        {
            lanes = Vector.Min(lanes, vector);
        }

        var least = ulong.MaxValue;
        for (var lane = 0; lane < Vector<ulong>.Count; lane++)
        {
            least = Math.Min(least, lanes[lane]);
        }

        foreach (var key in keys[(vectors.Length * Vector<ulong>.Count)..])
        {
            least = Math.Min(least, key);
        }

        return least;
    }

    /// <summary>Measured from the least key, so that small numbers on either side of zero differ in few bits.</summary>
    public static ulong DifferingBits(ReadOnlySpan<ulong> keys, ulong least)
    {
        var vectors = MemoryMarshal.Cast<ulong, Vector<ulong>>(keys);
        var origin = new Vector<ulong>(least);
        var lanes = Vector<ulong>.Zero;
        foreach (var vector in vectors)
        {
            lanes |= vector - origin;
        }

        var bits = 0UL;
        for (var lane = 0; lane < Vector<ulong>.Count; lane++)
        {
            bits |= lanes[lane];
        }

        foreach (var key in keys[(vectors.Length * Vector<ulong>.Count)..])
        {
            bits |= key - least;
        }

        return bits;
    }

    /// <summary>Makes each key a word with the bits that differ in its upper half, and its item in the lower.</summary>
    public static void Pack(Span<ulong> keys, ReadOnlySpan<ItemId> items, ulong least, int shift)
    {
        var ids = MemoryMarshal.Cast<ItemId, Vector<uint>>(items);
        var words = MemoryMarshal.Cast<ulong, Vector<ulong>>(keys);
        var origin = new Vector<ulong>(least);
        for (var i = 0; i < ids.Length; i++)
        {
            Vector.Widen(ids[i], out var firstIds, out var secondIds);
            ref var first = ref words[2 * i];
            ref var second = ref words[(2 * i) + 1];
            first = ((first - origin) >>> shift << 32) | firstIds;
            second = ((second - origin) >>> shift << 32) | secondIds;
        }

        for (var i = ids.Length * Vector<uint>.Count; i < keys.Length; i++)
        {
            keys[i] = ((keys[i] - least) >> shift << 32) | (uint)items[i].Value;
        }
    }

    /// <summary>Undoes <see cref="Pack"/>. The keys may be where the packed words are.</summary>
    public static void Unpack(ReadOnlySpan<ulong> packed, ulong least, int shift, Span<ulong> keys, Span<ItemId> items)
    {
        var words = MemoryMarshal.Cast<ulong, Vector<ulong>>(packed);
        var ids = MemoryMarshal.Cast<ItemId, Vector<uint>>(items);
        var keyVectors = MemoryMarshal.Cast<ulong, Vector<ulong>>(keys);
        var origin = new Vector<ulong>(least);
        for (var i = 0; i < ids.Length; i++)
        {
            var first = words[2 * i];
            var second = words[(2 * i) + 1];
            ids[i] = Vector.Narrow(first, second);
            keyVectors[2 * i] = (first >>> 32 << shift) + origin;
            keyVectors[(2 * i) + 1] = (second >>> 32 << shift) + origin;
        }

        for (var i = ids.Length * Vector<uint>.Count; i < keys.Length; i++)
        {
            var word = packed[i];
            items[i] = new((int)word);
            keys[i] = (word >> 32 << shift) + least;
        }
    }
}
