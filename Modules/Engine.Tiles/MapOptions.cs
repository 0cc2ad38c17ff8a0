namespace Engine.Tiles;

/// <summary>What to read from a map's file, and how much of it to accept.</summary>
public sealed record MapOptions
{
    /// <summary>
    /// The identifier or IID of the one LDtk level to read, at the origin. Null reads all, each as a group.
    /// </summary>
    public string? Level { get; init; }

    /// <summary>The most bytes in the map and all the files that it names, with pictures counted as decoded.</summary>
    public long MaxBytes { get; init; } = 1L << 30;

    /// <summary>The most cells in all its layers together.</summary>
    public long MaxCells { get; init; } = 1L << 28;

    /// <summary>The most layers, objects, properties and other elements in all its files together.</summary>
    public int MaxElements { get; init; } = 1 << 22;
}
