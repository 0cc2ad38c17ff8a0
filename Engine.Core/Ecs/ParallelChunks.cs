using Engine.Core.Data;
using Engine.Core.Diagnostics;

namespace Engine.Core.Ecs;

/// <summary>Shares a query's chunks among the cores.</summary>
internal sealed class ParallelChunks : IParallelJob
{
    private const int RowsPerTask = 1024;

    private readonly List<(Block Block, int Start, int Count)> _tasks = [];
    private QueryState? _query;
    private Delegate? _action;
    private Action<Chunk, Delegate>? _visit;

    /// <summary>Calls <paramref name="visit"/> with each chunk and the game's <paramref name="action"/>.</summary>
    public static void Run(QueryState query, Delegate action, Action<Chunk, Delegate> visit)
    {
        ArgumentNullException.ThrowIfNull(action);
        var world = query.World;
        var job = world.Service(static _ => new ParallelChunks());

        // Not a foreach: the query must stay open until the tasks have run.
        var chunks = new ChunkEnumerator(query);
        try
        {
            while (chunks.MoveNext())
            {
                job.AddTasks(chunks.Current);
            }

            job._query = query;
            job._action = action;
            job._visit = visit;
            world.IsInParallelQuery = true;
            Workers.Run(job, job._tasks.Count);
        }
        finally
        {
            world.IsInParallelQuery = false;
            job._query = null;
            job._action = null;
            job._tasks.Clear();
            chunks.Dispose();
        }
    }

    public void Execute(int index)
    {
        using var scope = Profiler.Scope("Parallel query");
        var (block, start, count) = _tasks[index];
        _visit!(new(_query!, block, start, count), _action!);
    }

    private void AddTasks(Chunk chunk)
    {
        for (var done = 0; done < chunk.Count; done += RowsPerTask)
        {
            _tasks.Add((chunk.Block, chunk.Start + done, Math.Min(RowsPerTask, chunk.Count - done)));
        }
    }
}
