using System.Runtime.CompilerServices;

namespace Engine.Core.Data;

/// <summary>Tracks scattered writes to a large array, a page at a time, for any number of readers.</summary>
internal sealed class PageStamps
{
    public const int PageSize = 1 << PageBits;

    private const int PageBits = 4;

    private long[] _pages = [];
    private long _everything;
    private long _current = 1;

    /// <summary>The stamp of the latest write. A reader that has seen it is up to date.</summary>
    public long Latest { get; private set; }

    public void Grow(int elements) => Arrays.Grow(ref _pages, (elements >> PageBits) + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int element) => Latest = _pages[element >> PageBits] = _current;

    public void MarkAll() => Latest = _everything = _current;

    /// <summary>What a reader stores once it has caught up. Later writes get a higher stamp.</summary>
    public long Checkpoint()
    {
        _current = Latest + 1;
        return Latest;
    }

    public bool AllChangedSince(long checkpoint) => _everything > checkpoint;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PageChangedSince(long checkpoint, int element) => _pages[element >> PageBits] > checkpoint;

    /// <summary>The next changed elements at or after <paramref name="from"/>, below <paramref name="count"/>; empty if none.</summary>
    public (int Start, int End) NextChanged(long checkpoint, int from, int count)
    {
        if (from >= count || AllChangedSince(checkpoint))
        {
            return (Math.Min(from, count), count);
        }

        var pages = _pages.AsSpan(0, ((count - 1) >> PageBits) + 1);
        var start = from >> PageBits;
        while (start < pages.Length && pages[start] <= checkpoint)
        {
            start++;
        }

        var end = start;
        while (end < pages.Length && pages[end] > checkpoint)
        {
            end++;
        }

        return (Math.Min(start << PageBits, count), Math.Min(end << PageBits, count));
    }
}
