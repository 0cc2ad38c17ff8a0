namespace Engine.Testing;

internal static class Allocations
{
    /// <summary>Finishes what earlier tests have left for later, on a thread that shares something with them.</summary>
    [field: ThreadStatic]
    public static Action? CleanUp { get; set; }

    /// <summary>Bytes that this thread allocates over <paramref name="runs"/> runs, after as many to warm up.</summary>
    public static long Measure(Action action, int runs = 20)
    {
        // Earlier tests' garbage is freed during the warm-up, since the first call of a native function allocates.
        GC.Collect();
        CleanUp?.Invoke();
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
