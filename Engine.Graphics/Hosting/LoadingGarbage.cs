namespace Engine.Graphics.Hosting;

/// <summary>
/// Building a large world outgrows many arrays. The collector frees those only when more is allocated, and steady
/// frames allocate nothing, so they would stay in memory for the whole game.
/// </summary>
internal readonly struct LoadingGarbage()
{
    private const long LeastWorthCollecting = 256 << 20;

    private readonly long _allocatedAtStart = GC.GetTotalAllocatedBytes();

    /// <summary>Call after the first frame, which no one expects to be quick.</summary>
    public void ReturnToSystem()
    {
        if (GC.GetTotalAllocatedBytes() - _allocatedAtStart > LeastWorthCollecting)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
