using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Engine.Inspector.Tests;

public sealed class BrowserTests(SampleInBrowser sample) : IClassFixture<SampleInBrowser>, IDisposable
{
    public void Dispose() => Assert.Empty(sample.Faults);

    [Fact]
    public async Task ASettingChangesThePixels()
    {
        var page = await sample.Open("settings");
        var background = Box(page, "scene/background");
        await Type(background, "0, 0, 1, 1");
        await sample.Shows(0.02, 0.02, 0, 0, 255);

        await Type(background, "blue");
        await Expect(page.Locator("#problem")).ToContainTextAsync("'blue' is not 4 numbers");
        await Type(background, "0, 0, 0, 1");
        await sample.Shows(0.02, 0.02, 0, 0, 0);

        await page.GetByLabel("sample/overlay").CheckAsync();
        await Expect(page.Locator("#status")).ToContainTextAsync("16 entities");
        await sample.Photograph("settings");
        await page.GetByLabel("sample/overlay").UncheckAsync();
    }

    [Fact]
    public async Task AComponentChangesThePixels()
    {
        var page = await sample.Open("entities");
        await page.Locator("#tree a", new() { HasText = "badge" }).ClickAsync();
        await Type(Box(page, $"{typeof(Color)}"), "1, 0, 0, 1");
        await sample.Shows(0.5, 0.5, 255, 0, 0);
        await Type(Box(page, $"{typeof(Color)}"), "1, 1, 0, 1");
        await sample.Shows(0.5, 0.5, 255, 255, 0);

        await page.GetByLabel("Enable entity 2 ").UncheckAsync();
        await Expect(page.Locator(".finding")).ToHaveTextAsync(["Not drawn: it is disabled."]);
        await page.GetByLabel("Enable entity 2 ").CheckAsync();
        await Expect(page.Locator(".finding").Last).ToContainTextAsync("Not batched");
        await sample.Photograph("entity");
    }

    [Fact]
    public async Task AnEntityNamedWithHtmlShowsAsText()
    {
        const string Html = "<img src=x onerror=\"document.body.remove()\"><b>bold</b>";
        var page = await sample.Open("entities");
        await page.GetByLabel("Children of entity 3 ").ClickAsync();
        await page.Locator("#tree a", new() { HasText = "cube 4" }).ClickAsync();
        await Expect(page.Locator("#details tr", new() { HasText = "uBaseColor" }))
            .ToContainTextAsync("entity 3 \"ring\" Color");
        await Type(Box(page, $"{typeof(Name)}/Value"), Html);
        await Expect(page.Locator("#details h2")).ToContainTextAsync(Html);
        await sample.Photograph("entities");

        await page.GetByLabel("Search").FillAsync("<b>");
        await Expect(page.Locator("#tree a")).ToHaveTextAsync(["World", $"{Html} #8 Transform, Shape"]);
        await Expect(page.Locator("main img, main b")).ToHaveCountAsync(0);
        await page.GetByLabel("Search").FillAsync("");
    }

    [Fact]
    public async Task AShaderChangesThePixelsAndABrokenOneLeavesTheGameRunning()
    {
        var page = await sample.Open("shaders");
        var source = page.GetByLabel("Source");
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "badge.frag" })).ToBeVisibleAsync();
        var original = await source.InputValueAsync();
        await source.FillAsync(original.Replace("mix(uBaseColor", "mix(vec4(0.0, 1.0, 0.0, 1.0)"));
        await source.PressAsync("Control+Enter");
        await sample.Shows(0.5, 0.5, 0, 255, 0);

        await source.FillAsync(original.Replace("mix(uBaseColor", "mix(undeclared") + " // </textarea><b>");
        await page.GetByRole(AriaRole.Button, new() { Name = "Apply" }).ClickAsync();
        await Expect(page.Locator("#shader-error")).ToContainTextAsync("badge.frag:8:");
        await Expect(page.Locator(".gutter .bad")).ToHaveTextAsync(["8"]);
        await Expect(page.Locator("#status")).Not.ToHaveTextAsync(await page.Locator("#status").TextContentAsync());
        await sample.Shows(0.5, 0.5, 0, 255, 0);
        await sample.Photograph("shaders");

        await page.GetByRole(AriaRole.Button, new() { Name = "Revert" }).ClickAsync();
        await sample.Shows(0.5, 0.5, 255, 255, 0);
        await Expect(source).ToHaveValueAsync(original);
    }

    [Fact]
    public async Task ResourcesAndTheTraceShow()
    {
        var page = await sample.Open("resources");
        await page.WaitForFunctionAsync("() => [...document.images].some(image => image.naturalWidth === 2)");
        await page.Locator("summary", new() { HasText = "Buffers" }).ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Contents" }).First.ClickAsync();
        await Expect(page.Locator("table.mono")).ToBeVisibleAsync();
        await sample.Photograph("resources");

        await sample.Open("trace");
        await Expect(page.Locator(".call", new() { HasText = "12 instances" })).ToBeVisibleAsync();
        await sample.Photograph("trace");
    }

    [Fact]
    public async Task TheProfileAndAnalyticsShowAndExport()
    {
        var page = await sample.Open("profile");
        await page.Locator("#recording").CheckAsync();
        await Expect(page.Locator("td", new() { HasText = "GPU: screen" })).ToBeVisibleAsync();
        await page.GetByLabel("Recorded frames").ClickAsync();
        await Expect(page.Locator("#recording")).Not.ToBeCheckedAsync();
        await sample.Photograph("profile");
        var export = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Export for Perfetto").ClickAsync());
        Assert.Contains(
            "Turn the ring",
            JsonNode.Parse(await File.ReadAllTextAsync(await export.PathAsync()))["traceEvents"].Each("name"));

        await sample.Open("analytics");
        await page.GetByRole(AriaRole.Button, new() { Name = "Measure" }).ClickAsync();
        await Expect(page.Locator(".bar > *")).ToHaveTextAsync(["CPU", "Vertex", "Fill"]);
        await sample.Photograph("analytics");
    }

    private static ILocator Box(IPage page, string path) => page.Locator($"input[type=text][aria-label='{path}']");

    private static async Task Type(ILocator box, string text)
    {
        await box.FillAsync(text);
        await box.PressAsync("Enter");
    }
}
