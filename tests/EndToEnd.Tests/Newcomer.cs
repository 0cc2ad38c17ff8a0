using System.Security;

namespace EndToEnd.Tests;

/// <summary>
/// A user with a folder, NuGet settings, a package cache and a list of templates of their own, so that the real user's
/// stay as they are. Other projects' packages are read from the real user's cache, and the network is not used.
/// </summary>
internal sealed class Newcomer : IDisposable
{
    private readonly TempFolder _folder = new();

    public Newcomer()
    {
        var listed = new Command(Command.Dotnet, "nuget", "locals", "global-packages", "--list").Run().Succeeded();
        var cache = SecurityElement.Escape(listed.Output.Split(": ", 2)[1].Trim());
        var settings = $"""
            <configuration>
              <packageSources><clear /><add key="cache" value="{cache}" /></packageSources>
              <fallbackPackageFolders><add key="cache" value="{cache}" /></fallbackPackageFolders>
            </configuration>
            """;

        // The second place is Windows'.
        Write("home/.nuget/NuGet/NuGet.Config", settings);
        Write("home/NuGet/NuGet.Config", settings);
    }

    public string this[string name] => _folder[name];

    public void Dispose() => _folder.Dispose();

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllText(this[name], text);
    }

    public Command Dotnet(params string[] arguments) => new Command(Command.Dotnet, arguments)
        .In(_folder.Root)
        .With("DOTNET_CLI_HOME", this["home"])
        .With("APPDATA", this["home"])
        .With("NUGET_PACKAGES", this["home/packages"])
        .With("DOTNET_NOLOGO", "1")
        .With("DOTNET_GENERATE_ASPNET_CERTIFICATE", "false")
        .With("DOTNET_ADD_GLOBAL_TOOLS_TO_PATH", "false")
        .With("DOTNET_CLI_TELEMETRY_OPTOUT", "1")
        .With("DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE", "true")
        .With("MSBUILDDISABLENODEREUSE", "1");

    public string Do(params string[] arguments) => Dotnet(arguments).Run().Succeeded().Output;

    /// <summary>Builds games in one go, which is far quicker than one by one. A warning is a failure.</summary>
    public void Build(params string[] games)
    {
        var projects = games.Select(game => $"""<Project Path="{game}/{game}.csproj" />""");
        Write("Games.slnx", $"<Solution>{string.Concat(projects)}</Solution>");
        Do("build", "Games.slnx", "-m:1", "-warnaserror", "-p:NuGetAudit=false", "-p:RunAnalyzers=false");
    }

    /// <summary>Runs a built game for a few frames, and returns the last.</summary>
    public Image Photograph(string game)
    {
        new Command(Command.Dotnet, this[$"{game}/bin/Debug/net10.0/{game}.dll"])
            .With("ENGINE_HEADLESS", "1")
            .With("ENGINE_FRAMES", "2")
            .With("ENGINE_SCREENSHOT", this[$"{game}.png"])
            .Run()
            .Quiet();
        return Image.Load(this[$"{game}.png"]);
    }
}
