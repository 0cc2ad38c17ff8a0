using System.Diagnostics;

namespace Engine.Testing;

/// <summary>Runs the independent programs that files are checked against.</summary>
internal static class Tool
{
    /// <summary>Its full path, or null.</summary>
    public static string? Search(string program)
    {
        var file = OperatingSystem.IsWindows() ? $"{program}.exe" : program;
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return folders.Select(folder => Path.Combine(folder, file)).FirstOrDefault(File.Exists);
    }

    /// <summary>Its full path. Skips the test where it is not installed.</summary>
    public static string Find(string program)
    {
        var path = Search(program);
        Machine.Needs(path is not null, $"{program} is not installed.");
        return path;
    }

    /// <summary>What it writes to standard output. Skips the test where it is not installed.</summary>
    public static byte[] Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(Find(program), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start);
        var errors = process.StandardError.ReadToEndAsync();
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors.Result);
        return output.ToArray();
    }
}
