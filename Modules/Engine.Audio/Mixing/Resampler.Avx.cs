using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Engine.Audio.Mixing;

// The same sums for processors with AVX, on two frames of the mix at once.
internal static partial class Resampler
{
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void AddMonoPairs(
        ref float source, ulong place, ulong step, Vector2 from, Vector2 slope, Span<Vector256<float>> mix)
    {
        ref var table = ref MemoryMarshal.GetArrayDataReference(_weights);
        var gain = Vector256.Create(Twice(from + slope), Twice(from + (2 * slope)));
        var change = Vector256.Create(Twice(2 * slope));
        foreach (ref var pair in mix)
        {
            var first = Vector256.LoadUnsafe(ref source, (nuint)(place >> 32)) * AllWeightsAt(ref table, place);
            place += step;
            var second = Vector256.LoadUnsafe(ref source, (nuint)(place >> 32)) * AllWeightsAt(ref table, place);
            place += step;
            pair = Vector256.MultiplyAddEstimate(AddSides(AddHalves(first, second)), gain, pair);
            gain += change;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void AddStereoPairs(
        ref float source, ulong place, ulong step, Vector2 from, Vector2 slope, Span<Vector256<float>> mix, bool folds)
    {
        ref var table = ref MemoryMarshal.GetArrayDataReference(_weightsToUnpack);
        var scale = folds ? 0.5f : 1;
        var gain = Vector256.Create(Twice(from + slope), Twice(from + (2 * slope))) * scale;
        var change = Vector256.Create(Twice(2 * slope)) * scale;
        foreach (ref var pair in mix)
        {
            var first = EightFrames(ref source, ref table, place);
            place += step;
            var second = EightFrames(ref source, ref table, place);
            place += step;
            var sums = AddHalves(first, second);
            pair = Vector256.MultiplyAddEstimate(folds ? AddSides(sums) : sums, gain, pair);
            gain += change;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> EightFrames(ref float source, ref Vector128<float> table, ulong place)
    {
        var weights = AllWeightsAt(ref table, place);
        ref var first = ref Unsafe.Add(ref source, 2 * (nuint)(place >> 32));
        var sum = Vector256.LoadUnsafe(ref first) * Avx.UnpackLow(weights, weights);
        return Vector256.MultiplyAddEstimate(Vector256.LoadUnsafe(ref first, 8), Avx.UnpackHigh(weights, weights), sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> AllWeightsAt(ref Vector128<float> table, ulong place) =>
        Unsafe.As<Vector128<float>, Vector256<float>>(ref WeightsAt(ref table, place));

    /// <summary>The sum of the first's halves, beside that of the second's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> AddHalves(Vector256<float> first, Vector256<float> second) =>
        Avx.Permute2x128(first, second, 0x21) + Avx.Blend(first, second, 0xF0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> AddSides(Vector256<float> frames) => frames + Avx.Permute(frames, 0b10_11_00_01);
}
