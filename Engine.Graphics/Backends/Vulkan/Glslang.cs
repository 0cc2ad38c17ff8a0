using System.Diagnostics;
using Engine.Graphics.Devices;
using Engine.Graphics.Shaders;

namespace Engine.Graphics.Backends.Vulkan;

/// <summary>Runs the reference GLSL compiler.</summary>
internal static class Glslang
{
    private static readonly TimeSpan _patience = TimeSpan.FromSeconds(60);

    // What it adds to any error, and which would mislead the shader's author.
    private static readonly string[] _consequences =
    [
        "compilation terminated",
        "No code generated",
        "SPIR-V is not",
        "Missing entry point",
    ];

    /// <summary>Its path beside the program, on PATH or in the Vulkan SDK; null if it is in none of them.</summary>
    public static string? Find() => Find(AppContext.BaseDirectory);

    public static string? Find(string programFolder)
    {
        List<string> folders = [programFolder];
        folders.AddRange((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator));
        if (Environment.GetEnvironmentVariable("VULKAN_SDK") is { Length: > 0 } sdk)
        {
            folders.AddRange(Path.Combine(sdk, "bin"), Path.Combine(sdk, "Bin"));
        }

        var suffix = OperatingSystem.IsWindows() ? ".exe" : "";
        return folders.Where(Path.IsPathFullyQualified)
            .SelectMany(folder =>
                new[] { Path.Combine(folder, $"glslangValidator{suffix}"), Path.Combine(folder, $"glslang{suffix}") })
            .FirstOrDefault(File.Exists);
    }

    public static byte[] Compile(string compiler, string label, StageDescription stage)
    {
        var folder = Directory.CreateTempSubdirectory("engine-glsl-");
        try
        {
            var input = $"stage.{stage.Name[..4]}";
            File.WriteAllText(Path.Combine(folder.FullName, input), stage.Source);
            using var process = Process.Start(new ProcessStartInfo(compiler, ["-V", input, "-o", "stage.spv"])
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                CreateNoWindow = true,
            })!;
            var output = process.StandardOutput.ReadToEndAsync();
            var errors = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(_patience))
            {
                process.Kill();
                throw new GraphicsException(
                    $"{compiler} did not finish the {stage.Name} shader of program \"{label}\" in " +
                    $"{_patience.TotalSeconds} seconds.");
            }

            var log = $"{output.Result}\n{errors.Result}".Split('\n')
                .Where(line => line.Trim() != input && !Array.Exists(_consequences, line.Contains));
            return process.ExitCode == 0
                ? File.ReadAllBytes(Path.Combine(folder.FullName, "stage.spv"))
                : throw ShaderException.FromLog(label, stage, string.Join('\n', log));
        }
        catch (System.ComponentModel.Win32Exception error)
        {
            throw new GraphicsException($"Cannot run the shader compiler {compiler}: {error.Message}", error);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
