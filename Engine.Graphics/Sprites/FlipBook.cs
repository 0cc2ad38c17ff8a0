using Engine.Core.Maths;
using Engine.Graphics.Resources;

namespace Engine.Graphics.Sprites;

/// <summary>A component that steps its entity's <see cref="Sprite"/> through regions of its texture as the world's systems run.</summary>
[StartsSprites]
public record struct FlipBook
{
    /// <summary>An animation that starts at its first frame. The list can be shared.</summary>
    public FlipBook(IReadOnlyList<PixelRect> frames, float framesPerSecond, bool loops = true) => (Frames, FramesPerSecond, Loops) =
        (frames is { Count: > 0 } ? frames : throw new ArgumentException("A flip book needs at least one frame.", nameof(frames)), framesPerSecond, loops);

    /// <summary>The regions that it shows in turn.</summary>
    public IReadOnlyList<PixelRect> Frames { get; }

    /// <summary>Its speed; 0 pauses it.</summary>
    public float FramesPerSecond
    {
        get;
        set => field = value >= 0 && float.IsFinite(value) ? value : throw new ArgumentOutOfRangeException(nameof(value), value, "A flip book's speed is finite, and zero or more.");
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
            throw new ArgumentOutOfRangeException(nameof(cellWidth), $"Cells of {cellWidth}x{cellHeight} do not fit {sheet}, which is {sheet.Width}x{sheet.Height}.");
        }

        var columns = sheet.Width / cellWidth;
        return [.. Enumerable.Range(0, columns * (sheet.Height / cellHeight)).Select(cell => new PixelRect(cell % columns * cellWidth, cell / columns * cellHeight, cellWidth, cellHeight))];
    }

    /// <summary>Moves on, and returns the frame to show.</summary>
    internal PixelRect Advance(float seconds)
    {
        var next = Position + (seconds * FramesPerSecond);
        Position = Loops ? next - (MathF.Floor(next / Frames.Count) * Frames.Count) : Math.Min(next, Frames.Count);
        return Frames[Math.Clamp((int)(Position + 1e-4f), 0, Frames.Count - 1)];
    }
}
