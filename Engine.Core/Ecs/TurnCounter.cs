namespace Engine.Core.Ecs;

/// <summary>
/// Numbers the turns that systems take, so that each can be told what has happened since its last one.
/// </summary>
internal sealed class TurnCounter
{
    /// <summary>Goes up when a turn starts and when it ends, so the gaps between turns have numbers too.</summary>
    public long Now { get; private set; }

    /// <summary>The number at which the last frame ended.</summary>
    public long FrameStart { get; private set; }

    /// <summary>The running system's previous turn; null while no system runs.</summary>
    public long? Previous { get; private set; }

    /// <summary>Starts a system's turn, which lasts until the result is disposed.</summary>
    public Turn Begin(ref long lastTurn)
    {
        var turn = new Turn(this, Previous);
        Previous = lastTurn;
        lastTurn = ++Now;
        return turn;
    }

    public void EndFrame() => FrameStart = ++Now;

    public readonly struct Turn(TurnCounter counter, long? outer) : IDisposable
    {
        public void Dispose()
        {
            counter.Previous = outer;
            counter.Now++;
        }
    }
}
