namespace Engine.Graphics.Devices;

/// <summary>A driver, library or tool is missing or has failed, or a scene cannot be drawn as it stands.</summary>
public class GraphicsException : Exception
{
    /// <summary>An error with a message for the user.</summary>
    public GraphicsException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
