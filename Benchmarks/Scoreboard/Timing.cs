using System.Diagnostics;
using System.Runtime;

namespace Benchmarks.Scoreboard;

/// <summary>
/// One side of a comparison. <paramref name="Prepare"/> runs before each timed run, and is not timed.
/// </summary>
internal sealed record Side(Action Run, Action? Prepare = null)
{
    /// <summary>
    /// For a peer that lives on another thread: runs a function there. The clock runs there too, so the handover is not
    /// timed.
    /// </summary>
    public Func<Func<double>, double>? Host { get; init; }

    public double Milliseconds() => Host?.Invoke(Time) ?? Time();

    /// <summary>A function that runs the side once, and reads its result.</summary>
    public Func<T> Then<T>(Func<T> read) => () =>
    {
        Milliseconds();
        return read();
    };

    private double Time()
    {
        Prepare?.Invoke();
        var start = Stopwatch.GetTimestamp();
        Run();
        return (Stopwatch.GetTimestamp() - start) * 1000.0 / Stopwatch.Frequency;
    }
}

internal static class Timing
{
    private const int LeastRounds = 15;

    // A side that is quick runs this long in each turn, so that it is not timed in caches that the other has just
    // filled.
    private const int TurnMilliseconds = 40;

    // A side is warm once the JIT has reached its last tier, and so has compiled next to nothing for a spell.
    private const int MostWarmUpSpells = 16;
    private const int FewMethods = 8;

    private static readonly TimeSpan _warmUpSpell = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan _measuring = TimeSpan.FromSeconds(2);

    /// <summary>Times both sides in turns, so that a noisy machine slows both alike.</summary>
    public static Measurement Compare(Side ours, Side baseline)
    {
        WarmUp(ours);
        WarmUp(baseline);
        List<(double Ours, double Baseline)> rounds = [];
        for (var clock = Stopwatch.StartNew(); rounds.Count < LeastRounds || clock.Elapsed < _measuring;)
        {
            rounds.Add((Turn(ours), Turn(baseline)));
        }

        var ratios = rounds.ConvertAll(round => round.Ours / round.Baseline);
        var spread = (Quantile(ratios, 0.75) - Quantile(ratios, 0.25)) / Quantile(ratios, 0.5);
        var ourMedian = Quantile(rounds.Select(round => round.Ours), 0.5);
        var baselineMedian = Quantile(rounds.Select(round => round.Baseline), 0.5);
        return new(ourMedian, baselineMedian, "ms", spread);
    }

    public static void WarmUp(Side side)
    {
        for (var spell = 0; spell < MostWarmUpSpells; spell++)
        {
            var compiledBefore = JitInfo.GetCompiledMethodCount();
            for (var clock = Stopwatch.StartNew(); clock.Elapsed < _warmUpSpell;)
            {
                side.Milliseconds();
            }

            if (spell > 0 && JitInfo.GetCompiledMethodCount() - compiledBefore <= FewMethods)
            {
                return;
            }
        }
    }

    /// <summary>Managed bytes, on all threads.</summary>
    public static double GarbagePerRun(Action run, int runs)
    {
        var before = GC.GetTotalAllocatedBytes(precise: true);
        for (var i = 0; i < runs; i++)
        {
            run();
        }

        return (GC.GetTotalAllocatedBytes(precise: true) - before) / (double)runs;
    }

    public static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)Math.Round(share * (sorted.Length - 1))];
    }

    private static double Turn(Side side)
    {
        List<double> times = [];
        for (var clock = Stopwatch.StartNew(); clock.ElapsedMilliseconds < TurnMilliseconds;)
        {
            times.Add(side.Milliseconds());
        }

        return Quantile(times, 0.5);
    }
}
