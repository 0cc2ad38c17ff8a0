namespace Engine.Core.Ecs;

/// <summary>A piece of game logic that a <see cref="Schedule"/> runs.</summary>
public interface ISystem
{
    /// <summary>Does one step's work.</summary>
    void Update(World world, GameTime time);
}

/// <summary>When in a frame a system runs.</summary>
public enum Phase
{
    /// <summary>First, once for each whole fixed step that has passed: none or several times a frame.</summary>
    FixedUpdate,

    /// <summary>Once a frame.</summary>
    Update,

    /// <summary>Once a frame, after <see cref="Update"/>: for what follows other entities, such as a camera.</summary>
    LateUpdate,

    /// <summary>Last: for systems that turn the game's components into shapes, such as text and sprites.</summary>
    BeforeDraw,
}

/// <summary>The time that a system steps through.</summary>
/// <param name="Delta">Seconds in this step, as <see cref="World.Time"/> scales them.</param>
/// <param name="Total">Seconds in all steps so far, this one included.</param>
/// <param name="Frame">The number of frames before this one.</param>
/// <param name="FixedFraction">How far the frame is past the last fixed step, from 0 to 1, for smoothing.</param>
public readonly record struct GameTime(float Delta, double Total, long Frame, float FixedFraction = 0);
