using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Xunit.Runner.InProc.SystemConsole;

namespace Engine.Testing;

/// <summary>
/// The tests' entry point. macOS has windows and OpenGL contexts on the main thread only, so xunit runs beside it, and
/// the main thread does what rendering tests hand to it.
/// </summary>
internal static class MainThread
{
    private static readonly BlockingCollection<Action> _jobs = [];

    public static int Id { get; private set; }

    public static int Main(string[] arguments)
    {
        Id = Environment.CurrentManagedThreadId;
        var tests = Task.Run(async () =>
        {
            try
            {
                return await ConsoleRunner.Run(arguments);
            }
            finally
            {
                _jobs.CompleteAdding();
            }
        });
        foreach (var job in _jobs.GetConsumingEnumerable())
        {
            job();
        }

        return tests.GetAwaiter().GetResult();
    }

    /// <summary>Waits its turn, runs in the caller's test context, and throws what the job throws.</summary>
    public static void Run(Action job)
    {
        var context = ExecutionContext.Capture();
        ExceptionDispatchInfo? failure = null;
        using var done = new ManualResetEventSlim();
        _jobs.Add(() =>
        {
            try
            {
                ExecutionContext.Run(context, _ => job(), null);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            done.Set();
        });
        done.Wait();
        failure?.Throw();
    }
}
