using System.Diagnostics;

namespace EndToEnd.Tests;

internal sealed record Outcome(int ExitCode, string Output, string Errors)
{
    public Outcome Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}:\n{Output}\n{Errors}");
        return this;
    }

    /// <summary>Also fails on any driver message, which the validation layer prints to standard output.</summary>
    public Outcome Quiet()
    {
        Assert.True(
            Succeeded().Errors.Length == 0 && !Output.Contains("Validation", StringComparison.Ordinal),
            $"{Output}\n{Errors}");
        return this;
    }
}

/// <summary>
/// A program that runs as a user would run it: in its own process, with no display unless it is given one.
/// </summary>
internal sealed class Command
{
    private readonly ProcessStartInfo _start;

    public Command(string program, params string[] arguments)
    {
        _start = new(Path.IsPathRooted(program) ? program : Tool.Find(program), arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        With("DISPLAY", null)
            .With("WAYLAND_DISPLAY", null)
            .With("ENGINE_VALIDATE", "1")
            .With("XDG_CACHE_HOME", Path.Combine(AppContext.BaseDirectory, "cache"));
        With("SDL_AUDIO_DRIVER", "dummy");
        Array.ForEach(["ENGINE_HEADLESS", "ENGINE_FRAMES", "ENGINE_SCREENSHOT"], variable => With(variable, null));
    }

    public static string Dotnet { get; } =
        Path.GetFullPath("../../../dotnet", System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory());

    public static string Repository { get; } = Path.GetFullPath("../../../../..", AppContext.BaseDirectory);

    /// <summary>Skips the test if it asks for Vulkan, and this machine has none.</summary>
    public static Command Sample(params string[] arguments)
    {
        if (arguments.Contains("vulkan"))
        {
            Gpu.Run(() => Gpu.RendererFor(Backend.Vulkan));
        }

        return new(Dotnet, [Path.Combine(AppContext.BaseDirectory, "Game.Sample.dll"), .. arguments]);
    }

    public Command With(string variable, string value)
    {
        _start.Environment[variable] = value;
        if (value is null)
        {
            _start.Environment.Remove(variable);
        }

        return this;
    }

    public Command In(string folder)
    {
        _start.WorkingDirectory = folder;
        return this;
    }

    public Process Start() => Process.Start(_start);

    public Outcome Run() => Finish(Start());

    public static Outcome Finish(Process started, int minutes = 4)
    {
        using var process = started;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(minutes)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{process.StartInfo.FileName} hung:\n{output.Result}\n{errors.Result}");
        }

        return new(process.ExitCode, output.Result, errors.Result);
    }
}
