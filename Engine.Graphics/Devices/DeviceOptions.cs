namespace Engine.Graphics.Devices;

/// <summary>How a graphics device is opened.</summary>
public sealed record DeviceOptions
{
    private readonly string? _backendVariable = Environment.GetEnvironmentVariable("ENGINE_BACKEND");
    private readonly Backend? _preferred;
    private readonly Backend? _fallback;

    /// <summary>
    /// The graphics API. The default is OpenGL, or what <c>ENGINE_BACKEND</c> names: opengl or vulkan.
    /// </summary>
    public Backend Backend
    {
        get => _preferred ?? Parse(_backendVariable);
        init
        {
            _preferred = value;
            _fallback = null;
        }
    }

    /// <summary>
    /// The graphics APIs to try, in order of preference; set this or <see cref="Backend"/>. One that does not start is
    /// passed over with a warning, and <see cref="DeviceCapabilities.Backend"/> says which is in use.
    /// </summary>
    public IReadOnlyList<Backend> Backends
    {
        get => _fallback is { } fallback ? [Backend, fallback] : [Backend];
        init
        {
            ArgumentNullException.ThrowIfNull(value);
            if (value.Count == 0 || !value.All(Enum.IsDefined) || value.Distinct().Count() < value.Count)
            {
                throw new ArgumentException(
                    $"Backends cannot be [{string.Join(", ", value)}]. List OpenGL, Vulkan or both, once each.",
                    nameof(value));
            }

            _preferred = value[0];
            _fallback = value.Count > 1 ? value[1] : null;
        }
    }

    /// <summary>
    /// Turns on the driver's own checks: OpenGL debug output, or Vulkan's validation layer. The default is on when the
    /// environment variable <c>ENGINE_VALIDATE</c> is 1.
    /// </summary>
    public bool Validate { get; init; } = Environment.GetEnvironmentVariable("ENGINE_VALIDATE") == "1";

    /// <summary>
    /// A folder that is filled with every compiled shader that a game needs to ship; the default is the environment
    /// variable <c>ENGINE_SHADER_CACHE</c>. When null, shaders are looked for in <c>shader-cache</c> beside the
    /// program, then in the user's cache folder, where new ones are written.
    /// </summary>
    public string? ShaderCacheFolder { get; init; } = Environment.GetEnvironmentVariable("ENGINE_SHADER_CACHE") is
    {
        Length: > 0,
    } folder
        ? folder
        : null;

    private static Backend Parse(string? name) => name?.ToUpperInvariant() switch
    {
        null or "" or "OPENGL" => Backend.OpenGL,
        "VULKAN" => Backend.Vulkan,
        _ => throw new InvalidOperationException($"ENGINE_BACKEND is '{name}'. Set it to opengl or vulkan."),
    };
}
