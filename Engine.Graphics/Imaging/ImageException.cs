namespace Engine.Graphics.Imaging;

/// <summary>
/// An image file is empty, truncated, damaged, too large or of an unsupported kind. The message names the file and the
/// cause.
/// </summary>
public sealed class ImageException : Exception
{
    internal ImageException(string fileName, Exception cause)
        : base($"Cannot load the image '{fileName}': {cause.Message}", cause) => FileName = fileName;

    /// <summary>The path or name of the file.</summary>
    public string FileName { get; }
}
