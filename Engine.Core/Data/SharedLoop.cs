using System.Runtime.ExceptionServices;

namespace Engine.Core.Data;

/// <summary>One thread's parallel loop. That thread works too, so busy helpers only slow it.</summary>
internal sealed class SharedLoop
{
    private IParallelJob? _job;
    private Exception? _failure;
    private int _count;
    private int _unclaimed;
    private int _unfinished;
    private int _queued;

    public bool IsRunning => _job is not null;

    public void Help()
    {
        Interlocked.Decrement(ref _queued);
        Work();
    }

    public void Run(IParallelJob job, int count)
    {
        _job = job;
        _count = count;
        _unfinished = count;
        Volatile.Write(ref _unclaimed, count);
        var helpers = Math.Min(count, Environment.ProcessorCount) - 1;
        for (var missing = helpers - Volatile.Read(ref _queued); missing > 0; missing--)
        {
            Interlocked.Increment(ref _queued);
            WorkerThreads.AskForHelp(this);
        }

        Work();
        var spinner = default(SpinWait);
        while (Volatile.Read(ref _unfinished) > 0)
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }

        _job = null;
        if (Interlocked.Exchange(ref _failure, null) is { } failure)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    // A helper that wakes late finds nothing to claim, or joins the next job: either is safe.
    private void Work()
    {
        while (Interlocked.Decrement(ref _unclaimed) is var left and >= 0)
        {
            try
            {
                _job!.Execute(_count - 1 - left);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref _failure, exception, null);
            }

            Interlocked.Decrement(ref _unfinished);
        }
    }
}
