using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Engine.Core.Data;

/// <summary>Tracks scattered writes to a large array, a few elements at a time, for any number of readers.</summary>
internal sealed class PageStamps
{
    public const int PageSize = 1 << PageBits;
    private const int PageBits = 2;

    // Groups of pages, and blocks of groups, have their latest stamp too. A reader passes over an untouched one in a
    // step.
    private const int GroupBits = 6;
    private const int BlockBits = 12;

    private long[] _pages = [];
    private long[] _groups = [];
    private long[] _blocks = [];
    private long _everything;
    private long _current = 1;

    /// <summary>The stamp of the latest write. A reader that has seen it is up to date.</summary>
    public long Latest { get; private set; }

    public void Grow(int elements)
    {
        Arrays.Grow(ref _pages, ((elements >> GroupBits) + 1) << (GroupBits - PageBits));
        Arrays.Grow(ref _groups, (elements >> GroupBits) + 1);
        Arrays.Grow(ref _blocks, (_groups.Length >> (BlockBits - GroupBits)) + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int element)
    {
        var stamp = _current;
        _pages[element >> PageBits] = stamp;
        _groups[element >> GroupBits] = stamp;
        _blocks[element >> BlockBits] = stamp;
        Latest = stamp;
    }

    /// <summary>Threads may call this at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkFromAnyThread(int element)
    {
        _pages[element >> PageBits] = _current;

        // What is already so is not written, lest threads fight over its cache line.
        if (_groups[element >> GroupBits] == _current)
        {
            return;
        }

        _groups[element >> GroupBits] = _current;
        if (_blocks[element >> BlockBits] != _current)
        {
            _blocks[element >> BlockBits] = _current;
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
            var start = Current.End;
            var end = count;
            if (stamps._everything <= checkpoint)
            {
                start = NextWritten(start);
                end = NextUnwritten(start);
            }

            Current = (start, Math.Min(end, count));
            return start < count;
        }

        private static int StartOfNext(int element, int bits) => ((element >> bits) + 1) << bits;

        private readonly int NextWritten(int element)
        {
            while (element < count)
            {
                if (stamps._blocks[element >> BlockBits] <= checkpoint)
                {
                    element = StartOfNext(element, BlockBits);
                }
                else if (stamps._groups[element >> GroupBits] <= checkpoint)
                {
                    element = StartOfNext(element, GroupBits);
                }
                else if (stamps._pages[element >> PageBits] <= checkpoint)
                {
                    element = NextInGroup(element);
                }
                else
                {
                    break;
                }
            }

            return element;
        }

        private readonly int NextUnwritten(int element)
        {
            var pages = stamps._pages;
            while (element < count && pages[element >> PageBits] > checkpoint)
            {
                element += PageSize;
            }

            return element;
        }

        // All of a group's pages are compared at once, since a branch for each would mostly be mispredicted.
        private readonly int NextInGroup(int element)
        {
            const int PagesPerGroup = 1 << (GroupBits - PageBits);
            var first = (element >> GroupBits) * PagesPerGroup;
            var written = 1u << PagesPerGroup;
            var pages = stamps._pages.AsSpan(first, PagesPerGroup);
            for (var page = 0; page < PagesPerGroup; page += Vector128<long>.Count)
            {
                var isNewer =
                    Vector128.GreaterThan(Vector128.Create<long>(pages[page..]), Vector128.Create(checkpoint));
                written |= isNewer.ExtractMostSignificantBits() << page;
            }

            return element + (BitOperations.TrailingZeroCount(written >> ((element >> PageBits) - first)) * PageSize);
        }
    }
}
