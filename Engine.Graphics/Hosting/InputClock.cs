using Engine.Core.Ecs;

namespace Engine.Graphics.Hosting;

/// <summary>When something happened. The default is never.</summary>
internal struct Moment
{
    public bool HasHappened;
    public long Turn;

    /// <summary>
    /// Whether the system that simulated it read it afterwards, and so need not be told in its next turn.
    /// </summary>
    public bool WasSeenByAuthor;
}

/// <summary>
/// Decides what is news to whoever asks: for a system, all since its last turn; for others, all in this frame.
/// </summary>
internal sealed class InputClock(TurnCounter turns)
{
    public Moment Now => new() { HasHappened = true, Turn = turns.Now };

    /// <summary>What happened before this turn is news to nobody.</summary>
    public long Horizon { get; private set; }

    public bool IsNews(ref Moment moment)
    {
        if (!moment.HasHappened || moment.Turn < Horizon)
        {
            return false;
        }

        if (turns.Previous is not { } previous)
        {
            return moment.Turn >= turns.FrameStart;
        }

        moment.WasSeenByAuthor |= moment.Turn == turns.Now;
        return moment.Turn > previous || (moment.Turn == previous && !moment.WasSeenByAuthor);
    }

    public void ForgetBefore(long turn) => Horizon = Math.Max(Horizon, turn);
}
