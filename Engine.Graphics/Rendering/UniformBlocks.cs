namespace Engine.Graphics.Rendering;

/// <summary>
/// A component that gives an entity several shared <see cref="Uniforms"/>. Later blocks override earlier ones, and the
/// entity's own <see cref="Uniforms"/> override them all.
/// </summary>
public sealed class UniformBlocks
{
    internal readonly Uniforms[] Items;

    /// <summary>A list that does not change; switch a block with <see cref="Uniforms.IsEnabled"/>.</summary>
    public UniformBlocks(params ReadOnlySpan<Uniforms> blocks)
    {
        Items = [.. blocks];
        if (Array.IndexOf(Items, null) is var index and >= 0)
        {
            throw new ArgumentException($"Uniform block {index} of the list is null.", nameof(blocks));
        }
    }

    /// <summary>The blocks, in order.</summary>
    public IReadOnlyList<Uniforms> Blocks => Items;
}
