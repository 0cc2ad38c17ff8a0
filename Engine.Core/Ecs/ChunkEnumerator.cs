using System.Runtime.CompilerServices;

namespace Engine.Core.Ecs;

/// <summary>
/// Walks a query's chunks in a <c>foreach</c>, and refuses structural changes until the loop ends. If a loop with a
/// change filter ends early, the chunks that it did not reach are kept for the next.
/// </summary>
public ref struct ChunkEnumerator : IDisposable
{
    private readonly QueryState _query;
    private Stage _stage;
    private LoanMark _loans;

    // Where the search for the next chunk begins.
    private int _archetype;
    private int _block;
    private int _row;

    internal ChunkEnumerator(QueryState query) => _query = query;

    private enum Stage : byte
    {
        NotStarted,
        Running,
        Ended,
    }

    /// <summary>The chunk that the loop has reached.</summary>
    public Chunk Current { get; private set; }

    /// <summary>For <c>foreach</c>.</summary>
    public readonly ChunkEnumerator GetEnumerator() => this;

    /// <summary>Moves to the next chunk, if there is one.</summary>
    public bool MoveNext()
    {
        if (_stage == Stage.NotStarted)
        {
            Start();
        }

        if (_stage == Stage.Ended)
        {
            return false;
        }

        _query.World.EndLoans(ref _loans);
        return FindNext();
    }

    /// <summary>Ends the query.</summary>
    public void Dispose()
    {
        if (_stage != Stage.Running)
        {
            return;
        }

        _stage = Stage.Ended;
        _query.World.EndLoans(ref _loans);
        if (_query.Filter is { } filter)
        {
            while (FindNext())
            {
                Current.PostponeFrom(0);
            }

            filter.EndRun();
        }

        _query.World.Unlock();
    }

    /// <summary>Counts all that the loop has not reached as seen.</summary>
    internal void SkipRest() => _archetype = _query.Archetypes.Count;

    private void Start()
    {
        // A filtered query inside itself finds nothing: the outer run has claimed every change.
        if (_query.Filter is { IsRunning: true })
        {
            _stage = Stage.Ended;
            return;
        }

        _stage = Stage.Running;
        _query.Refresh();
        _query.World.Lock();
        _query.Filter?.BeginRun();
        _loans = _query.World.MarkLoans();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FindNext()
    {
        var archetypes = _query.Archetypes;
        for (; _archetype < archetypes.Count; _archetype++)
        {
            var archetype = archetypes[_archetype];
            for (; _block <= archetype.TailIndex; _block++)
            {
                var block = archetype.Blocks[_block];
                var (start, end) = _query.Filter?.NextRows(block, _row) ?? (_row, block.Count);
                if (end > start)
                {
                    Current = new(_query, block, start, end - start);
                    _row = end;
                    return true;
                }

                _row = 0;
            }

            _block = 0;
        }

        return false;
    }
}
