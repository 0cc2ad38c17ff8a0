using Engine.Core.Ecs;
using Engine.Graphics.Hosting.Search;
using Engine.Graphics.Rendering;

namespace Engine.Graphics.Hosting;

/// <summary>Narrows a pick, or a search of a region.</summary>
public readonly record struct PickOptions
{
    /// <summary>How far along the ray, or from the camera, to look; null for no limit.</summary>
    public float? MaxDistance
    {
        get;
        init => field = value is null or >= 0
            ? value
            : throw new ArgumentOutOfRangeException(
                nameof(MaxDistance), $"A pick cannot reach {value}: give zero or more, or null.");
    }

    /// <summary>The layers to look on; null for the camera's, or with no camera the default one.</summary>
    public Layers? Layers { get; init; }

    /// <summary>Says which entities count. The others hide nothing. It runs as a query's body does.</summary>
    public Func<Entity, bool>? Filter { get; init; }

    /// <summary>Whether a sprite or a panel is hit even where it is see-through.</summary>
    public bool IncludesClearPixels { get; init; }

    internal SearchLimits LimitsFor(Layers usual) =>
        new((Layers ?? usual).Mask, MaxDistance ?? float.PositiveInfinity, Filter, IncludesClearPixels);
}
