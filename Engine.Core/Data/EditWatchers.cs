namespace Engine.Core.Data;

/// <summary>Hears that something it watches has changed.</summary>
internal interface IEditWatcher
{
    /// <summary>
    /// Runs on the editing thread, perhaps just before the new bytes are written. Only take note here.
    /// </summary>
    void Edited();
}

/// <summary>
/// The watchers of one object. They are held weakly, and the slots of those that are gone are reused.
/// </summary>
internal sealed class EditWatchers
{
    private WeakReference<IEditWatcher>?[] _slots = new WeakReference<IEditWatcher>?[1];
    private int _nextSlot;

    public int Capacity => _slots.Length;

    /// <summary>Adds to a list that is created at its first use. A watcher that is added twice is told twice.</summary>
    public static void Add(ref EditWatchers? list, IEditWatcher watcher)
    {
        if (list is null)
        {
            Interlocked.CompareExchange(ref list, new(), null);
        }

        list.Add(watcher);
    }

    public void Remove(IEditWatcher watcher)
    {
        lock (this)
        {
            foreach (var slot in _slots)
            {
                if (WatcherIn(slot) == watcher)
                {
                    slot!.SetTarget(null!);
                    return;
                }
            }
        }
    }

    /// <summary>Takes no lock, so a watcher may take its own.</summary>
    public void Notify()
    {
        foreach (var slot in Volatile.Read(ref _slots))
        {
            WatcherIn(slot)?.Edited();
        }
    }

    private static IEditWatcher? WatcherIn(WeakReference<IEditWatcher>? slot) =>
        slot is not null && slot.TryGetTarget(out var watcher) ? watcher : null;

    private void Add(IEditWatcher watcher)
    {
        lock (this)
        {
            var index = FindFreeSlot();
            if (_slots[index] is { } slot)
            {
                slot.SetTarget(watcher);
            }
            else
            {
                _slots[index] = new(watcher);
            }
        }
    }

    // The search goes on where it stopped, so that adding many watchers takes linear time.
    private int FindFreeSlot()
    {
        while (true)
        {
            if (_nextSlot == _slots.Length)
            {
                GrowIfMostlyTaken();
                _nextSlot = 0;
            }

            var index = _nextSlot++;
            if (WatcherIn(_slots[index]) is null)
            {
                return index;
            }
        }
    }

    private void GrowIfMostlyTaken()
    {
        var taken = 0;
        foreach (var slot in _slots)
        {
            taken += WatcherIn(slot) is null ? 0 : 1;
        }

        if (2 * taken > _slots.Length)
        {
            Array.Resize(ref _slots, 2 * _slots.Length);
        }
    }
}
