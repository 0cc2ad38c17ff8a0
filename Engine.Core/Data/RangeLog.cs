using System.Runtime.CompilerServices;

namespace Engine.Core.Data;

/// <summary>
/// Remembers which ranges changed at which version, in fixed space, for any number of readers. When it is full the
/// two oldest entries merge, so a reader that has fallen behind gets more than changed, never less.
/// </summary>
internal struct RangeLog
{
    public const int Capacity = 8;

    private Entries _entries;
    private int _count;

    public long Version { get; private set; }

    public void Add(int offset, int length)
    {
        if (length == 0)
        {
            return;
        }

        Span<Entry> entries = _entries;
        if (_count == Capacity)
        {
            entries[1] = new(
                Math.Min(entries[0].Start, entries[1].Start),
                Math.Max(entries[0].End, entries[1].End),
                entries[1].Version);
            entries[1..].CopyTo(entries);
            _count--;
        }

        entries[_count++] = new(offset, offset + length, ++Version);
    }

    /// <summary>
    /// Writes the ranges changed after <paramref name="version"/>, sorted and disjoint, and returns their number.
    /// </summary>
    public readonly int Since(long version, Span<(int Offset, int Length)> ranges)
    {
        var found = 0;
        for (var i = 0; i < _count; i++)
        {
            if (_entries[i].Version > version)
            {
                ranges[found++] = (_entries[i].Start, _entries[i].End - _entries[i].Start);
            }
        }

        ranges[..found].Sort();
        var merged = 0;
        foreach (var (offset, length) in ranges[..found])
        {
            if (merged > 0 && offset <= ranges[merged - 1].Offset + ranges[merged - 1].Length)
            {
                ref var last = ref ranges[merged - 1];
                last.Length = Math.Max(last.Length, offset + length - last.Offset);
            }
            else
            {
                ranges[merged++] = (offset, length);
            }
        }

        return merged;
    }

    private readonly record struct Entry(int Start, int End, long Version);

    [InlineArray(Capacity)]
    private struct Entries
    {
        private Entry _first;
    }
}
