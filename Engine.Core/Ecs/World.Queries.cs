using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Engine.Core.Ecs;

/// <summary>What a parallel query does with each chunk.</summary>
public delegate void ForEachChunk(Chunk chunk);

public sealed partial class World
{
    private readonly ConditionalWeakTable<QueryDescription, QueryState> _queries = [];
    private readonly List<Entity> _matches = [];
    private int _queryDepth;

    /// <summary>Whether a parallel query is running, so that several threads may be reading the world.</summary>
    public bool IsInParallelQuery { get; internal set; }

    /// <summary>The matching entities as runs of rows, for <c>foreach</c>.</summary>
    public ChunkEnumerator Chunks(QueryDescription description) => new(StateOf(description));

    /// <summary>Calls <paramref name="action"/> for each chunk of matching entities, on all cores.</summary>
    public void ParallelChunkQuery(QueryDescription description, ForEachChunk action) =>
        ParallelChunks.Run(StateOf(description), action, static (chunk, action) => ((ForEachChunk)action)(chunk));

    /// <summary>The number of matching entities. With a change filter, this counts as a run of the query.</summary>
    public int CountEntities(QueryDescription description)
    {
        var count = 0;
        foreach (var chunk in Chunks(description))
        {
            count += chunk.Count;
        }

        return count;
    }

    /// <summary>
    /// Adds the matching entities to <paramref name="entities"/>, so that they can be restructured afterwards.
    /// </summary>
    public void GetEntities(QueryDescription description, List<Entity> entities)
    {
        ArgumentNullException.ThrowIfNull(entities);
        foreach (var chunk in Chunks(description))
        {
            for (var i = 0; i < chunk.Count; i++)
            {
                entities.Add(chunk.EntityAt(i));
            }
        }
    }

    /// <summary>Destroys every matching entity, with its subtree. A structural change.</summary>
    public void Destroy(QueryDescription description)
    {
        foreach (var entity in Matches(description))
        {
            if (IsAlive(entity))
            {
                Destroy(entity);
            }
        }
    }

    /// <summary>Gives every matching entity the component, replacing any that it has. A structural change.</summary>
    public void Set<T>(QueryDescription description, T component)
    {
        RequireValue(component);
        foreach (var entity in Matches(description))
        {
            Set(entity, component);
        }
    }

    /// <summary>Removes the component from every matching entity. A structural change.</summary>
    public void Remove<T>(QueryDescription description)
    {
        foreach (var entity in Matches(description))
        {
            Remove<T>(entity);
        }
    }

    internal QueryState StateOf(QueryDescription description)
    {
        ArgumentNullException.ThrowIfNull(description);
        RequireCanQuery();
        return _queries.GetOrAdd(description, static (description, world) => new(world, description), this);
    }

    internal void RequireCanQuery()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (IsInParallelQuery)
        {
            throw new InvalidOperationException(
                "A query cannot start inside a parallel query. Gather what it needs beforehand.");
        }
    }

    internal void Lock() => _queryDepth++;

    internal void Unlock()
    {
        Debug.Assert(_queryDepth > 0, "Each unlock follows a lock.");
        _queryDepth--;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void RequireUnlocked()
    {
        if (_queryDepth != 0)
        {
            ThrowLocked();
        }
    }

    [DoesNotReturn]
    private void ThrowLocked()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        throw new InvalidOperationException(
            "Entities cannot be created or destroyed, nor components added or removed, while a query runs. " +
            "Record the change in world.Commands, which is played back after the system.");
    }

    private List<Entity> Matches(QueryDescription description)
    {
        RequireUnlocked();
        _matches.Clear();
        GetEntities(description, _matches);
        return _matches;
    }
}
