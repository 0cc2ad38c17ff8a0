using Game.Sample.CommandLine;

namespace EndToEnd.Tests;

public class CommandLineTests
{
    [Theory]
    [InlineData(2, "--size", "play", "--size", "800")]
    [InlineData(2, "metal", "--backend", "metal")]
    [InlineData(2, "--frames", "example", "shape", "--frames", "0")]
    [InlineData(2, "hierarchy", "example", "nothing")]
    [InlineData(2, "dance", "dance")]
    [InlineData(1, "@gone.png", "view", "@gone.png", "--headless")]
    [InlineData(1, "no/such.png", "example", "shape", "--headless", "--screenshot", "no/such.png")]
    public void BadInputGetsOneLineAndAnExitCode(int exitCode, string mention, params string[] arguments)
    {
        var outcome = Command.Sample(arguments).Run();
        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(mention, Assert.Single(outcome.Errors.TrimEnd().Split('\n')));
    }

    [Fact]
    public void AnExampleWithNoDisplaySaysHowToDoWithout()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only on Linux can a program be denied the display.");
        BadInputGetsOneLineAndAnExitCode(1, "--headless", "example", "shape");
    }

    [Fact]
    public void ExampleAloneListsThem() =>
        Assert.Matches("(?m)^mapped-buffers +\\w", Command.Sample("example").Run().Quiet().Output);

    [Theory]
    [InlineData("vulkan", "VK_ICD_FILENAMES", "mesa-vulkan-drivers")]
    [InlineData("opengl", "SDL_EGL_LIBRARY", "libegl1")]
    [InlineData("vulkan", "PATH", "glslang-tools")]
    public void AMissingDriverOrCompilerSaysWhatToInstall(string backend, string variable, string package)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It hides Linux's drivers, and expects Debian's names.");
        using var folder = new TempFolder();
        var outcome = Command.Sample("example", "shape", "--headless", "--backend", backend)
            .With(variable, folder["missing"])
            .With("__EGL_VENDOR_LIBRARY_FILENAMES", folder["missing"])
            .With("XDG_CACHE_HOME", folder.Root)
            .With("VULKAN_SDK", null)
            .Run();
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(package, outcome.Errors);
    }

    [Fact]
    public void AShippedShaderCacheNeedsNoCompiler()
    {
        using var folder = new TempFolder();
        Command Hierarchy(string picture) =>
            Command.Sample(
                "example", "hierarchy", "--headless", "--backend", "vulkan", "--size", "64x64", "--screenshot",
                folder[picture])
                .With("ENGINE_SHADER_CACHE", folder["cache"]);
        Hierarchy("first.png").Run().Quiet();
        Hierarchy("second.png").With("PATH", folder["missing"]).With("VULKAN_SDK", null).Run().Quiet();
        Assert.Equal(File.ReadAllBytes(folder["first.png"]), File.ReadAllBytes(folder["second.png"]));
    }

    [Fact]
    public void AMissingNativeLibraryIsNamed()
    {
        using var folder = new TempFolder();
        foreach (var file in Directory.EnumerateFiles(AppContext.BaseDirectory)
            .Where(file =>
                file.EndsWith(".dll", StringComparison.Ordinal) ||
                file.EndsWith("Sample.runtimeconfig.json", StringComparison.Ordinal)))
        {
            File.Copy(file, folder[Path.GetFileName(file)]);
        }

        var outcome = new Command(Command.Dotnet, folder["Game.Sample.dll"], "example", "shape", "--headless").Run();
        Assert.SkipWhen(outcome.ExitCode == 0, "This machine has an SDL3 of its own.");
        Assert.Contains("native library SDL3", outcome.Errors);
    }

    [Fact, Fuzzed]
    public void RandomArgumentsAreParsedOrRefusedAndNeverThrow()
    {
        string[] words =
        [
            "play", "example", "view", "convert", "--size", "--frames", "--seed", "--backend", "--stats", "--font",
            "--record", "--headless", "--", "-", "=", ":", "x", "1", "-1", "0", "99999999999", "",
            " ", "\0", "@", "vulkan", "[suggest]", "true", "\"", "字", "\uD800",
        ];
        var random = new Random(1);
        var accepted = 0;
        for (var run = Fuzzing.Runs(2000); run > 0; run--)
        {
            string[] arguments =
            [
                .. Enumerable.Range(0, random.Next(5))
                    .Select(_ => string.Concat(random.GetItems(words, 1 + (random.Next(5) / 4 * random.Next(4))))),
            ];
            var error = Record.Exception(() => accepted += Commands.Parse(arguments).Errors.Count == 0 ? 1 : 0);
            Assert.True(error is null, $"{string.Join('|', arguments)}\n{error}");
        }

        Assert.InRange(accepted, 400, int.MaxValue);
    }
}
