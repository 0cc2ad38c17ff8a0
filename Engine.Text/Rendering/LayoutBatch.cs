using Engine.Core.Data;
using Engine.Core.Ecs;
using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>
/// Labels that are laid out together, on all cores if there are enough of them, and then taken in order.
/// </summary>
internal sealed class LayoutBatch(int capacity) : IParallelJob
{
    private const int LabelsPerTask = 16;

    // The layout of a longer text than this is not kept for reuse.
    private const int MaxRetainedLength = 4096;

    private readonly Job[] _jobs = new Job[capacity];
    private int _count;
    private int _taken;

    public void Add(Entity entity, in Label label)
    {
        ref var job = ref _jobs[_count++];
        job.Entity = entity.Id;
        job.Label = label;
        job.Layout ??= new();
    }

    public void LayOut() => Workers.Run(this, (_count + LabelsPerTask - 1) / LabelsPerTask);

    /// <summary>Null unless the entity is the next that was added.</summary>
    public TextLayout? Take(Entity entity) =>
        _taken < _count && _jobs[_taken].Entity == entity.Id ? _jobs[_taken++].Layout : null;

    public void Clear()
    {
        foreach (ref var job in _jobs.AsSpan(0, _count))
        {
            job = new() { Layout = job.Label.Text.Length > MaxRetainedLength ? null : job.Layout };
        }

        _count = 0;
        _taken = 0;
    }

    void IParallelJob.Execute(int index)
    {
        var first = index * LabelsPerTask;
        foreach (ref var job in _jobs.AsSpan(first, Math.Min(LabelsPerTask, _count - first)))
        {
            job.Layout!.Set(job.Label.Text, job.Label.Font, job.Label.Size, job.Label.Layout);
        }
    }

    private struct Job
    {
        public int Entity;
        public Label Label;
        public TextLayout? Layout;
    }
}
