using System.Threading.Channels;
using Engine.Core.Diagnostics;

namespace Engine.Inspector.Server;

/// <summary>Carries requests to the frame thread. A request whose caller has given up is never run.</summary>
internal sealed class RequestQueue : IDisposable
{
    private const int Capacity = 256;

    private readonly Channel<Job> _jobs = Channel.CreateBounded<Job>(Capacity);

    public async Task<Reply> Run(Func<Reply> work, CancellationToken giveUp)
    {
        var job = new Job(work);
        if (!_jobs.Writer.TryWrite(job))
        {
            return Job.Unanswered;
        }

        await using var registration = giveUp.Register(job.Abandon);
        return await job.Answer;
    }

    /// <summary>
    /// Requests that arrive meanwhile wait for the next frame, so they cannot hold the game up for ever.
    /// </summary>
    public void RunWaiting()
    {
        for (var left = _jobs.Reader.Count; left > 0 && _jobs.Reader.TryRead(out var job); left--)
        {
            using var scope = Profiler.Scope("Inspector");
            job.Run();
        }
    }

    public void Dispose()
    {
        _jobs.Writer.TryComplete();
        while (_jobs.Reader.TryRead(out var job))
        {
            job.Abandon();
        }
    }

    private sealed class Job(Func<Reply> work)
    {
        private readonly TaskCompletionSource<Reply> _answer = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private Func<Reply>? _work = work;

        public static Reply Unanswered =>
            Reply.Refusal(503, "The game is not running frames, so nothing was read or changed.");

        public Task<Reply> Answer => _answer.Task;

        public void Run()
        {
            try
            {
                if (Interlocked.Exchange(ref _work, null) is { } claimed)
                {
                    _answer.SetResult(claimed());
                }
            }
            catch (Exception error)
            {
                // Whatever a request sets off, the game goes on.
                _answer.SetException(error);
            }
        }

        public void Abandon()
        {
            if (Interlocked.Exchange(ref _work, null) is not null)
            {
                _answer.SetResult(Unanswered);
            }
        }
    }
}
