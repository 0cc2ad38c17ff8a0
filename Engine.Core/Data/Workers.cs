using System.Runtime.ExceptionServices;

namespace Engine.Core.Data;

internal interface IParallelJob
{
    void Execute(int index);
}

/// <summary>A parallel loop that allocates nothing. The caller works too, so busy helpers only slow it.</summary>
internal sealed class Workers
{
    [ThreadStatic]
    private static Workers? _ofThread;

    private IParallelJob? _job;
    private Exception? _failure;
    private int _count;
    private int _unclaimed;
    private int _unfinished;
    private int _queued;

    public static void Run(IParallelJob job, int count)
    {
        var workers = _ofThread ??= new();
        if (count > 1 && Environment.ProcessorCount > 1 && workers._job is null)
        {
            workers.Share(job, count);
            return;
        }

        for (var i = 0; i < count; i++)
        {
            job.Execute(i);
        }
    }

    public void Help()
    {
        Interlocked.Decrement(ref _queued);
        Work();
    }

    private void Share(IParallelJob job, int count)
    {
        (_job, _count, _unfinished) = (job, count, count);
        Volatile.Write(ref _unclaimed, count);
        for (var missing = Math.Min(count, Environment.ProcessorCount) - 1 - Volatile.Read(ref _queued); missing > 0; missing--)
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
