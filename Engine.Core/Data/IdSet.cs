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

    public void AddAll(ReadOnlySpan<int> ids)
    {
        Arrays.Grow(ref _ids, Count + ids.Length);
        var listed = _ids;
        var count = Count;
        foreach (var id in ids)
        {
            Arrays.Grow(ref _bits, (id >> 6) + 1);
            ref var word = ref _bits[id >> 6];
            var bit = 1UL << id;
            if ((word & bit) == 0)
            {
                word |= bit;
                listed[count++] = id;
            }
        }

        Count = count;
    }

    public void Clear()
    {
        // Wiping a stretch of words is some eight times as quick as picking each out.
        if (Count > _bits.Length / 8)
        {
            _bits.AsSpan().Clear();
        }
        else
        {
            foreach (var id in Ids)
            {
                _bits[id >> 6] = 0;
            }
        }

        Arrays.ReleaseIfMostlyUnused(ref _ids, Count);
        Count = 0;
    }
}
