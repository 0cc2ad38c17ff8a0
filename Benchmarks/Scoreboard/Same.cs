namespace Benchmarks.Scoreboard;

/// <summary>Checks that both sides of a row did the same work.</summary>
internal static class Same
{
    public static void Sum(double ours, double baseline)
    {
        if (ours != baseline)
        {
            throw new InvalidOperationException($"Our sum is {ours} and the baseline's {baseline}.");
        }
    }

    /// <summary>The sides round differently, which moves a few edges by a pixel.</summary>
    public static void Pixels(Image ours, Image baseline, double allowedShare = 0.005, int tolerance = 4)
    {
        var (total, differing, drawn) = (ours.Width * ours.Height, 0, 0);
        for (var i = 0; i < total; i++)
        {
            var (a, b) = (ours.GetPixel(i % ours.Width, i / ours.Width), baseline.GetPixel(i % ours.Width, i / ours.Width));
            differing += Vector3.GreaterThanAny(Vector3.Abs((a.ToVector4() - b.ToVector4()).AsVector3()) * 255, new(tolerance)) ? 1 : 0;
            drawn += a != ours.GetPixel(0, 0) ? 1 : 0;
        }

        if (differing > allowedShare * total || drawn < total / 50)
        {
            throw new InvalidOperationException($"Of {total} pixels, {drawn} are drawn and {differing} differ from the baseline's.");
        }
    }
}
