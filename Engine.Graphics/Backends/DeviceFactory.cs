using Engine.Core.Diagnostics;
using Engine.Graphics.Backends.OpenGL;
using Engine.Graphics.Backends.Vulkan;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Backends;

/// <summary>The one place that knows every backend.</summary>
internal static class DeviceFactory
{
    /// <summary>A window serves one backend, so with one, the first backend alone is tried.</summary>
    public static Device Create(DeviceOptions options, SdlWindow? window) =>
        window is null ? OpenFirst(options, single => Open(single, null)) : Open(options, window);

    /// <summary>Calls <paramref name="open"/> with each of the options' backends in turn, until one starts.</summary>
    public static T OpenFirst<T>(DeviceOptions options, Func<DeviceOptions, T> open)
    {
        var backends = options.Backends;
        if (backends.Count == 1)
        {
            return open(options);
        }

        List<string> failures = [];
        foreach (var backend in backends)
        {
            try
            {
                RequireShaders(backend, options);
                var opened = open(options with { Backend = backend });
                failures.ForEach(failure => Log.Write(LogLevel.Warning, $"Using {backend}. {failure}"));
                return opened;
            }
            catch (GraphicsException error)
            {
                failures.Add(error.Message);
            }
        }

        throw new GraphicsException($"No graphics backend starts here.\n{string.Join('\n', failures)}");
    }

    // Vulkan would start, and then fail at the first draw, when it is too late to choose another backend.
    private static void RequireShaders(Backend backend, DeviceOptions options)
    {
        if (backend == Backend.Vulkan && Glslang.Find() is null && !SpirvCache.IsShipped(options.ShaderCacheFolder))
        {
            throw new GraphicsException(
                $"Vulkan needs glslang or a shipped shader cache. {InstallAdvice.Here.Glslang}");
        }
    }

    private static Device Open(DeviceOptions options, SdlWindow? window) => options.Backend switch
    {
        Backend.OpenGL => new GLDevice(options, window),
        Backend.Vulkan => new VulkanDevice(options, window),
        _ => throw new ArgumentOutOfRangeException(nameof(options), options.Backend, "There is no such backend."),
    };
}
