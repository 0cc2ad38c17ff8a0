using System.Runtime.CompilerServices;
using Engine.Core.Data;

namespace Engine.Core.Ecs;

/// <summary>Rows of one component type that a query has handed out as a span to write.</summary>
internal readonly record struct Loan(int TypeId, int Block, int Start, int Count);

/// <summary>The number of open loans, and the tick, as a query came to a chunk.</summary>
internal readonly record struct LoanMark(int Count, int Tick);

// Change detection. Each write is stamped with the present tick. A reader takes what is newer than its last run, and
// then closes the tick, so that later writes are newer than all that it saw.
public sealed partial class World
{
    private const int TickShift = 1 << 30;

    private Loan[] _loans = [];
    private int _loanCount;
    private RemovalTicks[] _removalTicks = [];
    private long _ticksShifted;

    internal int Tick { get; set; } = TickTable.Oldest;

    /// <summary>Starts a new tick. Returns the old one on a count that is never shifted.</summary>
    internal long CloseTick()
    {
        var closed = _ticksShifted + Tick;
        Tick++;
        if (Tick == int.MaxValue)
        {
            ShiftTicks();
        }

        return closed;
    }

    /// <summary>Converts what <see cref="CloseTick"/> returned, for comparing with stamps.</summary>
    internal int ShiftedTick(long unshifted) => (int)Math.Max(0, unshifted - _ticksShifted);

    internal RemovalTicks TrackRemovalTicks(ComponentType type)
    {
        var store = StoreOf(type);
        if (store.Removed is null)
        {
            store.Removed = new();
            _removalTicks = [.. _removalTicks, store.Removed];
        }

        return store.Removed;
    }

    /// <summary>Stamps rows that may be written from now until their query leaves the chunk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void LendForWriting(Loan loan)
    {
        Stamp(loan);

        // No reader can run inside a parallel query.
        if (!IsInParallelQuery)
        {
            Arrays.Grow(ref _loans, _loanCount + 1);
            _loans[_loanCount++] = loan;
        }
    }

    internal LoanMark MarkLoans() => new(_loanCount, Tick);

    /// <summary>
    /// Ends the loans since a mark, and renews it. A nested reader that ran meanwhile saw their stamps, perhaps before
    /// the writes, so then they are stamped again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void EndLoans(ref LoanMark mark)
    {
        if (mark.Tick != Tick)
        {
            StampLoansFrom(mark.Count);
            mark = mark with { Tick = Tick };
        }

        _loanCount = Math.Min(_loanCount, mark.Count);
    }

    private void StampLoansFrom(int first)
    {
        for (var i = first; i < _loanCount; i++)
        {
            Stamp(_loans[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Stamp(Loan loan) => _stores[loan.TypeId]!.Changed?.Mark(loan.Block, loan.Start, loan.Count, Tick);

    // Stamps are 32 bits, to be small and quick to search. Before they run out, all are lowered together.
    private void ShiftTicks()
    {
        Tick -= TickShift;
        _ticksShifted += TickShift;
        foreach (var store in _stores)
        {
            store?.Changed?.Shift(TickShift);
            store?.Added?.Shift(TickShift);
            store?.Removed?.Shift(TickShift);
        }
    }
}
