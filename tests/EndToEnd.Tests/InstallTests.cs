using System.IO.Compression;
using System.Xml.Linq;

namespace EndToEnd.Tests;

/// <summary>Follows the README's two ways to start a game, outside the checkout.</summary>
public sealed class InstallTests : IDisposable
{
    // The real version may be in the real user's cache, which would stand in for the packages under test.
    private const string TestVersion = "0.0.1-test";

    // The ampersand must reach a project file as XML.
    private const string Feed = "engine & packages";

    private const string EveryModule = """
        using var app = new App("Every module", new() { Size = new(64, 64) });
        app.UseText().UseParticles();
        var world = app.World;
        world.Create(Camera.PixelExact());
        world.Create(new ParticleEmitter { Bursts = [new(5)] });
        var ball = world.Create(Body.Dynamic(), Collider.Sphere(1), Transform.Identity);
        var physics = app.Physics;
        var voice = app.Audio.Play(Sound.Generate(1, time => Math.Sin(3000 * time)));
        app.UI.Root.Background = Color.Green;
        var map = new TileMap(1, 1);
        map.AddTileLayer("Ground")[0, 0] = new Tileset(new Image(1, 1), 1, 1)[0];
        world.Create(map, Transform.Identity);
        app.StartInspector();
        app.Run();

        var saved = app.Saves.Capture(world.Create(new Name("kept"))).ToJson();
        return ball.WorldPosition.Y < 0 && voice.Time > 0 && saved.Contains("kept") ? 0 : 1;
        """;

    private static readonly string[] _modules = ["Audio", "Inspector", "Particles", "Physics", "Saving", "Tiles", "UI"];

    private static readonly Dictionary<string, string> _dependencies = new()
    {
        ["Core"] = "",
        ["Graphics"] = "Engine.Core",
        ["Text"] = "Engine.Graphics",
        ["Audio"] = "Engine.Graphics",
        ["Inspector"] = "Engine.Graphics",
        ["Particles"] = "Engine.Graphics",
        ["Physics"] = "Engine.Graphics",
        ["Saving"] = "Engine.Text",
        ["Tiles"] = "Engine.Graphics",
        ["UI"] = "Engine.Text",
    };

    private readonly Newcomer _user = new();

    public void Dispose() => _user.Dispose();

