namespace Engine.Graphics.Devices;

/// <summary>How a graphics device is opened.</summary>
public sealed record DeviceOptions
{
    /// <summary>The graphics API.</summary>
    public Backend Backend { get; init; }

    /// <summary>
    /// Turns on the driver's own checks: OpenGL debug output, or Vulkan's validation layer. The default is on when the
    /// environment variable <c>ENGINE_VALIDATE</c> is 1.
    /// </summary>
    public bool Validate { get; init; } = Environment.GetEnvironmentVariable("ENGINE_VALIDATE") == "1";

    /// <summary>
    /// A folder that is filled with every compiled shader that a game needs to ship; the default is the environment
    /// variable <c>ENGINE_SHADER_CACHE</c>. When null, shaders are looked for in <c>shader-cache</c> beside the program,
    /// then in the user's cache folder, where new ones are written.
    /// </summary>
    public string? ShaderCacheFolder { get; init; } = Environment.GetEnvironmentVariable("ENGINE_SHADER_CACHE") is { Length: > 0 } folder ? folder : null;
}
