using Engine.Core.Data;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>A stable radix sort of items by depth, lowest first.</summary>
internal sealed class DepthSorter
{
    private ulong[] _entries = [];
    private ulong[] _scratch = [];

    public int Count { get; private set; }

    /// <summary>Flipping the sign bit, and all bits of a negative number, makes floats sort as integers.</summary>
    public static uint KeyOf(float depth)
    {
        var bits = BitConverter.SingleToInt32Bits(depth + 0f);
        return (uint)(bits ^ ((bits >> 31) | int.MinValue));
    }

    public void Clear() => Count = 0;

    public void Add(int item, uint key)
    {
        Arrays.Grow(ref _entries, Count + 1);
        _entries[Count++] = ((ulong)key << 32) | (uint)item;
    }

    public void Sort(Span<int> items, Span<uint> keys)
    {
        Arrays.Grow(ref _scratch, _entries.Length);
        Span<int> starts = stackalloc int[257];
        for (var shift = 32; shift < 64 && Count > 1; shift += 8)
        {
            starts.Clear();
            var entries = _entries.AsSpan(0, Count);
            foreach (var entry in entries)
            {
                starts[(byte)(entry >> shift) + 1]++;
            }

            for (var digit = 1; digit < 256; digit++)
            {
                starts[digit] += starts[digit - 1];
            }

            foreach (var entry in entries)
            {
                _scratch[starts[(byte)(entry >> shift)]++] = entry;
            }

            (_entries, _scratch) = (_scratch, _entries);
        }

        for (var i = 0; i < Count; i++)
        {
            (items[i], keys[i]) = ((int)_entries[i], (uint)(_entries[i] >> 32));
        }
    }
}
