using Engine.Core.Maths;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Sprites;

/// <summary>
/// A component that steps its entity's <see cref="Sprite"/> through regions of its texture as the world's systems run.
/// </summary>
public record struct FlipBook
{
    /// <summary>An animation that starts at its first frame. The list can be shared.</summary>
    public FlipBook(IReadOnlyList<PixelRect> frames, float framesPerSecond, bool loops = true)
    {
        if (frames is not { Count: > 0 })
        {
            throw new ArgumentException("A flip book needs at least one frame.", nameof(frames));
        }

        Frames = frames;
        FramesPerSecond = framesPerSecond;
        Loops = loops;
    }

    /// <summary>An animation in which each frame has its own time, in seconds. The lists can be shared.</summary>
    public FlipBook(IReadOnlyList<PixelRect> frames, IReadOnlyList<float> durations, bool loops = true)
        : this(frames, 0, loops)
    {
        ArgumentNullException.ThrowIfNull(durations);
        Durations = durations;
        if (durations.Count != frames.Count || !HasPositiveDurations())
        {
            throw new ArgumentException(
                $"A flip book of {frames.Count} frames needs as many times, all above zero, " +
                $"and was given [{string.Join(", ", durations)}].",
                nameof(durations));
        }

        FramesPerSecond = frames.Count / TotalDuration();
    }

    /// <summary>The regions that it shows in turn.</summary>
    public IReadOnlyList<PixelRect> Frames { get; }

    /// <summary>
    /// The seconds that each frame takes at the speed that it started with; null if all take the same.
    /// </summary>
    public IReadOnlyList<float>? Durations { get; }

    /// <summary>Its speed, which is the average where frames have their own times; 0 pauses it.</summary>
    public float FramesPerSecond
    {
        get;
        set => field = value >= 0 && float.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(value), value, "A flip book's speed is finite, and zero or more.");
    }

    /// <summary>Whether it starts again after its last frame, or stays there.</summary>
    public bool Loops { get; set; }

    /// <summary>How far it has got, in frames from 0.</summary>
    public float Position { get; set; }

    /// <summary>Whether one that does not loop has shown its last frame for its full time.</summary>
    public readonly bool IsFinished => !Loops && Position >= Frames?.Count;

    /// <summary>The whole cells of a sheet, row by row from the top left.</summary>
    public static PixelRect[] Grid(Texture sheet, int cellWidth, int cellHeight)
    {
        ArgumentNullException.ThrowIfNull(sheet);
        if (cellWidth < 1 || cellHeight < 1 || cellWidth > sheet.Width || cellHeight > sheet.Height)
        {
            throw new ArgumentOutOfRangeException(
                nameof(cellWidth),
                $"Cells of {cellWidth}x{cellHeight} do not fit {sheet}, which is {sheet.Width}x{sheet.Height}.");
        }

        var columns = sheet.Width / cellWidth;
        var cells = new PixelRect[columns * (sheet.Height / cellHeight)];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = new(i % columns * cellWidth, i / columns * cellHeight, cellWidth, cellHeight);
        }

        return cells;
    }

    /// <summary>Moves on, and returns the frame to show.</summary>
    internal PixelRect Advance(float seconds)
    {
        var steps = seconds * FramesPerSecond;
        var next = Durations is null ? Position + steps : PositionAfter(steps);
        Position = Loops ? next - (MathF.Floor(next / Frames.Count) * Frames.Count) : Math.Min(next, Frames.Count);

        // A frame that is due at this very moment shows, however its time was rounded.
        var frame = Math.Max((int)(Position + 1e-4f), 0);
        return Frames[Loops ? frame % Frames.Count : Math.Min(frame, Frames.Count - 1)];
    }

    /// <summary>Where it is after the time of some average frames.</summary>
    private readonly float PositionAfter(float steps)
    {
        var count = Frames.Count;
        var left = (Loops ? steps % count : steps) * TotalDuration() / count;
        var position = Math.Max(Position, 0);
        while (left > 0 && (Loops || position < count))
        {
            position %= count;
            var frame = (int)position;
            var untilNext = (frame + 1 - position) * Durations![frame];
            position = left < untilNext ? position + (left / Durations[frame]) : frame + 1;
            left -= untilNext;
        }

        return position;
    }

    // Loops by index, since a game may make and play flip books in every frame, and enumerating would allocate.
    private readonly float TotalDuration()
    {
        var total = 0f;
        for (var i = 0; i < Durations!.Count; i++)
        {
            total += Durations[i];
        }

        return total;
    }

    private readonly bool HasPositiveDurations()
    {
        for (var i = 0; i < Durations!.Count; i++)
        {
            if (!(Durations[i] > 0) || float.IsInfinity(Durations[i]))
            {
                return false;
            }
        }

        return true;
    }
}
