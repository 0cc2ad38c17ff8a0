namespace Engine.Graphics.Imaging.Processing;

/// <summary>Separable resizing of uncompressed images, a few rows at a time.</summary>
internal static class Resampler
{
    // The weight of a clear pixel: too small to tint a visible one, yet an area that is all clear keeps its colour.
    private const float ClearWeight = 1e-18f;

    public static Image Resize(Image source, int width, int height, ResizeFilter filter, bool srgb, bool weightByAlpha)
    {
        if (filter == ResizeFilter.Nearest)
        {
            return Pick(source, NearestIndices(source.Width, width), NearestIndices(source.Height, height));
        }

        srgb |= source.Format.IsSrgb;
        weightByAlpha &= source.Format.HasAlpha;
        var result = new Image(width, height, source.Format);
        Taps columns = new(source.Width, width, filter), rows = new(source.Height, height, filter);
        RowBands.Run(height, Math.Max(width, (long)source.Width * source.Height / height), (first, end) =>
        {
            Vector4[] input = new Vector4[source.Width], sum = new Vector4[width];

            // The source rows that the filter is over, already at the new width.
            var window = new Vector4[rows.Count][];
            var next = 0;
            for (var y = first; y < end; y++)
            {
                for (next = Math.Max(next, rows.First[y]); next < rows.First[y] + rows.Count; next++)
                {
                    ColorRows.Read(source, next, input, srgb);
                    if (weightByAlpha)
                    {
                        Weigh(input);
                    }

                    FilterRow(input, columns, window[next % rows.Count] ??= new Vector4[width]);
                }

                Array.Clear(sum);
                for (var tap = 0; tap < rows.Count; tap++)
                {
                    Accumulate(window[(rows.First[y] + tap) % rows.Count], rows.Weights[(y * rows.Count) + tap], sum);
                }

                if (weightByAlpha)
                {
                    Unweigh(sum);
                }

                ColorRows.Write(result, y, sum, srgb);
            }
        });
        return result;
    }

    /// <summary>
    /// An image of the given columns and rows of <paramref name="source"/>. An index of -1 leaves zeros.
    /// </summary>
    public static Image Pick(Image source, int[] columns, int[] rows)
    {
        var result = new Image(columns.Length, rows.Length, source.Format);
        var size = source.Format.BlockBytes;
        for (var y = 0; y < rows.Length; y++)
        {
            if (y > 0 && rows[y] == rows[y - 1])
            {
                result.Row(y - 1).CopyTo(result.Row(y));
            }
            else if (rows[y] >= 0)
            {
                Span<byte> from = source.Row(rows[y]), to = result.Row(y);
                for (var x = 0; x < columns.Length; x++)
                {
                    if (columns[x] >= 0)
                    {
                        from.Slice(columns[x] * size, size).CopyTo(to[(x * size)..]);
                    }
                }
            }
        }

        return result;
    }

    /// <summary>
    /// For each of <paramref name="to"/> pixels, the one of <paramref name="from"/> that lies under its centre.
    /// </summary>
    public static int[] NearestIndices(int from, int to) =>
        [.. Enumerable.Range(0, to).Select(i => (int)(((2L * i) + 1) * from / (2L * to)))];

    private static void Weigh(Span<Vector4> row)
    {
        foreach (ref var pixel in row)
        {
            pixel = (pixel with { W = 1 }) * (pixel.W + ClearWeight);
        }
    }

    private static void Unweigh(Span<Vector4> row)
    {
        foreach (ref var pixel in row)
        {
            pixel = pixel.W == 0 ? default : (pixel / pixel.W) with { W = pixel.W < 4 * ClearWeight ? 0 : pixel.W };
        }
    }

    private static void FilterRow(ReadOnlySpan<Vector4> input, Taps taps, Span<Vector4> output)
    {
        for (var x = 0; x < output.Length; x++)
        {
            var pixels = input.Slice(taps.First[x], taps.Count);
            var weights = taps.Weights.AsSpan(x * taps.Count, pixels.Length);
            var sum = Vector4.Zero;
            for (var tap = 0; tap < pixels.Length; tap++)
            {
                sum += pixels[tap] * weights[tap];
            }

            output[x] = sum;
        }
    }

    private static void Accumulate(ReadOnlySpan<Vector4> row, float weight, Span<Vector4> sum)
    {
        for (var x = 0; x < sum.Length; x++)
        {
            sum[x] += row[x] * weight;
        }
    }

    /// <summary>
    /// For each new pixel along an axis, <see cref="Count"/> weights of the old ones from <see cref="First"/> on.
    /// </summary>
    private sealed class Taps
    {
        public Taps(int from, int to, ResizeFilter filter)
        {
            double step = (double)from / to, stretch = Math.Max(1, step);
            var radius = filter switch
            {
                ResizeFilter.Box => (step + 1) / 2,
                ResizeFilter.Linear => stretch,
                _ => 2 * stretch,
            };
            double Centre(int i) => ((i + 0.5) * step) - 0.5;
            int Start(int i) => (int)Math.Floor(Centre(i) - radius) + 1;

            Count = Math.Min(from, Enumerable.Range(0, to).Max(i => (int)Math.Ceiling(Centre(i) + radius) - Start(i)));
            (First, Weights) = (new int[to], new float[checked(to * Count)]);
            for (var i = 0; i < to; i++)
            {
                First[i] = Math.Clamp(Start(i), 0, from - Count);
                var weights = Weights.AsSpan(i * Count, Count);
                var total = 0.0;
                for (var tap = 0; tap < Count; tap++)
                {
                    var distance = Math.Abs(First[i] + tap - Centre(i));
                    total += weights[tap] = (float)(filter switch
                    {
                        ResizeFilter.Box => Math.Clamp(radius - distance, 0, Math.Min(1, step)),
                        ResizeFilter.Linear => Math.Max(0, 1 - (distance / stretch)),
                        _ => CatmullRom(distance / stretch),
                    });
                }

                foreach (ref var weight in weights)
                {
                    weight = (float)(weight / total);
                }
            }
        }

        public int Count { get; }

        public int[] First { get; }

        public float[] Weights { get; }

        private static double CatmullRom(double x) => x switch
        {
            < 1 => (((1.5 * x) - 2.5) * x * x) + 1,
            < 2 => (((((-0.5 * x) + 2.5) * x) - 4) * x) + 2,
            _ => 0,
        };
    }
}
