namespace Engine.Graphics.Devices;

/// <summary>What a device can do.</summary>
public sealed record DeviceCapabilities
{
    internal DeviceCapabilities()
    {
    }

    /// <summary>The graphics API in use.</summary>
    public Backend Backend { get; internal init; }

    /// <summary>The GPU and driver, as they name themselves.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The longest side of a 2D or cube texture.</summary>
    public int MaxTextureSize { get; internal init; }

    /// <summary>The longest side of a 3D texture.</summary>
    public int MaxVolumeSize { get; internal init; }

    /// <summary>The most layers in an array texture.</summary>
    public int MaxLayers { get; internal init; }

    /// <summary>The most colour attachments on one render target.</summary>
    public int MaxColorAttachments { get; internal init; }

    /// <summary>The most samples per pixel on an 8-bit render target.</summary>
    public int MaxSamples { get; internal init; }

    /// <summary>The highest anisotropy; 1 where there is none.</summary>
    public float MaxAnisotropy { get; internal init; }

    /// <summary>The widest line in pixels; 1 where there are no wide lines.</summary>
    public float MaxLineWidth { get; internal init; }

    /// <summary>Whether a state table can turn multisampling off while drawing to a multisampled target.</summary>
    public bool CanSwitchMultisampling { get; internal init; }

    /// <summary>Whether a 3D texture has mip levels. Otherwise its first level serves at every distance.</summary>
    public bool HasVolumeMipmaps { get; internal init; }

    /// <summary>Whether the time that the GPU takes can be measured.</summary>
    public bool HasTimers { get; internal init; }

    /// <summary>Whether textures can pass to and from other code by their OpenGL names.</summary>
    public bool CanWrapTextures { get; internal init; }

    /// <summary>The most 16-byte rows in one table.</summary>
    internal int MaxTableRows { get; init; }
}
