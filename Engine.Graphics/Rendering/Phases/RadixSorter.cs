using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// A stable sort of items by 64-bit keys, lowest first. It works only on the bits in which the keys differ.
/// </summary>
internal sealed class RadixSorter
{
    private const int MostDigitBits = 11;
    private const int MostSortedByInsertion = 32;

    private readonly Buffer<ulong> _otherKeys = new();
    private readonly Buffer<ItemId> _otherItems = new();
    private readonly int[] _starts = new int[1 << MostDigitBits];

    /// <summary>Turns a number into one that sorts the same way as an unsigned integer.</summary>
    public static uint KeyOf(float value)
    {
        // Adding zero makes -0 into 0. Then the sign bit is flipped, and all bits of a negative number.
        var bits = BitConverter.SingleToInt32Bits(value + 0f);
        return (uint)(bits ^ ((bits >> 31) | int.MinValue));
    }

    /// <inheritdoc cref="KeyOf(float)"/>
    public static uint KeyOf(int value) => (uint)(value ^ int.MinValue);

    public void Sort(Span<ulong> keys, Span<ItemId> items)
    {
        if (IsSorted(keys))
        {
            return;
        }

        if (keys.Length <= MostSortedByInsertion)
        {
            SortByInsertion(keys, items);
            return;
        }

        var least = SortKeys.Least(keys);
        var differing = SortKeys.DifferingBits(keys, least);
        if (differing >> BitOperations.TrailingZeroCount(differing) <= uint.MaxValue)
        {
            SortPacked(keys, items, least, differing);
            return;
        }

        var fromKeys = keys;
        var fromItems = items;
        var toKeys = _otherKeys.Resize(keys.Length);
        var toItems = _otherItems.Resize(keys.Length);
        var digitBits = DigitBitsFor(keys.Length);
        for (var unsorted = differing; unsorted != 0;)
        {
            var digit = new Digit(least, BitOperations.TrailingZeroCount(unsorted), (1 << digitBits) - 1);
            SortByDigit(digit, fromKeys, fromItems, toKeys, toItems);
            unsorted &= ~((ulong)digit.Mask << digit.Shift);
            Swap(ref fromKeys, ref toKeys);
            Swap(ref fromItems, ref toItems);
        }

        if (fromKeys != keys)
        {
            fromKeys.CopyTo(keys);
            fromItems.CopyTo(items);
        }
    }

    private static int DigitBitsFor(int count) => Math.Min(MostDigitBits, int.Log2(count) + 1);

    private static void Swap<T>(ref Span<T> one, ref Span<T> other)
    {
        var held = one;
        one = other;
        other = held;
    }

    private static bool IsSorted(ReadOnlySpan<ulong> keys)
    {
        for (var i = 1; i < keys.Length; i++)
        {
            if (keys[i] < keys[i - 1])
            {
                return false;
            }
        }

        return true;
    }

    // A method of its own, so that the loop's values all fit in registers.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void MoveByDigit(Digit digit, ReadOnlySpan<ulong> from, Span<ulong> to, Span<int> starts)
    {
        foreach (var word in from)
        {
            to[starts[digit.Of(word)]++] = word;
        }
    }

    private static void SortByInsertion(Span<ulong> keys, Span<ItemId> items)
    {
        for (var next = 1; next < keys.Length; next++)
        {
            var key = keys[next];
            var item = items[next];
            var place = next;
            for (; place > 0 && keys[place - 1] > key; place--)
            {
                keys[place] = keys[place - 1];
                items[place] = items[place - 1];
            }

            keys[place] = key;
            items[place] = item;
        }
    }

    private void SortByDigit(
        Digit digit, Span<ulong> keys, Span<ItemId> items, Span<ulong> toKeys, Span<ItemId> toItems)
    {
        var starts = FindStarts(digit, keys);
        for (var i = 0; i < keys.Length; i++)
        {
            var place = starts[digit.Of(keys[i])]++;
            toKeys[place] = keys[i];
            toItems[place] = items[i];
        }
    }

    /// <summary>
    /// Keys that differ within 32 bits, as distances do, share a word with their items, so each pass moves less.
    /// </summary>
    private void SortPacked(Span<ulong> keys, Span<ItemId> items, ulong least, ulong differing)
    {
        var shift = BitOperations.TrailingZeroCount(differing);
        var from = keys;
        var to = _otherKeys.Resize(keys.Length);
        var mask = (1 << DigitBitsFor(keys.Length)) - 1;
        SortKeys.Pack(keys, items, least, shift);
        for (var unsorted = differing >> shift << 32; unsorted != 0;)
        {
            var digit = new Digit(0, BitOperations.TrailingZeroCount(unsorted), mask);
            MoveByDigit(digit, from, to, FindStarts(digit, from));
            unsorted &= ~((ulong)mask << digit.Shift);
            Swap(ref from, ref to);
        }

        SortKeys.Unpack(from, least, shift, keys, items);
    }

    /// <summary>By value of the digit: the place of the first key that has it, once they are sorted by it.</summary>
    private Span<int> FindStarts(Digit digit, ReadOnlySpan<ulong> keys)
    {
        var starts = _starts.AsSpan(0, digit.Mask + 1);
        starts.Clear();
        foreach (var key in keys)
        {
            starts[digit.Of(key)]++;
        }

        var total = 0;
        foreach (ref var start in starts)
        {
            var count = start;
            start = total;
            total += count;
        }

        return starts;
    }

    private readonly record struct Digit(ulong Least, int Shift, int Mask)
    {
        public int Of(ulong key) => (int)((key - Least) >> Shift) & Mask;
    }
}
