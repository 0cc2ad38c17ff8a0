using Engine.Core.Data;
using Engine.Text.Layout;

namespace Engine.Text.Rendering;

/// <summary>Labels that wait to be laid out together, on all cores if there are enough of them.</summary>
internal sealed class LayoutBatch : IParallelJob
{
    private const int Capacity = 256, LabelsPerTask = 16;

    // The layout of a longer text than this is not kept for reuse.
    private const int MaxRetainedLength = 4096;

    private readonly Job[] _jobs = new Job[Capacity];
    private int _count;

    public ReadOnlySpan<Job> Jobs => _jobs.AsSpan(0, _count);

    /// <summary>Returns whether it is now full.</summary>
    public bool Add(ShownLabel shown, in Label label)
    {
        ref var job = ref _jobs[_count++];
        job.Shown = shown;
        job.Label = label;
        job.Layout ??= new();
        return _count == Capacity;
    }

    public void LayOut() => Workers.Run(this, (_count + LabelsPerTask - 1) / LabelsPerTask);

    public void Clear()
    {
        foreach (ref var job in _jobs.AsSpan(0, _count))
        {
            job = new() { Layout = job.Label.Text.Length > MaxRetainedLength ? null! : job.Layout };
        }

        _count = 0;
    }

    void IParallelJob.Execute(int index)
    {
        foreach (ref var job in _jobs.AsSpan()[(index * LabelsPerTask)..Math.Min((index + 1) * LabelsPerTask, _count)])
        {
            job.Layout.Set(job.Label.Text, job.Label.Font, job.Label.Size, job.Label.Layout);
        }
    }

    internal struct Job
    {
        public ShownLabel Shown;
        public Label Label;
        public TextLayout Layout;
    }
}
