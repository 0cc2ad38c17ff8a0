namespace Engine.Graphics.Devices;

/// <summary>How often a buffer's contents change: a hint for the driver.</summary>
public enum BufferUsage
{
    /// <summary>Hardly ever.</summary>
    Static,

    /// <summary>Now and then.</summary>
    Dynamic,

    /// <summary>Every frame.</summary>
    Stream,
}
