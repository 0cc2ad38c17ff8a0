using System.Runtime.ExceptionServices;

namespace Engine.Graphics.Imaging.Processing;

internal static class RowBands
{
    private const int FewestPixelsWorthAThread = 1 << 17;

    /// <summary>
    /// Calls <paramref name="work"/> with (first, end) ranges that cover the rows, on several threads if there is
    /// enough to do.
    /// </summary>
    public static void Run(int rows, long pixelsPerRow, Action<int, int> work)
    {
        var bands = (int)Math.Min(
            Math.Min(rows, Environment.ProcessorCount * 4), rows * pixelsPerRow / FewestPixelsWorthAThread);
        if (bands < 2)
        {
            work(0, rows);
            return;
        }

        try
        {
            Parallel.For(
                0, bands, band => work((int)((long)rows * band / bands), (int)((long)rows * (band + 1) / bands)));
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }
}
