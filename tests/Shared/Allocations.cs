namespace Engine.Testing;

internal static class Allocations
{
    /// <summary>Bytes that this thread allocates over <paramref name="runs"/> runs, after as many to warm up.</summary>
    public static long Measure(Action action, int runs = 20)
    {
        // Earlier tests' garbage is freed during the warm-up, since the first call of a native function allocates.
        GC.Collect();
        for (var i = 0; i < runs; i++)
        {
            action();
        }

        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < runs; i++)
        {
            action();
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
