namespace Engine.Graphics.Rendering;

/// <summary>
/// A component that puts its entity's subtree on some of 32 layers. A camera draws those that share a layer with it.
/// </summary>
/// <param name="Mask">One bit for each layer.</param>
public readonly record struct Layers(uint Mask)
{
    /// <summary>Layer 0, which entities and cameras have unless they say otherwise.</summary>
    public static Layers Default => new(1);

    /// <summary>Every layer.</summary>
    public static Layers All => new(uint.MaxValue);

    /// <summary>The layers with these numbers, from 0 to 31.</summary>
    public static Layers Of(params ReadOnlySpan<int> numbers)
    {
        var mask = 0u;
        foreach (var number in numbers)
        {
            mask |= number is >= 0 and < 32
                ? 1u << number
                : throw new ArgumentOutOfRangeException(nameof(numbers), number, "Layers are numbered from 0 to 31.");
        }

        return new(mask);
    }
}
