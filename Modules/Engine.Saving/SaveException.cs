namespace Engine.Saving;

/// <summary>
/// A world could not be saved, or a save could not be read. Neither the world nor the file has changed.
/// </summary>
public sealed class SaveException : Exception
{
    internal SaveException(string message, int? line = null, Exception? cause = null)
        : base(message, cause) => Line = line;

    /// <summary>The line of the file that is at fault, counted from 1, if one is.</summary>
    public int? Line { get; }
}
