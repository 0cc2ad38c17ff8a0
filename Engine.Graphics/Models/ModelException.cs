namespace Engine.Graphics.Models;

/// <summary>
/// A model is damaged, too large or unsupported, or a file that it needs is. The message names the files and the cause.
/// </summary>
public sealed class ModelException : Exception
{
    internal ModelException(string fileName, string problem, Exception cause)
        : base($"Cannot load the model '{fileName}': {problem}", cause) => FileName = fileName;

    /// <summary>The path or name of the model.</summary>
    public string FileName { get; }
}
