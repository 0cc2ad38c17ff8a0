namespace Benchmarks.Scoreboard;

/// <summary>One comparison. Its group is its name up to the dot.</summary>
/// <param name="Name">Such as scene.moving.</param>
/// <param name="Limit">The highest ratio of ours to the baseline that meets the target.</param>
/// <param name="Measure">Runs in a process of its own.</param>
internal sealed record Row(string Name, double Limit, Func<Measurement> Measure)
{
    /// <summary>
    /// Whether the driver draws pixels. Otherwise it does only the work that a real GPU leaves to the CPU.
    /// </summary>
    public bool IsRasterised { get; init; }

    /// <summary>Whether a peer needs an X server.</summary>
    public bool NeedsDisplay { get; init; }

    /// <summary>
    /// Throws unless both sides give the same result, and a stale one would be caught. It runs first, in another
    /// process, with a driver that draws.
    /// </summary>
    public Action? Verify { get; init; }
}

/// <summary>
/// Medians. <paramref name="Spread"/> is the interquartile range of the ratio, as a share of its median.
/// </summary>
internal sealed record Measurement(double Ours, double Baseline, string Unit, double Spread = 0)
{
    /// <summary>Printed after the figures.</summary>
    public string? Note { get; init; }

    public double Ratio => Ours / Baseline;

    /// <summary>From milliseconds for all items to nanoseconds for one.</summary>
    public Measurement Per(int items) => new(Ours * 1e6 / items, Baseline * 1e6 / items, "ns", Spread);
}

/// <summary>A peer cannot run here. The message says what to install.</summary>
internal sealed class MissingPeerException(string message) : Exception(message);
