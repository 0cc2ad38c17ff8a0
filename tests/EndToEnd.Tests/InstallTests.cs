namespace EndToEnd.Tests;

/// <summary>Builds the README's first program outside the checkout, as a newcomer would.</summary>
public sealed class InstallTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void TheFirstProgramRunsFromThePackagesAndTheTemplate()
    {
        Dotnet(Command.Repository, "pack", "Engine.sln", "-c", "Release", "--no-build", "-o", _folder["feed"], "-p:PackageVersion=0.0.1-test");
        Assert.All(["Core", "Graphics", "Text", "Inspector"], name => Assert.True(File.Exists(_folder[$"feed/Engine.{name}.0.0.1-test.snupkg"]), name));
        Dotnet(_folder.Root, "new", "install", _folder["feed/Engine.Templates.0.0.1-test.nupkg"], "--debug:custom-hive", _folder["hive"]);
        Dotnet(_folder.Root, "new", "engine-game", "-o", "Hello", "--debug:custom-hive", _folder["hive"]);

        // The test's packages stay out of the user's cache, which still supplies the rest.
        var cache = Dotnet(_folder.Root, "nuget", "locals", "global-packages", "--list").Split(": ", 2)[1].Trim();
        BuildAndRun($"-p:RestoreAdditionalProjectSources={_folder["feed"]}", $"-p:RestorePackagesPath={_folder["packages"]}", $"-p:RestoreFallbackFolders={cache}");
    }

    [Fact]
    public void TheFirstProgramRunsFromACloneByProjectReference()
    {
        // The origin is a copy of the working tree, so that uncommitted work is tested too.
        string[] origin = ["--git-dir", _folder["origin.git"], "--work-tree", Command.Repository, "-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
        string[][] steps = [["init", "--bare", _folder["origin.git"]], [.. origin, "add", "-A"], [.. origin, "commit", "--no-verify", "-m", "Test"], ["clone", $"file://{_folder["origin.git"]}", _folder["engine"]]];
        Array.ForEach(steps, step => new Command("git", step).In(Command.Repository).Run().Succeeded());
        Directory.CreateDirectory(_folder["Hello"]);
        File.WriteAllText(_folder["Hello/Hello.csproj"], Docs.Blocks("README.md", "xml")[0]);
        File.WriteAllText(_folder["Hello/Program.cs"], Docs.Blocks("README.md")[0]);
        BuildAndRun("-p:RunAnalyzers=false");
    }

    private static string Dotnet(string folder, params string[] arguments) => new Command(Command.Dotnet, arguments).In(folder).With("MSBUILDDISABLENODEREUSE", "1").Run().Succeeded().Output;

    private void BuildAndRun(params string[] options)
    {
        Dotnet(_folder["Hello"], ["build", "-o", _folder["out"], "-p:NuGetAudit=false", .. options]);
        new Command(Command.Dotnet, _folder["out/Hello.dll"]).With("ENGINE_HEADLESS", "1").With("ENGINE_FRAMES", "2").With("ENGINE_SCREENSHOT", _folder["hello.png"]).Run().Quiet();
        var picture = Image.Load(_folder["hello.png"]);
        Assert.True(picture.GetPixel(640, 370) is { R: > 0.3f, B: < 0.2f }, "The cube is missing.");
        Assert.InRange(picture.Crop(new(500, 180, 280, 110)).Count(color => color == Color.White), 200, 10_000);
    }
}
