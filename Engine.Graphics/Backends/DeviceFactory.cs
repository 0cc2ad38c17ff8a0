using Engine.Graphics.Backends.OpenGL;
using Engine.Graphics.Backends.Vulkan;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Backends;

/// <summary>The one place that knows every backend.</summary>
internal static class DeviceFactory
{
    public static Device Create(DeviceOptions options, SdlWindow? window) => options.Backend switch
    {
        Backend.OpenGL => new GLDevice(options, window),
        Backend.Vulkan => new VulkanDevice(options, window),
        _ => throw new ArgumentOutOfRangeException(nameof(options), options.Backend, "There is no such backend."),
    };
}
