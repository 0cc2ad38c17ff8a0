using Engine.Graphics.Materials;

namespace Engine.Graphics.Models;

/// <summary>How a model is loaded, and the most that it may hold.</summary>
public sealed record ModelOptions
{
    /// <summary>The most bytes in the model's file and those that it names, together: 512 MiB unless set.</summary>
    public long MaxFileBytes { get; init => field = Require.That(value, value > 0, "be above 0"); } = 512L << 20;

    /// <summary>
    /// The most bytes of vertices, indices, keyframes and pixels that it decodes to: 2 GiB unless set.
    /// </summary>
    public long MaxDecodedBytes { get; init => field = Require.That(value, value > 0, "be above 0"); } = 2L << 30;

    /// <summary>The most entities that one spawn creates: 100,000 unless set.</summary>
    public int MaxEntities { get; init => field = Require.That(value, value > 0, "be above 0"); } = 100_000;

    /// <summary>
    /// Whether a texture that is missing or unreadable is left out, with a warning, and is not an error.
    /// </summary>
    public bool SkipsBadTextures { get; init; }

    /// <summary>
    /// Whether each texture's pixels leave managed memory once they are on the GPU. The model can then be drawn on one
    /// device only.
    /// </summary>
    public bool WipesPixels { get; init; }
}
