using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Engine.Core.Diagnostics;

/// <summary>
/// Records named stretches of time on every thread. Each thread keeps its latest 16,384 events. While it is off, a
/// scope costs one test of a flag.
/// </summary>
public static class Profiler
{
    // Threads come and go, and each track is large.
    private const int MaxEndedThreads = 8;

    private static readonly Lock _lock = new();
    private static readonly List<ProfileTrack> _tracks = [];
    private static ProfileTrack? _gpu;

    [ThreadStatic]
    private static ProfileTrack? _ofThread;

    /// <summary>Whether anything is recorded. Off by default.</summary>
    public static bool IsEnabled { get; set; }

    private static ProfileTrack OfThread => _ofThread ??= AddTrack(Thread.CurrentThread);

    /// <summary>
    /// Times the code until the result is disposed, as in <c>using var scope = Profiler.Scope("Paths");</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ProfileScope Scope(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return IsEnabled ? new(name, Stopwatch.GetTimestamp()) : default;
    }

    /// <summary>Records a moment, such as a level having loaded.</summary>
    public static void Mark(string name) => AddInstant(name, ProfileEventKind.Mark, 0);

    /// <summary>Records the present value of a quantity, which trace viewers draw as a graph.</summary>
    public static void Count(string name, double value) => AddInstant(
        name,
        ProfileEventKind.Counter,
        double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, $"Counter {name} needs a finite value."));

    /// <summary>Copies out what has been recorded, from any thread. Scopes that are still open are left out.</summary>
    /// <param name="latest">How far back to go; all that is kept by default.</param>
    public static ProfileCapture Capture(TimeSpan? latest = null)
    {
        var since = latest is { } span
            ? Stopwatch.GetTimestamp() - (span.TotalSeconds * Stopwatch.Frequency)
            : double.MinValue;
        lock (_lock)
        {
            return new(
            [
                .. _tracks.SelectMany(track => track.Read(since))
                    .OrderBy(one => one.Start)
                    .ThenByDescending(one => one.Duration),
            ]);
        }
    }

    /// <summary>Forgets all that has been recorded.</summary>
    public static void Clear()
    {
        lock (_lock)
        {
            _tracks.ForEach(track => track.Clear());
        }
    }

    internal static void AddScope(string name, long start) =>
        OfThread.Add(name, ProfileEventKind.Scope, start, Stopwatch.GetTimestamp() - start);

    /// <summary>Devices give only durations, so GPU work is placed where the CPU began to ask for it.</summary>
    internal static void AddGpuScope(string name, long start, TimeSpan duration)
    {
        lock (_lock)
        {
            (_gpu ??= AddTrack(null)).Add(
                name, ProfileEventKind.Scope, start, duration.TotalSeconds * Stopwatch.Frequency);
        }
    }

    private static void AddInstant(string name, ProfileEventKind kind, double value)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (IsEnabled)
        {
            OfThread.Add(name, kind, Stopwatch.GetTimestamp(), value);
        }
    }

    private static ProfileTrack AddTrack(Thread? thread)
    {
        lock (_lock)
        {
            if (_tracks.FindAll(track => track.HasEnded) is { Count: >= MaxEndedThreads } ended)
            {
                _tracks.Remove(ended[0]);
            }

            _tracks.Add(new(thread));
            return _tracks[^1];
        }
    }
}

/// <summary>A stretch of time that is recorded when it is disposed.</summary>
public readonly struct ProfileScope : IDisposable
{
    private readonly string? _name;
    private readonly long _start;

    internal ProfileScope(string name, long start)
    {
        _name = name;
        _start = start;
    }

    /// <summary>Ends it, on the track of the calling thread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (_name is not null)
        {
            Profiler.AddScope(_name, _start);
        }
    }
}
