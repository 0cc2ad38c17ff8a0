namespace Engine.Core.Ecs;

/// <summary>What one world knows about one description: the archetypes that match, and when it last ran.</summary>
internal sealed class QueryState
{
    public readonly World World;
    public readonly List<Archetype> Archetypes = [];
    public readonly bool IsFiltered;
    public long Cursor;

    private readonly QueryDescription _description;
    private readonly ComponentStore[] _changed;
    private readonly ComponentStore[] _added;
    private readonly ComponentStore[] _removed;
    private int _archetypesSeen;

    public QueryState(World world, QueryDescription description)
    {
        (World, _description) = (world, description);
        _changed = Array.ConvertAll(description[QueryDescription.Changed], world.StoreOf);
        _added = Array.ConvertAll(description[QueryDescription.Added], world.StoreOf);
        _removed = Array.ConvertAll(description[QueryDescription.Removed], world.StoreOf);
        Array.ForEach(_changed, store => store.TrackChanged());
        Array.ForEach(_added, store => store.TrackAdded());
        Array.ForEach(_removed, world.TrackRemovalTicks);
        IsFiltered = _changed.Length + _added.Length + _removed.Length > 0;
    }

    public void Refresh()
    {
        for (; _archetypesSeen < World.Archetypes.Count; _archetypesSeen++)
        {
            if (_description.Matches(World.Archetypes[_archetypesSeen]))
            {
                Archetypes.Add(World.Archetypes[_archetypesSeen]);
            }
        }
    }

    /// <summary>The next run of rows, from <paramref name="row"/> on, that pass the change filters; empty at the block's end.</summary>
    public (int Start, int End) NextRun(Block block, int row, int since)
    {
        if (_changed.Length + _added.Length == 1 && _removed.Length == 0)
        {
            var column = (_changed.Length == 1 ? _changed[0].Changed : _added[0].Added)![block.Number];
            var ticks = column.Rows.AsSpan(0, block.Count);
            var skipped = column.Latest > since ? ticks[row..].IndexOfAnyExceptInRange(0, since) : -1;
            if (skipped < 0)
            {
                return (block.Count, block.Count);
            }

            var length = ticks[(row + skipped)..].IndexOfAnyInRange(0, since);
            return (row + skipped, length < 0 ? block.Count : row + skipped + length);
        }

        var start = MayPass(block, since) ? row : block.Count;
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

    private bool MayPass(Block block, int since)
    {
        var latest = 0;
        foreach (var store in _changed)
        {
            latest = Math.Max(latest, store.Changed![block.Number].Latest);
        }

        foreach (var store in _added)
        {
            latest = Math.Max(latest, store.Added![block.Number].Latest);
        }

        foreach (var store in _removed)
        {
            latest = Math.Max(latest, store.LatestRemoval);
        }

        return latest > since;
    }

    private bool Passes(Block block, int row, int since)
    {
        var latest = 0;
        foreach (var store in _changed)
        {
            latest = Math.Max(latest, store.Changed![block.Number].Rows![row]);
        }

        foreach (var store in _added)
        {
            latest = Math.Max(latest, store.Added![block.Number].Rows![row]);
        }

        foreach (var store in _removed)
        {
            latest = Math.Max(latest, block.Ids[row] < store.RemovedAt!.Length ? store.RemovedAt[block.Ids[row]] : 0);
        }

        return latest > since;
    }
}
