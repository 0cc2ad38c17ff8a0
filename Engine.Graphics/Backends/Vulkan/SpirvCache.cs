using System.Security.Cryptography;
using System.Text;
using Engine.Core.Data;
using Engine.Core.Diagnostics;
using Engine.Graphics.Devices;

namespace Engine.Graphics.Backends.Vulkan;

/// <summary>
/// Compiled stages on disk. A file is named by the SHA-256 of its translated GLSL, and holds the SPIR-V followed by a
/// SHA-256 of that name and the SPIR-V, so that a damaged or misnamed file never reaches a driver.
/// </summary>
internal sealed class SpirvCache(string? folder, string? compiler)
{
    private readonly string[] _folders = folder is not null ? [folder] : [ShippedFolder, UserFolder()];
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, byte[]> _loaded = [];
    private bool _hasWarned;

    /// <summary>Whether it is being filled for a game to ship.</summary>
    public bool IsForShipping => folder is not null && compiler is not null;

    public bool HasCompiler => compiler is not null;

    private static string ShippedFolder => Path.Combine(AppContext.BaseDirectory, "shader-cache");

    /// <summary>Whether the game comes with compiled shaders, in the given folder or else beside the program.</summary>
    public static bool IsShipped(string? folder) => Directory.Exists(folder ?? ShippedFolder);

    public bool CanSupply(ProgramDescription program) =>
        compiler is not null ||
            (TryRead(NameOf(program.Vertex)) is not null && TryRead(NameOf(program.Fragment)) is not null);

    public (byte[] Vertex, byte[] Fragment) Get(ProgramDescription program)
    {
        // The compiler takes long to start, so the stages go side by side.
        var fragment = Task.Run(() => Get(program.Label, program.Fragment));
        try
        {
            return (Get(program.Label, program.Vertex), fragment.GetAwaiter().GetResult());
        }
        finally
        {
            Task.WaitAny(fragment);
        }
    }

    private static string UserFolder()
    {
        var home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);
        var root = Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } given ? given :
            OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData) :
            Path.Combine(home, OperatingSystem.IsMacOS() ? "Library/Caches" : ".cache");
        return Path.Combine(root, "engine", "shader-cache");
    }

    private static string NameOf(StageDescription stage) =>
        $"{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(stage.Source)))}.{stage.Name[..4]}.spv";

    private static byte[] Checksum(string name, ReadOnlySpan<byte> code) =>
        SHA256.HashData([.. Encoding.UTF8.GetBytes(name), .. code]);

    private byte[] Get(string label, StageDescription stage)
    {
        var name = NameOf(stage);
        if (TryRead(name) is { } cached)
        {
            return cached;
        }

        var code = _loaded[name] = Glslang.Compile(
            compiler ?? throw new GraphicsException(
                $"Vulkan needs glslang to compile program \"{label}\", which is not in the shader cache " +
                $"({string.Join(", ", _folders)}). " +
                InstallAdvice.Here.Glslang),
            label,
            stage);
        try
        {
            AtomicFile.Write(
                Path.Combine(Directory.CreateDirectory(_folders[^1]).FullName, name),
                stream => stream.Write([.. code, .. Checksum(name, code)]));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!Interlocked.Exchange(ref _hasWarned, true))
            {
                Log.Write(
                    LogLevel.Warning,
                    $"Shaders will be compiled again next time, as the cache {_folders[^1]} cannot be written: " +
                    $"{error.Message}");
            }
        }

        return code;
    }

    private byte[]? TryRead(string name)
    {
        foreach (var path in _loaded.ContainsKey(name)
            ? []
            : _folders.Select(place => Path.Combine(place, name)).Where(File.Exists))
        {
            try
            {
                var bytes = File.ReadAllBytes(path);
                if (bytes.Length > SHA256.HashSizeInBytes &&
                    bytes.AsSpan().EndsWith(Checksum(name, bytes.AsSpan(..^SHA256.HashSizeInBytes))))
                {
                    return _loaded[name] = bytes[..^SHA256.HashSizeInBytes];
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                Log.Write(LogLevel.Debug, $"Cannot read {path}: {error.Message}");
            }
        }

        return _loaded.GetValueOrDefault(name);
    }
}
