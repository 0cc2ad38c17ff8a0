namespace Engine.Graphics.Backends;

/// <summary>What a player should install when something is missing, on one operating system.</summary>
internal sealed record InstallAdvice(string OpenGL, string Vulkan, string Glslang)
{
    public static InstallAdvice Windows { get; } = new(
        OpenGL: "Install the graphics driver from the GPU's maker; it needs OpenGL 3.3.",
        Vulkan: "Use the OpenGL backend, or install the graphics driver from the GPU's maker, which includes Vulkan.",
        Glslang: "Install the Vulkan SDK, or put glslang.exe beside the program.");

    public static InstallAdvice MacOS { get; } = new(
        OpenGL: "macOS has OpenGL in a desktop session, on the main thread.",
        Vulkan: "Use the OpenGL backend, or install MoltenVK, which gives macOS Vulkan: " +
            "brew install molten-vk vulkan-loader",
        Glslang: "Put glslang beside the program, or install it: brew install glslang");

    public static InstallAdvice Linux { get; } = new(
        OpenGL: "Install a driver with OpenGL 3.3; on Debian or Ubuntu: " +
            "sudo apt install libegl1 libgl1 libgl1-mesa-dri",
        Vulkan: "Use the OpenGL backend, or install a Vulkan driver; on Debian or Ubuntu: " +
            "sudo apt install libvulkan1 mesa-vulkan-drivers",
        Glslang: "Put glslang beside the program, or install it; on Debian or Ubuntu: sudo apt install glslang-tools");

    public static InstallAdvice Here
    {
        get
        {
            if (OperatingSystem.IsWindows())
            {
                return Windows;
            }

            return OperatingSystem.IsMacOS() ? MacOS : Linux;
        }
    }
}
