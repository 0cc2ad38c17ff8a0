using System.Runtime.InteropServices;

namespace Engine.Graphics.Backends.OpenGL;

/// <summary>Byte ranges, in order and apart. Ranges that nearly touch become one.</summary>
internal sealed class RangeSet
{
    // Flushing a range costs about as much as copying this many bytes.
    private const int GapWorthCopying = 256;

    private List<(int Start, int End)> _ranges = [];
    private List<(int Start, int End)> _merged = [];

    /// <summary>The added ranges are in order too.</summary>
    public void Add(ReadOnlySpan<(int Start, int End)> added)
    {
        ReadOnlySpan<(int Start, int End)> known = CollectionsMarshal.AsSpan(_ranges);
        _merged.Clear();
        while (!known.IsEmpty || !added.IsEmpty)
        {
            if (added.IsEmpty || (!known.IsEmpty && known[0].Start <= added[0].Start))
            {
                Append(known[0]);
                known = known[1..];
            }
            else
            {
                Append(added[0]);
                added = added[1..];
            }
        }

        (_ranges, _merged) = (_merged, _ranges);
    }

    /// <summary>Drops what lies past <paramref name="limit"/>, and returns the rest.</summary>
    public ReadOnlySpan<(int Start, int End)> Below(int limit)
    {
        while (_ranges.Count > 0 && _ranges[^1].Start >= limit)
        {
            _ranges.RemoveAt(_ranges.Count - 1);
        }

        if (_ranges.Count > 0 && _ranges[^1].End > limit)
        {
            _ranges[^1] = (_ranges[^1].Start, limit);
        }

        return CollectionsMarshal.AsSpan(_ranges);
    }

    public void Clear() => _ranges.Clear();

    private void Append((int Start, int End) range)
    {
        if (_merged.Count > 0 && range.Start - _merged[^1].End <= GapWorthCopying)
        {
            _merged[^1] = (_merged[^1].Start, Math.Max(_merged[^1].End, range.End));
        }
        else
        {
            _merged.Add(range);
        }
    }
}
