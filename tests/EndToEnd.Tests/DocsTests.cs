using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace EndToEnd.Tests;

public class DocsTests
{
    public static TheoryData<string> Pages => [.. Docs.Pages];

    [Theory, MemberData(nameof(Pages))]
    public void CodeCompiles(string page)
    {
        var isOneProgram = page is "docs/tutorial.md" or "docs/cheat-sheet.md";
        string[] programs = isOneProgram ? [string.Concat(Docs.Blocks(page))] : Docs.Blocks(page);
        Assert.All(programs.SelectMany(Snippets.Errors), Assert.Fail);
    }

    [Theory, MemberData(nameof(Pages))]
    public void LinksLeadSomewhere(string page)
    {
        var links = Regex.Matches(Regex.Replace(Docs.Prose(page), "`.*?`", ""), @"\]\((?!https:)([^)#]*)#?([^)]*)\)");
        Assert.All(links, link =>
        {
            var file = link.Groups[1].Value;
            var anchor = link.Groups[2].Value;
            var target = file == "" ? page : Path.Combine(page, "..", file);
            var path = Path.GetFullPath(target, Command.Repository);
            Assert.True(Path.Exists(path), $"There is no {file}.");
            Assert.True(anchor == "" || Docs.Anchors(path).Contains(anchor), $"{path} has no heading for #{anchor}.");
        });
    }

    [Fact]
    public void TheTemplateHoldsTheReadmesFirstProgram() =>
        Assert.Equal(Docs.Blocks("README.md")[0], Docs.Read("templates/game/Program.cs"));

    [Theory, BothBackends]
    public void TheDrawableOfTheGuideToExtendingDrawsFivePosts(Backend backend)
    {
        var picture = RunExtension(0, backend);
        var row = Enumerable.Range(0, picture.Width).Select(x => picture.GetPixel(x, picture.Height / 2).R > 0.9f);
        Assert.Equal(5, row.Zip(row.Skip(1)).Count(pair => !pair.First && pair.Second));
    }

    [Theory, BothBackends]
    public void ItsEffectFadesWhatIsFar(Backend backend)
    {
        var picture = RunExtension(1, backend);
        var near = picture.GetPixel(picture.Width * 3 / 8, picture.Height / 2);
        var far = picture.GetPixel(picture.Width * 5 / 8, picture.Height / 2);
        Assert.Equal((1, 1), (near.R, far.R));
        Assert.InRange(far.B - near.B, 0.2f, 0.8f);
    }

    [Theory, BothBackends]
    public void ItsPluginStartsByItselfAndBurnsTheFuse(Backend backend) => RunExtension(2, backend).Shows(Color.Red);

    private static Image RunExtension(int block, Backend backend)
    {
        using var folder = new TempFolder();
        Assert.True(Snippets.Compile(Docs.Blocks("docs/extending.md")[block]).Emit(folder["Extension.dll"]).Success);
        return RunHeadless(folder["Extension.dll"], folder["extension.png"], backend);
    }

    private static Image RunHeadless(string assembly, string screenshot, Backend backend = Backend.OpenGL)
    {
        (string, string)[] variables =
        [
            ("ENGINE_BACKEND", $"{backend}"),
            ("ENGINE_HEADLESS", "1"),
            ("ENGINE_FRAMES", "30"),
            ("ENGINE_SCREENSHOT", screenshot),
        ];
        Gpu.Run(() =>
        {
            Array.ForEach(variables, variable => Environment.SetEnvironmentVariable(variable.Item1, variable.Item2));
            try
            {
                Assembly.Load(File.ReadAllBytes(assembly)).EntryPoint.Invoke(null, [Array.Empty<string>()]);
            }
            finally
            {
                Array.ForEach(variables, variable => Environment.SetEnvironmentVariable(variable.Item1, null));
            }
        });
        return Image.Load(screenshot);
    }
}
