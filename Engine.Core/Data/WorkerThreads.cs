namespace Engine.Core.Data;

/// <summary>
/// One thread for each further core. The runtime's pool would do, but it allocates now and then as it tunes itself.
/// </summary>
internal static class WorkerThreads
{
    // Room for many callers at once, so that a busy moment allocates nothing.
    private static readonly Queue<SharedLoop> _wanted = new(32 * Environment.ProcessorCount);
    private static readonly SemaphoreSlim _waiting = new(0);

    static WorkerThreads()
    {
        for (var i = 1; i < Environment.ProcessorCount; i++)
        {
            new Thread(Serve) { IsBackground = true, Name = $"Engine worker {i}" }.UnsafeStart();
        }
    }

    public static void AskForHelp(SharedLoop loop)
    {
        lock (_wanted)
        {
            _wanted.Enqueue(loop);
        }

        _waiting.Release();
    }

    private static void Serve()
    {
        while (true)
        {
            _waiting.Wait();
            SharedLoop next;
            lock (_wanted)
            {
                next = _wanted.Dequeue();
            }

            next.Help();
        }
    }
}
