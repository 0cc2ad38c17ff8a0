using System.Text.RegularExpressions;

namespace EndToEnd.Tests;

public class ArchitectureTests
{
    [Theory]
    [InlineData("Engine.Core", "Maths Data Diagnostics Ecs Hierarchy")]
    [InlineData(
        "Engine.Graphics",
        "Imaging Devices Shaders Backends Resources Shapes Rendering Streaming Materials Sprites Models Assets " +
        "Hosting")]
    [InlineData("Engine.Text", "Fonts Layout Atlas Rendering")]
    public void EachFolderUsesOnlyThoseBeforeIt(string project, string order)
    {
        var folders = order.Split(' ');
        foreach (var (path, text) in Sources(project))
        {
            var own = Array.IndexOf(folders, path.Split('/')[0]);
            Assert.True(own >= 0, $"{path} lies outside the known folders.");
            Assert.All(
                folders[(own + 1)..],
                later => Assert.False(Regex.IsMatch(text, $@"{project}\.{later}\b"), $"{path} uses {later}."));
        }
    }

    [Fact]
    public void NothingAboveTheSeamNamesABackend()
    {
        var above = Sources("Engine.Graphics")
            .Where(source => !source.Path.StartsWith("Backends/", StringComparison.Ordinal))
            .Concat(Sources("Engine.Text"))
            .Concat(Sources("Engine.Inspector"));
        Assert.Empty(
            above.Where(source => Regex.IsMatch(source.Text, @"Backends\.(OpenGL|Vulkan)|Silk\.NET|SDL_GPU"))
                .Select(source => source.Path));
    }

    [Fact]
    public void CoreNeedsOnlyTheRuntimeAndTheSampleOnlyThePublicApi()
    {
        Assert.All(typeof(World).Assembly.GetReferencedAssemblies(), name => Assert.StartsWith("System", name.Name));
        Assert.All(
            [typeof(World), typeof(App), typeof(Label)],
            type => Assert.DoesNotContain(
                type.Assembly.CustomAttributes,
                attribute => attribute.ConstructorArguments is [{ Value: "Game.Sample" or "Benchmarks" }]));
    }

    [Fact]
    public void TextAndModulesUseThePublicApiAloneAndGraphicsDoesNotNameThem()
    {
        var modules = Directory.GetDirectories(Path.Combine(Command.Repository, "Modules"))
            .Select(Path.GetFileName)
            .Append("Engine.Text")
            .ToList();
        var friends = typeof(World).Assembly.CustomAttributes.Concat(typeof(App).Assembly.CustomAttributes)
            .Where(attribute => attribute.AttributeType.Name == "InternalsVisibleToAttribute")
            .Select(attribute => (string)attribute.ConstructorArguments[0].Value).ToList();
        Assert.Contains("Engine.Graphics", friends);
        Assert.Empty(friends.Intersect(modules));
        Assert.Empty(
            Sources("Engine.Graphics")
                .Where(source => modules.Exists(name => Regex.IsMatch(source.Text, $@"\b{Regex.Escape(name)}\b")))
                .Select(source => source.Path));
    }

    private static IEnumerable<(string Path, string Text)> Sources(string project)
    {
        var root = Path.Combine(Command.Repository, project);
        return Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => (Path: Path.GetRelativePath(root, file).Replace('\\', '/'), Text: File.ReadAllText(file)))
            .Where(source => source.Path.Split('/')[0] is not ("obj" or "bin"));
    }
}
