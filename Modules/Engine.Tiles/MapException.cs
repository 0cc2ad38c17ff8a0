namespace Engine.Tiles;

/// <summary>A map or a sprite sheet, or a file that it needs, is missing, damaged, unsupported or too large.</summary>
public sealed class MapException : Exception
{
    internal MapException(string kind, string fileName, string problem, Exception cause)
        : base($"Cannot load the {kind} '{fileName}': {problem}", cause) => FileName = fileName;

    /// <summary>The path or name of the map or sheet.</summary>
    public string FileName { get; }

    /// <summary>Whether the cause is that it names a file outside its asset source.</summary>
    public bool LeavesSource { get; internal init; }
}
