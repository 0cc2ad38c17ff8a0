using Engine.Core.Data;
using Engine.Graphics.Shapes;

namespace Engine.Graphics.Rendering.Retained;

/// <summary>Hears of edits to the shapes that one scene uses, so that only their batches are looked at again.</summary>
internal sealed class ShapeWatches
{
    private readonly Dictionary<Shape, Watch> _watches = [];
    private readonly Queue<Watch> _edited = new();

    public void Add(Batch batch)
    {
        if (batch.Shape is not { } shape)
        {
            return;
        }

        if (!_watches.TryGetValue(shape, out var watch))
        {
            watch = new(_edited);
            _watches[shape] = watch;
            shape.Watch(watch);
        }

        watch.Batches.Add(batch);
    }

    public void Remove(Batch batch)
    {
        if (batch.Shape is not { } shape)
        {
            return;
        }

        var watch = _watches[shape];
        watch.Batches.Remove(batch);
        if (watch.Batches.Count == 0)
        {
            _watches.Remove(shape);
            shape.Unwatch(watch);
        }
    }

    /// <summary>The batches of the next shape that was edited; null when there are no more.</summary>
    public HashSet<Batch>? TakeEdited()
    {
        lock (_edited)
        {
            if (!_edited.TryDequeue(out var watch))
            {
                return null;
            }

            watch.IsQueued = false;
            return watch.Batches;
        }
    }

    private sealed class Watch(Queue<Watch> edited) : IEditWatcher
    {
        public HashSet<Batch> Batches { get; } = [];

        public bool IsQueued { get; set; }

        public void Edited()
        {
            lock (edited)
            {
                if (!IsQueued)
                {
                    IsQueued = true;
                    edited.Enqueue(this);
                }
            }
        }
    }
}
