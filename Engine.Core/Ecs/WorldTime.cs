namespace Engine.Core.Ecs;

/// <summary>
/// A world's clock, which its <see cref="Schedule"/> advances. Fixed steps, <see cref="GameTime.Delta"/>, animation
/// and flip books all follow its scale and pause, from the next frame on.
/// </summary>
/// <example><code>world.Time.Scale = 0.25f;</code></example>
public sealed class WorldTime
{
    internal WorldTime()
    {
    }

    /// <summary>Raised before each fixed step.</summary>
    internal event Action? FixedStepStarting;

    /// <summary>Raised once a frame, after its fixed steps if any, with <see cref="GameTime.FixedFraction"/>.</summary>
    internal event Action<float>? FixedStepsEnded;

    /// <summary>The world's seconds for each real one: 1 unless set, and less for slow motion.</summary>
    public float Scale
    {
        get;
        set => field = value >= 0 && float.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), value, "Time's scale must be finite, and 0 or more.");
    } = 1;

    /// <summary>
    /// Whether time stands still. No fixed step runs then, but the other phases do, with a <see cref="Delta"/> of 0,
    /// so that menus work.
    /// </summary>
    public bool IsPaused { get; set; }

    /// <summary>The world's seconds in this frame.</summary>
    public float Delta { get; private set; }

    /// <summary>The real seconds in this frame.</summary>
    public float UnscaledDelta { get; private set; }

    /// <summary>The world's seconds so far, this frame included.</summary>
    public double Elapsed { get; private set; }

    /// <summary>The real seconds so far, this frame included.</summary>
    public double UnscaledElapsed { get; private set; }

    internal void Advance(float seconds)
    {
        UnscaledDelta = seconds;
        UnscaledElapsed += seconds;
        Delta = IsPaused ? 0 : MathF.Min(seconds * Scale, float.MaxValue);
        Elapsed += Delta;
    }

    internal void StartFixedStep() => FixedStepStarting?.Invoke();

    internal void EndFixedSteps(float fraction) => FixedStepsEnded?.Invoke(fraction);
}
