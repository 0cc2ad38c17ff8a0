using System.Runtime.CompilerServices;

namespace Engine.Core.Data;

/// <summary>A set of small integers that lists them in the order added, and clears in time with their number.</summary>
internal sealed class IdSet
{
    private ulong[] _bits = [];
    private int[] _ids = [];

    public int Count { get; private set; }

    public Span<int> Ids => _ids.AsSpan(0, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int id) => id >> 6 < _bits.Length && (_bits[id >> 6] & (1UL << id)) != 0;

    public bool Add(int id)
    {
        if (Contains(id))
        {
            return false;
        }

        Arrays.Grow(ref _bits, (id >> 6) + 1);
        Arrays.Grow(ref _ids, Count + 1);
        _bits[id >> 6] |= 1UL << id;
        _ids[Count++] = id;
        return true;
    }

    public void Clear()
    {
        foreach (var id in Ids)
        {
            _bits[id >> 6] = 0;
        }

        Arrays.ReleaseIfMostlyUnused(ref _ids, Count);
        Count = 0;
    }
}
