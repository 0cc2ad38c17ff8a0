namespace Benchmarks.Scoreboard;

/// <summary>Checks that both sides of a row did the same work.</summary>
internal static class Same
{
    public static void Values<T>(string what, IEnumerable<T> ours, IEnumerable<T> baseline)
    {
        if (!ours.SequenceEqual(baseline))
        {
            throw new MismatchException($"Our {what} differ from the baseline's.");
        }
    }

    /// <summary>Sides may round differently, which moves a few edges by a pixel.</summary>
    public static void Pixels(Image ours, Image baseline, int allowedPixels, int tolerance = 4)
    {
        var background = ours.GetPixel(0, 0);
        var differing = 0;
        var drawn = 0;
        for (var y = 0; y < ours.Height; y++)
        {
            for (var x = 0; x < ours.Width; x++)
            {
                var pixel = ours.GetPixel(x, y);
                var error = (pixel.ToVector4() - baseline.GetPixel(x, y).ToVector4()).AsVector3();
                differing += Vector3.GreaterThanAny(Vector3.Abs(error) * 255, new(tolerance)) ? 1 : 0;
                drawn += pixel != background ? 1 : 0;
            }
        }

        var total = ours.Width * ours.Height;
        if (differing > allowedPixels || drawn < total / 200)
        {
            throw new MismatchException(
                $"Of {total} pixels, {drawn} are drawn and {differing} differ from the baseline's; " +
                $"{allowedPixels} may.");
        }
    }

    /// <summary>
    /// Runs both sides for some frames and compares their results after each. It also tests the comparison itself: our
    /// result from the frame before must be refused.
    /// </summary>
    public static void EachFrame<T>(int frames, Func<T> ours, Func<T> baseline, Action<T, T> compare)
        where T : class
    {
        T? previous = null;
        for (var frame = 0; frame < frames; frame++)
        {
            var result = ours();
            var expected = baseline();
            compare(result, expected);
            if (previous is { } stale)
            {
                Refuses($"the result of frame {frame - 1} in frame {frame}", () => compare(stale, expected));
            }

            previous = result;
        }
    }

    /// <inheritdoc cref="EachFrame"/>
    public static void Pictures(int frames, Func<Image> ours, Func<Image> baseline, int allowedPixels) =>
        EachFrame(frames, ours, baseline, (picture, expected) => Pixels(picture, expected, allowedPixels));

    /// <summary>Throws unless the check finds a mismatch.</summary>
    public static void Refuses(string what, Action check)
    {
        try
        {
            check();
        }
        catch (MismatchException)
        {
            return;
        }

        throw new InvalidOperationException($"The check is too weak: it accepts {what}.");
    }
}

/// <summary>The two sides of a row gave different results.</summary>
internal sealed class MismatchException(string message) : InvalidOperationException(message);
