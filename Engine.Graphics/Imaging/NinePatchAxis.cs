namespace Engine.Graphics.Imaging;

/// <summary>One direction of a <see cref="NinePatch"/>: fixed and stretching slices by turns.</summary>
internal sealed class NinePatchAxis
{
    private readonly int _stretchLength;

    public NinePatchAxis(IReadOnlyList<bool> stretches)
    {
        var slices = new List<(int Start, int Length, bool Stretches)>();
        for (int start = 0, end = 1; end <= stretches.Count; end++)
        {
            if (end == stretches.Count || stretches[end] != stretches[start])
            {
                slices.Add((start, end - start, stretches[start]));
                start = end;
            }
        }

        Slices = [.. slices];
        _stretchLength = stretches.Count(stretch => stretch);
        Minimum = stretches.Count - _stretchLength;
    }

    public (int Start, int Length, bool Stretches)[] Slices { get; }

    public int Minimum { get; }

    /// <summary>
    /// Where a slice starts at a given size; the one after the last gives the end. Below the minimum, the fixed slices
    /// shrink.
    /// </summary>
    public float Edge(int slice, float size)
    {
        int fixedBefore = 0, stretchBefore = 0;
        foreach (var (_, length, stretches) in Slices.AsSpan(0, slice))
        {
            (fixedBefore, stretchBefore) = stretches
                ? (fixedBefore, stretchBefore + length)
                : (fixedBefore + length, stretchBefore);
        }

        return size < Minimum
            ? MathF.Round(fixedBefore * size / Minimum)
            : fixedBefore + (stretchBefore == _stretchLength && stretchBefore > 0
                ? size - Minimum
                : MathF.Round((size - Minimum) * stretchBefore / Math.Max(1, _stretchLength)));
    }

    /// <summary>For each pixel at a given size, the one that it shows, or -1 for padding.</summary>
    public int[] Map(int size)
    {
        var map = new int[size];
        Array.Fill(map, -1);
        for (var slice = 0; slice < Slices.Length; slice++)
        {
            int start = (int)Edge(slice, size), end = (int)Edge(slice + 1, size);
            var picks = Processing.Resampler.NearestIndices(Slices[slice].Length, end - start);
            for (var i = 0; i < picks.Length; i++)
            {
                map[start + i] = Slices[slice].Start + picks[i];
            }
        }

        return map;
    }
}
