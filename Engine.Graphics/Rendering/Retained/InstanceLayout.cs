namespace Engine.Graphics.Rendering.Retained;

/// <summary>
/// The words that a vertex shader reads for each instance: its node, then a row for each per-instance uniform.
/// </summary>
internal sealed class InstanceLayout
{
    public InstanceLayout(ulong mask, int[] columnsByUniform)
    {
        Mask = mask;
        Columns = [.. columnsByUniform.Where((_, uniform) => (mask & (1UL << uniform)) != 0)];
        Width = 1 + Columns.Length;
    }

    /// <summary>For a clear.</summary>
    public static InstanceLayout None { get; } = new(0, []);

    /// <summary>A bit for each uniform that is per instance.</summary>
    public ulong Mask { get; }

    /// <summary>Where those are in an item's record.</summary>
    public int[] Columns { get; }

    public int Width { get; }

    /// <summary>The word that a per-instance uniform has.</summary>
    public int WordOf(int uniform) => 1 + BitOperations.PopCount(Mask & ((1UL << uniform) - 1));
}
