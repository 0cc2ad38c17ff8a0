using System.Collections;

namespace Engine.Core.Diagnostics;

/// <summary>Figures about some samples, all in the samples' unit and all 0 when there are none.</summary>
/// <param name="Count">The number of samples.</param>
/// <param name="Min">The least.</param>
/// <param name="Max">The greatest.</param>
/// <param name="Mean">The average.</param>
/// <param name="Deviation">The sample standard deviation.</param>
/// <param name="Median">The 50th percentile. Percentiles are by nearest rank, so each is one of the samples.</param>
/// <param name="P95">The 95th percentile.</param>
/// <param name="P99">The 99th percentile.</param>
/// <param name="Unevenness">
/// The most by which any run of samples, added up, differs from as many average ones. For frame times it is how far the
/// worst stretch fell behind an even pace, so slow frames weigh more together than apart.
/// </param>
public readonly record struct SampleSummary(
    int Count,
    double Min,
    double Max,
    double Mean,
    double Deviation,
    double Median,
    double P95,
    double P99,
    double Unevenness);

/// <summary>
/// The latest samples of some quantity, oldest first. Adding one allocates nothing. Use it from one thread at a time.
/// </summary>
public sealed class SampleSeries : IEnumerable<double>
{
    private readonly double[] _samples;
    private double[]? _sorted;
    private long _added;

    /// <summary>A series that keeps the latest <paramref name="capacity"/> samples.</summary>
    public SampleSeries(int capacity = 600)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(capacity);
        _samples = new double[capacity];
    }

    /// <summary>The number of samples kept.</summary>
    public int Count => (int)Math.Min(_added, _samples.Length);

    /// <summary>Adds a sample, and drops the oldest if it is full.</summary>
    public void Add(double sample)
    {
        _samples[_added % _samples.Length] = double.IsFinite(sample)
            ? sample
            : throw new ArgumentOutOfRangeException(nameof(sample), sample, "A sample must be finite.");
        _added++;
    }

    /// <summary>Drops every sample.</summary>
    public void Clear() => _added = 0;

    /// <summary>Works out the figures for the samples kept.</summary>
    public SampleSummary Summarize()
    {
        if (Count == 0)
        {
            return default;
        }

        var sorted = (_sorted ??= new double[_samples.Length]).AsSpan(0, Count);
        _samples.AsSpan(0, Count).CopyTo(sorted);
        sorted.Sort();
        double sum = 0, squares = 0, drift = 0, lowest = 0, highest = 0;
        foreach (var sample in sorted)
        {
            sum += sample;
        }

        var mean = sum / Count;
        for (var i = 0; i < Count; i++)
        {
            var excess = At(i) - mean;
            squares += excess * excess;
            drift += excess;
            lowest = Math.Min(lowest, drift);
            highest = Math.Max(highest, drift);
        }

        var deviation = Math.Sqrt(squares / Math.Max(1, Count - 1));
        return new(
            Count, sorted[0], sorted[^1], mean, deviation, sorted[Rank(50)], sorted[Rank(95)], sorted[Rank(99)],
            highest - lowest);
    }

    /// <inheritdoc/>
    public IEnumerator<double> GetEnumerator() => Enumerable.Range(0, Count).Select(At).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private double At(int index) => _samples[(_added - Count + index) % _samples.Length];

    private int Rank(long percent) => (int)(((Count * percent) + 99) / 100) - 1;
}
