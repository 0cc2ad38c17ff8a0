namespace Engine.Saving;

/// <summary>What a save may hold. They apply to saving too, so that no file is written that would not load.</summary>
public sealed record SaveLimits
{
    /// <summary>How deep values may lie inside one component. The hierarchy may be of any depth.</summary>
    internal const int MaxDepth = 48;

    /// <summary>The size of a file; 1 GiB by default.</summary>
    public int MaxBytes { get; init; } = 1 << 30;

    /// <summary>The number of entities, counting a shared one once for each place where it appears.</summary>
    public int MaxEntities { get; init; } = 4_000_000;
}
