using System.Diagnostics;

namespace Engine.Core.Diagnostics;

/// <summary>
/// The latest events of one thread, or of the GPU for null. One thread writes, with no lock, and any may read.
/// </summary>
internal sealed class ProfileTrack(Thread? thread)
{
    public const int Capacity = 16384;

    private static readonly long _epoch = Stopwatch.GetTimestamp();

    // One slot more than is read, for the event that is being written.
    private readonly Entry[] _entries = new Entry[Capacity + 1];
    private readonly string _name = thread is null ? "GPU" : thread.Name ?? $"Thread {thread.ManagedThreadId}";
    private long _written;
    private long _cleared;

    public bool HasEnded => thread is { IsAlive: false };

    /// <summary><paramref name="amount"/> is a scope's length in timestamp ticks, or a counter's value.</summary>
    public void Add(string name, ProfileEventKind kind, long start, double amount)
    {
        _entries[_written % (Capacity + 1)] = new(name, kind, start, amount);
        Volatile.Write(ref _written, _written + 1);
    }

    public void Clear() => _cleared = Volatile.Read(ref _written);

    public IEnumerable<ProfileEvent> Read(double since)
    {
        var end = Volatile.Read(ref _written);
        var copy = (Entry[])_entries.Clone();

        // Whatever the writer reached during the copy may be torn.
        Interlocked.MemoryBarrier();
        for (var i = Math.Max(_cleared, Volatile.Read(ref _written) - Capacity); i < end; i++)
        {
            var (name, kind, start, amount) = copy[i % copy.Length];
            var (length, value) = kind == ProfileEventKind.Scope ? (amount, 0.0) : (0.0, amount);
            if (start + length >= since)
            {
                yield return new(
                    name, kind, _name, thread?.ManagedThreadId ?? 0, Milliseconds(start - _epoch), Milliseconds(length),
                    value);
            }
        }
    }

    private static double Milliseconds(double ticks) => ticks * 1000 / Stopwatch.Frequency;

    private readonly record struct Entry(string Name, ProfileEventKind Kind, long Start, double Amount);
}
