namespace Engine.Tiles;

/// <summary>How a tile's picture is mirrored or turned. The diagonal applies first, and turns last.</summary>
[Flags]
public enum TileFlips : byte
{
    /// <summary>As it is drawn in its tileset.</summary>
    None = 0,

    /// <summary>Left and right are swapped.</summary>
    Horizontal = 1,

    /// <summary>Top and bottom are swapped.</summary>
    Vertical = 2,

    /// <summary>Rows and columns are swapped. With <see cref="Horizontal"/>, a quarter turn clockwise.</summary>
    Diagonal = 4,

    /// <summary>Turned 60° clockwise, for hexagons.</summary>
    Turn60 = 8,

    /// <summary>Turned 120° clockwise, for hexagons.</summary>
    Turn120 = 16,
}

/// <summary>What a cell holds. The default is empty.</summary>
/// <param name="Type">Which tile of which tileset; null for none.</param>
/// <param name="Flips">How it is mirrored or turned.</param>
public readonly record struct Tile(TileType? Type, TileFlips Flips = TileFlips.None)
{
    /// <summary>No tile.</summary>
    public static Tile Empty => default;

    /// <summary>Whether there is no tile.</summary>
    public bool IsEmpty => Type is null;

    /// <summary>The class of its type; empty for no tile.</summary>
    public string Class => Type?.Class ?? "";

    /// <summary>The properties of its type; none for no tile.</summary>
    public MapProperties Properties => Type?.Properties ?? MapProperties.None;

    /// <summary>A tile of this type, not flipped.</summary>
    public static implicit operator Tile(TileType? type) => new(type);

    /// <inheritdoc/>
    public override string ToString()
    {
        var name = Type?.ToString() ?? "no tile";
        return Flips == TileFlips.None ? name : $"{name} ({Flips})";
    }
}

/// <summary>One step of an animated tile.</summary>
/// <param name="Type">The tile whose picture is shown. It is of the same tileset.</param>
/// <param name="Seconds">For how long.</param>
public readonly record struct TileFrame(TileType Type, float Seconds);
