using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Engine.Core.Data;

/// <summary>Tracks scattered writes to a large array, a few elements at a time, for any number of readers.</summary>
internal sealed class PageStamps
{
    public const int PageSize = 1 << PageBits;
    private const int PageBits = 2;

    // Each group has its latest stamp too, so that a reader passes over untouched stretches in one step.
    private const int GroupBits = 6;

    private long[] _pages = [];
    private long[] _groups = [];
    private long _everything;
    private long _current = 1;

    /// <summary>The stamp of the latest write. A reader that has seen it is up to date.</summary>
    public long Latest { get; private set; }

    public void Grow(int elements)
    {
        Arrays.Grow(ref _pages, ((elements >> GroupBits) + 1) << (GroupBits - PageBits));
        Arrays.Grow(ref _groups, (elements >> GroupBits) + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int element) => Latest = _groups[element >> GroupBits] = _pages[element >> PageBits] = _current;

    /// <summary>Threads may call this at once. It writes nothing that is already so, lest they fight over a cache line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkFromAnyThread(int element)
    {
        _pages[element >> PageBits] = _current;
        if (_groups[element >> GroupBits] != _current)
        {
            _groups[element >> GroupBits] = _current;
        }

        if (Latest != _current)
        {
            Latest = _current;
        }
    }

    public void Mark(int first, int count)
    {
        for (var element = first; element < first + count; element = (element | (PageSize - 1)) + 1)
        {
            Mark(element);
        }
    }

    public void MarkAll() => Latest = _everything = _current;

    /// <summary>What a reader stores once it has caught up. Later writes get a higher stamp.</summary>
    public long Checkpoint()
    {
        _current = Latest + 1;
        return Latest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PageChangedSince(long checkpoint, int element) => _pages[element >> PageBits] > checkpoint;

    /// <summary>The runs of elements below <paramref name="count"/> that may have been written, in order.</summary>
    public Runs ChangedSince(long checkpoint, int count) => new(this, checkpoint, Latest > checkpoint ? count : 0);

    internal struct Runs(PageStamps stamps, long checkpoint, int count)
    {
        public (int Start, int End) Current { get; private set; }

        public readonly Runs GetEnumerator() => this;

        public bool MoveNext()
        {
            var (start, pages, groups) = (Current.End, stamps._pages, stamps._groups);
            var end = count;
            if (stamps._everything <= checkpoint)
            {
                while (start < count && pages[start >> PageBits] <= checkpoint)
                {
                    start = groups[start >> GroupBits] > checkpoint ? NextInGroup(start) : (start | ((1 << GroupBits) - 1)) + 1;
                }

                for (end = start; end < count && pages[end >> PageBits] > checkpoint;)
                {
                    end += PageSize;
                }
            }

            Current = (start, Math.Min(end, count));
            return start < count;
        }

        // All of a group's pages are compared at once, since a branch for each would mostly be mispredicted.
        private readonly int NextInGroup(int element)
        {
            const int PagesPerGroup = 1 << (GroupBits - PageBits);
            var (first, written) = ((element >> GroupBits) * PagesPerGroup, 1u << PagesPerGroup);
            var pages = stamps._pages.AsSpan(first, PagesPerGroup);
            for (var page = 0; page < PagesPerGroup; page += Vector128<long>.Count)
            {
                written |= Vector128.GreaterThan(Vector128.Create<long>(pages[page..]), Vector128.Create(checkpoint)).ExtractMostSignificantBits() << page;
            }

            return element + (BitOperations.TrailingZeroCount(written >> ((element >> PageBits) - first)) * PageSize);
        }
    }
}
