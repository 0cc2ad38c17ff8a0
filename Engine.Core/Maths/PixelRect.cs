namespace Engine.Core.Maths;

/// <summary>A rectangle of whole pixels, measured from the top left.</summary>
/// <param name="X">The left column.</param>
/// <param name="Y">The top row.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="Height">The number of rows.</param>
public readonly record struct PixelRect(int X, int Y, int Width, int Height)
{
    /// <summary>Whether it holds no pixel.</summary>
    public bool IsEmpty => Width <= 0 || Height <= 0;

    /// <summary>
    /// Whether all of <paramref name="other"/> lies inside. A rectangle of negative size lies nowhere.
    /// </summary>
    public bool Contains(PixelRect other) =>
        other.Width >= 0 && other.Height >= 0 && other.X >= X && other.Y >= Y &&
        (long)other.X + other.Width <= (long)X + Width && (long)other.Y + other.Height <= (long)Y + Height;

    /// <summary>The pixels that both hold.</summary>
    public PixelRect Intersect(PixelRect other)
    {
        int left = Math.Max(X, other.X), top = Math.Max(Y, other.Y);
        var right = Math.Min((long)X + Width, (long)other.X + other.Width);
        var bottom = Math.Min((long)Y + Height, (long)other.Y + other.Height);
        return right > left && bottom > top ? new(left, top, (int)(right - left), (int)(bottom - top)) : default;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{Width}x{Height} at ({X}, {Y})";
}
