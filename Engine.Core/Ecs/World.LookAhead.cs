namespace Engine.Core.Ecs;

public sealed partial class World
{
    /// <summary>
    /// Whether the engine is reading changes in the middle of a frame, as a pick does. The game may still hold
    /// references to those components, so each <see cref="ChangeFeed{T}"/> reports them once more afterwards.
    /// </summary>
    internal bool IsLookingAhead { get; set; }
}
