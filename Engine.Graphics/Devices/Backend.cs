namespace Engine.Graphics.Devices;

/// <summary>A graphics API to draw with.</summary>
public enum Backend
{
    /// <summary>OpenGL 3.3 core or later.</summary>
    OpenGL,

    /// <summary>Vulkan, through SDL's GPU API.</summary>
    Vulkan,
}
