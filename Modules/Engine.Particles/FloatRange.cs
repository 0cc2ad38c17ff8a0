namespace Engine.Particles;

/// <summary>
/// A number that each particle picks evenly between two. Write one number, or a pair such as <c>(1, 2)</c>.
/// </summary>
/// <param name="Min">One end.</param>
/// <param name="Max">The other end.</param>
public readonly record struct FloatRange(float Min, float Max)
{
    /// <summary>The end that is farther from zero, without its sign.</summary>
    internal float Largest => MathF.Max(MathF.Abs(Min), MathF.Abs(Max));

    /// <summary>The same number for every particle.</summary>
    public static implicit operator FloatRange(float value) => new(value, value);

    /// <summary>Any number between two.</summary>
    public static implicit operator FloatRange((float Min, float Max) ends) => new(ends.Min, ends.Max);

    /// <inheritdoc/>
    public override string ToString() => Min == Max ? $"{Min}" : $"{Min} to {Max}";

    internal float At(float fraction) => Min + ((Max - Min) * fraction);
}
