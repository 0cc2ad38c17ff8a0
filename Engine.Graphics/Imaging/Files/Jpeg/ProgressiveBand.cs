using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Engine.Graphics.Imaging.Files.Jpeg;

/// <summary>
/// What a progressive scan adds to each block: the top bits of a range of coefficients, or one more bit of them.
/// </summary>
internal sealed class ProgressiveBand(int first, int last, int shift, bool isRefinement)
{
    // How many blocks from here on gain no new coefficient.
    private int _emptyBlocks;

    /// <summary>One bit for each coefficient of a block that is not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NonZero(ReadOnlySpan<short> block)
    {
        var zeros = 0UL;
        for (var at = 0; at < 64; at += 16)
        {
            zeros |= (ulong)Vector256.Equals(Vector256.Create(block[at..]), default).ExtractMostSignificantBits() << at;
        }

        return ~zeros;
    }

    public void Restart() => _emptyBlocks = 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Decode(ref JpegBits bits, JpegComponent component, Span<short> block)
    {
        if (first == 0)
        {
            block[0] |= (short)((isRefinement
                ? bits.Read(1)
                : component.PreviousDc += bits.ReadValue(component.DcCodes!, out _)) << shift);
            return;
        }

        // A refinement counts only the zeros in its runs, and has a further bit for each other coefficient that it
        // passes.
        ulong ahead = (ulong.MaxValue << first) & (ulong.MaxValue >> (63 - last));
        ulong known = isRefinement ? NonZero(block) : 0;
        while (_emptyBlocks == 0 && ahead != 0)
        {
            var value = bits.ReadValue(component.AcCodes!, out var zeros);
            if (value == 0 && zeros < 15)
            {
                _emptyBlocks = (1 << zeros) + bits.Read(zeros);
                break;
            }

            var free = ahead & ~known;
            for (; zeros > 0; zeros--)
            {
                free &= free - 1;
            }

            var passed = free ^ (free - 1);
            Refine(ref bits, block, ahead & known & passed);
            ahead &= ~passed;
            if (value != 0 && !bits.RanOut)
            {
                block[free != 0 ? BitOperations.TrailingZeroCount(free) : throw JpegBits.Undecodable()] =
                    (short)(value << shift);
            }
        }

        Refine(ref bits, block, ahead & known);
        _emptyBlocks = Math.Max(0, _emptyBlocks - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Refine(ref JpegBits bits, Span<short> block, ulong chosen)
    {
        for (; chosen != 0; chosen &= chosen - 1)
        {
            ref var coefficient = ref block[BitOperations.TrailingZeroCount(chosen)];
            coefficient += (short)((bits.Read(1) << shift) * ((coefficient >> 15) | 1));
        }
    }
}
