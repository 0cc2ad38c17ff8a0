using System.Diagnostics;
using System.Runtime.InteropServices;
using Engine.Core.Data;

namespace Engine.Core.Ecs;

/// <summary>
/// Picks the rows that are new to one query: those stamped after its last run ended, and those that that run did not
/// reach.
/// </summary>
internal sealed class ChangeFilter
{
    private readonly World _world;
    private readonly TickTable[] _tables;
    private readonly RemovalTicks[] _removals;

    // Handles, since ids may be reused between runs. For the length of a run they become a set of ids.
    private readonly List<Entity> _postponed = [];
    private readonly IdSet _owed = new();

    // On the world's unshifted count of ticks.
    private long _lastRun;

    public ChangeFilter(World world, QueryDescription description)
    {
        _world = world;
        _tables =
        [
            .. description.TypesIn(Clause.Changed).Select(type => world.StoreOf(type).TrackChanged()),
            .. description.TypesIn(Clause.Added).Select(type => world.StoreOf(type).TrackAdded()),
        ];
        _removals = [.. description.TypesIn(Clause.Removed).Select(world.TrackRemovalTicks)];
    }

    public bool IsRunning { get; private set; }

    public void BeginRun()
    {
        Debug.Assert(!IsRunning && _owed.Count == 0, "Runs of one filter do not overlap.");
        IsRunning = true;
        foreach (var entity in CollectionsMarshal.AsSpan(_postponed))
        {
            if (entity.IsAlive)
            {
                _owed.Add(entity.Id);
            }
        }

        _postponed.Clear();
    }

    /// <summary>All that was written up to now, by the run itself too, counts as seen.</summary>
    public void EndRun()
    {
        _lastRun = _world.CloseTick();
        _owed.Clear();
        IsRunning = false;
    }

    /// <summary>Keeps entities for the next run. Threads of a parallel query may call it.</summary>
    public void Postpone(ReadOnlySpan<int> ids)
    {
        if (ids.IsEmpty)
        {
            return;
        }

        lock (_postponed)
        {
            foreach (var id in ids)
            {
                _postponed.Add(_world.EntityAt(id));
            }
        }
    }

    /// <summary>The next unbroken rows that pass, from <paramref name="row"/> on; none at the block's end.</summary>
    public (int Start, int End) NextRows(Block block, int row)
    {
        var since = _world.ShiftedTick(_lastRun);
        if (row == 0 && _owed.Count == 0 && LatestTick(block) <= since)
        {
            return (block.Count, block.Count);
        }

        if (_owed.Count == 0 && _tables.Length == 1 && _removals.Length == 0)
        {
            return NextNewer(_tables[0].RowsOf(block), row, since);
        }

        var start = row;
        while (start < block.Count && !Passes(block, start, since))
        {
            start++;
        }

        var end = start;
        while (end < block.Count && Passes(block, end, since))
        {
            end++;
        }

        return (start, end);
    }

    // The usual case, of one filter, is searched many rows at a time.
    private static (int Start, int End) NextNewer(ReadOnlySpan<int> ticks, int row, int since)
    {
        var skipped = ticks[row..].IndexOfAnyExceptInRange(0, since);
        if (skipped < 0)
        {
            return (ticks.Length, ticks.Length);
        }

        var start = row + skipped;
        var length = ticks[start..].IndexOfAnyInRange(0, since);
        return (start, length < 0 ? ticks.Length : start + length);
    }

    private int LatestTick(Block block)
    {
        var latest = 0;
        foreach (var table in _tables)
        {
            latest = Math.Max(latest, table.LatestOf(block));
        }

        foreach (var removals in _removals)
        {
            latest = Math.Max(latest, removals.Latest);
        }

        return latest;
    }

    private bool Passes(Block block, int row, int since)
    {
        var id = block.Ids[row];
        var latest = 0;
        foreach (var table in _tables)
        {
            latest = Math.Max(latest, table.RowsOf(block)[row]);
        }

        foreach (var removals in _removals)
        {
            latest = Math.Max(latest, removals.TickOf(id));
        }

        return latest > since || _owed.Contains(id);
    }
}
