using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Engine.Graphics.Imaging.Files.Jpeg;

/// <summary>
/// Turns coefficients into samples with one quantization table. Most coefficients are zero, so each of the others adds
/// its horizontal wave to a row. The vertical pass (Arai, Agui and Nakajima's) then does eight columns at once, with no
/// transpose.
/// </summary>
internal sealed class InverseDct
{
    private static readonly (int Row, Vector256<float> Wave)[] UnitWaves =
    [
        .. from row in Enumerable.Range(0, 8)
           from column in Enumerable.Range(0, 8)
           orderby row + column, (row + column) % 2 == 0 ? column : row
           select (
               row,
               Vector256.Create(
                   [.. Enumerable.Range(0, 8).Select(x => Cosine(column, (2 * x) + 1) * Cosine(row, 1) / 8)])),
    ];

    private readonly (int Row, Vector256<float> Wave)[] _waves = [.. UnitWaves];

    public InverseDct(ref ByteReader steps, bool wideSteps)
    {
        foreach (ref var entry in _waves.AsSpan())
        {
            entry.Wave *= wideSteps ? steps.UInt16() : steps.Byte();
        }
    }

    /// <summary>Writes the 8x8 samples of a block whose coefficients have all been added.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Finish(ref Block block, Span<byte> samples, int stride)
    {
        const float Root2 = 1.4142135f;
        Vector256<float> mean = block[0] + Vector256.Create(128.5f);
        Vector256<float> sum04 = mean + block[4];
        Vector256<float> difference04 = mean - block[4];
        Vector256<float> sum26 = block[2] + block[6], turned26 = ((block[2] - block[6]) * Root2) - sum26;
        Vector256<float> even0 = sum04 + sum26;
        Vector256<float> even1 = difference04 + turned26;
        Vector256<float> even2 = difference04 - turned26;
        Vector256<float> even3 = sum04 - sum26;
        Vector256<float> sum53 = block[5] + block[3];
        Vector256<float> difference53 = block[5] - block[3];
        Vector256<float> sum17 = block[1] + block[7];
        Vector256<float> difference17 = block[1] - block[7];
        Vector256<float> shared = (difference53 + difference17) * 1.847759f;
        Vector256<float> odd0 = sum17 + sum53;
        Vector256<float> odd1 = shared - (difference53 * 2.613126f) - odd0;
        Vector256<float> odd2 = ((sum17 - sum53) * Root2) - odd1, odd3 = shared - (difference17 * 1.0823922f) - odd2;
        StoreFour(even0 + odd0, even1 + odd1, even2 + odd2, even3 + odd3, samples, stride);
        StoreFour(even3 - odd3, even2 - odd2, even1 - odd1, even0 - odd0, samples[(4 * stride)..], stride);
    }

    /// <summary>Adds the coefficient at a zigzag <paramref name="index"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ref Block block, int index, int value)
    {
        ref var entry = ref _waves[index];
        block[entry.Row & 7] += entry.Wave * value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddAll(ref Block block, ReadOnlySpan<short> coefficients)
    {
        for (var rest = ProgressiveBand.NonZero(coefficients); rest != 0; rest &= rest - 1)
        {
            var index = BitOperations.TrailingZeroCount(rest);
            Add(ref block, index, coefficients[index]);
        }
    }

    private static float Cosine(int frequency, int sixteenths) =>
        frequency == 0 ? 1 : (float)(Math.Sqrt(2) * Math.Cos(frequency * sixteenths * Math.PI / 16));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreFour(
        Vector256<float> a, Vector256<float> b, Vector256<float> c, Vector256<float> d, Span<byte> samples, int stride)
    {
        var rows =
            Vector256.Narrow(Vector256.Narrow(Whole(a), Whole(b)), Vector256.Narrow(Whole(c), Whole(d))).AsUInt64();
        MemoryMarshal.Write(samples, rows[0]);
        MemoryMarshal.Write(samples[stride..], rows[1]);
        MemoryMarshal.Write(samples[(2 * stride)..], rows[2]);
        MemoryMarshal.Write(samples[(3 * stride)..], rows[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Whole(Vector256<float> row) =>
        Vector256.ConvertToInt32Native(Vector256.ClampNative(row, default, Vector256.Create(255f)));

    /// <summary>A block after the horizontal pass: one row for each vertical frequency.</summary>
    [InlineArray(8)]
    public struct Block
    {
        private Vector256<float> _row;
    }
}