    [Fact]
    public void GamesRunFromThePackagesAndDeletingThoseHarmsNoOtherProject()
    {
        FollowTheReadmesCommands();
        Assert.All(_dependencies.Keys, AssertPackageIsComplete);

        _user.Do("new", "engine-game", "-o", "Hello");
        _user.Do("new", "engine-game", "--start", "3d", "-o", "Ball");
        var references = _modules.Select(name =>
            $"""<PackageReference Include="Engine.{name}" Version="{TestVersion}" />""");
        WriteGameWithEveryModule($"<ItemGroup>{string.Concat(references)}</ItemGroup>");
        BuildAndRunTheGames();

        Directory.Delete(_user[Feed], recursive: true);
        AssertAnUnrelatedProjectRestores();
        var failure = _user.Dotnet("build", "Hello").Run();
        Assert.NotEqual(0, failure.ExitCode);
        Assert.Contains("set EnginePackages in Hello.csproj", failure.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void GamesRunFromAClone()
    {
        CloneTheWorkingTree();
        _user.Write("Hello/Hello.csproj", Docs.Blocks("README.md", "xml")[0]);
        _user.Write("Hello/Program.cs", Docs.Blocks("README.md")[0]);
        _user.Do("new", "install", _user["engine/templates/game"]);
        _user.Do("new", "engine-game", "--start", "2d", "-o", "MyGame");
        _user.Do("new", "engine-game", "--start", "3d", "--clone", _user["engine"], "-o", "Ball");
        var imports = _modules.Select(name => $"""<Import Project="../engine/Modules/Engine.{name}.props" />""");
        WriteGameWithEveryModule(string.Concat(imports));
        BuildAndRunTheGames();
    }

    private void FollowTheReadmesCommands()
    {
        var version = typeof(World).Assembly.GetName().Version.ToString(3);
        var block = Docs.Blocks("README.md", "sh")
            .Single(text => text.Contains("dotnet pack", StringComparison.Ordinal));
        Assert.DoesNotMatch("[~&$]", block);
        Assert.Contains($"Engine.Templates.{version}.nupkg", block, StringComparison.Ordinal);
        foreach (var line in block.Trim().Split('\n'))
        {
            var arguments = line.Split(' ')[1..]
                .Select(word => word.Replace(version, TestVersion).Replace("engine-packages", Feed))
                .Select(word => word.StartsWith("../", StringComparison.Ordinal) ? _user[word[3..]] : word)
                .ToList();
            if (arguments[0] == "pack")
            {
                arguments.AddRange(["--no-build", "-m:1", $"-p:PackageVersion={TestVersion}"]);
            }

            // The game is built and run later, with the others.
            if (arguments[0] != "run")
            {
                _user.Dotnet([.. arguments]).In(Command.Repository).Run().Succeeded();
            }
        }
    }

    // The origin is a copy of the working tree, so that uncommitted work is tested too.
    private void CloneTheWorkingTree()
    {
        string[] origin =
        [
            "--git-dir", _user["origin.git"], "--work-tree", Command.Repository,
            "-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false",
        ];
        Git("init", "--bare", _user["origin.git"]);
        Git([.. origin, "add", "-A"]);
        Git([.. origin, "commit", "--no-verify", "-m", "Test"]);
        Git("clone", new Uri(_user["origin.git"]).AbsoluteUri, _user["engine"]);

        static void Git(params string[] arguments) =>
            new Command("git", arguments).In(Command.Repository).Run().Succeeded();
    }

    private void WriteGameWithEveryModule(string moreLines)
    {
        var project = File.ReadAllText(_user["Hello/Hello.csproj"]);
        _user.Write("Every/Every.csproj", project.Replace("</Project>", $"{moreLines}</Project>"));
        _user.Write("Every/Program.cs", EveryModule);
    }

    private void BuildAndRunTheGames()
    {
        _user.Build("Hello", "MyGame", "Ball", "Every");
        AssertPublishingCompilesAhead();

        var hello = _user.Photograph("Hello");
        Assert.True(hello.GetPixel(640, 370) is { R: > 0.3f, B: < 0.2f }, "The cube is missing.");
        Assert.InRange(hello.Crop(new(500, 180, 280, 110)).Count(color => color == Color.White), 200, 10_000);

        var platforms = _user.Photograph("MyGame");
        AssertShowsTheMenu(platforms);
        Assert.True(platforms.GetPixel(100, 700) is var earth && earth.R > earth.G, "The ground is missing.");

        var islands = _user.Photograph("Ball");
        AssertShowsTheMenu(islands);
        Assert.True(islands.GetPixel(640, 700) is var grass && grass.G > 1.3f * grass.B, "The island is missing.");

        Assert.Equal(Color.Green, _user.Photograph("Every").GetPixel(32, 32));
    }

    // Really publishing takes a minute and a download, which build/measure-start.sh spends.
    private void AssertPublishingCompilesAhead()
    {
        const string Properties = "-getProperty:PublishReadyToRun,PublishReadyToRunCrossgen2ExtraArgs";
        var values = _user.Do("msbuild", "Hello", "-p:_IsPublishing=true", Properties);
        Assert.Contains("\"true\"", values, StringComparison.Ordinal);
        Assert.Contains("--opt-cross-module", values, StringComparison.Ordinal);
    }

    private static void AssertShowsTheMenu(Image picture)
    {
        var playButton = picture.Crop(new(440, 240, 400, 120));
        Assert.InRange(playButton.Count(color => color is { R: < 0.5f, B: > 0.9f }), 8000, 20_000);
    }

    private void AssertPackageIsComplete(string name)
    {
        var id = $"Engine.{name}";
        Assert.True(File.Exists(_user[$"{Feed}/{id}.{TestVersion}.snupkg"]), $"{id} has no symbols.");
        using var package = ZipFile.OpenRead(_user[$"{Feed}/{id}.{TestVersion}.nupkg"]);
        string[] files = [$"lib/net10.0/{id}.dll", $"lib/net10.0/{id}.xml", $"buildTransitive/{id}.props"];
        Assert.All(files, file => Assert.NotNull(package.GetEntry(file)));

        var manifest = XDocument.Load(package.GetEntry($"{id}.nuspec").Open());
        var elements = manifest.Descendants().ToLookup(element => element.Name.LocalName);
        Assert.Contains("Engine", elements["description"].Single().Value, StringComparison.Ordinal);
        var ours = elements["dependency"].Where(element => (string)element.Attribute("version") == TestVersion);
        Assert.Equal(_dependencies[name], string.Join(' ', ours.Select(element => (string)element.Attribute("id"))));
    }

    // With no fallback folder, NuGet must ask every source for the package, and fails if one has gone.
    private void AssertAnUnrelatedProjectRestores()
    {
        _user.Write("Other/Other.csproj", """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
                <RestoreFallbackFolders>clear</RestoreFallbackFolders>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="StbImageWriteSharp" Version="*" /></ItemGroup>
            </Project>
            """);
        _user.Do("restore", "Other");
    }
}
