using System.Runtime.CompilerServices;
using Engine.Core.Data;
using Engine.Graphics.Rendering.Retained;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Rendering.Phases;

/// <summary>
/// Writes the instances of one draw, for items whose batches it has been told of. A crowd is written on all cores.
/// </summary>
internal sealed unsafe class InstanceWriter : IParallelJob
{
    private const int ItemsPerTask = 1024;
    private const int LookAhead = 16;

    // So many items of one batch in a row may be the start of a run that deserves a draw of its own.
    private const int StartOfLongRun = 24;

    private readonly Buffer<int> _writtenByTask = new();

    // By batch: all that its instances need, if the serial number is that of the present draw.
    private KnownBatch[] _batches = [];
    private long _serial;
    private Job _job;

    // Some task that has stopped short, so that those after it need not start.
    private volatile int _stoppedTask;

    /// <summary>The instances that have been written since it was last cleared.</summary>
    public Buffer<int> Words { get; } = new();

    public void StartDraw() => _serial++;

    /// <summary>
    /// Adds a run of one batch's items, and lets that batch's later ones go to <see cref="AddKnown"/>.
    /// </summary>
    public void AddRun(ReadOnlySpan<ItemId> run, int textureSet, InstanceLayout layout, Scene scene)
    {
        var batch = scene.Items.BatchOf(run[0]);
        Arrays.Grow(ref _batches, scene.Batches.IdLimit);
        _batches[batch.Id] = new(_serial, batch.Records, batch.RecordLength, textureSet << VariantKey.TextureSetShift);
        Add(run, layout, scene, longestRun: int.MaxValue);
    }

    /// <summary>
    /// Adds items of mixed batches, which is how textures lie in a sorted crowd. It stops at a batch that the draw has
    /// not met, and at what may be a long run. Returns how many it took.
    /// </summary>
    public int AddKnown(ReadOnlySpan<ItemId> items, InstanceLayout layout, Scene scene)
    {
        Arrays.Grow(ref _batches, scene.Batches.IdLimit);

        // Other threads are woken only once a crowd has shown itself.
        var taken = Add(items[..Math.Min(items.Length, ItemsPerTask)], layout, scene, StartOfLongRun);
        return taken < ItemsPerTask ? taken : taken + Add(items[taken..], layout, scene, StartOfLongRun);
    }

    void IParallelJob.Execute(int index)
    {
        if (index > _stoppedTask)
        {
            return;
        }

        var skipped = index * ItemsPerTask;
        var count = Math.Min(ItemsPerTask, _job.Count - skipped);
        _writtenByTask[index] = Write(_job, skipped, count);
        if (_writtenByTask[index] < count)
        {
            _stoppedTask = index;
        }
    }

    private int Add(ReadOnlySpan<ItemId> items, InstanceLayout layout, Scene scene, int longestRun)
    {
        fixed (ItemId* first = items)
        {
            var job = new Job(first, items.Length, Words.Count, layout, scene.Items, longestRun);
            Words.Extend(job.Count * layout.Width);
            var written = job.Count <= ItemsPerTask ? Write(job, 0, job.Count) : WriteOnAllCores(job);
            Words.Resize(job.FirstWord + (written * layout.Width));
            return written;
        }
    }

    private int WriteOnAllCores(in Job job)
    {
        _job = job;
        _stoppedTask = int.MaxValue;
        _writtenByTask.Resize((job.Count + ItemsPerTask - 1) / ItemsPerTask);
        Workers.Run(this, _writtenByTask.Count);

        // A renderer must not keep a world alive.
        _job = default;
        var total = 0;
        foreach (var written in _writtenByTask)
        {
            total += written;
            if (written < ItemsPerTask)
            {
                break;
            }
        }

        return total;
    }

    private int Write(in Job job, int skipped, int most)
    {
        var items = new ReadOnlySpan<ItemId>(job.Items + skipped, most);
        var words = Words.Span[(job.FirstWord + (skipped * job.Layout.Width))..];
        var all = job.Store.All;
        var columns = job.Layout.Columns;
        var longestRun = job.LongestRun;
        var batches = _batches;
        var serial = _serial;
        var previous = 0;
        var runLength = 0;
        var count = 0;
        for (var word = 0; count < items.Length && runLength < longestRun; count++)
        {
            ref readonly var item = ref all[items[count]];
            ref var known = ref batches[item.Batch];
            if (known.Serial != serial)
            {
                break;
            }

            // A sorted crowd lies all over memory, so an item is asked for well ahead, and then its record.
            if (count + (2 * LookAhead) < items.Length)
            {
                Prefetch.Value(ref Unsafe.AsRef(in all[items[count + (2 * LookAhead)]]));
                ref readonly var coming = ref all[items[count + LookAhead]];
                Prefetch.Element(batches[coming.Batch].Records ?? known.Records, coming.Index * known.RecordLength);
            }

            words[word++] = item.Node | known.SetBits;
            var record = item.Index * known.RecordLength;
            foreach (var column in columns)
            {
                words[word++] = known.Records[record + column];
            }

            // A product, since a branch on mixed textures would mostly be mispredicted.
            runLength = (runLength + 1) * Unsafe.BitCast<bool, byte>(item.Batch.Value == previous);
            previous = item.Batch.Value;
        }

        return count;
    }

    private readonly record struct KnownBatch(long Serial, ValueRow[] Records, int RecordLength, int SetBits);

    /// <summary>Its items are pinned for as long as it runs.</summary>
    private readonly struct Job(
        ItemId* items, int count, int firstWord, InstanceLayout layout, ItemStore store, int longestRun)
    {
        public readonly ItemId* Items = items;
        public readonly int Count = count;
        public readonly int FirstWord = firstWord;
        public readonly InstanceLayout Layout = layout;
        public readonly ItemStore Store = store;
        public readonly int LongestRun = longestRun;
    }
}
