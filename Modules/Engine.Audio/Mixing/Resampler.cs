using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Engine.Audio.Mixing;

/// <summary>
/// Adds a voice to the mix, at any speed, through a windowed sinc of eight taps. A frame of the mix is a vector of
/// (left, right, left, right), whose halves are added only after the last voice: so no voice pays to sum across lanes.
/// </summary>
internal static partial class Resampler
{
    public const int Taps = 8;

    /// <summary>The taps before the frame that is being played.</summary>
    public const int TapsBefore = 3;

    /// <summary>Places and steps count in this many parts of a frame.</summary>
    public const long One = 1L << 32;

    private const int PhaseBits = 9;

    // Two vectors for each fraction of a frame.
    private static readonly Vector128<float>[] _weights = Weights(order: [0, 1, 2, 3, 4, 5, 6, 7]);

    // The same, in the order in which AVX's unpacking gives each weight to both sides of its frame.
    private static readonly Vector128<float>[] _weightsToUnpack = Weights(order: [0, 1, 4, 5, 2, 3, 6, 7]);

    /// <summary>The source frames that it takes to fill some frames of the mix.</summary>
    public static int FramesNeeded(uint fraction, long step, int frames) =>
        (int)((fraction + (step * (frames - 1))) >> 32) + Taps;

    /// <param name="window">The source, from <see cref="TapsBefore"/> frames before the first that is played.</param>
    /// <param name="layout">Its channels, and how they reach the two sides.</param>
    /// <param name="fraction">How far past that first frame to start.</param>
    /// <param name="step">How far to go for each frame of the mix.</param>
    /// <param name="from">The left and right gain before the first frame.</param>
    /// <param name="to">The gains at the last.</param>
    /// <param name="mix">What to add to.</param>
    public static void Add(
        ReadOnlySpan<float> window,
        ChannelLayout layout,
        uint fraction,
        long step,
        Vector2 from,
        Vector2 to,
        Span<Vector128<float>> mix)
    {
        // The loops below do not check their reads.
        var channels = layout == ChannelLayout.Mono ? 1 : 2;
        ArgumentOutOfRangeException.ThrowIfLessThan(window.Length, channels * FramesNeeded(fraction, step, mix.Length));
        ref var source = ref MemoryMarshal.GetReference(window);
        var slope = (to - from) / mix.Length;
        var pairs = Avx.IsSupported ? MemoryMarshal.Cast<Vector128<float>, Vector256<float>>(mix) : [];
        var done = 2 * pairs.Length;
        var restPlace = (ulong)(fraction + (done * step));
        var restFrom = from + (done * slope);
        var folds = layout == ChannelLayout.StereoAsMono;
        if (layout == ChannelLayout.Mono)
        {
            AddMonoPairs(ref source, fraction, (ulong)step, from, slope, pairs);
            AddMono(ref source, restPlace, (ulong)step, restFrom, slope, mix[done..]);
        }
        else
        {
            AddStereoPairs(ref source, fraction, (ulong)step, from, slope, pairs, folds);
            AddStereo(ref source, restPlace, (ulong)step, restFrom, slope, mix[done..], folds);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void AddMono(
        ref float source, ulong place, ulong step, Vector2 from, Vector2 slope, Span<Vector128<float>> mix)
    {
        ref var table = ref MemoryMarshal.GetArrayDataReference(_weights);
        var gain = Twice(from);
        var change = Twice(slope);
        foreach (ref var frame in mix)
        {
            ref var weights = ref WeightsAt(ref table, place);
            ref var first = ref Unsafe.Add(ref source, (nuint)(place >> 32));
            var sum = Vector128.LoadUnsafe(ref first) * weights;
            sum = Vector128.MultiplyAddEstimate(Vector128.LoadUnsafe(ref first, 4), Unsafe.Add(ref weights, 1), sum);
            gain += change;
            frame = Vector128.MultiplyAddEstimate(sum + SwapSides(sum), gain, frame);
            place += step;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void AddStereo(
        ref float source, ulong place, ulong step, Vector2 from, Vector2 slope, Span<Vector128<float>> mix, bool folds)
    {
        ref var table = ref MemoryMarshal.GetArrayDataReference(_weights);
        var gain = Twice(from);
        var change = Twice(slope);
        foreach (ref var frame in mix)
        {
            ref var weights = ref WeightsAt(ref table, place);
            ref var first = ref Unsafe.Add(ref source, 2 * (nuint)(place >> 32));
            var sum = FourFrames(ref first, weights);
            sum += FourFrames(ref Unsafe.Add(ref first, 8), Unsafe.Add(ref weights, 1));
            if (folds)
            {
                sum = (sum + SwapSides(sum)) * 0.5f;
            }

            gain += change;
            frame = Vector128.MultiplyAddEstimate(sum, gain, frame);
            place += step;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> FourFrames(ref float first, Vector128<float> weights) =>
        Vector128.MultiplyAddEstimate(
        Vector128.LoadUnsafe(ref first, 4),
        Vector128.Shuffle(weights, Vector128.Create(2, 2, 3, 3)),
        Vector128.LoadUnsafe(ref first) * Vector128.Shuffle(weights, Vector128.Create(0, 0, 1, 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Twice(Vector2 sides) => Vector128.Create(sides.X, sides.Y, sides.X, sides.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> SwapSides(Vector128<float> frame) =>
        Vector128.Shuffle(frame, Vector128.Create(1, 0, 3, 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector128<float> WeightsAt(ref Vector128<float> table, ulong place) =>
        ref Unsafe.Add(ref table, 2 * (nuint)((uint)place >> (32 - PhaseBits)));

    private static Vector128<float>[] Weights(int[] order)
    {
        var weights = new float[Taps << PhaseBits];
        for (var phase = 0; phase < 1 << PhaseBits; phase++)
        {
            var fraction = (double)phase / (1 << PhaseBits);
            var taps = Enumerable.Range(-TapsBefore, Taps).Select(tap => WindowedSinc(tap - fraction)).ToArray();
            var sum = taps.Sum();
            for (var tap = 0; tap < Taps; tap++)
            {
                weights[(phase * Taps) + tap] = (float)(taps[order[tap]] / sum);
            }
        }

        return MemoryMarshal.Cast<float, Vector128<float>>(weights).ToArray();
    }

    /// <summary>
    /// Exactly 1 at 0 and 0 at other whole frames, so a sound at the mixer's own rate passes unchanged.
    /// </summary>
    private static double WindowedSinc(double frames)
    {
        var sinc = frames == 0 ? 1 : double.SinPi(frames) / (Math.PI * frames);
        var blackman = 0.42 + (0.5 * double.CosPi(2 * frames / Taps)) + (0.08 * double.CosPi(4 * frames / Taps));
        return sinc * blackman;
    }
}

internal enum ChannelLayout
{
    Mono,
    Stereo,

    /// <summary>For a sound that comes from one place.</summary>
    StereoAsMono,
}
