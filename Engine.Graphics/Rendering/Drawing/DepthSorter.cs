using Engine.Core.Data;

namespace Engine.Graphics.Rendering.Drawing;

/// <summary>A stable radix sort of items by a float, lowest first.</summary>
internal sealed class DepthSorter
{
    private ulong[] _entries = [];
    private ulong[] _scratch = [];
    private int[] _items = [];

    private int Count { get; set; }

    public void Clear() => Count = 0;

    public void Add(int item, float depth)
    {
        // Flipping the sign bit, and all bits of a negative number, makes floats sort as integers.
        var bits = BitConverter.SingleToInt32Bits(depth + 0f);
        Arrays.Grow(ref _entries, Count + 1);
        _entries[Count++] = ((ulong)(uint)(bits ^ ((bits >> 31) | int.MinValue)) << 32) | (uint)item;
    }

    public ReadOnlySpan<int> Sort()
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

        Arrays.Grow(ref _items, Count);
        for (var i = 0; i < Count; i++)
        {
            _items[i] = (int)_entries[i];
        }

        return _items.AsSpan(0, Count);
    }
}
