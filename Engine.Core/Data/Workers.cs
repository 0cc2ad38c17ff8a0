using System.Runtime.ExceptionServices;

namespace Engine.Core.Data;

/// <summary>Work that is split into numbered tasks, for <see cref="Workers.Run"/>.</summary>
public interface IParallelJob
{
    /// <summary>Does one task. Others run at the same time, on other threads and in any order.</summary>
    void Execute(int index);
}

/// <summary>A parallel loop that allocates nothing, on the threads that the engine itself uses.</summary>
public static class Workers
{
    [ThreadStatic]
    private static SharedLoop? _loopOfThread;

    /// <summary>
    /// Runs tasks 0 to <paramref name="count"/> - 1 on all cores, this thread included, and returns when all have
    /// ended. If some throw, the rest still run, and then one of the exceptions is thrown here. Make each task worth
    /// some tens of microseconds.
    /// </summary>
    public static void Run(IParallelJob job, int count)
    {
        ArgumentNullException.ThrowIfNull(job);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var loop = _loopOfThread ??= new();
        if (count > 1 && Environment.ProcessorCount > 1 && !loop.IsRunning)
        {
            loop.Run(job, count);
        }
        else
        {
            RunAlone(job, count);
        }
    }

    private static void RunAlone(IParallelJob job, int count)
    {
        Exception? failure = null;
        for (var i = 0; i < count; i++)
        {
            try
            {
                job.Execute(i);
            }
            catch (Exception exception)
            {
                failure ??= exception;
            }
        }

        if (failure is not null)
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }
}
