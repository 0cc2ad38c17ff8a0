using Engine.Core.Data;
using Engine.Core.Diagnostics;

namespace Engine.Core.Ecs;

/// <summary>Shares a query's chunks among the cores.</summary>
internal sealed class ParallelChunks : IParallelJob
{
    private const int RowsPerTask = 1024;

    private readonly List<(Block Block, int Start, int Count)> _tasks = [];
    private readonly World _world;
    private Delegate? _action;
    private Action<Chunk, Delegate>? _visit;

    private ParallelChunks(World world) => _world = world;

    public static void Run(QueryState state, Delegate action, Action<Chunk, Delegate> visit)
    {
        ArgumentNullException.ThrowIfNull(action);
        var world = state.World;
        var job = world.Service(static world => new ParallelChunks(world));
        var chunks = new ChunkEnumerator(state);
        try
        {
            while (chunks.MoveNext())
            {
                var chunk = chunks.Current;
                for (var done = 0; done < chunk.Count; done += RowsPerTask)
                {
                    job._tasks.Add((chunk.Block, chunk.Start + done, Math.Min(RowsPerTask, chunk.Count - done)));
                }
            }

            (job._action, job._visit, world.IsInParallelQuery) = (action, visit, true);
            Workers.Run(job, job._tasks.Count);
        }
        finally
        {
            (job._action, world.IsInParallelQuery) = (null, false);
            job._tasks.Clear();
            chunks.Dispose();
        }
    }

    public void Execute(int index)
    {
        using var scope = Profiler.Scope("Parallel query");
        var (block, start, count) = _tasks[index];
        _visit!(new(_world, block, start, count), _action!);
    }
}
