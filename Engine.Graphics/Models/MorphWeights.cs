using Engine.Graphics.Materials;

namespace Engine.Graphics.Models;

/// <summary>
/// The component on a spawned mesh with morph targets that says how much of each applies. The 8 strongest are drawn.
/// </summary>
public sealed class MorphWeights
{
    internal MorphWeights(float[] initial) => Values = [.. initial];

    /// <summary>The number of targets.</summary>
    public int Count => Values.Length;

    internal float[] Values { get; }

    /// <summary>A target's weight: 0 for none of it, and 1 for all.</summary>
    public float this[int target]
    {
        get => Values[Checked(target)];
        set => Values[Checked(target)] = Require.That(value, float.IsFinite(value), "be finite", "A weight");
    }

    private int Checked(int target) =>
        (uint)target < Count
            ? target
            : throw new ArgumentOutOfRangeException(
                nameof(target), target, $"This mesh has morph targets 0 to {Count - 1}.");
}
